#include "core/plates/rim.h"

#include "core/math/solve.h"

enum { MOST_HALVINGS = 10 };

/* One side of the mesh's edge. */
typedef struct {
    const BtStrip *strip;
    const BtStripVertex *from, *to;
    double tolerance;
    GArray *rim;
} Side;

/* A straight line in u and s. */
typedef struct {
    const BtStrip *strip;
    double u, s, du, ds;
} Ray;

static BtStripPoint on_ray(const Ray *ray, double t)
{
    return ray->strip->point(ray->strip->data,
                             CLAMP(ray->u + t * ray->du, ray->strip->u[0], ray->strip->u[1]),
                             CLAMP(ray->s + t * ray->ds, 0, 1));
}

static double clearance_on_ray(double t, void *ray)
{
    return on_ray(ray, t).clearance;
}

/* Aims the ray square to a chord on the skin, with a step that is as long as that. */
static void aim_across(Ray *ray, const BtStripPoint *start, BtXYZ chord)
{
    const double *range = ray->strip->u;
    const double du = 1e-5 * (ray->u - range[0] > range[1] - ray->u ? -1 : 1) *
                      (range[1] - range[0]),
                 ds = ray->s > 0.5 ? -1e-4 : 1e-4;
    const BtXYZ a = bt_xyz_minus(on_ray(&(Ray){ray->strip, ray->u, ray->s, du, 0}, 1).at,
                                 start->at),
                b = bt_xyz_minus(on_ray(&(Ray){ray->strip, ray->u, ray->s, 0, ds}, 1).at,
                                 start->at);
    const double of_a = bt_xyz_dot(b, chord), of_b = -bt_xyz_dot(a, chord);
    const double scale = bt_xyz_length(chord) /
                         (bt_xyz_length(bt_xyz_along(bt_xyz_scaled(a, of_a), of_b, b)) + 1e-300);
    ray->du = scale * of_a * du;
    ray->ds = scale * of_b * ds;
}

/* The point of the true edge that is midway between two others. False if it cannot be found. */
static bool find_middle(const BtStrip *strip, const BtStripPoint *a, const BtStripPoint *b,
                        BtStripPoint *middle)
{
    Ray ray = {strip, (a->u + b->u) / 2, (a->s + b->s) / 2};
    /* At a pointed end, one vertex stands for every s. */
    const bool along_border = (a->s == b->s && (a->s == 0 || a->s == 1)) ||
                              (a->u == b->u && (a->u == strip->u[0] || a->u == strip->u[1]));
    if (!along_border && (a->clearance > 0 || b->clearance > 0))
        ray.s = round(a->clearance > 0 ? a->s : b->s);
    *middle = on_ray(&ray, 0);
    if (along_border || a->clearance > 0 || b->clearance > 0)
        return middle->clearance > -strip->rounding;
    aim_across(&ray, middle, bt_xyz_minus(b->at, a->at));
    for (double reach = 0.125; reach <= 2; reach *= 4)
        for (int sign = -1; sign <= 1; sign += 2) {
            const double t = bt_find_root(clearance_on_ray, &ray, 0, sign * reach, 1e-6);
            if (isnan(t))
                continue;
            *middle = on_ray(&ray, t);
            middle->clearance = 0;
            return true;
        }
    return false;
}

/* A point near the side keeps its distances along that and across it. */
static BtXY flat_place(const Side *side, const BtStripPoint *point)
{
    const BtStripPoint *a = &side->from->point, *b = &side->to->point;
    const BtXYZ chord = bt_xyz_minus(b->at, a->at), way = bt_xyz_minus(point->at, a->at);
    const BtXYZ inwards = bt_xyz_cross(chord, bt_xyz_along(a->normal, 1, b->normal));
    const BtXY run = bt_xy_minus(side->to->flat, side->from->flat);
    return bt_xy_along(
        bt_xy_along(side->from->flat, bt_xyz_dot(way, chord) / bt_xyz_dot(chord, chord), run),
        bt_xyz_dot(way, inwards) / (bt_xyz_length(inwards) + 1e-300), bt_xy_left(bt_xy_unit(run)));
}

/* Appends the side's start, and the points that it needs before its end. */
static void follow_side(const Side *side)
{
    /* A stack of the points still to be reached, the nearest on top. */
    BtStripVertex ahead[MOST_HALVINGS + 1] = {*side->to}, last = *side->from;
    for (size_t n = 1; n > 0;) {
        BtStripVertex middle;
        if (n <= MOST_HALVINGS &&
            bt_xy_distance(last.flat, ahead[n - 1].flat) > 4 * side->tolerance &&
            find_middle(side->strip, &last.point, &ahead[n - 1].point, &middle.point)) {
            middle.flat = flat_place(side, &middle.point);
            const BtXY run = bt_xy_unit(bt_xy_minus(ahead[n - 1].flat, last.flat));
            if (fabs(bt_xy_cross(run, bt_xy_minus(middle.flat, last.flat))) > side->tolerance / 2) {
                ahead[n++] = middle;
                continue;
            }
        }
        g_array_append_val(side->rim, last);
        last = ahead[--n];
    }
}

GArray *bt_rim_outline(const GArray *rim)
{
    GArray *outline = bt_outline_new();
    for (size_t k = 0; k < rim->len; k++)
        g_array_append_val(outline, g_array_index(rim, BtStripVertex, k).flat);
    return outline;
}

static double area_of(const GArray *rim)
{
    g_autoptr(GArray) outline = bt_rim_outline(rim);
    return bt_outline_area(outline);
}

static int compare_areas(const void *first, const void *second)
{
    const double a = area_of(*(GArray *const *)first), b = area_of(*(GArray *const *)second);
    return (a < b) - (a > b);
}

GPtrArray *bt_trace_rims(const BtStrip *strip, const BtStripMesh *mesh, double tolerance)
{
    g_autoptr(GArray) open = bt_open_edges(mesh->triangles);
    GPtrArray *rims = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    while (open->len > 0) {
        GArray *rim = g_array_new(false, false, sizeof(BtStripVertex));
        for (guint k = 0; k < open->len;) {
            const guint from = g_array_index(open, guint, k),
                        to = g_array_index(open, guint, k + 1);
            follow_side(&(Side){strip, bt_strip_vertex(mesh, from), bt_strip_vertex(mesh, to),
                                tolerance, rim});
            g_array_remove_range(open, k, 2);
            for (k = 0; k < open->len && g_array_index(open, guint, k) != to;)
                k += 2;
        }
        g_ptr_array_add(rims, rim);
    }
    g_ptr_array_sort(rims, compare_areas);
    return rims;
}
