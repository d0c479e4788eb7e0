#include "core/mesh/clip.h"

#include <math.h>

/* How often an edge is halved to find a zero: to 1.5e-11 of its length. Fewer is quicker, but
 * leaves the node further from the zero. */
enum { BISECTIONS = 36 };

typedef struct {
    BtField *field;
    void *data;
    BtClipped out;
    double *values;        /* of the function, at each of the grid's nodes */
    GHashTable *crossings; /* from bt_edge_key(inside, outside) to the node on that edge */
} Clipper;

static BtNodeUV node_at(const Clipper *c, guint index)
{
    return g_array_index(c->out.nodes, BtNodeUV, index);
}

/* The index of the node at which the function is zero on an edge. It is found by bisection, and
 * kept so that the triangles on both sides of the edge share it. */
static guint zero_on_edge(Clipper *c, guint inside, guint outside)
{
    const guint known =
        GPOINTER_TO_UINT(g_hash_table_lookup(c->crossings, bt_edge_key(inside, outside)));
    if (known)
        return known;
    BtNodeUV inner = node_at(c, inside), outer = node_at(c, outside);
    for (int step = 0; step < BISECTIONS; step++) {
        const BtNodeUV middle = {(outer.u + inner.u) / 2, (outer.v + inner.v) / 2};
        if (c->field(middle.u, middle.v, c->data) > 0)
            inner = middle;
        else
            outer = middle;
    }
    inner.on_zero = true;
    g_hash_table_insert(c->crossings, bt_edge_key(inside, outside),
                        GUINT_TO_POINTER(c->out.nodes->len));
    return g_array_append_val(c->out.nodes, inner)->len - 1;
}

/* Adds the part of a triangle that is inside, as up to two triangles (Sutherland-Hodgman clipping).
 */
static void clip_triangle(Clipper *c, const guint corners[3])
{
    guint polygon[4];
    size_t n = 0;
    if (c->values[corners[0]] <= 0 && c->values[corners[1]] <= 0 && c->values[corners[2]] <= 0)
        return;
    for (size_t k = 0; k < 3; k++) {
        const guint a = corners[k], b = corners[(k + 1) % 3];
        if (c->values[a] >= 0)
            polygon[n++] = a;
        if (c->values[a] > 0 && c->values[b] < 0)
            polygon[n++] = zero_on_edge(c, a, b);
        else if (c->values[a] < 0 && c->values[b] > 0)
            polygon[n++] = zero_on_edge(c, b, a);
    }
    for (size_t k = 2; k < n; k++)
        g_array_append_vals(c->out.triangles,
                            &(BtTriangle){{polygon[0], polygon[k - 1], polygon[k]}}, 1);
}

/* `corners` go anticlockwise. The cell is split along a diagonal that has an end inside, if there
 * is one: a diagonal between two zeros would cut a corner off the inside. */
static void clip_cell(Clipper *c, const guint corners[4])
{
    const size_t k = MAX(c->values[corners[0]], c->values[corners[2]]) <= 0 ? 1 : 0;
    clip_triangle(c, (guint[]){corners[k], corners[k + 1], corners[k + 2]});
    clip_triangle(c, (guint[]){corners[k], corners[k + 2], corners[(k + 3) % 4]});
}

BtClipped bt_clip_grid(BtField *field, void *data, const GArray *u, const GArray *v,
                       double rounding)
{
    g_autofree double *values = g_new0(double, (size_t)u->len * v->len + 1);
    g_autoptr(GHashTable) crossings = g_hash_table_new(NULL, NULL);
    Clipper c = {field,
                 data,
                 {g_array_new(false, false, sizeof(BtNodeUV)),
                  g_array_new(false, false, sizeof(BtTriangle))},
                 values,
                 crossings};
    for (guint k = 0; k < u->len * v->len; k++) {
        BtNodeUV node = {g_array_index(u, double, k / v->len),
                         g_array_index(v, double, k % v->len)};
        values[k] = field(node.u, node.v, data);
        node.on_zero = fabs(values[k]) <= rounding;
        if (node.on_zero)
            values[k] = 0;
        g_array_append_val(c.out.nodes, node);
    }
    for (guint i = 0; i + 1 < u->len; i++)
        for (guint j = 0; j + 1 < v->len; j++) {
            const guint first = i * v->len + j;
            clip_cell(&c, (guint[]){first, first + v->len, first + v->len + 1, first + 1});
        }
    return c.out;
}

void bt_clipped_clear(BtClipped *clipped)
{
    g_array_unref(clipped->nodes);
    g_array_unref(clipped->triangles);
}

GHashTable *bt_edge_table(const GArray *triangles)
{
    GHashTable *edges = g_hash_table_new(NULL, NULL);
    for (guint t = 0; t < triangles->len; t++) {
        const guint *corners = g_array_index(triangles, BtTriangle, t).corners;
        for (size_t k = 0; k < 3; k++)
            g_hash_table_insert(edges, bt_edge_key(corners[k], corners[(k + 1) % 3]),
                                GUINT_TO_POINTER(t + 1));
    }
    return edges;
}

GArray *bt_open_edges(const GArray *triangles)
{
    g_autoptr(GHashTable) edges = bt_edge_table(triangles);
    GArray *open = g_array_new(false, false, sizeof(guint));
    for (size_t k = 0; k < 3 * (size_t)triangles->len; k++) {
        const guint *corners = g_array_index(triangles, BtTriangle, k / 3).corners;
        const guint edge[] = {corners[k % 3], corners[(k + 1) % 3]};
        if (!g_hash_table_contains(edges, bt_edge_key(edge[1], edge[0])))
            g_array_append_vals(open, edge, 2);
    }
    return open;
}
