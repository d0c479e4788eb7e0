#include "core/tracing/traced-line.h"

#include "core/base/error.h"
#include "core/edit/choices.h"
#include "core/hull/track.h"
#include "core/import/outline-girth.h"
#include "core/loft/loft.h"
#include "core/math/interpolate.h"
#include "core/surface/section.h"
#include "core/tracing/chines.h"

/* In metres: a typed place means the line that is this close, as eighths of an inch can be. */
static const double SAME_PLACE = 1e-3;

/* A click that is within this many times the precision of a waterline gives way to the crossing. */
static const double CLEARANCE = 8;

/* A section that starts within this many times the precision of the centreline starts on it. */
static const double KEEL_BLOT = 3;

const BtStation *bt_hull_station_at(const BtHull *hull, double x)
{
    const BtStation *nearest = NULL;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        if (fabs(bt_hull_station(hull, i)->x - x) < (nearest ? fabs(nearest->x - x) : SAME_PLACE))
            nearest = bt_hull_station(hull, i);
    return nearest;
}

static bool has_enough_points(size_t n, GError **error)
{
    return n >= 2 || bt_fail(error, BT_ERROR_INVALID, "click at least two points along the line");
}

/* Without the digits that the drawing cannot give. */
static double rounded(const BtTracedLine *line, double value)
{
    const double steps_in_metre = pow(10, ceil(-log10(line->precision / 5)));
    return round(value * steps_in_metre) / steps_in_metre;
}

/* The same for a height or half-breadth, which is 0 if the drawing cannot tell it from that. */
static double offset_of(const BtTracedLine *line, double value)
{
    return fabs(value) <= line->precision ? 0 : rounded(line, value);
}

/* Makes each stretch of three or more points that is upright, as far as the drawing can tell,
 * exactly so, since a flat of side is recognised by its equal offsets. */
static void even_flat_side(const BtTracedLine *line, GArray *run)
{
    for (size_t first = 0, end; first < run->len; first = end) {
        double sum = bt_vertex(run, first)->at.y;
        for (end = first + 1; end < run->len; end++) {
            const double y = bt_vertex(run, end)->at.y;
            if (fabs(y - sum / (double)(end - first)) > line->precision / 2)
                break;
            sum += y;
        }
        for (size_t k = first; end - first >= 3 && k < end; k++)
            bt_vertex(run, k)->at.y = rounded(line, sum / (double)(end - first));
    }
}

static double widest(const GArray *run)
{
    double y = 0;
    for (size_t k = 0; k < run->len; k++)
        y = fmax(y, bt_vertex(run, k)->at.y);
    return y;
}

/* A new run of BtVertex in girth order. */
static GArray *section_run(const BtTracedLine *line, GError **error)
{
    g_autoptr(GArray) run = bt_run_new();
    bool left = false, right = false;
    for (size_t k = 0; k < line->n; k++) {
        const BtTracedPoint *point = &line->points[k];
        const double y = offset_of(line, point->at.across);
        left |= y < -CLEARANCE * line->precision;
        right |= y > CLEARANCE * line->precision;
        bt_run_add(run, (BtVertex){{fabs(y), offset_of(line, point->at.up)}, point->knuckle});
    }
    if (left && right) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "the points are on both sides of the centreline; trace one half of a section");
        return NULL;
    }
    if (run->len == 0 || (run->len == 1 && (left || right))) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "click at least two points along the section, or one on the centreline where "
                     "the hull ends");
        return NULL;
    }
    /* A stem or a sternpost has no breadth, and goes upwards. */
    const bool narrow = run->len == 1 || widest(run) <= KEEL_BLOT * line->precision;
    for (size_t k = 0; narrow && k < run->len; k++)
        bt_vertex(run, k)->at.y = 0;
    if (narrow ? bt_vertex(run, 0)->at.z > bt_vertex(run, run->len - 1)->at.z
               : bt_run_area(run, bt_run_is_of_pair(run)) < 0)
        bt_run_reverse(run);
    /* Sections run together at the keel, where their ink is a blot. */
    if (bt_vertex(run, 0)->at.y <= KEEL_BLOT * line->precision)
        bt_vertex(run, 0)->at.y = 0;
    even_flat_side(line, run);
    return g_steal_pointer(&run);
}

/* The hull's first line of this kind; BT_NO_ID if it has none. */
static BtId line_of_kind(const BtHull *hull, BtLineKind kind)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (bt_hull_line(hull, j)->kind == kind)
            return bt_hull_line(hull, j)->id;
    return BT_NO_ID;
}

static bool add_edges(BtHull *hull, GError **error)
{
    return bt_hull_add_line(hull, &(BtLine){.name = "Keel", .kind = BT_LINE_KEEL}, error) &&
           bt_hull_add_line(hull, &(BtLine){.name = "Sheer", .kind = BT_LINE_SHEER}, error);
}

/* Whether the run goes up to the sheer. A section through a bulb alone does not, nor its tip. */
static bool reaches_sheer(const BtHull *hull, size_t station, const GArray *run)
{
    const BtYZ top = bt_vertex(run, run->len - 1)->at;
    if (widest(run) > 0 || bt_hull_n_stations(hull) == 1)
        return top.y > 0 || widest(run) == 0;
    size_t n;
    const BtPoint *next = bt_hull_body_points(hull, station > 0 ? station - 1 : 1, 0, &n);
    return n > 0 && next[n - 1].at.y > 0 && 2 * top.z > next[0].at.z + next[n - 1].at.z;
}

/* Adds the points. The first is on the hull's keel line and the last on its sheer, if it has those.
 * The head of a stem is on both. */
static bool add_run(BtHull *hull, size_t index, const GArray *run, GError **error)
{
    const unsigned body = bt_run_is_of_pair(run);
    const BtId station = bt_hull_station(hull, index)->id,
               keel = body == 0 ? line_of_kind(hull, BT_LINE_KEEL) : BT_NO_ID,
               sheer = body == 0 && reaches_sheer(hull, index, run)
                           ? line_of_kind(hull, BT_LINE_SHEER)
                           : BT_NO_ID;
    const size_t n = run->len == 1 && sheer ? 2 : run->len;
    for (size_t k = 0; k < n; k++) {
        const BtVertex v = *bt_vertex(run, MIN(k, run->len - 1));
        BtId line = k == 0 ? keel : BT_NO_ID;
        if (k > 0 && k + 1 == n)
            line = sheer;
        const BtPoint point = {.station = station,
                               .line = line,
                               .at = v.at,
                               .original = v.at,
                               .datum = v.at,
                               .marks = v.knuckle ? BT_MARK_KNUCKLE : 0,
                               .body = body,
                               .order = (double)k + 1};
        if (!bt_hull_add_point(hull, &point, error))
            return false;
    }
    return true;
}

static void remove_points(BtHull *hull, size_t station)
{
    size_t n;
    for (const BtPoint *points = bt_hull_points(hull, station, &n); n > 0;
         points = bt_hull_points(hull, station, &n))
        bt_hull_remove(hull, points[n - 1].id);
}

/* Gives the station a point on the waterline, which takes the place of a plain click close by. An
 * end or a knuckle stays, and joins the waterline if it is on it. */
static bool add_crossing(BtHull *hull, size_t station, BtId waterline, BtYZ at, double precision,
                         GError **error)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    for (size_t k = 0; k < n; k++) {
        BtPoint near = points[k];
        if (hypot(near.at.y - at.y, near.at.z - at.z) > CLEARANCE * precision)
            continue;
        const bool stays = k == 0 || k + 1 == n || near.marks & BT_MARK_KNUCKLE;
        if (near.line || (stays && fabs(near.at.z - at.z) > precision))
            return true;
        bt_hull_remove(hull, near.id);
        near.line = waterline;
        near.at = near.original = near.datum = at;
        return bt_hull_add_point(hull, &near, error);
    }
    return bt_hull_add_offset(hull, bt_hull_station(hull, station)->id, waterline, at, error);
}

static bool fill_waterlines(BtHull *hull, size_t station, double precision, GError **error)
{
    if (bt_hull_n_waterlines(hull) == 0)
        return true;
    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    g_autoptr(BtSection) section =
        surface ? bt_section_new(surface, bt_hull_station(hull, station)->x) : NULL;
    bool ok = section != NULL;
    for (size_t j = 0; ok && j < bt_hull_n_waterlines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        const BtYZ at = {bt_section_half_breadth(section, line->level), line->level};
        ok = !(at.y > 0) || add_crossing(hull, station, line->id, at, precision, error);
    }
    return ok;
}

bool bt_hull_trace_station(BtHull *hull, const BtTracedLine *line, GError **error)
{
    g_autoptr(GArray) run = section_run(line, error);
    if (!run)
        return false;
    if (bt_hull_n_stations(hull) + bt_hull_n_lines(hull) == 0 && !bt_run_is_of_pair(run) &&
        !add_edges(hull, error))
        return false;
    const BtStation *old = bt_hull_station_at(hull, line->level);
    const BtId id =
        old ? old->id : bt_hull_add_station(hull, &(BtStation){.x = line->level}, error);
    size_t index;
    if (!bt_hull_find_station(hull, id, &index))
        return false;
    if (run->len == 1 && index > 0 && index + 1 < bt_hull_n_stations(hull))
        return bt_fail(error, BT_ERROR_INVALID,
                       "only the first or the last station can be one point; click the rest of "
                       "this section");
    remove_points(hull, index);
    if (!add_run(hull, index, run, error) || !bt_hull_join_knuckles(hull, index, error) ||
        !fill_waterlines(hull, index, line->precision, error))
        return false;
    /* What the first few stations suggested may not hold for the whole hull. */
    if (!old || bt_hull_n_waterlines(hull) == 0)
        bt_hull_recognise_afresh(hull);
    return true;
}

static BtId waterline_at(BtHull *hull, double z, GError **error)
{
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        if (fabs(bt_hull_line(hull, j)->level - z) < SAME_PLACE)
            return bt_hull_line(hull, j)->id;
    return bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = z}, error);
}

/* The point that is k from the aft end. */
static BtTracedPoint from_aft(const BtTracedLine *line, size_t k)
{
    const bool reversed = line->points[0].at.across > line->points[line->n - 1].at.across;
    return line->points[reversed ? line->n - 1 - k : k];
}

/* The half-breadth at x, on a cubic through the nearest points that no knuckle parts from it. */
static double breadth_at(const BtTracedLine *line, const double *x, const double *y, double at)
{
    size_t first = 0, last = 1;
    for (; last + 1 < line->n; last++)
        if (from_aft(line, last).knuckle) {
            if (x[last] >= at)
                break;
            first = last;
        }
    return bt_lagrange(x + first, y + first, last - first + 1, 4, at);
}

bool bt_hull_trace_waterline(BtHull *hull, const BtTracedLine *line, GError **error)
{
    if (!has_enough_points(line->n, error))
        return false;
    g_autofree double *x = g_new(double, line->n);
    g_autofree double *y = g_new(double, line->n);
    for (size_t k = 0; k < line->n; k++) {
        x[k] = from_aft(line, k).at.across;
        y[k] = fabs(from_aft(line, k).at.up);
        if (k > 0 && x[k] <= x[k - 1])
            return bt_fail(error, BT_ERROR_INVALID,
                           "the points turn back; click them in order from one end to the other");
    }
    const BtId waterline = waterline_at(hull, line->level, error);
    if (!waterline)
        return false;
    size_t n_entered = 0;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        if (station->x < x[0] - line->precision || station->x > x[line->n - 1] + line->precision)
            continue;
        const double breadth = offset_of(line, breadth_at(line, x, y, station->x));
        if (breadth <= 0)
            continue;
        const BtYZ at = {breadth, line->level};
        size_t j;
        bt_hull_find_line(hull, waterline, &j);
        if (!(bt_hull_cell(hull, i, j)
                  ? bt_hull_enter(hull, station->id, (BtTrack){waterline}, breadth, error)
                  : add_crossing(hull, i, waterline, at, line->precision, error)))
            return false;
        n_entered++;
    }
    return n_entered > 0 ||
           bt_fail(error, BT_ERROR_INVALID,
                   "the line passes no station; trace the stations in the body plan first");
}

/* The x of a point of the profile, which is that of an end station if it is all but on one. */
static double profile_x(const BtHull *hull, const BtTracedLine *line, double x)
{
    const size_t n = bt_hull_n_stations(hull);
    for (size_t end = 0; end < MIN(n, 2); end++)
        if (fabs(bt_hull_station(hull, end * (n - 1))->x - x) <= 2 * line->precision)
            return bt_hull_station(hull, end * (n - 1))->x;
    return rounded(line, x);
}

/* Whether the point is on the face of a transom or a square bow, above a lower point there. The
 * station gives that face already, and its top would be taken for a stem. */
static bool is_on_face(const BtHull *hull, const BtTracedLine *line, BtViewPoint at)
{
    const double x = profile_x(hull, line, at.across);
    size_t index = 0, n = 0;
    const BtStation *station = bt_hull_station_at(hull, x);
    if (!station || !bt_hull_find_station(hull, station->id, &index) ||
        (index > 0 && index + 1 < bt_hull_n_stations(hull)))
        return false;
    const BtPoint *points = bt_hull_points(hull, index, &n);
    bool has_lower = false;
    for (size_t k = 0; k < line->n; k++)
        has_lower |=
            profile_x(hull, line, line->points[k].at.across) == x && line->points[k].at.up < at.up;
    return has_lower && n > 0 && points[n - 1].at.y > 0 && at.up > points[0].at.z;
}

bool bt_hull_trace_profile(BtHull *hull, const BtTracedLine *line, GError **error)
{
    if (!has_enough_points(line->n, error))
        return false;
    size_t n_old;
    for (const BtProfilePoint *old = bt_hull_profile(hull, &n_old); n_old > 0;
         old = bt_hull_profile(hull, &n_old))
        bt_hull_remove(hull, old[n_old - 1].id);
    for (size_t k = 0; k < line->n; k++) {
        const BtTracedPoint traced = from_aft(line, k);
        if (is_on_face(hull, line, traced.at))
            continue;
        const BtXZ at = {profile_x(hull, line, traced.at.across), offset_of(line, traced.at.up)};
        const BtProfilePoint point = {.order = (double)k + 1,
                                      .at = at,
                                      .original = at,
                                      .datum = at,
                                      .marks = traced.knuckle ? BT_MARK_KNUCKLE : 0};
        if (!bt_hull_add_profile_point(hull, &point, error))
            return false;
    }
    /* An end that was taken to be cut off at its last station may now have a stem. */
    bt_hull_recognise_afresh(hull);
    return true;
}
