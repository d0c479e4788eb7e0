#include "core/plates/rake.h"

#include "core/surface/patch.h"
#include "core/surface/section.h"

/* A step is a raked end if the outer station has at most this share of the inner one's depth, and
 * at least this share of its width, and if it leans by at most this many radians. */
static const double MOST_DEPTH = 0.2, LEAST_WIDTH = 0.3, MOST_RAKE = 1.05;

/* As a share of a cell: the step of a numerical derivative. */
static const double STEP = 1e-6;

/* What is kept of a body of the source. */
typedef struct {
    size_t body;
    size_t ends[2];       /* its first and last breaks in u */
    BtEndPlane planes[2]; /* that it runs on to, where they have a rake */
} Kept;

typedef struct {
    const BtSurface *source;
    GArray *patches, *kept;
    double rake; /* that is taken out of the whole */
} Derived;

static double break_at(const BtSurface *surface, size_t body, BtDirection direction, size_t index)
{
    return g_array_index(bt_surface_body(surface, body)->breaks[direction], double, index);
}

static size_t last_break(const BtSurface *surface, size_t body, BtDirection direction)
{
    return bt_surface_body(surface, body)->breaks[direction]->len - 1;
}

static void widen(BtXYZ extent[2], double x, BtYZ p)
{
    extent[0] = (BtXYZ){x, MIN(extent[0].y, p.y), MIN(extent[0].z, p.z)};
    extent[1] = (BtXYZ){x, MAX(extent[1].y, p.y), MAX(extent[1].z, p.z)};
}

static size_t nearest_station(const BtHull *hull, double x)
{
    size_t nearest = 0;
    for (size_t i = 1; i < bt_hull_n_stations(hull); i++)
        if (fabs(bt_hull_station(hull, i)->x - x) < fabs(bt_hull_station(hull, nearest)->x - x))
            nearest = i;
    return nearest;
}

static double x_at_break(const BtSurface *surface, size_t body, size_t index)
{
    const BtLocation top =
        bt_surface_locate(surface, body, break_at(surface, body, BT_U, index), INFINITY);
    return bt_surface_point(surface, &top).at.x;
}

/* Widens an extent to hold a body's section at x. */
static void hold_section(const BtSurface *surface, size_t body, double x, BtXYZ extent[2])
{
    g_autoptr(BtSection) section = bt_section_of_body(surface, body, x);
    for (size_t k = 0; k < 2 * (size_t)section->segments->len; k++)
        widen(extent, x, bt_segment_point(bt_segment(section, k / 2), (double)(k % 2)));
}

/* The same for the offsets at x of the body that is nearest to `near`. A station with no depth has
 * these, but no section. */
static void hold_offsets(const BtHull *hull, double x, BtXYZ near, BtXYZ extent[2])
{
    const size_t station = nearest_station(hull, x);
    const unsigned body =
        bt_hull_body_near(hull, nearest_station(hull, near.x), (BtYZ){near.y, near.z});
    size_t n;
    const BtPoint *points = bt_hull_body_points(hull, station, body, &n);
    for (size_t k = 0; k < n; k++) {
        const BtLine *line = bt_hull_find_line(hull, points[k].line, NULL);
        if (points[k].at.y > 0 || !line || line->kind != BT_LINE_WATERLINE)
            widen(extent, bt_hull_station(hull, station)->x, points[k].at);
    }
}

/* The raked plane from the offsets at an end to the section further in; upright if there is none.
 */
static BtEndPlane plane_between(const BtHull *hull, const BtSurface *surface, size_t body,
                                double end, double x)
{
    BtXYZ outer[2] = {{NAN, INFINITY, INFINITY}, {NAN, -INFINITY, -INFINITY}},
          inner[2] = {outer[0], outer[1]};
    hold_section(surface, body, x, inner);
    if (bt_hull_n_stations(hull) == 0 || isnan(inner->x))
        return (BtEndPlane){0};
    hold_offsets(hull, end, inner[1], outer);
    if (!bt_surface_body(surface, body)->paired)
        outer[0].y = 0;
    const bool top = fabs(outer[1].z - inner[1].z) > fabs(outer[0].z - inner[0].z);
    const BtXYZ slope = bt_xyz_minus(outer[top], inner[top]),
                size = bt_xyz_minus(outer[1], outer[0]), whole = bt_xyz_minus(inner[1], inner[0]);
    const double rake = atan(-slope.x / slope.z);
    if (!(fabs(rake) < MOST_RAKE && size.z < MOST_DEPTH * whole.z &&
          size.y > LEAST_WIDTH * whole.y))
        return (BtEndPlane){0};
    return (BtEndPlane){rake, bt_unraked(inner[top], rake).x, x, NAN};
}

/* Moves an end of `kept` to the nearest knuckle across the ship, if a raked end lies beyond that.
 */
static void find_rake(const BtHull *hull, const BtSurface *surface, const GArray *patches,
                      bool last, Kept *kept)
{
    const size_t body = kept->body, end = kept->ends[last];
    for (size_t k = 0; k < patches->len; k++) {
        const BtPatch *patch = &g_array_index(patches, BtPatch, k);
        const size_t ends[2] = {patch->first[BT_U], patch->last[BT_U]};
        if (patch->body != body || ends[last] != end || ends[!last] == kept->ends[!last])
            continue;
        kept->planes[last] = plane_between(hull, surface, body, x_at_break(surface, body, end),
                                           x_at_break(surface, body, ends[!last]));
        if (kept->planes[last].rake != 0)
            kept->ends[last] = ends[!last];
        return;
    }
}

static Kept whole_body(const BtSurface *surface, size_t body)
{
    return (Kept){body, {0, last_break(surface, body, BT_U)}};
}

static Kept without_rakes(const BtHull *hull, const BtSurface *surface, const GArray *patches,
                          size_t body)
{
    Kept kept = whole_body(surface, body);
    find_rake(hull, surface, patches, false, &kept);
    find_rake(hull, surface, patches, true, &kept);
    return kept;
}

BtEndPlane bt_end_plane(const BtHull *hull, const BtSurface *surface, size_t body, bool last)
{
    g_autoptr(GArray) patches = bt_surface_patches(surface);
    const BtEndPlane raked = without_rakes(hull, surface, patches, body).planes[last];
    const double x = bt_surface_body_end(surface, body, last);
    if (raked.rake != 0)
        return raked;
    BtEndPlane upright = {0, x, x, NAN};
    const size_t next = nearest_station(hull, x) + 1 - 2 * (size_t)last;
    if (!isnan(x) && next < bt_hull_n_stations(hull) &&
        plane_between(hull, surface, body, x, bt_hull_station(hull, next)->x).rake != 0)
        upright.step = bt_hull_station(hull, next - !last)->x;
    return upright;
}

static bool is_raked_cell(const Kept *kept, size_t cell, bool last)
{
    return kept->planes[last].rake != 0 && cell + last == kept->ends[last];
}

/* The cell at a raked end is stretched in u, so that it runs on along its tangents to the plane. */
static BtXYZ stretched_point(const BtSurface *source, const Kept *kept, BtLocation location)
{
    const double u = location.uv[BT_U],
                 ends[2] = {break_at(source, kept->body, BT_U, location.cell[BT_U]),
                            break_at(source, kept->body, BT_U, location.cell[BT_U] + 1)};
    double stretched = u;
    for (size_t last = 0; last < 2; last++) {
        if (!is_raked_cell(kept, location.cell[BT_U], last))
            continue;
        const BtEndPlane *plane = &kept->planes[last];
        location.uv[BT_U] = ends[last];
        const BtSurfacePoint edge = bt_surface_point(source, &location);
        const double rate =
            fmax(bt_unraked(edge.rate[BT_U], plane->rake).x, 0.1 * bt_xyz_length(edge.rate[BT_U]));
        stretched += pow((u - ends[!last]) / (ends[1] - ends[0]), 2) *
                     (plane->x - bt_unraked(edge.at, plane->rake).x) / (rate + 1e-300);
    }
    location.uv[BT_U] = CLAMP(stretched, ends[0], ends[1]);
    const BtSurfacePoint point = bt_surface_point(source, &location);
    return bt_xyz_along(point.at, stretched - location.uv[BT_U], point.rate[BT_U]);
}

static BtSurfacePoint stretched_with_rates(const BtSurface *source, const Kept *kept,
                                           const BtLocation *location)
{
    BtSurfacePoint point = {stretched_point(source, kept, *location)};
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const double low = break_at(source, kept->body, d, location->cell[d]),
                     high = break_at(source, kept->body, d, location->cell[d] + 1),
                     step = copysign(STEP * (high - low), low + high - 2 * location->uv[d]);
        BtLocation beside = *location;
        beside.uv[d] += step;
        point.rate[d] =
            bt_xyz_scaled(bt_xyz_minus(stretched_point(source, kept, beside), point.at), 1 / step);
    }
    return point;
}

static BtSurfacePoint evaluate(const void *data, const BtLocation *own)
{
    const Derived *derived = data;
    const Kept *kept = &g_array_index(derived->kept, Kept, own->body);
    BtLocation location = *own;
    location.body = kept->body;
    location.cell[BT_U] += kept->ends[0];
    const bool raked = is_raked_cell(kept, location.cell[BT_U], false) ||
                       is_raked_cell(kept, location.cell[BT_U], true);
    const BtSurfacePoint point = raked ? stretched_with_rates(derived->source, kept, &location)
                                       : bt_surface_point(derived->source, &location);
    return (BtSurfacePoint){
        bt_unraked(point.at, derived->rake),
        {bt_unraked(point.rate[BT_U], derived->rake), bt_unraked(point.rate[BT_V], derived->rake)}};
}

static bool is_knuckle(const void *data, size_t body, BtDirection direction, size_t index)
{
    const Derived *derived = data;
    const Kept *kept = &g_array_index(derived->kept, Kept, body);
    index += direction == BT_U ? kept->ends[0] : 0;
    for (size_t k = 0; k < derived->patches->len; k++) {
        const BtPatch *patch = &g_array_index(derived->patches, BtPatch, k);
        if (patch->body == kept->body && patch->first[direction] == index)
            return true;
    }
    return false;
}

static void derived_free(void *data)
{
    Derived *derived = data;
    g_array_unref(derived->patches);
    g_array_unref(derived->kept);
    g_free(derived);
}

static GArray *doubles(const double *values, size_t n)
{
    return g_array_append_vals(g_array_new(false, false, sizeof(double)), values, (guint)n);
}

/* It takes `kept`. The bounds need only hold the surface, and it has no named curves. */
static BtSurface *derive(const BtSurface *source, GArray *kept, double rake, BtBounds bounds)
{
    const Derived derived = {source, bt_surface_patches(source), kept, rake};
    GArray *bodies = g_array_new(false, false, sizeof(BtBody));
    for (size_t k = 0; k < kept->len; k++) {
        const Kept *own = &g_array_index(kept, Kept, k);
        BtBody body = *bt_surface_body(source, own->body);
        body.breaks[BT_U] = doubles(&g_array_index(body.breaks[BT_U], double, own->ends[0]),
                                    own->ends[1] - own->ends[0] + 1);
        body.breaks[BT_V] = g_array_copy(body.breaks[BT_V]);
        g_array_append_val(bodies, body);
    }
    return bt_surface_new(&(BtSurfaceSource){
        bodies, NULL, doubles((double[]){bounds.x_min, bounds.x_max}, 2), bounds,
        g_memdup2(&derived, sizeof derived), derived_free, evaluate, is_knuckle});
}

BtSurface *bt_surface_to_rakes(const BtHull *hull, const BtSurface *surface)
{
    g_autoptr(GArray) patches = bt_surface_patches(surface);
    g_autoptr(GArray) kept = g_array_new(false, false, sizeof(Kept));
    bool raked = false;
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++) {
        const Kept own = without_rakes(hull, surface, patches, body);
        raked |= own.planes[0].rake != 0 || own.planes[1].rake != 0;
        g_array_append_val(kept, own);
    }
    return raked ? derive(surface, g_steal_pointer(&kept), 0, bt_surface_bounds(surface)) : NULL;
}

BtSurface *bt_unraked_body(const BtSurface *surface, size_t body, double rake)
{
    const BtBounds own = bt_surface_bounds(surface);
    BtBounds bounds = {INFINITY, -INFINITY, own.y_max, INFINITY, -INFINITY};
    for (size_t k = 0; k < 4; k++) {
        const BtXYZ p = bt_unraked(
            (BtXYZ){k % 2 ? own.x_max : own.x_min, 0, k / 2 ? own.z_max : own.z_min}, rake);
        bounds = (BtBounds){MIN(bounds.x_min, p.x), MAX(bounds.x_max, p.x), own.y_max,
                            MIN(bounds.z_min, p.z), MAX(bounds.z_max, p.z)};
    }
    GArray *kept = g_array_new(false, false, sizeof(Kept));
    g_array_append_vals(kept, (Kept[]){whole_body(surface, body)}, 1);
    return derive(surface, kept, rake, bounds);
}
