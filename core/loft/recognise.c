#include "core/loft/recognise.h"

#include "core/base/list.h"
#include "core/loft/marks.h"

/* As shares of the half-breadth: offsets this close are in one flat, and none may stand further
 * outside it than this. */
static const double IN_FLAT = 4e-4, MOST_OUTSIDE = 2e-3;

/* An end wider than this share of the half-breadth is a transom, unless it shows a bulb. */
static const double WIDE_END = 0.3;

/* In a full table: the greatest gain in half-breadth for each unit of height, and how near to the
 * centreline a station must run at the keel, as a share of its first offset. */
static const double STEEPEST_SIDE = 2.5, RUNS_IN = 0.05;

/* In radians: a station that turns by this much at its second offset has a bilge. */
static const double BILGE_TURN = 0.15;

/* The half-breadths within this share of the greatest, as a new ascending array of double. */
static GArray *widest_offsets(const BtShellOffsets *offsets, double share)
{
    GArray *widest = g_array_new(false, false, sizeof(double));
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        for (size_t k = 0; k < station->n; k++)
            if (station->points[k].at.y >= (1 - share) * offsets->widest)
                g_array_append_val(widest, station->points[k].at.y);
    }
    g_array_sort(widest, bt_compare_doubles);
    return widest;
}

/* The middle of the largest group of nearly equal offsets, so that a few slips do not count. */
double bt_flat_of_side_level(const BtShellOffsets *offsets)
{
    g_autoptr(GArray) widest = widest_offsets(offsets, 0.5);
    const double *y = &g_array_index(widest, double, 0);
    const size_t n = widest->len;
    /* One offset in ten may be a slip that is too wide. */
    const double top = y[n - 1 - MIN(n / 10, 4)];
    size_t best = n - 1, most = 0;
    for (size_t last = n, first = n - 1; last-- > 0 && y[last] >= (1 - MOST_OUTSIDE) * top;) {
        first = MIN(first, last);
        while (first > 0 && y[first - 1] >= (1 - IN_FLAT) * y[last])
            first--;
        if (last - first + 1 > most) {
            most = last - first + 1;
            best = (first + last + 1) / 2;
        }
    }
    return y[best];
}

static bool shows_flat_of_side(const BtShellOffsets *offsets)
{
    const double level = bt_flat_of_side_level(offsets);
    size_t stations = 0, spans = 0;
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        size_t here = 0;
        for (size_t k = 0; k < station->n; k++)
            here += fabs(station->points[k].at.y - level) <= IN_FLAT * level;
        stations += here > 1;
        spans += here > 1 ? here - 1 : 0;
    }
    return stations >= 3 || (stations == 2 && spans >= 4);
}

/* Several stations have a floor, and leave it without a knuckle. */
static bool shows_flat_of_bottom(const BtShellOffsets *offsets)
{
    size_t round = 0, hard = 0;
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        const size_t n = bt_shell_floor_points(offsets, station);
        if (!isnan(station->closes_by[0]) && station->closes_by[0] < offsets->lowest)
            return false;
        if (n == 0 || station->points[n - 1].at.y < 0.1 * offsets->widest)
            continue;
        if (bt_shell_is_knuckle(&station->points[n - 1]) || n + 2 > station->n ||
            station->points[n].marks & BT_MARK_KNUCKLE)
            hard++;
        else
            round++;
    }
    return round > hard && round >= MIN(3, offsets->stations->len);
}

/* Whether a station has a gap, closes over the top, or narrows to half above its widest part. */
static bool shows_bulb(const BtShellStation *station)
{
    double widest = 0;
    for (size_t k = 0; k < station->n; k++) {
        if (widest > 0 && (station->points[k].after_gap || station->points[k].at.y <= widest / 2))
            return true;
        widest = MAX(widest, station->points[k].at.y);
    }
    return !isnan(station->closes_by[1]);
}

/* Whether the hull stops at its end station, with a transom or the face of a stem. */
static bool has_flat_end(const BtShellOffsets *offsets, BtSide side)
{
    const BtShellStation *end = bt_shell_end(offsets, side, 0);
    size_t alike = 0;
    double z = 0;
    for (size_t k = 0; k < end->n; k++)
        if (end->points[k].at.y >= (1 - 1e-2) * end->widest) {
            alike++;
            z = end->points[k].at.z;
        }
    if (end->widest == 0 || (alike >= MIN(3, end->n) && alike + 1 >= end->n && end->n > 1))
        return true;
    const double next = bt_shell_half_breadth(bt_shell_end(offsets, side, 1), z);
    if (side == BT_FORE && shows_bulb(end))
        return end->widest > 2 * WIDE_END * offsets->widest;
    /* Otherwise it runs on if its widest waterline would close within a station's spacing. */
    const bool reaches_keel = bt_shell_floor_points(offsets, end) > 0 && end->points[0].at.y > 0;
    return end->widest > WIDE_END * offsets->widest || reaches_keel || next < 1.5 * end->widest;
}

/* A station of waterlines alone, from the lowest or the next to the highest. */
static bool fills_station(const BtShellOffsets *offsets, const BtShellStation *station, bool keel)
{
    const size_t n = bt_hull_n_waterlines(offsets->hull);
    if (station->n + keel != n || station->n < 2U + keel)
        return false;
    double slopes[2] = {0, 0};
    for (size_t k = station->n; k-- > 0;) {
        const BtShellPoint *point = &station->points[k];
        if (point->line != bt_hull_line(offsets->hull, k + keel))
            return false;
        if (k + 1 == station->n)
            continue;
        slopes[1] = slopes[0];
        slopes[0] = (point[1].at.y - point->at.y) / (point[1].at.z - point->at.z);
        if (fabs(slopes[0]) > STEEPEST_SIDE)
            return false;
    }
    /* One that turns quickly at its foot leaves a flat of bottom round a bilge. */
    if (!keel)
        return station->n < 3 || bt_shell_turn(station, 1) < BILGE_TURN ||
               station->points[1].marks & BT_MARK_KNUCKLE;
    /* The parabola through its first three offsets must run into the keel. */
    const BtYZ a = station->points[0].at, b = station->points[1].at, c = station->points[2].at;
    const double z = bt_hull_line(offsets->hull, 0)->level;
    return fabs(a.y + (z - a.z) * (slopes[0] + (z - b.z) * (slopes[1] - slopes[0]) /
                                                   (c.z - a.z))) <= RUNS_IN * a.y;
}

static bool shows_full_table(const BtShellOffsets *offsets)
{
    const size_t n = offsets->stations->len;

    if (bt_hull_n_waterlines(offsets->hull) < 2 || n != bt_hull_n_stations(offsets->hull))
        return false;
    const bool keel = offsets->lowest > bt_hull_line(offsets->hull, 0)->level;
    for (size_t i = 0; i < n; i++)
        if (bt_shell_station(offsets, i)->n > 0 &&
            !fills_station(offsets, bt_shell_station(offsets, i), keel))
            return false;
    for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
        const BtShellStation *last = bt_shell_end(offsets, side, 1);
        for (size_t k = 0; bt_shell_end(offsets, side, 0)->n == 0 && k < last->n; k++)
            if (bt_shell_reach(offsets, side, last->points[k].at.z) < 1)
                return false;
    }
    return true;
}

void bt_store_recognised(BtHull *hull)
{
    bt_store_knuckles(hull);

    g_autoptr(BtShellOffsets) offsets = bt_shell_offsets_new(hull, 0);
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.recognised = BT_RECOGNISED_DONE;
    if (offsets->widest > 0 && offsets->stations->len > 1) {
        ship.recognised |= shows_flat_of_side(offsets) ? BT_RECOGNISED_FLAT_OF_SIDE : 0U;
        if (shows_full_table(offsets))
            ship.recognised |= BT_RECOGNISED_FULL_TABLE;
        else if (shows_flat_of_bottom(offsets))
            ship.recognised |= BT_RECOGNISED_FLAT_OF_BOTTOM;

        ship.recognised |= has_flat_end(offsets, BT_AFT) ? BT_RECOGNISED_FLAT_AFT_END : 0U;
        ship.recognised |= has_flat_end(offsets, BT_FORE) ? BT_RECOGNISED_FLAT_FORE_END : 0U;
    }
    if (ship.recognised & BT_RECOGNISED_FULL_TABLE)
        bt_store_foot_of_topsides(hull, offsets);
    bt_hull_set_particulars(hull, &ship, NULL);
}
