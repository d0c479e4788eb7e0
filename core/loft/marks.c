#include "core/loft/marks.h"

/* A knuckle turns by at least this many radians, and the points beside it by at most this share of
 * that. Looser limits would take a tight bilge for a knuckle. */
static const double LEAST_TURN = 0.15, MOST_BESIDE = 0.15;

static double turn_at(const BtShellStation *station, size_t k)
{
    const bool inner = k > 0 && k + 1 < station->n && station->points[k].at.y > 0 &&
                       !station->points[k].after_gap && !station->points[k + 1].after_gap;
    return inner ? bt_shell_turn(station, k) : NAN;
}

static bool is_on_grid(const BtShellPoint *point)
{
    return point->line && !bt_line_is_named(point->line);
}

/* Whether the station is nearly straight at point k, against a knuckle's turn beside it. Its end
 * says so only if it and the next point were put there to bound a straight run, as a table's
 * waterlines were not.
 */
static bool is_straight(const BtShellStation *station, size_t k, double turn)
{
    const BtShellPoint *point = &station->points[k];
    if (k == 0 || k + 1 == station->n)
        return !is_on_grid(point) && !is_on_grid(k == 0 ? point + 1 : point - 1);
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
            is_straight(station, k + 1, 0.5 * fabs(turn))) {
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
        if (bt_shell_is_knuckle(&station->points[k]) &&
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

static void set_found(BtHull *hull, const GArray *points, bool found)
{
    for (size_t k = 0; k < points->len; k++) {
        BtPoint point = g_array_index(points, BtPoint, k);
        point.marks =
            (point.marks & ~(unsigned)BT_MARK_FOUND_KNUCKLE) | (found ? BT_MARK_FOUND_KNUCKLE : 0U);
        bt_hull_update_point(hull, &point, NULL);
    }
}

void bt_store_knuckles(BtHull *hull)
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
        if (offsets->appendage)
            continue;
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
void bt_store_foot_of_topsides(BtHull *hull, const BtShellOffsets *offsets)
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
