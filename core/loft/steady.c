#include "core/loft/steady.h"

#include "core/math/poly.h"

#include <math.h>

/* A keel point this share of the depth off its neighbours' chord is a jump. */
static const double JUMP = 0.07;

enum { PARTS = 5, SEARCH_STEPS = 64 };

static double keel_height(const BtNet *net, double x)
{
    return bt_pieces_value(net->guides->pdata[0], x);
}

static bool jumps_at(const BtNet *net, size_t i, double depth)
{
    if (i < 2 || i + 2 >= net->n)
        return false;
    const double *x = net->x + i, before = keel_height(net, x[-1]), after = keel_height(net, x[1]);
    return fabs(keel_height(net, x[0]) - before -
                (after - before) * (x[0] - x[-1]) / (x[1] - x[-1])) > JUMP * depth;
}

/* Carries the waterline on from its offset at `from` to where the keel rises through it. */
static void add_ending(const BtNet *net, const GArray *keel, double z, double from, double to,
                       GArray *knots)
{
    for (int step = 1; step <= SEARCH_STEPS; step++) {
        const double x = from + (to - from) * step / SEARCH_STEPS;
        if (keel_height(net, x) >= z) {
            bt_knots_add(knots, (BtKnot){x, keel ? MAX(bt_pieces_value(keel, x), 0) : 0});
            return;
        }
    }
}

static GArray *draw_track(const BtHull *hull, const BtNet *net, const BtLine *line, BtAxis axis,
                          const GArray *keel)
{
    g_autoptr(GArray) knots = bt_line_knots(hull, line, axis);
    if (knots->len < 2)
        return NULL;
    const double first = bt_knot(knots, 0)->u, last = bt_knot(knots, knots->len - 1)->u;
    for (size_t i = 0; line->kind == BT_LINE_WATERLINE && i < net->n; i++) {
        if (net->x[i] == first && i > 0)
            add_ending(net, keel, line->level, first, net->x[i - 1], knots);
        if (net->x[i] == last && i + 1 < net->n)
            add_ending(net, keel, line->level, last, net->x[i + 1], knots);
    }
    return bt_net_draw_line(net, line, axis, knots, NULL);
}

static bool covers(const GArray *pieces, double x)
{
    return pieces && x > g_array_index(pieces, BtPiece, 0).from &&
           x < g_array_index(pieces, BtPiece, pieces->len - 1).to;
}

static void add_line(BtHull *steadied, const GArray *added, const BtHull *hull, const BtNet *net,
                     const BtLine *line, const GArray *keel)
{
    g_autoptr(GArray) y = draw_track(hull, net, line, BT_AXIS_Y, keel);
    for (size_t k = 0; k < added->len; k++) {
        const BtStation *station = &g_array_index(added, BtStation, k);
        const double low = keel_height(net, station->x),
                     high = bt_pieces_value(net->guides->pdata[1], station->x);
        const double z = line == net->keel ? low : line == net->sheer ? high : line->level;
        if (covers(y, station->x) &&
            (bt_line_is_named(line) || (z > low + 0.02 * (high - low) && z < high)))
            bt_hull_add_offset(steadied, station->id, line->id,
                               (BtYZ){MAX(bt_pieces_value(y, station->x), 0), z}, NULL);
    }
}

BtHull *bt_steadied_hull(const BtHull *hull, const BtNet *net)
{
    const size_t n_waterlines = bt_hull_n_waterlines(hull);
    if (net->on_waterlines || net->strakes->len > 1 || !net->keel || n_waterlines < 3)
        return NULL;
    const double depth = bt_hull_line(hull, n_waterlines - 1)->level - bt_hull_line(hull, 0)->level;
    g_autoptr(BtHull) steadied = NULL;
    g_autoptr(GArray) added = g_array_new(false, false, sizeof(BtStation));
    for (size_t i = 0; i + 1 < net->n; i++)
        for (int part = 1; part < PARTS && (jumps_at(net, i, depth) || jumps_at(net, i + 1, depth));
             part++) {
            BtStation station = {.x = net->x[i] + (net->x[i + 1] - net->x[i]) * part / PARTS};
            steadied = steadied ? steadied : bt_hull_copy(hull);
            station.id = bt_hull_add_station(steadied, &station, NULL);
            g_array_append_val(added, station);
        }
    g_autoptr(GArray) keel = steadied ? draw_track(hull, net, net->keel, BT_AXIS_Y, NULL) : NULL;
    for (size_t j = 0; steadied && j < bt_hull_n_lines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        if (j < n_waterlines || line == net->keel || line == net->sheer)
            add_line(steadied, added, hull, net, line, keel);
    }
    return g_steal_pointer(&steadied);
}
