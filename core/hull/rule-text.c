/* Regions and rules as people write and read them. */
#include "core/base/language.h"
#include "core/hull/rule.h"

#include "core/base/error.h"

#include <string.h>

static bool is_range(const char *text)
{
    return text[0] && strchr("xz", g_ascii_tolower(text[0])) && text[1] == '=' && strchr(text, ':');
}

static bool read_range(const char *text, BtUnit unit, BtRegion *region, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(text + 2, ":", 2);
    double *range = g_ascii_tolower(text[0]) == 'x' ? region->x : region->z;
    for (size_t k = 0; k < 2; k++)
        if (*g_strstrip(ends[k]) && !bt_length_parse(ends[k], unit, &range[k], error))
            return false;
    return range[0] < range[1] ||
           bt_fail(error, BT_ERROR_INVALID, "the range '%s' must end after it starts", text);
}

/* Reads the ranges of `text`, and appends its other parts to `names`. */
static bool read_parts(const char *text, BtUnit unit, BtRegion *region, GPtrArray *names,
                       GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    *region = BT_WHOLE_HULL;
    for (char **part = parts; *part; part++)
        if (!is_range(g_strstrip(*part)))
            g_ptr_array_add(names, g_strdup(*part));
        else if (!read_range(*part, unit, region, error))
            return false;
    if (names->len == 1 && g_ascii_strcasecmp(names->pdata[0], "all") == 0)
        g_ptr_array_set_size(names, 0);
    return *parts || bt_fail(error, BT_ERROR_INVALID, "no part of the hull is named");
}

bool bt_region_parse(const char *text, BtUnit unit, BtRegion *region, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    return read_parts(text, unit, region, names, error) &&
           (names->len == 0 ||
            bt_fail(error, BT_ERROR_INVALID, "'%s' is not a range such as x=10:40 or z=0:3",
                    (const char *)names->pdata[0]));
}

/* The keel, chines and sheer, as a new array of BtId in the order in which the station with most of
 * them meets them. */
static GArray *panel_edges(const BtHull *hull)
{
    GArray *best = g_array_new(false, false, sizeof(BtId));
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        g_autoptr(GArray) edges = g_array_new(false, false, sizeof(BtId));
        for (const BtPoint *p = bt_hull_points(hull, i, &n), *end = p + n; p < end; p++) {
            const BtLine *line = bt_hull_find_line(hull, p->line, NULL);
            if (line && bt_line_is_named(line) && line->kind != BT_LINE_OTHER &&
                p->body == end[-1].body)
                g_array_append_val(edges, p->line);
        }
        /* Amidships they are surest to be in their usual order. */
        if (edges->len > best->len ||
            (edges->len == best->len && 2 * i <= bt_hull_n_stations(hull)))
            g_array_append_vals(g_array_set_size(best, 0), edges->data, edges->len);
    }
    return best;
}

static bool add_panels(BtHull *hull, BtRule rule, GError **error)
{
    g_autoptr(GArray) edges = panel_edges(hull);
    for (size_t k = 1; k < edges->len; k++) {
        rule.track.id = g_array_index(edges, BtId, k - 1);
        rule.other_edge = g_array_index(edges, BtId, k);
        if (!bt_hull_add_rule(hull, &rule, error))
            return false;
    }
    return edges->len > 1 || bt_fail(error, BT_ERROR_INVALID,
                                     "the hull has no panels, since it lacks two of a keel, a "
                                     "chine and a sheer line; give a region");
}

static bool add_named(BtHull *hull, BtRule rule, const GPtrArray *names, GError **error)
{
    if (names->len == 0)
        return bt_hull_add_rule(hull, &rule, error) != BT_NO_ID;
    if (names->len == 1 && g_ascii_strcasecmp(names->pdata[0], "panels") == 0)
        return add_panels(hull, rule, error);
    if (names->len > 2)
        return bt_fail(error, BT_ERROR_INVALID,
                       "a rule is for one line, or for a panel between two");
    g_autoptr(GArray) first = bt_hull_find_tracks(hull, names->pdata[0], error);
    g_autoptr(GArray) last =
        first ? bt_hull_find_tracks(hull, names->pdata[names->len - 1], error) : NULL;
    if (!last)
        return false;
    if (names->len == 2) {
        rule.track.id = g_array_index(first, BtTrack, 0).id;
        rule.other_edge = g_array_index(last, BtTrack, 0).id;
        return bt_hull_add_rule(hull, &rule, error) != BT_NO_ID;
    }
    for (size_t k = 0; k < first->len; k++) {
        rule.track = g_array_index(first, BtTrack, k);
        if (!bt_hull_add_rule(hull, &rule, error))
            return false;
    }
    return true;
}

bool bt_hull_add_rules(BtHull *hull, BtRuleKind kind, const char *where, BtUnit unit,
                       GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    BtRule rule = {.kind = kind, .region = BT_WHOLE_HULL};
    /* A line's own name may have a comma in it. */
    g_autoptr(GArray) whole = is_range(where) ? NULL : bt_hull_find_tracks(hull, where, NULL);
    if (whole)
        g_ptr_array_add(names, g_strdup(where));
    return (whole || read_parts(where, unit, &rule.region, names, error)) &&
           add_named(hull, rule, names, error);
}

static void append_range(GString *text, char axis, const double range[2], BtNotation notation)
{
    const bool from = range[0] > -BT_MAX_LENGTH, to = range[1] < BT_MAX_LENGTH;
    const BtText low = bt_length_label(from ? range[0] : 0, notation, 1e-3),
                 high = bt_length_label(to ? range[1] : 0, notation, 1e-3);
    if (text->len > 0 && (from || to))
        g_string_append(text, ", ");
    if (from && to)
        g_string_append_printf(text, _("%c from %s to %s"), axis, low.text, high.text);
    else if (from || to)
        g_string_append_printf(text, from ? _("%c from %s") : _("%c to %s"), axis,
                               from ? low.text : high.text);
}

char *bt_rule_place(const BtHull *hull, const BtRule *rule)
{
    GString *text = g_string_new("");
    if (rule->other_edge) {
        g_string_printf(text, _("%s to %s"), bt_hull_find_line(hull, rule->track.id, NULL)->name,
                        bt_hull_find_line(hull, rule->other_edge, NULL)->name);
    } else if (rule->track.id) {
        g_autofree char *name = bt_track_name(hull, rule->track);
        g_string_append(text, name);
    }
    append_range(text, 'x', rule->region.x, bt_hull_particulars(hull)->notation);
    append_range(text, 'z', rule->region.z, bt_hull_particulars(hull)->notation);
    return g_string_free(text->len ? text : g_string_append(text, _("The whole hull")), false);
}
