/* The hull as a whole, and its particulars, stations and lines. */
#include "core/base/language.h"
#include "core/hull/hull-private.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <math.h>

static const char *keep(BtHull *hull, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    return g_string_chunk_insert_const(hull->strings, valid);
}

static void frame_clear(void *frame)
{
    g_array_unref(((BtFrame *)frame)->points);
}

BtHull *bt_hull_new(void)
{
    BtHull *hull = g_new0(BtHull, 1);
    hull->particulars.name = hull->particulars.notes = "";
    hull->frames = g_array_new(false, false, sizeof(BtFrame));
    g_array_set_clear_func(hull->frames, frame_clear);
    hull->lines = g_array_new(false, false, sizeof(BtLine));
    hull->profile = g_array_new(false, false, sizeof(BtProfilePoint));
    hull->rules = g_array_new(false, false, sizeof(BtRule));
    hull->owners = g_hash_table_new(NULL, NULL);
    hull->strings = g_string_chunk_new(256);
    return hull;
}

static void copy_owner(void *id, void *owner, void *table)
{
    g_hash_table_insert(table, id, owner);
}

BtHull *bt_hull_copy(const BtHull *hull)
{
    BtHull *copy = bt_hull_new();
    bt_hull_set_particulars(copy, &hull->particulars, NULL);
    for (size_t i = 0; i < hull->frames->len; i++) {
        BtFrame frame = *bt_frame_at(hull, i);
        frame.station.name = keep(copy, frame.station.name);
        frame.points = g_array_copy(frame.points);
        g_array_append_val(copy->frames, frame);
    }
    for (size_t j = 0; j < hull->lines->len; j++) {
        BtLine line = *bt_hull_line(hull, j);
        line.name = keep(copy, line.name);
        g_array_append_val(copy->lines, line);
    }
    g_array_append_vals(copy->profile, hull->profile->data, hull->profile->len);
    g_array_append_vals(copy->rules, hull->rules->data, hull->rules->len);
    g_hash_table_foreach(hull->owners, copy_owner, copy->owners);
    copy->plating = hull->plating;
    copy->last_id = hull->last_id;
    return copy;
}

void bt_hull_free(BtHull *hull)
{
    if (!hull)
        return;
    g_array_unref(hull->frames);
    g_array_unref(hull->lines);
    g_array_unref(hull->profile);
    g_array_unref(hull->rules);
    g_hash_table_unref(hull->owners);
    g_string_chunk_free(hull->strings);
    g_free(hull);
}

void bt_hull_assign(BtHull *hull, const BtHull *source)
{
    g_autoptr(BtHull) copy = bt_hull_copy(source);
    const BtHull old = *hull;
    *hull = *copy;
    *copy = old;
}

const BtParticulars *bt_hull_particulars(const BtHull *hull)
{
    return &hull->particulars;
}

size_t bt_hull_n_stations(const BtHull *hull)
{
    return hull->frames->len;
}

const BtStation *bt_hull_station(const BtHull *hull, size_t index)
{
    g_assert(index < hull->frames->len);
    return &bt_frame_at(hull, index)->station;
}

size_t bt_hull_n_lines(const BtHull *hull)
{
    return hull->lines->len;
}

size_t bt_hull_n_waterlines(const BtHull *hull)
{
    size_t n = hull->lines->len;
    while (n > 0 && bt_hull_line(hull, n - 1)->kind != BT_LINE_WATERLINE)
        n--;
    return n;
}

const BtLine *bt_hull_line(const BtHull *hull, size_t index)
{
    g_assert(index < hull->lines->len);
    return &g_array_index(hull->lines, BtLine, index);
}

BtFrame *bt_find_frame(const BtHull *hull, BtId id)
{
    for (size_t i = hull->frames->len; i-- > 0;)
        if (bt_frame_at(hull, i)->station.id == id)
            return bt_frame_at(hull, i);
    return NULL;
}

const BtStation *bt_hull_find_station(const BtHull *hull, BtId id, size_t *index)
{
    const BtFrame *frame = bt_find_frame(hull, id);
    if (frame && index)
        *index = (size_t)(frame - bt_frame_at(hull, 0));
    return frame ? &frame->station : NULL;
}

const BtLine *bt_hull_find_line(const BtHull *hull, BtId id, size_t *index)
{
    for (size_t j = 0; j < hull->lines->len; j++) {
        const BtLine *line = bt_hull_line(hull, j);
        if (line->id == id) {
            if (index)
                *index = j;
            return line;
        }
    }
    return NULL;
}

static int compare_frames(const void *a, const void *b)
{
    return bt_compare(((const BtFrame *)a)->station.x, ((const BtFrame *)b)->station.x);
}

static int compare_lines(const void *first, const void *second)
{
    const BtLine *a = first, *b = second;
    if (bt_line_is_named(a) && bt_line_is_named(b))
        return bt_compare(a->id, b->id);
    return a->kind != b->kind ? bt_compare(a->kind, b->kind) : bt_compare(a->level, b->level);
}

void bt_insert_in_order(GArray *array, const void *item, GCompareFunc order)
{
    const size_t size = g_array_get_element_size(array);
    guint place = array->len;
    while (place > 0 && order(array->data + (place - 1) * size, item) > 0)
        place--;
    g_array_insert_vals(array, place, item, 1);
}

bool bt_claim_id(BtHull *hull, BtId *id, BtId owner, GError **error)
{
    if (*id == BT_NO_ID && hull->last_id == G_MAXUINT32)
        return bt_fail(error, BT_ERROR_INVALID, "the hull has no ids left");
    if (*id == BT_NO_ID)
        *id = hull->last_id + 1;
    else if (g_hash_table_contains(hull->owners, GUINT_TO_POINTER(*id)))
        return bt_fail(error, BT_ERROR_INVALID, "the id %u is used twice", *id);
    hull->last_id = MAX(hull->last_id, *id);
    g_hash_table_insert(hull->owners, GUINT_TO_POINTER(*id), GUINT_TO_POINTER(owner));
    return true;
}

bool bt_check_length(const char *what, double value, GError **error)
{
    if (!(fabs(value) <= BT_MAX_LENGTH))
        return bt_fail(error, BT_ERROR_INVALID, "%s cannot be %s m", what,
                       bt_number_brief(value).text);
    return true;
}

bool bt_check_size(const char *what, double value, GError **error)
{
    if (value < 0)
        return bt_fail(error, BT_ERROR_INVALID, "%s cannot be negative (%s)", what,
                       bt_number_brief(value).text);
    return bt_check_length(what, value, error);
}

bool bt_hull_set_particulars(BtHull *hull, const BtParticulars *particulars, GError **error)
{
    if (!bt_check_size(_("the length between perpendiculars"), particulars->lpp, error) ||
        !bt_check_size(_("the tolerance"), particulars->tolerance, error) ||
        !bt_check_length(_("the guessed draft"), particulars->guessed_draft, error) ||
        !bt_check_length(_("the design draft"), particulars->design_draft, error))
        return false;
    if (!isfinite(particulars->density) || particulars->density < 0)
        return bt_fail(error, BT_ERROR_INVALID, "the density cannot be %s kg/m3",
                       bt_number_brief(particulars->density).text);
    hull->particulars = *particulars;
    hull->particulars.name = keep(hull, particulars->name);
    hull->particulars.notes = keep(hull, particulars->notes);
    return true;
}

static bool check_station(const BtHull *hull, const BtStation *station, GError **error)
{
    for (size_t i = 0; i < hull->frames->len; i++) {
        const BtStation *other = bt_hull_station(hull, i);
        if (other->x == station->x && other->id != station->id)
            return bt_fail(error, BT_ERROR_INVALID, "there is already a station at x = %s m",
                           bt_number_brief(station->x).text);
    }
    return bt_check_length(_("a station's position"), station->x, error) &&
           bt_ends_check(station->ends, error);
}

BtId bt_hull_add_station(BtHull *hull, const BtStation *station, GError **error)
{
    BtFrame frame = {*station, NULL};
    if (!check_station(hull, station, error) ||
        !bt_claim_id(hull, &frame.station.id, BT_NO_ID, error))
        return BT_NO_ID;
    frame.station.name = keep(hull, station->name);
    frame.points = g_array_new(false, false, sizeof(BtPoint));
    bt_insert_in_order(hull->frames, &frame, compare_frames);
    return frame.station.id;
}

bool bt_hull_update_station(BtHull *hull, const BtStation *station, GError **error)
{
    BtFrame *frame = bt_find_frame(hull, station->id);
    if (!frame)
        return bt_fail(error, BT_ERROR_INVALID, "that station is no longer in the hull");
    if (!check_station(hull, station, error))
        return false;
    frame->station = *station;
    frame->station.name = keep(hull, station->name);
    g_array_sort(hull->frames, compare_frames);
    return true;
}

static bool check_endings(const BtLine *line, GError **error)
{
    const BtEnding *aft = &line->endings[BT_AFT], *fore = &line->endings[BT_FORE];
    if ((aft->given || fore->given) && line->kind != BT_LINE_WATERLINE)
        return bt_fail(error, BT_ERROR_INVALID, "only a waterline has stem and stern endings");
    const double all[] = {aft->x, aft->original, aft->datum, fore->x, fore->original, fore->datum};
    for (size_t k = 0; k < G_N_ELEMENTS(all); k++)
        if (!bt_check_length(_("a waterline's ending"), all[k], error))
            return false;
    if (aft->given && fore->given && aft->x >= fore->x)
        return bt_fail(error, BT_ERROR_INVALID,
                       "the stern ending (x = %s m) must be aft of the stem ending (x = %s m)",
                       bt_number_brief(aft->x).text, bt_number_brief(fore->x).text);
    return true;
}

static bool check_line(const BtHull *hull, const BtLine *line, GError **error)
{
    const bool buttock = line->kind == BT_LINE_BUTTOCK;
    if (bt_line_is_named(line) && (!line->name || !*line->name))
        return bt_fail(error, BT_ERROR_INVALID, "a keel, chine, sheer or other line needs a name");
    for (size_t j = 0; !bt_line_is_named(line) && j < hull->lines->len; j++) {
        const BtLine *other = bt_hull_line(hull, j);
        if (other->kind == line->kind && other->level == line->level && other->id != line->id)
            return bt_fail(error, BT_ERROR_INVALID,
                           buttock ? N_("there is already a buttock at y = %s m")
                                   : N_("there is already a waterline at z = %s m"),
                           bt_number_brief(line->level).text);
    }
    return (buttock ? bt_check_size(_("a buttock's distance out"), line->level, error)
                    : bt_check_length(_("a waterline's height"), line->level, error)) &&
           check_endings(line, error) && bt_ends_check(line->ends[BT_AXIS_Y], error) &&
           bt_ends_check(line->ends[BT_AXIS_Z], error);
}

BtId bt_hull_add_line(BtHull *hull, const BtLine *line, GError **error)
{
    BtLine kept = *line;
    if (!check_line(hull, line, error) || !bt_claim_id(hull, &kept.id, BT_NO_ID, error))
        return BT_NO_ID;
    kept.name = keep(hull, line->name);
    bt_insert_in_order(hull->lines, &kept, compare_lines);
    return kept.id;
}

bool bt_hull_update_line(BtHull *hull, const BtLine *line, GError **error)
{
    size_t index;
    const BtLine *old = bt_hull_find_line(hull, line->id, &index);
    if (!old)
        return bt_fail(error, BT_ERROR_INVALID, "that line is no longer in the hull");
    if (old->kind != line->kind && !(bt_line_is_named(old) && bt_line_is_named(line)))
        return bt_fail(error, BT_ERROR_INVALID, "a waterline or buttock cannot change its kind");
    if (!check_line(hull, line, error))
        return false;
    if (old->level != line->level)
        bt_points_follow_line(hull, line);
    BtLine *kept = &g_array_index(hull->lines, BtLine, index);
    *kept = *line;
    kept->name = keep(hull, line->name);
    g_array_sort(hull->lines, compare_lines);
    return true;
}

/* Removes the points that are, or lie on, the item with this id. */
static void remove_points(BtHull *hull, BtId id)
{
    for (size_t i = 0; i < hull->frames->len; i++) {
        GArray *points = bt_frame_at(hull, i)->points;
        for (guint k = points->len; k-- > 0;) {
            const BtPoint *point = &g_array_index(points, BtPoint, k);
            if (point->id == id || point->station == id || point->line == id) {
                g_hash_table_remove(hull->owners, GUINT_TO_POINTER(point->id));
                g_array_remove_index(points, k);
            }
        }
    }
    for (guint k = hull->profile->len; k-- > 0;)
        if (g_array_index(hull->profile, BtProfilePoint, k).id == id)
            g_array_remove_index(hull->profile, k);
}

/* Removes the rule with this id, or those of the station or line that has it. */
static void remove_rules(BtHull *hull, BtId id)
{
    for (guint k = hull->rules->len; k-- > 0;) {
        const BtRule *rule = &g_array_index(hull->rules, BtRule, k);
        if (rule->id == id || rule->track.id == id || rule->other_edge == id) {
            g_hash_table_remove(hull->owners, GUINT_TO_POINTER(rule->id));
            g_array_remove_index(hull->rules, k);
        }
    }
}

bool bt_hull_remove(BtHull *hull, BtId id)
{
    if (!g_hash_table_remove(hull->owners, GUINT_TO_POINTER(id)))
        return false;
    remove_points(hull, id);
    remove_rules(hull, id);
    size_t index;
    if (bt_hull_find_station(hull, id, &index))
        g_array_remove_index(hull->frames, (guint)index);
    else if (bt_hull_find_line(hull, id, &index))
        g_array_remove_index(hull->lines, (guint)index);
    return true;
}
