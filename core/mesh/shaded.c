/* The mesh for shading, which has a normal and a curvature at each vertex. */
#include "core/mesh/half.h"
#include "core/mesh/mesh.h"
#include "core/surface/nearest.h"
#include "core/surface/patch.h"

/* The step of the differences, as a share of a cell. */
static const double STEP = 0.01;

/* From the first and second fundamental forms. The second derivatives are differences of the first.
 */
static double gaussian_curvature(const BtSurface *surface, const BtLocation *location, BtXYZ normal)
{
    const BtSurfacePoint here = bt_surface_point(surface, location);
    double second[2][2];
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const GArray *breaks = bt_surface_body(surface, location->body)->breaks[d];
        const double *ends = &g_array_index(breaks, double, location->cell[d]);
        const double step =
            copysign(STEP * (ends[1] - ends[0]), ends[0] + ends[1] - 2 * location->uv[d]);
        BtLocation near = *location;
        near.uv[d] += step;
        const BtSurfacePoint there = bt_surface_point(surface, &near);
        for (BtDirection e = BT_U; e <= BT_V; e++)
            second[d][e] = bt_xyz_dot(normal, bt_xyz_minus(there.rate[e], here.rate[e])) / step;
    }
    const double area = pow(bt_xyz_length(bt_xyz_cross(here.rate[BT_U], here.rate[BT_V])), 2);
    return area > 0 ? (second[0][0] * second[1][1] - second[0][1] * second[1][0]) / area : 0;
}

/* How far a point of the surface is outside the reference. The search starts at the same shares of
 * u and v. */
static double move_from(const BtSurface *reference, const BtSurface *surface,
                        const BtLocation *location, BtXYZ at)
{
    enum { STEPS = 8 };
    if (!reference || bt_surface_n_bodies(reference) != bt_surface_n_bodies(surface))
        return 0;
    double uv[2];
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const GArray *own = bt_surface_body(surface, location->body)->breaks[d],
                     *other = bt_surface_body(reference, location->body)->breaks[d];
        const double *a = (const double *)own->data, *b = (const double *)other->data;
        uv[d] =
            b[0] + (b[other->len - 1] - b[0]) * (location->uv[d] - a[0]) / (a[own->len - 1] - a[0]);
    }
    BtLocation near = bt_surface_locate(reference, location->body, uv[BT_U], uv[BT_V]);
    const BtXYZ from = bt_surface_approach(reference, &near, at, STEPS);
    return bt_xyz_dot(bt_xyz_minus(at, from), bt_surface_normal(reference, &near));
}

static bool patch_contains(const BtSurface *surface, const BtPatch *patch, double u, double v)
{
    const BtLocation location = bt_patch_locate(surface, patch, u, v);
    return location.uv[BT_U] == u && location.uv[BT_V] == v;
}

/* The triangles of the shell that lie in one patch, with vertices of their own. */
static void add_patch(BtMesh *mesh, const BtSurface *surface, const BtSurface *reference,
                      const BtPatch *patch, const BtHalfMesh *half)
{
    g_autofree guint *vertex = g_new0(guint, half->shell.nodes->len); /* by node: its index + 1 */
    const BtNodeUV *nodes = (const BtNodeUV *)half->shell.nodes->data;
    for (size_t t = 0; t < half->shell.triangles->len; t++) {
        const guint *c = g_array_index(half->shell.triangles, BtTriangle, t).corners;
        if (!patch_contains(surface, patch, (nodes[c[0]].u + nodes[c[1]].u + nodes[c[2]].u) / 3,
                            (nodes[c[0]].v + nodes[c[1]].v + nodes[c[2]].v) / 3))
            continue;
        for (size_t k = 0; k < 3; k++) {
            if (vertex[c[k]])
                continue;
            const BtLocation where = bt_patch_locate(surface, patch, nodes[c[k]].u, nodes[c[k]].v);
            const BtXYZ normal = bt_surface_normal(surface, &where);
            const BtShadedVertex shaded = {
                half->points[c[k]], normal, gaussian_curvature(surface, &where, normal),
                move_from(reference, surface, &where, half->points[c[k]])};
            vertex[c[k]] = g_array_append_val(mesh->vertices, shaded)->len;
        }
        const BtTriangle outwards = {{vertex[c[0]] - 1, vertex[c[2]] - 1, vertex[c[1]] - 1}};
        g_array_append_val(mesh->triangles, outwards);
    }
}

static void add_closures(BtMesh *mesh, const GArray *closures)
{
    for (size_t k = 0; k < closures->len; k += 3) {
        const BtXYZ *p = &g_array_index(closures, BtXYZ, k);
        const BtXYZ area = bt_xyz_cross(bt_xyz_minus(p[1], p[0]), bt_xyz_minus(p[2], p[0]));
        if (bt_xyz_length(area) == 0)
            continue;
        const BtXYZ n = bt_xyz_scaled(area, 1 / bt_xyz_length(area));
        const guint first = mesh->vertices->len;
        g_array_append_vals(mesh->vertices, (BtShadedVertex[]){{p[0], n}, {p[1], n}, {p[2], n}}, 3);
        g_array_append_vals(mesh->triangles, &(BtTriangle){{first, first + 1, first + 2}}, 1);
    }
}

BtMesh bt_mesh_shaded(const BtSurface *surface, const BtSurface *reference, size_t fineness)
{
    BtMesh mesh = {g_array_new(false, false, sizeof(BtShadedVertex)),
                   g_array_new(false, false, sizeof(BtTriangle))};
    g_autoptr(GArray) patches = bt_surface_patches(surface);
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++) {
        g_auto(BtHalfMesh) half = bt_half_mesh(surface, body, fineness);
        for (size_t k = 0; k < patches->len; k++)
            if (g_array_index(patches, BtPatch, k).body == body)
                add_patch(&mesh, surface, reference, &g_array_index(patches, BtPatch, k), &half);
        add_closures(&mesh, half.closures);
    }
    return mesh;
}
