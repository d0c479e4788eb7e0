#include "core/loft/surface-private.h"
#include "core/mesh/place.h"

#include <math.h>

static BtXYZ mix(double a, BtXYZ p, double b, BtXYZ q)
{
    return (BtXYZ){a * p.x + b * q.x, a * p.y + b * q.y, a * p.z + b * q.z};
}

static BtXYZ unit_cross(BtXYZ u, BtXYZ v)
{
    const BtXYZ n = bt_xyz_cross(u, v);
    return bt_xyz_dot(n, n) > 0 ? mix(1 / sqrt(bt_xyz_dot(n, n)), n, 0, n) : (BtXYZ){0, 1, 0};
}

/* By the two fundamental forms, from differences a little inside the strake. */
static BtShadedVertex shade(const BtPlace *place, BtNodeUV node)
{
    const BtSurface *surface = place->surface;
    const BtPlace beyond = {surface, place->strake, false};
    const double dx = 1e-3 * (surface->bounds.x_max - surface->bounds.x_min), ds = 4e-3;
    const double x = CLAMP(node.u, surface->x[0] + dx, surface->x[surface->n - 1] - dx),
                 s = CLAMP(node.v, ds, 1 - ds);
    BtXYZ p[3][3];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            p[i][j] = bt_place_point(&beyond, x + (i - 1) * dx, s + (j - 1) * ds);
    const BtXYZ along = mix(0.5, p[2][1], -0.5, p[0][1]), up = mix(0.5, p[1][2], -0.5, p[1][0]);
    BtShadedVertex vertex = {bt_place_point(place, node.u, node.v), unit_cross(up, along)};
    const BtXYZ n = vertex.normal;
    const double l = bt_xyz_dot(n, p[2][1]) + bt_xyz_dot(n, p[0][1]) - 2 * bt_xyz_dot(n, p[1][1]),
                 m = bt_xyz_dot(n, p[1][2]) + bt_xyz_dot(n, p[1][0]) - 2 * bt_xyz_dot(n, p[1][1]);
    const double twist = (bt_xyz_dot(n, p[2][2]) + bt_xyz_dot(n, p[0][0]) - bt_xyz_dot(n, p[2][0]) -
                          bt_xyz_dot(n, p[0][2])) /
                         4;
    const double area =
        bt_xyz_dot(along, along) * bt_xyz_dot(up, up) - pow(bt_xyz_dot(along, up), 2);
    vertex.gaussian = area > 0 ? (l * m - twist * twist) / area : 0;
    vertex.at.y = node.on_zero ? 0 : vertex.at.y;
    return vertex;
}

/* From an edge of the skin to the centreline. */
static void add_flat(BtMesh *mesh, guint from, guint to)
{
    const BtXYZ a = g_array_index(mesh->vertices, BtShadedVertex, from).at,
                b = g_array_index(mesh->vertices, BtShadedVertex, to).at;
    if (a.y + b.y == 0 || (a.x == b.x && a.z == b.z))
        return;
    const BtXYZ n = unit_cross((BtXYZ){0, 1, 0}, bt_xyz_minus(b, a));
    const guint first = mesh->vertices->len;
    g_array_append_vals(mesh->vertices,
                        (BtShadedVertex[]){{a, n}, {b, n}, {{b.x, 0, b.z}, n}, {{a.x, 0, a.z}, n}},
                        4);
    g_array_append_vals(
        mesh->triangles,
        (BtTriangle[]){{{first, first + 1, first + 2}}, {{first, first + 2, first + 3}}}, 2);
}

static void add_strake(BtMesh *mesh, BtPlace place, size_t fineness)
{
    g_auto(BtClipped) clipped = bt_place_clip(&place, fineness);
    g_autofree guint *kept = g_new0(guint, clipped.nodes->len);
    const BtNodeUV *nodes = (const BtNodeUV *)clipped.nodes->data;
    for (size_t t = 0; t < clipped.triangles->len; t++) {
        const guint *corners = g_array_index(clipped.triangles, BtTriangle, t).corners;
        for (size_t k = 0; k < 3; k++)
            if (!kept[corners[k]])
                kept[corners[k]] =
                    g_array_append_vals(mesh->vertices,
                                        (BtShadedVertex[]){shade(&place, nodes[corners[k]])}, 1)
                        ->len;
        g_array_append_vals(
            mesh->triangles,
            &(BtTriangle){{kept[corners[0]] - 1, kept[corners[2]] - 1, kept[corners[1]] - 1}}, 1);
    }
    g_autoptr(GArray) open = bt_open_edges(clipped.triangles);
    for (size_t k = 0; k < open->len; k += 2) {
        const guint a = g_array_index(open, guint, k), b = g_array_index(open, guint, k + 1);
        const bool seam =
            nodes[a].v == nodes[b].v &&
            (nodes[a].v == 0 ? place.strake > 0
                             : nodes[a].v == 1 && place.strake + 1 < place.surface->strakes->len);
        if (!seam)
            add_flat(mesh, kept[a] - 1, kept[b] - 1);
    }
}

BtMesh bt_mesh_shaded(const BtSurface *surface, size_t fineness)
{
    BtMesh mesh = {g_array_new(false, false, sizeof(BtShadedVertex)),
                   g_array_new(false, false, sizeof(BtTriangle))};
    for (size_t k = 0; k < surface->strakes->len; k++)
        add_strake(&mesh, (BtPlace){surface, k, true}, fineness);
    return mesh;
}
