#include "core/mesh/half.h"

#include "core/math/subdivide.h"
#include "core/mesh/polygon.h"

typedef struct {
    const BtSurface *surface;
    size_t body;
} BodyOfSurface;

static BtXYZ point_at(const BodyOfSurface *of, double u, double v)
{
    const BtLocation location = bt_surface_locate(of->surface, of->body, u, v);
    return bt_surface_point(of->surface, &location).at;
}

static double half_breadth_at(double u, double v, void *of)
{
    return point_at(of, u, v).y;
}

/* Joins an open edge of the shell, anticlockwise from a to b, to the opposite pair of points. */
static void add_strip(GArray *closures, BtXYZ a, BtXYZ b, BtXYZ facing_a, BtXYZ facing_b)
{
    g_array_append_vals(closures, (BtXYZ[]){b, a, facing_a, b, facing_a, facing_b}, 6);
}

static BtXYZ on_centreplane(BtXYZ p)
{
    return (BtXYZ){p.x, 0, p.z};
}

/* The flat bottom and deck, which are ruled from the shell's edges to the centreplane. */
static void close_to_centreplane(BtHalfMesh *half, const GArray *v)
{
    g_autoptr(GArray) open = bt_open_edges(half->shell.triangles);
    const BtNodeUV *nodes = (const BtNodeUV *)half->shell.nodes->data;
    const double first = g_array_index(v, double, 0), last = g_array_index(v, double, v->len - 1);
    for (size_t k = 0; k < open->len; k += 2) {
        const guint b = g_array_index(open, guint, k), a = g_array_index(open, guint, k + 1);
        const BtXYZ p = half->points[a], q = half->points[b];
        if (nodes[a].v == nodes[b].v && (nodes[a].v == first || nodes[a].v == last) &&
            p.y + q.y > 0)
            add_strip(half->closures, p, q, on_centreplane(p), on_centreplane(q));
    }
}

/* The deck of one of a pair, which is ruled from the inner edge to the outer. The first nodes of
 * the shell are those of its grid. */
static void close_across(BtHalfMesh *half, size_t columns, size_t rows)
{
    for (size_t i = 0; i + 1 < columns; i++) {
        const BtXYZ *aft = half->points + i * rows, *fore = aft + rows;
        add_strip(half->closures, fore[0], aft[0], fore[rows - 1], aft[rows - 1]);
    }
}

/* The flat face on the shell's edge at this u: a polygon for each run of that edge. */
static void close_end(BtHalfMesh *half, double u, bool paired)
{
    g_autoptr(GArray) open = bt_open_edges(half->shell.triangles);
    const BtNodeUV *nodes = (const BtNodeUV *)half->shell.nodes->data;
    /* By node: 1 plus the next node round the face, and whether another leads to it. */
    g_autofree guint *next = g_new0(guint, half->shell.nodes->len);
    g_autofree bool *follows = g_new0(bool, half->shell.nodes->len);
    for (size_t k = 0; k < open->len; k += 2) {
        const guint a = g_array_index(open, guint, k), b = g_array_index(open, guint, k + 1);
        if (nodes[a].u == u && nodes[b].u == u && half->points[a].y + half->points[b].y > 0) {
            next[a] = b + 1;
            follows[b] = half->points[b].y > 0;
        }
    }
    g_autoptr(GArray) polygon = g_array_new(false, false, sizeof(BtXYZ));
    for (guint start = 0; start < half->shell.nodes->len; start++) {
        if (!next[start] || follows[start])
            continue;
        guint node = start;
        g_array_set_size(polygon, 0);
        if (!paired && half->points[start].y > 0)
            g_array_append_vals(polygon, (BtXYZ[]){on_centreplane(half->points[start])}, 1);
        g_array_append_val(polygon, half->points[start]);
        do {
            node = next[node] - 1;
            g_array_append_val(polygon, half->points[node]);
        } while (next[node] && follows[node]);
        if (!paired && half->points[node].y > 0)
            g_array_append_vals(polygon, (BtXYZ[]){on_centreplane(half->points[node])}, 1);
        bt_triangulate((const BtXYZ *)polygon->data, polygon->len, half->closures);
    }
}

BtHalfMesh bt_half_mesh(const BtSurface *surface, size_t body, size_t fineness)
{
    const BtBody *own = bt_surface_body(surface, body);
    BodyOfSurface of = {surface, body};
    g_autoptr(GArray) u = bt_subdivide(own->breaks[BT_U], fineness);
    g_autoptr(GArray) v = bt_subdivide(own->breaks[BT_V], MAX(2 * fineness / 5, 1));
    BtHalfMesh half = {
        bt_clip_grid(half_breadth_at, &of, u, v, 1e-5 * bt_surface_bounds(surface).y_max),
        .closures = g_array_new(false, false, sizeof(BtXYZ))};
    half.points = g_new(BtXYZ, half.shell.nodes->len);
    for (size_t k = 0; k < half.shell.nodes->len; k++) {
        const BtNodeUV node = g_array_index(half.shell.nodes, BtNodeUV, k);
        const BtXYZ at = point_at(&of, node.u, node.v);
        half.points[k] = node.on_zero ? on_centreplane(at) : at;
    }
    if (own->paired)
        close_across(&half, u->len, v->len);
    else
        close_to_centreplane(&half, v);
    close_end(&half, g_array_index(u, double, 0), own->paired);
    close_end(&half, g_array_index(u, double, u->len - 1), own->paired);
    return half;
}

void bt_half_mesh_clear(BtHalfMesh *half)
{
    bt_clipped_clear(&half->shell);
    g_free(half->points);
    g_array_unref(half->closures);
}
