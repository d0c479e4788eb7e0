#include "core/lines/comb.h"

#include "core/surface/section.h"

/* A change of direction, in radians, that is a knuckle. */
static const double KNUCKLE = 0.02;

/* Differences are taken over this share of the distance between two points of the comb. */
static const double STEP = 1.0 / 16;

/* The normal and curvature at (u, v), from its first two derivatives in any parameter. */
static BtCombPoint comb_point(double u, double v, const double first[2], const double second[2])
{
    const double speed = hypot(first[0], first[1]);
    const double turn = first[0] * second[1] - first[1] * second[0];
    return (BtCombPoint){u, v, -first[1] / speed, first[0] / speed, turn / (speed * speed * speed)};
}

/* The point at t on a piece of a line. Differences, if it needs them, go `step` further in t. */
typedef BtCombPoint PointFunc(const void *piece, double t, double step);

typedef struct {
    GArray *points;
    double spacing, size; /* between points, and of the whole line */
    bool starts_run;
} Comb;

/* Adds a smooth piece of a line, from t = 0 to 1. Its first point is the same as the last one
 * before it, and is left out, unless there is a knuckle or the curvature jumps. */
static void add_piece(Comb *comb, PointFunc *point_at, const void *piece, double length)
{
    if (length < 1e-3 * comb->spacing)
        return;
    const size_t parts = (size_t)ceil(length / comb->spacing);
    BtCombPoint point = point_at(piece, 0, STEP / (double)parts);
    const BtCombPoint *last =
        comb->starts_run ? NULL : &g_array_index(comb->points, BtCombPoint, comb->points->len - 1);
    point.first =
        !last || fabs(last->normal_u * point.normal_v - last->normal_v * point.normal_u) > KNUCKLE;
    if (point.first ||
        fabs(last->curvature - point.curvature) > 0.02 * fabs(point.curvature) + 1e-6 / comb->size)
        g_array_append_val(comb->points, point);
    for (size_t part = 1; part <= parts; part++) {
        point = point_at(piece, (double)part / (double)parts, -STEP / (double)parts);
        g_array_append_val(comb->points, point);
    }
    comb->starts_run = false;
}

static BtCombPoint segment_point(const void *piece, double t, double step)
{
    const BtSegment *segment = piece;
    const BtYZ at = bt_segment_point(segment, t);
    /* At a keel both derivatives may be zero, so they are taken just above it. */
    if (t == 0 && segment->z.c[1] == 0)
        t = 1e-3;
    return comb_point(at.z, at.y,
                      (double[]){bt_poly_slope(&segment->z, t), bt_poly_slope(&segment->y, t)},
                      (double[]){bt_poly_second(&segment->z, t), bt_poly_second(&segment->y, t)});
}

static double shell_length(const BtSegment *segment)
{
    const BtYZ a = bt_segment_point(segment, 0), b = bt_segment_point(segment, 1);
    return segment->kind == BT_SEGMENT_SHELL ? hypot(b.y - a.y, b.z - a.z) : 0;
}

static void comb_station(const BtSurface *surface, double x, size_t n, GArray *points)
{
    g_autoptr(BtSection) section = bt_section_new(surface, x);
    Comb comb = {points};
    for (size_t k = 0; k < section->segments->len; k++)
        comb.size += shell_length(bt_segment(section, k));
    comb.spacing = comb.size / (double)n;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        comb.starts_run |= segment->first;
        add_piece(&comb, segment_point, segment, shell_length(segment));
    }
}

typedef struct {
    const BtCut *cut;
    const BtArc *arc;
    BtAxis axis; /* the coordinate that is v */
} ArcInView;

static double in_view(BtXYZ p, BtAxis axis)
{
    return axis == BT_AXIS_Y ? p.y : p.z;
}

/* The second derivative is a one-sided difference of three tangents. */
static BtCombPoint arc_point(const void *piece, double t, double step)
{
    const ArcInView *view = piece;
    BtXYZ at = {0}, tangents[3];
    for (int k = 2; k >= 0; k--) {
        const BtSurfacePoint point = bt_arc_point(view->cut, view->arc, t + k * step, NULL);
        tangents[k] = bt_arc_tangent(view->cut, view->arc, &point);
        at = point.at;
    }
    const BtXYZ near = bt_xyz_minus(tangents[1], tangents[0]);
    const BtXYZ second =
        bt_xyz_scaled(bt_xyz_along(near, -0.25, bt_xyz_minus(tangents[2], tangents[0])), 2 / step);
    const bool straight = fabs(in_view(near, view->axis)) < bt_surface_rounding(view->cut->surface);
    return comb_point(
        at.x, in_view(at, view->axis), (double[]){tangents[0].x, in_view(tangents[0], view->axis)},
        (double[]){straight ? 0 : second.x, straight ? 0 : in_view(second, view->axis)});
}

static void comb_plane(Comb *comb, const BtSurface *surface, BtPlane plane, BtAxis axis)
{
    g_auto(BtCut) cut = bt_cut(surface, BT_ALL_BODIES, plane);
    for (size_t k = 0; k < cut.arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(&cut, k);
        comb->starts_run |= arc->first;
        add_piece(comb, arc_point, &(ArcInView){&cut, arc, axis},
                  bt_xyz_distance(arc->ends[0].at, arc->ends[1].at));
    }
}

/* A named line between two stations. */
typedef struct {
    const BtSurface *surface;
    const BtNamedCurve *curve;
    BtAxis axis;
    double from, to;
} Span;

/* The derivatives are those of the cubic through four points, by Newton's forward differences. That
 * is exact for a cubic spline. */
static BtCombPoint span_point(const void *piece, double t, double step)
{
    const Span *span = piece;
    const double length = span->to - span->from, x = span->from + t * length, dx = step * length;
    double v[4];
    for (int k = 0; k < 4; k++)
        v[k] =
            bt_yz_get(bt_surface_curve_point(span->surface, span->curve, x + k * dx), span->axis);
    const double d1 = v[1] - v[0], d2 = v[2] - v[1] - d1, d3 = v[3] - 2 * v[2] + v[1] - d2;
    const double second = fabs(d2 - d3) > 1e-3 * bt_surface_rounding(span->surface) ? d2 - d3 : 0;
    return comb_point(x, v[0], (double[]){fabs(dx), copysign(1, dx) * (d1 - d2 / 2 + d3 / 3)},
                      (double[]){0, second});
}

static void comb_named(Comb *comb, const BtSurface *surface, BtTrack track)
{
    const BtNamedCurve *curve = bt_surface_curve(surface, track.id);
    const GArray *stations = bt_surface_stations(surface);
    for (size_t i = 0; curve && i + 1 < stations->len; i++) {
        const double *x = &g_array_index(stations, double, i);
        const Span span = {surface, curve, track.axis, MAX(curve->from, x[0]),
                           MIN(curve->to, x[1])};
        add_piece(comb, span_point, &span, span.to - span.from);
    }
}

GArray *bt_comb(const BtHull *hull, const BtSurface *surface, BtTrack track, size_t n)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double length = bounds.x_max - bounds.x_min;
    n = MAX(n, 2);
    Comb comb = {g_array_new(false, false, sizeof(BtCombPoint)), length / (double)n, length, true};
    const BtStation *station = bt_hull_find_station(hull, track.id, NULL);
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    if (station)
        comb_station(surface, station->x, n, comb.points);
    else if (line && line->kind == BT_LINE_WATERLINE)
        comb_plane(&comb, surface, bt_waterplane(line->level, 0), BT_AXIS_Y);
    else if (line && line->kind == BT_LINE_BUTTOCK)
        comb_plane(&comb, surface, bt_buttock_plane(surface, line->level), BT_AXIS_Z);
    else
        comb_named(&comb, surface, track);
    return comb.points;
}

GArray *bt_profile_comb(const BtSurface *surface, double x, size_t n)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double length = bounds.x_max - bounds.x_min;
    g_autoptr(GArray) whole = g_array_new(false, false, sizeof(BtCombPoint));
    comb_plane(&(Comb){whole, length / (double)(2 * n), length, true}, surface,
               bt_buttock_plane(surface, 0), BT_AXIS_Z);
    GArray *near = g_array_new(false, false, sizeof(BtCombPoint));
    bool broken = true;
    for (size_t k = 0; k < whole->len; k++) {
        BtCombPoint point = g_array_index(whole, BtCombPoint, k);
        point.first |= broken;
        broken = fabs(point.u - x) > length / 8;
        if (!broken)
            g_array_append_val(near, point);
    }
    return near;
}

double bt_usable_slope(double slope)
{
    return round(1e4 * fmin(fmax(slope, -50), 50)) / 1e4 + 0.0;
}

double bt_limited_slope(const BtHull *hull, BtTrack track, bool end, double slope)
{
    g_autoptr(GPtrArray) points = bt_track_points(hull, track);
    if (points->len < 2)
        return bt_usable_slope(slope);
    const BtPoint *a = points->pdata[end ? points->len - 2 : 0],
                  *b = points->pdata[end ? points->len - 1 : 1];
    const double run = a->station == b->station
                           ? b->at.z - a->at.z
                           : bt_hull_find_station(hull, b->station, NULL)->x -
                                 bt_hull_find_station(hull, a->station, NULL)->x;
    const double most =
        fmax(3 * fabs((bt_yz_get(b->at, track.axis) - bt_yz_get(a->at, track.axis)) / run), 1.5);
    return bt_usable_slope(CLAMP(slope, -most, most));
}
