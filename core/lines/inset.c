#include "core/lines/inset.h"

#include "core/base/error.h"
#include "core/lines/contour.h"
#include "core/lines/shape.h"
#include "core/loft/surface-private.h"
#include "core/math/solve.h"
#include "core/surface/section.h"

#include <math.h>

enum { RAY_STEPS = 160, BISECTIONS = 40 };

bool bt_section_heights(const BtSurface *surface, double x, double z[2])
{
    g_autoptr(GArray) section = bt_section_new();
    bt_section_cut(section, surface, x);
    z[0] = INFINITY;
    z[1] = -INFINITY;
    for (size_t k = 0; k < 2 * (size_t)section->len; k++) {
        const double at = bt_segment_point(bt_segment(section, k / 2), (double)(k % 2)).z;
        z[0] = MIN(z[0], at);
        z[1] = MAX(z[1], at);
    }
    return section->len > 0;
}

static double deck_height(const BtSlice *slice)
{
    const size_t last = slice->surface->strakes->len - 1;
    const BtEdges edges = bt_slice_edges(slice, last);
    return bt_slice_point(slice, last, edges, edges.end).z;
}

/* The furthest out that the ball's centre may be, for the skin in one direction from it. The
 * direction is (u, v) radians from straight outwards, towards x and z. */
static double room_towards(BtInset inset, double x, double z, double u, double v)
{
    const double tilt = MIN(hypot(u, v), G_PI_2);
    const double reach = tilt > 0 ? inset.thickness * sin(tilt) / hypot(u, v) : 0;
    const double there = x + reach * u, height = z + reach * v;
    if (!bt_surface_spans(inset.surface, there))
        return INFINITY;
    g_auto(BtSlice) slice = bt_slice(inset.surface, there);
    if (height > deck_height(&slice))
        return INFINITY;
    const double y = bt_slice_half_breadth(&slice, height);
    return y > 0 ? y - inset.thickness * cos(tilt) : -inset.thickness;
}

double bt_inset_breadth(BtInset inset, double x, double z)
{
    double least = bt_surface_half_breadth(inset.surface, x, z), best[2] = {0, 0};
    if (inset.thickness == 0 || isnan(least))
        return least;
    least -= inset.thickness;
    /* A pattern search, whose first round looks all the way to the ball's equator. */
    for (int round = 0; round < 12 && least > 0; round++) {
        const double step = G_PI_2 / (1 << round), from[2] = {best[0], best[1]};
        for (int k = 0; k < 8; k++) {
            const double u = from[0] + step * cos(k * G_PI_4), v = from[1] + step * sin(k * G_PI_4);
            const double room = room_towards(inset, x, z, u, v);
            if (room < least - inset.surface->hair) {
                least = room;
                best[0] = u;
                best[1] = v;
            }
        }
    }
    return least > 0 ? least : NAN;
}

/* The points origin + s direction. */
typedef struct {
    BtInset inset;
    BtXYZ origin, direction;
} Ray;

static bool is_inside(const Ray *ray, double s)
{
    const BtXYZ *o = &ray->origin, *d = &ray->direction;
    return bt_inset_breadth(ray->inset, o->x + s * d->x, o->z + s * d->z) > o->y + s * d->y;
}

static double bisect(const Ray *ray, double inside, double outside)
{
    for (int step = 0; step < BISECTIONS; step++) {
        const double s = (inside + outside) / 2;
        *(is_inside(ray, s) ? &inside : &outside) = s;
    }
    return inside;
}

/* From a crossing of the outer surface to that of the inner, which is short of `limit`. */
static double move_in(const Ray *ray, double outer, double limit)
{
    double last = outer, step = ray->inset.thickness / 2;
    while (step > 0 && last != limit) {
        const double s = fabs(limit - outer) > step ? outer + copysign(step, limit - outer) : limit;
        if (is_inside(ray, s))
            return bisect(ray, s, last);
        last = s;
        step *= 1.4;
    }
    return step > 0 ? NAN : outer;
}

/* Writes where the ray enters and leaves the hull between `from` and `to`, which it counts as
 * leaving. Returns the number, which is even. */
static size_t find_runs(const Ray *ray, double from, double to, double s[2 * BT_MAX_CROSSINGS])
{
    Ray outer = *ray;
    outer.inset.thickness = 0;
    size_t n = 0;
    double last = from;
    for (int k = 0; k <= RAY_STEPS + 1 && n < (size_t)2 * BT_MAX_CROSSINGS; k++) {
        const double at = k >= RAY_STEPS ? to : from + (to - from) * k / RAY_STEPS;
        const bool inside = k <= RAY_STEPS && is_inside(&outer, at);
        if (inside != n % 2)
            s[n++] = inside ? bisect(&outer, at, last) : bisect(&outer, last, at);
        last = at;
    }
    size_t kept = 0;
    for (size_t k = 0; k + 1 < n; k += 2) {
        const double enters = move_in(ray, s[k], s[k + 1]), leaves = move_in(ray, s[k + 1], s[k]);
        s[kept] = enters;
        s[kept + 1] = leaves;
        kept += isnan(enters + leaves) ? 0 : 2;
    }
    return kept;
}

static size_t find_vertical_runs(BtInset inset, double x, double y, double s[2 * BT_MAX_CROSSINGS],
                                 double z[2])
{
    if (!bt_section_heights(inset.surface, x, z))
        return 0;
    const Ray ray = {inset, {x, MAX(y - 10 * inset.surface->hair, 0), 0}, {0, 0, 1}};
    return find_runs(&ray, z[0], z[1], s);
}

size_t bt_inset_heights(BtInset inset, double x, double y, double z[BT_MAX_CROSSINGS])
{
    double s[2 * BT_MAX_CROSSINGS], range[2];
    size_t n = find_vertical_runs(inset, x, y, s, range);
    /* Leaving through the deck is no crossing. */
    n -= n > 0 && s[n - 1] >= range[1] - 1e3 * inset.surface->hair;
    for (size_t k = 0; k < MIN(n, BT_MAX_CROSSINGS); k++)
        z[k] = s[k];
    return MIN(n, BT_MAX_CROSSINGS);
}

double bt_inset_diagonal(BtInset inset, double x, BtDiagonal diagonal)
{
    const BtBounds bounds = inset.surface->bounds;
    const double angle = diagonal.angle * G_PI / 180;
    const Ray ray = {inset, {x, 0, diagonal.z}, {0, cos(angle), -sin(angle)}};
    double s[2 * BT_MAX_CROSSINGS];
    const size_t n = find_runs(&ray, 0, 1.01 * hypot(bounds.y_max, diagonal.z - bounds.z_min), s);
    return n > 0 ? s[n - 1] : NAN;
}

typedef struct {
    BtInset inset;
    double x;
    BtYZ at;
} Corner;

static double nearness(double z, void *data)
{
    const Corner *corner = data;
    const double y = bt_inset_breadth(corner->inset, corner->x, z);
    return isnan(y) ? -INFINITY : -hypot(MIN(y - corner->at.y, 0), z - corner->at.z);
}

bool bt_inset_named(BtInset inset, BtId line, double x, BtYZ *at)
{
    const BtCourse *course = bt_surface_course(inset.surface, line);
    if (!course || x < course->from || x > course->to)
        return false;
    *at = bt_course_point(inset.surface, course, x);
    at->y = MAX(at->y, 0);
    double s[2 * BT_MAX_CROSSINGS], range[2];
    if (inset.thickness == 0)
        return true;
    const size_t n = find_vertical_runs(inset, x, 0, s, range);
    if (n == 0)
        return false;
    /* A sheer keeps its height. Any other line goes to the nearest point inside, as a mitre does.
     */
    Corner corner = {inset, x, *at};
    const double low = CLAMP(at->z - 4 * inset.thickness, s[0], s[n - 1]);
    const double high = CLAMP(at->z + 4 * inset.thickness, s[0], s[n - 1]);
    const double z = at->z >= s[n - 1] - 1e-3 * inset.thickness
                         ? s[n - 1]
                         : bt_find_peak(nearness, &corner, low, high, 1e-5 * inset.thickness);
    *at = (BtYZ){fmin(fmax(bt_inset_breadth(inset, x, z), 0), at->y), z};
    return true;
}

bool bt_inset_endings(BtInset inset, double z, double x[2])
{
    if (!bt_shape_endings(inset.surface, z, x))
        return false;
    const Ray ray = {inset, {0, 0, z}, {1, 0, 0}};
    const double outer[2] = {x[BT_AFT], x[BT_FORE]};
    for (size_t side = 0; side < 2; side++)
        x[side] = move_in(&ray, outer[side], outer[!side]);
    return !isnan(x[BT_AFT] + x[BT_FORE]);
}

/* Halves the chord from the last point to `to` until it lies on the section. */
static void refine(BtInset inset, GArray *points, BtXYZ to)
{
    BtXYZ pending[24] = {to};
    for (size_t n = 1; n > 0;) {
        const BtXYZ a = g_array_index(points, BtXYZ, points->len - 1), b = pending[n - 1];
        const BtXYZ middle = {a.x, fmax(bt_inset_breadth(inset, a.x, (a.z + b.z) / 2), 0),
                              (a.z + b.z) / 2};
        const double off =
            fabs(middle.y - (a.y + b.y) / 2) * (b.z - a.z) / hypot(b.y - a.y, b.z - a.z);
        if (off > 2e-5 && n < G_N_ELEMENTS(pending))
            pending[n++] = middle;
        else
            g_array_append_val(points, pending[--n]);
    }
}

void bt_inset_section(BtInset inset, double x, GArray *traces)
{
    double s[2 * BT_MAX_CROSSINGS], range[2];
    const size_t n = find_vertical_runs(inset, x, 0, s, range);
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtXYZ));
    for (size_t k = 0; k < n; k += 2) {
        g_array_append_vals(
            points, (BtXYZ[]){{x, 0, s[k]}, {x, fmax(bt_inset_breadth(inset, x, s[k]), 0), s[k]}},
            2);
        for (int part = 1; part <= 48; part++) {
            const double z = part == 48 ? s[k + 1] : s[k] + (s[k + 1] - s[k]) * part / 48;
            refine(inset, points, (BtXYZ){x, fmax(bt_inset_breadth(inset, x, z), 0), z});
        }
        bt_traces_take(traces, (BtTrace){BT_TRACE_STATION, BT_NO_ID, x}, points);
    }
}

bool bt_diagonals_parse(const char *text, BtUnit unit, GArray *diagonals, GError **error)
{
    g_auto(GStrv) each = g_strsplit(text, ",", -1);
    for (char **one = each; *one; one++) {
        g_auto(GStrv) parts = g_strsplit(*one, ":", -1);
        BtDiagonal d;
        if (g_strv_length(parts) != 2 || !bt_length_parse(parts[0], unit, &d.z, NULL) ||
            !bt_number_parse(parts[1], &d.angle) || d.angle <= 0 || d.angle >= 90)
            return bt_fail(error, BT_ERROR_INVALID,
                           "write a diagonal as its height on the centreline and an angle from 0 "
                           "to 90, as in 7:45, not '%s'",
                           *one);
        g_array_append_val(diagonals, d);
    }
    return true;
}
