#include "core/loft/surface-private.h"
#include "core/mesh/place.h"

#include <math.h>

typedef struct {
    BtMesh mesh;
    GTree *indices; /* by vertex, plus 1 */
    BtXYZ step;     /* that coordinates are rounded to */
} Welder;

static int compare_vertices(const void *first, const void *second, void *data)
{
    const BtXYZ *a = first, *b = second;
    return a->x != b->x   ? (a->x > b->x) - (a->x < b->x)
           : a->z != b->z ? (a->z > b->z) - (a->z < b->z)
                          : (a->y > b->y) - (a->y < b->y);
}

/* Four times the spacing of floats this large, so that vertices stay apart in any unit. */
static double step_for(double low, double high)
{
    return ldexp(1, ilogb(MAX(fabs(low), fabs(high))) - 21);
}

static guint weld(Welder *w, BtXYZ at)
{
    at = (BtXYZ){round(at.x / w->step.x) * w->step.x + 0.0,
                 round(at.y / w->step.y) * w->step.y + 0.0,
                 round(at.z / w->step.z) * w->step.z + 0.0};
    const guint known = GPOINTER_TO_UINT(g_tree_lookup(w->indices, &at));
    if (known)
        return known - 1;
    g_array_append_val(w->mesh.vertices, at);
    g_tree_insert(w->indices, g_memdup2(&at, sizeof at), GUINT_TO_POINTER(w->mesh.vertices->len));
    return w->mesh.vertices->len - 1;
}

static BtXYZ vertex(const Welder *w, guint index)
{
    return g_array_index(w->mesh.vertices, BtXYZ, index);
}

static void add_triangle(Welder *w, guint a, guint b, guint c)
{
    if (a != b && b != c && c != a &&
        (vertex(w, a).y != 0 || vertex(w, b).y != 0 || vertex(w, c).y != 0))
        g_array_append_vals(w->mesh.triangles, &(BtTriangle){{a, b, c}}, 1);
}

static void add_strake(Welder *w, BtPlace place, size_t fineness)
{
    g_auto(BtClipped) clipped = bt_place_clip(&place, fineness);
    g_autofree guint *welded = g_new0(guint, clipped.nodes->len);
    for (size_t t = 0; t < clipped.triangles->len; t++) {
        const guint *corners = g_array_index(clipped.triangles, BtTriangle, t).corners;
        for (size_t k = 0; k < 3; k++) {
            const BtNodeUV node = g_array_index(clipped.nodes, BtNodeUV, corners[k]);
            if (welded[corners[k]])
                continue;
            const BtXYZ at = bt_place_point(&place, node.u, node.v);
            welded[corners[k]] = 1 + weld(w, (BtXYZ){at.x, node.on_zero ? 0 : at.y, at.z});
        }
        add_triangle(w, welded[corners[0]] - 1, welded[corners[2]] - 1, welded[corners[1]] - 1);
    }
}

static guint mirror(Welder *w, guint index)
{
    const BtXYZ at = vertex(w, index);
    return weld(w, (BtXYZ){at.x, -at.y, at.z});
}

/* Every open edge is joined straight across to its mirror image. That makes the deck, the flat of
 * bottom and the transom, and nothing where the edge is on the centreline. */
static void close_up(Welder *w)
{
    g_autoptr(GArray) open = bt_open_edges(w->mesh.triangles);
    for (size_t t = 0, n = w->mesh.triangles->len; t < n; t++) {
        const BtTriangle own = g_array_index(w->mesh.triangles, BtTriangle, t);
        const guint a = mirror(w, own.corners[0]), b = mirror(w, own.corners[1]),
                    c = mirror(w, own.corners[2]);
        add_triangle(w, a, c, b);
    }
    for (size_t k = 0; k < open->len; k += 2) {
        const guint a = g_array_index(open, guint, k), b = g_array_index(open, guint, k + 1);
        const guint port_a = mirror(w, a), port_b = mirror(w, b);
        add_triangle(w, b, a, port_a);
        add_triangle(w, b, port_a, port_b);
    }
}

BtXYZ bt_mesh_normal(const BtMesh *mesh, size_t triangle)
{
    const BtXYZ a = bt_mesh_corner(mesh, triangle, 0), b = bt_mesh_corner(mesh, triangle, 1),
                c = bt_mesh_corner(mesh, triangle, 2);
    return bt_xyz_cross(bt_xyz_minus(b, a), bt_xyz_minus(c, a));
}

/* The corner that a triangle with no area has between its other two; 3 if it has an area. */
static size_t flat_corner(const Welder *w, size_t t)
{
    const BtXYZ normal = bt_mesh_normal(&w->mesh, t);
    double longest = 0;
    size_t corner = 0;
    for (size_t k = 0; k < 3; k++) {
        const BtXYZ a = bt_mesh_corner(&w->mesh, t, (k + 1) % 3),
                    b = bt_mesh_corner(&w->mesh, t, (k + 2) % 3);
        const double length = hypot(hypot(a.x - b.x, a.y - b.y), a.z - b.z);
        corner = length > longest ? k : corner;
        longest = MAX(longest, length);
    }
    return hypot(hypot(normal.x, normal.y), normal.z) < 0.5 * longest * MIN(w->step.y, w->step.z)
               ? corner
               : 3;
}

/* Gives such a corner to the triangle across the long edge, which is split there. */
static bool flip_flat_triangles(Welder *w)
{
    g_autoptr(GHashTable) edges = NULL;
    g_autofree bool *touched = g_new0(bool, w->mesh.triangles->len + 1);
    BtTriangle *all = (BtTriangle *)w->mesh.triangles->data;
    bool any = false;
    for (size_t t = 0; t < w->mesh.triangles->len; t++) {
        const size_t k = touched[t] ? 3 : flat_corner(w, t);
        if (k == 3)
            continue;
        edges = edges ? edges : bt_edge_table(w->mesh.triangles);
        const guint middle = all[t].corners[k], a = all[t].corners[(k + 1) % 3],
                    b = all[t].corners[(k + 2) % 3];
        const guint found = GPOINTER_TO_UINT(g_hash_table_lookup(edges, bt_edge_key(b, a))),
                    other = found - 1;
        if (!found || touched[other] || flat_corner(w, other) != 3)
            continue;
        const guint far =
            all[other].corners[0] + all[other].corners[1] + all[other].corners[2] - a - b;
        all[t] = (BtTriangle){{middle, a, far}};
        all[other] = (BtTriangle){{middle, far, b}};
        any = touched[t] = touched[other] = true;
    }
    return any;
}

BtMesh bt_mesh_solid(const BtSurface *surface, size_t fineness)
{
    const BtBounds b = surface->bounds;
    g_autoptr(GTree) indices = g_tree_new_full(compare_vertices, NULL, g_free, NULL);
    Welder w = {
        {g_array_new(false, false, sizeof(BtXYZ)), g_array_new(false, false, sizeof(BtTriangle))},
        indices,
        {step_for(b.x_min, b.x_max), step_for(0, b.y_max), step_for(b.z_min, b.z_max)}};
    for (size_t k = 0; k < surface->strakes->len; k++)
        add_strake(&w, (BtPlace){surface, k, true}, fineness);
    close_up(&w);
    for (int pass = 0; pass < 200 && flip_flat_triangles(&w); pass++)
        ;
    return w.mesh;
}

void bt_mesh_clear(BtMesh *mesh)
{
    g_clear_pointer(&mesh->vertices, g_array_unref);
    g_clear_pointer(&mesh->triangles, g_array_unref);
}
