#include "core/loft/net.h"

#include "core/base/error.h"
#include "core/hull/track.h"

#include <math.h>

static void row_clear(void *data)
{
    BtRow *row = data;
    g_free(row->flags);
    g_array_unref(row->endings);
}

void bt_net_free(BtNet *net)
{
    if (!net)
        return;
    for (size_t k = 0; k < net->strakes->len; k++) {
        BtNetStrake *strake = &g_array_index(net->strakes, BtNetStrake, k);
        for (size_t i = 0; i < net->n; i++)
            g_clear_pointer(&strake->ribs[i].knots, g_array_unref);
        g_free(strake->ribs);
        g_array_unref(strake->rows);
    }
    g_array_unref(net->strakes);
    g_ptr_array_unref(net->guides);
    g_clear_pointer(&net->top, g_array_unref);
    g_free(net->x);
    g_free(net->stations);
    g_free(net);
}

void bt_net_set_stations(BtNet *net, const BtHull *hull, const GArray *indices, double added_aft,
                         double added_fore)
{
    net->x = g_new(double, indices->len + 2);
    net->stations = g_new0(const BtStation *, indices->len + 2);
    if (!isnan(added_aft))
        net->x[net->n++] = added_aft;
    for (size_t k = 0; k < indices->len; k++, net->n++) {
        net->stations[net->n] = bt_hull_station(hull, g_array_index(indices, size_t, k));
        net->x[net->n] = net->stations[net->n]->x;
    }
    if (!isnan(added_fore))
        net->x[net->n++] = added_fore;
}

BtNetStrake *bt_net_add_strake(BtNet *net)
{
    const BtNetStrake strake = {g_new0(BtRib, net->n), g_array_new(false, false, sizeof(BtRow))};
    g_array_set_clear_func(strake.rows, row_clear);
    g_array_append_val(net->strakes, strake);
    return &g_array_index(net->strakes, BtNetStrake, net->strakes->len - 1);
}

BtRow *bt_net_add_row(const BtNet *net, BtNetStrake *strake, double fraction, const BtLine *line)
{
    const BtRow row = {fraction, line, g_new0(unsigned, net->n),
                       g_array_new(false, false, sizeof(BtKnot))};
    g_array_append_val(strake->rows, row);
    return &g_array_index(strake->rows, BtRow, strake->rows->len - 1);
}

double bt_net_slack(const BtNet *net)
{
    return 3e-4 * net->y_max;
}

unsigned bt_lengthwise_flags(const BtPoint *point)
{
    const unsigned marks = point ? point->marks : 0;
    return (marks & BT_MARK_CORNER ? BT_KNOT_CORNER : 0U) |
           (marks & BT_MARK_SMOOTH ? BT_KNOT_SMOOTH : 0U) |
           (marks & BT_MARK_LOCKED ? BT_KNOT_LOCKED : 0U);
}

GArray *bt_line_knots(const BtHull *hull, const BtLine *line, BtAxis axis)
{
    size_t j = 0;
    bt_hull_find_line(hull, line->id, &j);
    GArray *knots = bt_knots_new();
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *point = bt_hull_cell(hull, i, j);
        if (point && (line->kind != BT_LINE_WATERLINE || point->at.y > 0))
            bt_knots_add(knots, (BtKnot){bt_hull_station(hull, i)->x, bt_yz_get(point->at, axis),
                                         bt_lengthwise_flags(point)});
    }
    return knots;
}

GArray *bt_net_draw_line(const BtNet *net, const BtLine *line, BtAxis axis, GArray *knots,
                         GError **error)
{
    const BtBatten batten = {line ? line->ends[axis] : (BtEnds){{0}}, bt_net_slack(net)};
    bt_knots_find_flats(knots, axis == BT_AXIS_Y ? net->flat_of_side : NAN);
    bt_knots_part_twins(knots);
    bt_knots_find_corners(knots);
    GArray *pieces = bt_batten_draw(&batten, knots, error);
    if (!pieces && line) {
        g_autofree char *name = bt_line_track_name(line, axis);
        g_prefix_error(error, "%s: ", name);
    }
    return pieces;
}

/* Several stations reach the greatest half-breadth, and not by chance. */
static bool shows_flat_of_side(const BtHull *hull, double y_max)
{
    size_t stations = 0, points = 0;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        size_t n, here = 0;
        const BtPoint *all = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++)
            here += bt_same(all[k].at.y, y_max);
        stations += here > 0;
        points += here;
    }
    return stations >= 3 || (stations == 2 && points >= 6);
}

typedef struct {
    size_t by_kind[BT_LINE_OTHER + 1], loose; /* points */
    bool split;                               /* a station has two separate runs */
} Census;

static void count_station(const BtHull *hull, size_t i, Census *census, BtNet *net)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    for (size_t k = 0; k < n; k++) {
        const BtLine *line = bt_hull_find_line(hull, points[k].line, NULL);
        net->y_max = MAX(net->y_max, points[k].at.y);
        if (!line)
            census->loose++;
        else if (line->kind != BT_LINE_WATERLINE || points[k].at.y > 0)
            census->by_kind[line->kind]++;
        census->split |= line && line->kind == BT_LINE_BUTTOCK && line->level == 0;
    }
    bool below = false, gap = false;
    for (size_t j = 0; census->by_kind[BT_LINE_KEEL] && j < bt_hull_n_waterlines(hull); j++) {
        const BtPoint *cell = bt_hull_cell(hull, i, j);
        const bool hull_here = cell && cell->at.y > 0;
        census->split |= gap && hull_here;
        gap |= below && !hull_here;
        below |= hull_here;
    }
}

static const BtLine *first_of_kind(const BtHull *hull, BtLineKind kind)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (bt_hull_line(hull, j)->kind == kind)
            return bt_hull_line(hull, j);
    return NULL;
}

BtNet *bt_net_new(const BtHull *hull, GError **error)
{
    g_autoptr(BtNet) net = g_new0(BtNet, 1);
    net->strakes = g_array_new(false, false, sizeof(BtNetStrake));
    net->guides = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    net->keel = first_of_kind(hull, BT_LINE_KEEL);
    net->sheer = first_of_kind(hull, BT_LINE_SHEER);
    Census census = {0};
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        count_station(hull, i, &census, net);
    if (net->y_max == 0 || bt_hull_n_stations(hull) < 2) {
        g_set_error(error, BT_ERROR, BT_ERROR_INVALID,
                    "a hull needs at least two stations, and a half-breadth that is not 0");
        return NULL;
    }
    const BtChoice choice = bt_hull_particulars(hull)->features[BT_FEATURE_FLAT_OF_SIDE];
    const bool flat =
        choice == BT_CHOICE_AUTO ? shows_flat_of_side(hull, net->y_max) : choice == BT_CHOICE_YES;
    net->flat_of_side = flat ? net->y_max : INFINITY;
    net->on_waterlines = census.by_kind[BT_LINE_WATERLINE] > census.loose &&
                         census.by_kind[BT_LINE_WATERLINE] > 4 * census.by_kind[BT_LINE_CHINE] &&
                         (census.by_kind[BT_LINE_KEEL] < 2 || census.split);
    const bool laid = net->on_waterlines ? bt_net_lay_waterlines(net, hull, error)
                                         : bt_net_lay_strakes(net, hull, error);
    return laid ? g_steal_pointer(&net) : NULL;
}
