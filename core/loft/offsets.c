#include "core/loft/offsets.h"

#include "core/math/smoothstep.h"

#include <string.h>

/* A station that stops below the highest waterline, narrower than this share of the hull and not
 * widening, closes over the top as a bulb does. Wider, it may end at a deck. */
static const double NARROW = 0.3;

/* Points nearer than this share of their own size are one. */
static const double SAME = 1e-9;

static bool is_waterline(const BtLine *line)
{
    return line && line->kind == BT_LINE_WATERLINE;
}

/* The height above which a station's points belong to a coaming or a rail, and not to the shell. */
static double sheer_height(const BtHull *hull, const BtPoint *points, size_t n)
{
    double z = -INFINITY;
    for (size_t j = bt_hull_n_waterlines(hull); j < bt_hull_n_lines(hull); j++)
        for (size_t k = 0; bt_hull_line(hull, j)->kind == BT_LINE_SHEER && k < n; k++)
            if (points[k].line == bt_hull_line(hull, j)->id)
                z = MAX(z, points[k].at.z);
    return isinf(z) ? INFINITY : z;
}

static void add_point(BtShellStation *station, BtShellPoint point)
{
    BtShellPoint *last = station->n > 0 ? &station->points[station->n - 1] : NULL;
    if (!last || hypot(last->at.y - point.at.y, last->at.z - point.at.z) >
                     SAME * hypot(point.at.y, point.at.z)) {
        point.after_gap = last && last->at.y == 0 && point.at.y == 0;
        station->points[station->n++] = point;
        return;
    }
    last->marks |= point.marks;
    last->chine = last->chine ? last->chine : point.chine;
    if (point.line && bt_line_is_named(point.line))
        last->line = point.line;
}

static BtShellStation gather(const BtHull *hull, size_t index, unsigned body)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, index, &n);
    BtShellStation station = {bt_hull_station(hull, index), index, g_new0(BtShellPoint, n + 1),
                              .closes_by = {NAN, NAN}};
    const double sheer = sheer_height(hull, points, n);
    for (const BtPoint *p = points; p < points + n; p++) {
        const BtLine *line = bt_hull_find_line(hull, p->line, NULL);
        if (p->body != body || (is_waterline(line) && p->at.y == 0) ||
            (p->order == 0 && p->at.z > sheer))
            continue;
        const bool chine = line && line->kind == BT_LINE_CHINE;
        add_point(&station, (BtShellPoint){p->at, p, line, chine ? line->id : BT_NO_ID,
                                           p->marks | (chine ? BT_MARK_KNUCKLE : 0U)});
        station.widest = MAX(station.widest, p->at.y);
    }
    /* In height order, the inner points of a level deck come before its edge. */
    while (station.n > 2 && station.points[0].point->order == 0) {
        BtShellPoint *top = &station.points[station.n - 1];
        if (top[-1].at.z < top->at.z || station.points[0].at.z == top->at.z)
            break;
        top[-1] = *top;
        station.n--;
    }
    return station;
}

static bool has_offset(const BtHull *hull, size_t station, size_t line)
{
    const BtPoint *cell = bt_hull_cell(hull, station, line);
    return cell && cell->at.y > 0;
}

/* Whether a blank cell is only a missing offset, since its waterline runs on both ways. */
static bool is_missing(const BtHull *hull, size_t station, size_t line)
{
    bool sides[2] = {false, false};
    for (size_t i = 0; !bt_hull_cell(hull, station, line) && i < bt_hull_n_stations(hull); i++)
        sides[i > station] = sides[i > station] || has_offset(hull, i, line);
    return sides[0] && sides[1];
}

/* Where the user says that there is no bulb, a gap in a station is only a missing offset. */
static bool may_have_gaps(const BtHull *hull, double x)
{
    const bool fore = 2 * x > bt_hull_station(hull, 0)->x +
                                  bt_hull_station(hull, bt_hull_n_stations(hull) - 1)->x;
    return bt_hull_particulars(hull)
               ->features[fore ? BT_FEATURE_BOW_BULB : BT_FEATURE_STERN_BULB] != BT_CHOICE_NO;
}

/* Whether the section closes over the top before it reaches this level. */
static bool closes_below(const BtShellOffsets *offsets, const BtShellStation *station, double level)
{
    const BtYZ top = station->points[station->n - 1].at;
    if (station->n == 1)
        return top.y < NARROW * offsets->widest;
    const BtYZ next = station->points[station->n - 2].at;
    /* Near a round top, the square of the half-breadth falls steadily. */
    const double fall = (next.y * next.y - top.y * top.y) / (top.z - next.z);
    /* No deck falls by more than a waterline at so narrow a place. */
    const BtHull *hull = offsets->hull;
    if (top.y < 0.5 * NARROW * offsets->widest &&
        level < MIN(offsets->highest, bt_hull_line(hull, bt_hull_n_waterlines(hull) - 1)->level))
        return true;
    return top.y < next.y &&
           (top.y < NARROW * offsets->widest || top.y * top.y < 1.5 * fall * (level - top.z));
}

/* Reads the empty cells of a station that is in height order. */
static void read_empty_cells(const BtShellOffsets *offsets, BtShellStation *station)
{
    const BtHull *hull = offsets->hull;
    BtShellPoint *points = station->points, *top = points + station->n - 1;
    size_t above = 0;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        const double level = bt_hull_line(hull, j)->level;
        while (above < station->n && points[above].at.z < level)
            above++;
        if (above == station->n) {
            if (is_waterline(top->line) && closes_below(offsets, station, level))
                station->closes_by[1] = level;
            return;
        }
        if (points[above].at.z == level || points[above].at.y == 0)
            continue;
        if (above == 0 && !(points->line && bt_line_is_named(points->line)))
            station->closes_by[0] = level;
        else if (above > 0 && points[above - 1].at.y > 0 && !points[above - 1].chine &&
                 may_have_gaps(hull, station->station->x) && is_waterline(points[above].line) &&
                 !is_missing(hull, station->index, j))
            points[above].after_gap = true;
    }
}

static void station_clear(void *station)
{
    g_free(((BtShellStation *)station)->points);
}

/* Writes the first and last stations with at least this many points; if none has, first > last. */
static void find_range(const BtShellOffsets *offsets, size_t least, guint *first, guint *last)
{
    *first = offsets->stations->len;
    *last = 0;
    for (guint i = 0; i < offsets->stations->len; i++)
        if (bt_shell_station(offsets, i)->n >= least) {
            *first = MIN(*first, i);
            *last = i;
        }
}

/* An empty station within the body says nothing. The nearest one beyond it marks its end. */
static void drop_empty_stations(BtShellOffsets *offsets)
{
    guint first, last;
    find_range(offsets, 1, &first, &last);
    const bool centre = offsets->body == 0 && first <= last;
    for (guint i = offsets->stations->len; i-- > 0;) {
        const BtShellStation *station = bt_shell_station(offsets, i);
        size_t n;
        const BtPoint *points = bt_hull_points(offsets->hull, station->index, &n);
        const bool zeros = n > 0 && points[0].body == 0 && i > first && i < last;
        if (station->n == 0 && !(centre && (zeros || i + 1 == first || i == last + 1)))
            g_array_remove_index(offsets->stations, i);
    }
}

static void set_lone_points_aside(BtShellOffsets *offsets)
{
    guint first, last;
    find_range(offsets, 2, &first, &last);
    for (guint i = last; i > first; i--) {
        BtShellStation *station = &g_array_index(offsets->stations, BtShellStation, i);
        if (station->n != 1 || station->points->at.y == 0 ||
            (is_waterline(station->points->line) && !isnan(station->closes_by[0])))
            continue;
        g_array_append_val(offsets->lone, *station);
        station->points = NULL;
        g_array_remove_index(offsets->stations, i);
    }
}

/* A slip by a power of ten would otherwise set the scale of the whole fit. */
static double usual_widest(const BtShellOffsets *offsets)
{
    double widest[3] = {0};
    for (size_t i = 0; i < offsets->stations->len; i++) {
        double y = bt_shell_station(offsets, i)->widest;
        for (size_t k = 0; k < 3; k++) {
            const double less = MIN(y, widest[k]);
            widest[k] = MAX(y, widest[k]);
            y = less;
        }
    }
    return offsets->stations->len > 6 && widest[2] > 0 ? MIN(widest[0], 1.3 * widest[2])
                                                       : widest[0];
}

/* The surface closes its lower edge level, so the point that does so is not needed. */
static void drop_level_start(BtShellStation *station)
{
    const BtShellPoint *points = station->points;
    if (station->n > 2 && points[0].at.y == 0 && points[0].at.z == points[1].at.z)
        memmove(station->points, points + 1, --station->n * sizeof *points);
}

BtShellOffsets *bt_shell_offsets_new(const BtHull *hull, unsigned body)
{
    BtShellOffsets *offsets = g_new(BtShellOffsets, 1);
    *offsets = (BtShellOffsets){hull,
                                body,
                                bt_hull_is_appendage(hull, body),
                                g_array_new(false, false, sizeof(BtShellStation)),
                                g_array_new(false, false, sizeof(BtShellStation)),
                                0,
                                INFINITY,
                                -INFINITY,
                                0};
    g_array_set_clear_func(offsets->stations, station_clear);
    g_array_set_clear_func(offsets->lone, station_clear);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        if (body == 0 && bt_hull_is_appendage_station(hull, i))
            continue;
        BtShellStation station = gather(hull, i, body);
        if (offsets->appendage)
            drop_level_start(&station);
        g_array_append_val(offsets->stations, station);
        offsets->y_max = MAX(offsets->y_max, station.widest);
        for (size_t k = 0; k < station.n; k++) {
            offsets->lowest = MIN(offsets->lowest, station.points[k].at.z);
            offsets->highest = MAX(offsets->highest, station.points[k].at.z);
        }
    }
    offsets->widest = usual_widest(offsets);
    drop_empty_stations(offsets);
    for (size_t i = 0; body == 0 && i < offsets->stations->len; i++) {
        BtShellStation *station = &g_array_index(offsets->stations, BtShellStation, i);
        if (station->n > 0 && station->points[0].point->order == 0)
            read_empty_cells(offsets, station);
    }
    set_lone_points_aside(offsets);
    return offsets;
}

void bt_shell_offsets_free(BtShellOffsets *offsets)
{
    if (!offsets)
        return;
    g_array_unref(offsets->stations);
    g_array_unref(offsets->lone);
    g_free(offsets);
}

double bt_shell_half_breadth(const BtShellStation *station, double z)
{
    double y = 0;
    for (size_t k = 0; k < station->n; k++) {
        const BtYZ b = station->points[k].at, a = station->points[k - (k > 0)].at;
        if (b.z == z)
            y = MAX(y, b.y);
        else if ((a.z < z) != (b.z < z) && !station->points[k].after_gap)
            y = MAX(y, a.y + (b.y - a.y) * (z - a.z) / (b.z - a.z));
    }
    return y;
}

size_t bt_shell_floor_points(const BtShellOffsets *offsets, const BtShellStation *station)
{
    size_t n = 0;
    while (n < station->n && station->points[n].at.z <= offsets->lowest + 1e-6 * offsets->widest)
        n++;
    return n;
}

double bt_shell_turn(const BtShellStation *station, size_t k)
{
    const BtYZ a = station->points[k - 1].at, b = station->points[k].at,
               c = station->points[k + 1].at;
    const BtYZ in = {b.y - a.y, b.z - a.z}, out = {c.y - b.y, c.z - b.z};
    return atan2(in.y * out.z - in.z * out.y, in.y * out.y + in.z * out.z);
}

double bt_shell_reach(const BtShellOffsets *offsets, BtSide side, double z)
{
    if (offsets->stations->len < 3)
        return 1;
    const BtShellStation *last = bt_shell_end(offsets, side, 1),
                         *before = bt_shell_end(offsets, side, 2);
    const double spacings = (bt_shell_end(offsets, side, 0)->station->x - last->station->x) /
                            (last->station->x - before->station->x);
    const double y = bt_shell_half_breadth(last, z), fall = bt_shell_half_breadth(before, z) - y;
    /* Carried on straight, it gets this share of the way there. */
    const double share = y / MAX(spacings * fall, 1e-300);
    return bt_smoothstep((share - 0.8) / 0.15);
}
