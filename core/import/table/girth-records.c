#include "core/import/table/girth-records.h"

#include "core/import/cells/value.h"

static double distance(const BtPoint *a, const BtPoint *b)
{
    return hypot(a->at.y - b->at.y, a->at.z - b->at.z);
}

/* A listed point takes the id of the table's point that it is matched with. */
static BtPoint *nearest_unmatched(const GArray *listed, const BtPoint *point, double reach)
{
    BtPoint *nearest = NULL;
    for (size_t k = 0; k < listed->len; k++) {
        BtPoint *other = &g_array_index(listed, BtPoint, k);
        if (!other->id && other->line == point->line && distance(other, point) <= reach &&
            (!nearest || distance(other, point) < distance(nearest, point)))
            nearest = other;
    }
    return nearest;
}

/* Matches the table's points, first those that are as they were written, and removes them from
 * `table`. */
static void match(GArray *table, GArray *listed, double tolerance)
{
    for (int changed = 0; changed < 2; changed++)
        for (guint k = table->len; k-- > 0;) {
            const BtPoint *point = &g_array_index(table, BtPoint, k);
            BtPoint *own = nearest_unmatched(listed, point, changed ? INFINITY : 2 * tolerance);
            if (!own)
                continue;
            own->id = point->id;
            if (changed)
                own->at = own->original = own->datum = point->at;
            g_array_remove_index(table, k);
        }
}

/* Whether a listed point is missing from the table although its cell had room for it. */
static bool was_deleted(const BtHull *hull, const GArray *listed, const BtPoint *point)
{
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    size_t n_matched = 0;
    for (size_t k = 0; line && !point->id && k < listed->len; k++)
        n_matched += g_array_index(listed, BtPoint, k).id &&
                     g_array_index(listed, BtPoint, k).line == line->id;
    return line && !point->id && n_matched < (bt_line_is_named(line) ? 1 : BT_MAX_VALUES);
}

static bool add_body(BtHull *hull, const GArray *listed, unsigned body, GError **error)
{
    g_autofree BtId *ids = g_new(BtId, listed->len);
    size_t n = 0;
    for (size_t k = 0; k < listed->len; k++) {
        BtPoint point = g_array_index(listed, BtPoint, k);
        point.order = (double)k + 1;
        if (point.body != body || was_deleted(hull, listed, &point))
            continue;
        ids[n] = bt_hull_add_point(hull, &point, error);
        if (!ids[n++])
            return false;
    }
    return n == 0 || bt_hull_order_points(hull, ids, n, error);
}

bool bt_rebuild_station(BtHull *hull, size_t index, GArray *listed, double tolerance,
                        GError **error)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, index, &n);
    g_autoptr(GArray) table = g_array_new(false, false, sizeof(BtPoint));
    g_array_append_vals(table, points, (guint)n);
    for (size_t k = n; k-- > 0;)
        bt_hull_remove(hull, g_array_index(table, BtPoint, k).id);
    match(table, listed, tolerance);
    for (unsigned body = 0; body < BT_MAX_BODIES; body++)
        if (!add_body(hull, listed, body, error))
            return false;
    for (size_t k = 0; k < table->len; k++) {
        BtPoint point = g_array_index(table, BtPoint, k);
        point.order = 0;
        point.body = bt_hull_body_near(hull, index, point.at);
        if (!bt_hull_add_point(hull, &point, error))
            return false;
    }
    return true;
}
