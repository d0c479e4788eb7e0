#include "core/fair/rule-points.h"

#include "core/edit/section-path.h"
#include "core/lines/comb.h"

/* The points taken from the surface: on a line, and round each body's section. */
enum { ON_LINE = 200, ON_SECTION = 32 };

static GPtrArray *rows_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
}

/* Appends to the last row, or if `joined` is false, to a new one. A repeated point is dropped. */
static void append(GPtrArray *rows, BtRulePoint point, bool joined)
{
    if (!joined || rows->len == 0)
        g_ptr_array_add(rows, g_array_new(false, false, sizeof point));
    GArray *row = rows->pdata[rows->len - 1];
    if (row->len == 0 || bt_xyz_distance(bt_rule_point(row, row->len - 1)->at, point.at) > 0)
        g_array_append_val(row, point);
}

/* Where a node of a run is in x and z, with these values. */
static BtXZ place_of(const BtHull *hull, const BtNetwork *network, const BtSmoothRun *run,
                     const BtRunNode *node)
{
    if (run->is_section)
        return (BtXZ){bt_hull_find_station(hull, run->track.id, NULL)->x, node->at[0]};
    if (run->track.axis == BT_AXIS_Z)
        return (BtXZ){node->at[0], node->at[1]};
    const BtPoint *point = node->offset[1] == BT_FIXED
                               ? NULL
                               : bt_hull_find_point(hull, network->offsets[node->offset[1]].point);
    return (BtXZ){node->at[0],
                  point ? point->at.z : bt_hull_find_line(hull, run->track.id, NULL)->level};
}

GPtrArray *bt_rule_points_of_offsets(const BtRule *rule, const BtHull *hull,
                                     const BtNetwork *network, const double *values)
{
    GPtrArray *rows = rows_new();
    const BtRunNode *last = NULL;
    BtId last_track = BT_NO_ID;
    for (size_t r = 0; r < network->n_runs; r++) {
        const BtSmoothRun *run = &network->runs[r];
        if (!run->track.id ||
            !(rule->track.id ? bt_track_equal(run->track, rule->track) : run->is_section))
            continue;
        for (size_t k = 0; k < run->n; k++) {
            const BtRunNode *node = &network->nodes[run->first + k];
            const BtXZ place = place_of(hull, network, run, node);
            const double u = bt_run_node_at(node, 0, values), v = bt_run_node_at(node, 1, values);
            /* Past a knuckle, a run starts where the last one ended. */
            const bool joined =
                last && last_track == run->track.id &&
                (k > 0 || (last->at[0] == node->at[0] && last->at[1] == node->at[1]));
            last = bt_region_holds(&rule->region, place.x, place.z) ? node : NULL;
            last_track = run->track.id;
            if (last && rule->track.id)
                append(rows, (BtRulePoint){{u, v, 0}, {node->offset[0], node->offset[1], BT_FIXED}},
                       joined);
            else if (last)
                append(rows,
                       (BtRulePoint){{place.x, v, u}, {BT_FIXED, node->offset[1], node->offset[0]}},
                       joined);
        }
    }
    return rows;
}

static size_t nearest_on_comb(const GArray *comb, BtXYZ at)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t k = 0; k < comb->len; k++) {
        const BtCombPoint *point = &g_array_index(comb, BtCombPoint, k);
        if (hypot(point->u - at.x, point->v - at.y) < least) {
            least = hypot(point->u - at.x, point->v - at.y);
            best = k;
        }
    }
    return best;
}

static void add_line(GPtrArray *rows, const GArray *comb, const GArray *offsets)
{
    const size_t first = nearest_on_comb(comb, bt_rule_point(offsets, 0)->at);
    const size_t last = nearest_on_comb(comb, bt_rule_point(offsets, offsets->len - 1)->at);
    for (size_t k = first; k <= last && k < comb->len; k++) {
        const BtCombPoint *point = &g_array_index(comb, BtCombPoint, k);
        append(rows, (BtRulePoint){{point->u, point->v, 0}, {BT_FIXED, BT_FIXED, BT_FIXED}},
               k > first);
    }
}

/* Adds the part of the section at x between two points that are on it, or nearly. */
static void add_section(GPtrArray *rows, const BtSurface *surface, double x, const BtYZ ends[2])
{
    g_autoptr(BtSection) section = bt_section_new(surface, x);
    g_autoptr(GArray) path = bt_section_path(section);
    if (path->len == 0)
        return;
    const double from = bt_path_place_of(path, ends[0]), to = bt_path_place_of(path, ends[1]);
    g_autofree double *lengths = g_new0(double, path->len + 1);
    for (size_t k = 1; k < path->len; k++) {
        const BtYZ a = bt_path_node(path, k - 1)->at, b = bt_path_node(path, k)->at;
        lengths[k] = lengths[k - 1] + hypot(b.y - a.y, b.z - a.z);
    }
    const size_t first = (size_t)ceil(from), last = (size_t)to;
    double done = -INFINITY;
    for (size_t k = first; k <= last; k++) {
        const BtPathNode *node = bt_path_node(path, k);
        if (k == last || node->corner ||
            lengths[k] - done >= (lengths[last] - lengths[first]) / ON_SECTION) {
            append(rows, (BtRulePoint){{x, node->at.y, node->at.z}, {BT_FIXED, BT_FIXED, BT_FIXED}},
                   k > first && !node->first);
            done = lengths[k];
        }
    }
}

GPtrArray *bt_rule_points_of_surface(const BtRule *rule, const BtHull *hull,
                                     const BtSurface *surface, const GPtrArray *offsets)
{
    GPtrArray *rows = rows_new();
    g_autoptr(GArray) comb = rule->track.id ? bt_comb(hull, surface, rule->track, ON_LINE) : NULL;
    for (size_t r = 0; comb && r < offsets->len; r++)
        add_line(rows, comb, offsets->pdata[r]);
    for (size_t half = 0; !comb && half + 1 < 2 * (size_t)offsets->len; half++) {
        const GArray *aft = offsets->pdata[half / 2], *fore = offsets->pdata[(half + 1) / 2];
        const BtXYZ a = bt_rule_point(aft, 0)->at, b = bt_rule_point(fore, 0)->at;
        const BtXYZ c = bt_rule_point(aft, aft->len - 1)->at,
                    d = bt_rule_point(fore, fore->len - 1)->at;
        if (aft == fore || a.x < b.x)
            add_section(
                rows, surface, (a.x + b.x) / 2,
                (BtYZ[]){{(a.y + b.y) / 2, (a.z + b.z) / 2}, {(c.y + d.y) / 2, (c.z + d.z) / 2}});
    }
    return rows;
}
