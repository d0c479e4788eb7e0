/* The closed mesh: both halves of each body, with the vertices that they share welded together. */
#include "core/mesh/half.h"
#include "core/mesh/mesh.h"

/* The limit on passes of edge flipping. Each removes the degenerate triangles (those with no area)
 * that are next to one that has an area. */
enum { MOST_PASSES = 200 };

enum { NO_CORNER = 3 };

typedef struct {
    BtMesh mesh;
    GTree *indices; /* from a BtXYZ to its index in the mesh, plus 1 */
    BtXYZ step;     /* that coordinates are rounded to */
} Welder;

static int compare_vertices(const void *first, const void *second, void *data)
{
    const BtXYZ *a = first, *b = second;
    if (a->x != b->x)
        return a->x > b->x ? 1 : -1;
    if (a->z != b->z)
        return a->z > b->z ? 1 : -1;
    return (a->y > b->y) - (a->y < b->y);
}

/* Four times the spacing of floats this large, so that vertices stay apart in any unit. */
static double step_for(double low, double high)
{
    return ldexp(1, ilogb(MAX(fabs(low), fabs(high))) - 21);
}

/* The index of the vertex at this place, which is added if it is new. */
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

/* Leaves out a triangle that repeats a vertex, or that lies in the centreplane. */
static void add_triangle(Welder *w, guint a, guint b, guint c)
{
    if (a != b && b != c && c != a &&
        (vertex(w, a).y != 0 || vertex(w, b).y != 0 || vertex(w, c).y != 0))
        g_array_append_vals(w->mesh.triangles, &(BtTriangle){{a, b, c}}, 1);
}

static void add_half(Welder *w, const BtHalfMesh *half)
{
    g_autofree guint *welded = g_new0(guint, half->shell.nodes->len); /* by node: vertex + 1 */
    for (size_t t = 0; t < half->shell.triangles->len; t++) {
        const guint *corners = g_array_index(half->shell.triangles, BtTriangle, t).corners;
        for (size_t k = 0; k < 3; k++)
            if (!welded[corners[k]])
                welded[corners[k]] = 1 + weld(w, half->points[corners[k]]);
        add_triangle(w, welded[corners[0]] - 1, welded[corners[2]] - 1, welded[corners[1]] - 1);
    }
    for (size_t k = 0; k < half->closures->len; k += 3) {
        const BtXYZ *corners = &g_array_index(half->closures, BtXYZ, k);
        const guint a = weld(w, corners[0]), b = weld(w, corners[1]), c = weld(w, corners[2]);
        add_triangle(w, a, b, c);
    }
}

static void add_port_side(Welder *w)
{
    const size_t n = w->mesh.vertices->len;
    g_autofree guint *mirror = g_new0(guint, n + 1);
    for (guint k = 0; k < n; k++) {
        const BtXYZ at = vertex(w, k);
        mirror[k] = k;
        if (at.y != 0)
            mirror[k] =
                g_array_append_vals(w->mesh.vertices, &(BtXYZ){at.x, -at.y, at.z}, 1)->len - 1;
    }
    for (size_t t = 0, starboard = w->mesh.triangles->len; t < starboard; t++) {
        const guint *own = g_array_index(w->mesh.triangles, BtTriangle, t).corners;
        add_triangle(w, mirror[own[0]], mirror[own[2]], mirror[own[1]]);
    }
}

BtXYZ bt_mesh_normal(const BtMesh *mesh, size_t triangle)
{
    const BtXYZ a = bt_mesh_corner(mesh, triangle, 0), b = bt_mesh_corner(mesh, triangle, 1),
                c = bt_mesh_corner(mesh, triangle, 2);
    return bt_xyz_cross(bt_xyz_minus(b, a), bt_xyz_minus(c, a));
}

/* The corner of a degenerate triangle that lies between its other two; or else NO_CORNER. */
static size_t middle_corner(const Welder *w, size_t t)
{
    const BtXYZ normal = bt_mesh_normal(&w->mesh, t);
    double longest = 0;
    size_t corner = 0;
    for (size_t k = 0; k < 3; k++) {
        const BtXYZ a = bt_mesh_corner(&w->mesh, t, (k + 1) % 3),
                    b = bt_mesh_corner(&w->mesh, t, (k + 2) % 3);
        const double length = hypot(hypot(a.x - b.x, a.y - b.y), a.z - b.z);
        if (length > longest) {
            corner = k;
            longest = length;
        }
    }
    return hypot(hypot(normal.x, normal.y), normal.z) < 0.5 * longest * MIN(w->step.y, w->step.z)
               ? corner
               : NO_CORNER;
}

/* Flips the long edge of each degenerate triangle, which splits its neighbour at the middle corner.
 * Returns whether it flipped any. */
static bool flip_degenerate_triangles(Welder *w)
{
    g_autoptr(GHashTable) edges = NULL;
    g_autofree bool *touched = g_new0(bool, w->mesh.triangles->len + 1);
    BtTriangle *all = (BtTriangle *)w->mesh.triangles->data;
    bool any = false;
    for (size_t t = 0; t < w->mesh.triangles->len; t++) {
        const size_t k = touched[t] ? NO_CORNER : middle_corner(w, t);
        if (k == NO_CORNER)
            continue;
        if (!edges)
            edges = bt_edge_table(w->mesh.triangles);
        const guint middle = all[t].corners[k], a = all[t].corners[(k + 1) % 3],
                    b = all[t].corners[(k + 2) % 3];
        const guint found = GPOINTER_TO_UINT(g_hash_table_lookup(edges, bt_edge_key(b, a))),
                    other = found - 1;
        if (!found || touched[other] || middle_corner(w, other) != NO_CORNER)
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
    const BtBounds b = bt_surface_bounds(surface);
    g_autoptr(GTree) indices = g_tree_new_full(compare_vertices, NULL, g_free, NULL);
    Welder w = {
        {g_array_new(false, false, sizeof(BtXYZ)), g_array_new(false, false, sizeof(BtTriangle))},
        indices,
        {step_for(b.x_min, b.x_max), step_for(0, b.y_max), step_for(b.z_min, b.z_max)}};
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++) {
        g_auto(BtHalfMesh) half = bt_half_mesh(surface, body, fineness);
        add_half(&w, &half);
    }
    for (int pass = 0; pass < MOST_PASSES && flip_degenerate_triangles(&w); pass++)
        ;
    add_port_side(&w);
    return w.mesh;
}

void bt_mesh_clear(BtMesh *mesh)
{
    g_clear_pointer(&mesh->vertices, g_array_unref);
    g_clear_pointer(&mesh->triangles, g_array_unref);
}
