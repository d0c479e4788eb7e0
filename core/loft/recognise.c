#include "core/loft/recognise.h"

#include "core/base/list.h"
#include "core/loft/tune.h"

/* As shares of the half-breadth: offsets this close are in one flat, and none may stand further
 * outside it than this. */
static const double IN_FLAT = 4e-4, MOST_OUTSIDE = 2e-3;

/* An end wider than this share of the half-breadth is a transom, unless it shows a bulb. */
static const double WIDE_END = 0.3;

/* A knuckle turns by at least this many radians, and the points beside it by at most this share of
 * that. Looser limits would take a tight bilge for a knuckle. */
#define LEAST_TURN T(kt, 0.2)
#define MOST_BESIDE T(kb, 0.15)

/* In a full table: the greatest gain in half-breadth for each unit of height, and how near to the
 * centreline a station must run at the keel, as a share of its first offset. */
static const double STEEPEST_SIDE = 2.5, RUNS_IN = 0.05;

/* In radians: a station that turns by this much at its second offset has a bilge. */
static const double BILGE_TURN = 0.15;

/* At a corner the slope along the ship changes by at least this, and beside it by at most this
 * share of that. */
static const double LEAST_CORNER = 0.1, BESIDE_CORNER = 0.01;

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

static bool is_knuckle(const BtShellPoint *point)
{
    return point->marks & (BT_MARK_KNUCKLE | BT_MARK_FOUND_KNUCKLE);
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
        if (is_knuckle(&station->points[n - 1]) || n + 2 > station->n ||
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

static double turn_at(const BtShellStation *station, size_t k)
{
    const bool inner = k > 0 && k + 1 < station->n && station->points[k].at.y > 0 &&
                       !station->points[k].after_gap && !station->points[k + 1].after_gap;
    return inner ? bt_shell_turn(station, k) : NAN;
}

/* Whether the station is nearly straight at point k, against a knuckle's turn beside it. Its end
 * says so only if it was put there to bound a straight run, as a table's first waterline was not.
 */
static bool is_straight(const BtShellStation *station, size_t k, double turn)
{
    const BtShellPoint *point = &station->points[k];
    if (k == 0 || k + 1 == station->n)
        return !point->line || bt_line_is_named(point->line);
    return point->marks & BT_MARK_KNUCKLE || fabs(turn_at(station, k)) <= MOST_BESIDE * turn;
}

/* Marks one point between straight runs, or two. If two turn the same way, there is one knuckle
 * between them. */
static void find_knuckles(const BtShellStation *station)
{
    for (size_t k = 1; k + 1 < station->n; k++) {
        BtShellPoint *point = &station->points[k];
        const double turn = turn_at(station, k), next = turn_at(station, k + 1);
        if (isnan(turn) || point->marks & BT_MARK_KNUCKLE ||
            (point->line && bt_line_is_named(point->line)))
            continue;
        const double both =
            turn * next > 0 ? fabs(turn + next) : fmin(fabs(turn), isnan(next) ? 0 : fabs(next));
        if (fabs(turn) > LEAST_TURN && is_straight(station, k - 1, fabs(turn)) &&
            is_straight(station, k + 1, T(k1, 0.5) * fabs(turn))) {
            point->marks |= BT_MARK_FOUND_KNUCKLE;
        } else if (both > LEAST_TURN && fabs(turn) > 0.5 * MOST_BESIDE * fabs(next) &&
                   !(point[1].marks & BT_MARK_KNUCKLE) && is_straight(station, k - 1, both) &&
                   is_straight(station, k + 2, both)) {
            point[0].marks |= BT_MARK_FOUND_KNUCKLE;
            point[1].marks |= BT_MARK_FOUND_KNUCKLE;
            k += 2;
        }
    }
}

/* Whether a station has a knuckle near this point of its neighbour. */
static bool has_knuckle_near(const BtShellOffsets *offsets, size_t index, BtYZ at)
{
    const BtShellStation *station =
        index < offsets->stations->len ? bt_shell_station(offsets, index) : NULL;
    for (size_t k = 0; station && k < station->n; k++) {
        const BtYZ other = station->points[k].at;
        if (is_knuckle(&station->points[k]) &&
            hypot(other.y - at.y, other.z - at.z) < 0.35 * offsets->widest)
            return true;
    }
    return false;
}

/* A knuckle is a line along the ship, so one that shows on fewer than three stations is dropped:
 * it is more likely a slip. Appends the points of the others to `found`. */
static void keep_long_knuckles(const BtShellOffsets *offsets, GArray *found)
{
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        for (size_t k = 0; k < station->n; k++) {
            const BtShellPoint *point = &station->points[k];
            if (!(point->marks & BT_MARK_FOUND_KNUCKLE))
                continue;
            size_t length = 1;
            for (size_t far = 1; far < 3 && has_knuckle_near(offsets, i - far, point->at); far++)
                length++;
            for (size_t far = 1; far < 3 && has_knuckle_near(offsets, i + far, point->at); far++)
                length++;
            if (length >= MIN(3, offsets->stations->len))
                g_array_append_val(found, *point->point);
        }
    }
}

/* How a line along the ship through point k of a station runs over one bay; NAN if it does not. */
static BtYZ bay_slope(const BtShellOffsets *offsets, size_t station, size_t k, size_t bay)
{
    if (bay >= offsets->stations->len - 1)
        return (BtYZ){NAN, NAN};
    const BtShellStation *own = bt_shell_station(offsets, station),
                         *aft = bt_shell_station(offsets, bay), *fore = aft + 1;
    if (aft->n != own->n || fore->n != own->n)
        return (BtYZ){NAN, NAN};
    const BtYZ a = aft->points[k].at, b = fore->points[k].at;
    const double length = fore->station->x - aft->station->x;
    return (BtYZ){(b.y - a.y) / length, (b.z - a.z) / length};
}

static double change(BtYZ a, BtYZ b)
{
    return hypot(a.y - b.y, a.z - b.z);
}

/* Whether the lines along the ship turn at an inner station, and are straight on both sides of it,
 * as at the foot of a barge's rake. One bay is enough if it is parallel, or runs to a wide end. */
static bool has_corner(const BtShellOffsets *offsets, size_t index)
{
    const BtShellStation *station = bt_shell_station(offsets, index);
    double turn = 0, beside[2] = {0, 0}, slant[2] = {0, 0};
    for (size_t k = 0; k < station->n; k++) {
        const BtYZ slopes[2] = {bay_slope(offsets, index, k, index - 1),
                                bay_slope(offsets, index, k, index)};
        if (isnan(slopes[0].y + slopes[1].y) || station->points[k].marks & BT_MARK_SMOOTH)
            return false;
        turn = MAX(turn, change(slopes[0], slopes[1]));
        for (size_t side = 0; side < 2; side++) {
            const double next =
                change(slopes[side], bay_slope(offsets, index, k, side ? index + 1 : index - 2));
            beside[side] = fmax(beside[side], isnan(next) ? INFINITY : next);
            slant[side] = MAX(slant[side], hypot(slopes[side].y, slopes[side].z));
        }
    }
    size_t straight = 0, ends = 0;
    for (BtSide side = BT_AFT; side <= BT_FORE; side++)
        if (MIN(beside[side], slant[side]) < BESIDE_CORNER * turn)
            straight++;
        else
            ends += bt_shell_end(offsets, side, 1) == station && station->n <= 4 &&
                    bt_shell_end(offsets, side, 0)->widest > 0.7 * offsets->widest;
    return turn > LEAST_CORNER && straight > 0 && straight + ends == 2;
}

static void store_corners(BtHull *hull, unsigned body)
{
    g_autoptr(BtShellOffsets) offsets = bt_shell_offsets_new(hull, body);
    g_autoptr(GArray) found = g_array_new(false, false, sizeof(BtPoint));
    for (size_t i = 1; i + 1 < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        for (size_t k = 0, n = has_corner(offsets, i) ? station->n : 0; k < n; k++)
            g_array_append_val(found, *station->points[k].point);
    }
    for (size_t k = 0; k < found->len; k++) {
        g_array_index(found, BtPoint, k).marks |= BT_MARK_CORNER;
        bt_hull_update_point(hull, &g_array_index(found, BtPoint, k), NULL);
    }
}

static void set_found(BtHull *hull, const GArray *points, bool found)
{
    for (size_t k = 0; k < points->len; k++) {
        BtPoint point = g_array_index(points, BtPoint, k);
        point.marks =
            (point.marks & ~(unsigned)BT_MARK_FOUND_KNUCKLE) | (found ? BT_MARK_FOUND_KNUCKLE : 0U);
        bt_hull_update_point(hull, &point, NULL);
    }
}

static void store_knuckles(BtHull *hull)
{
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtPoint));
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++)
        for (const BtPoint *p = bt_hull_points(hull, i, &n), *end = p + n; p < end; p++)
            if (p->marks & BT_MARK_FOUND_KNUCKLE)
                g_array_append_val(points, *p);
    set_found(hull, points, false);
    g_array_set_size(points, 0);
    for (unsigned body = 0; body < bt_hull_n_bodies(hull); body++) {
        g_autoptr(BtShellOffsets) offsets = bt_shell_offsets_new(hull, body);
        for (size_t i = 0; i < offsets->stations->len; i++)
            find_knuckles(bt_shell_station(offsets, i));
        keep_long_knuckles(offsets, points);
    }
    set_found(hull, points, true);
}

static bool is_upright_above(const BtShellOffsets *offsets, size_t from_top)
{
    for (size_t i = 0; i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        if (station->n > 0 &&
            (station->n <= from_top || station->points[station->n - 1 - from_top].at.y !=
                                           station->points[station->n - 1].at.y))
            return false;
    }
    return true;
}

/* In a full table, the curvature jumps at the foot of topsides that are upright on every station.
 * A knuckle lets it do so, even where it makes no angle. */
static void store_foot_of_topsides(BtHull *hull, const BtShellOffsets *offsets)
{
    size_t spans = 0;
    while (is_upright_above(offsets, spans + 1))
        spans++;
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtPoint));
    for (size_t i = 0; spans > 1 && i < offsets->stations->len; i++) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        if (station->n > spans + 2)
            g_array_append_val(points, *station->points[station->n - 1 - spans].point);
    }
    set_found(hull, points, true);
}

void bt_store_recognised(BtHull *hull)
{
    store_knuckles(hull);
    for (unsigned body = 0; body < bt_hull_n_bodies(hull); body++)
        store_corners(hull, body);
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
        store_foot_of_topsides(hull, offsets);
    bt_hull_set_particulars(hull, &ship, NULL);
}
