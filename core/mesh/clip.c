#include "core/mesh/clip.h"

#include <math.h>

typedef struct {
    BtField *field;
    void *data;
    BtClipped out;
    double *values;
    GHashTable *crossings; /* by edge */
} Clipper;

static BtNodeUV node_at(const Clipper *c, guint index)
{
    return g_array_index(c->out.nodes, BtNodeUV, index);
}

/* The node at which the field is zero on an edge, found once by bisection. */
static guint crossing(Clipper *c, guint inside, guint outside)
{
    const guint known =
        GPOINTER_TO_UINT(g_hash_table_lookup(c->crossings, bt_edge_key(inside, outside)));
    if (known)
        return known;
    BtNodeUV ends[2] = {node_at(c, outside), node_at(c, inside)};
    for (int step = 0; step < 36; step++) {
        const BtNodeUV middle = {(ends[0].u + ends[1].u) / 2, (ends[0].v + ends[1].v) / 2, true};
        ends[c->field(middle.u, middle.v, c->data) > 0] = middle;
    }
    ends[1].on_zero = true;
    g_hash_table_insert(c->crossings, bt_edge_key(inside, outside),
                        GUINT_TO_POINTER(c->out.nodes->len));
    return g_array_append_val(c->out.nodes, ends[1])->len - 1;
}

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
        if ((c->values[a] > 0 && c->values[b] < 0) || (c->values[a] < 0 && c->values[b] > 0))
            polygon[n++] = c->values[a] > 0 ? crossing(c, a, b) : crossing(c, b, a);
    }
    for (size_t k = 2; k < n; k++)
        g_array_append_vals(c->out.triangles,
                            &(BtTriangle){{polygon[0], polygon[k - 1], polygon[k]}}, 1);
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
        values[k] = node.on_zero ? 0 : values[k];
        g_array_append_val(c.out.nodes, node);
    }
    for (guint i = 0; i + 1 < u->len; i++)
        for (guint j = 0; j + 1 < v->len; j++) {
            const guint first = i * v->len + j,
                        q[] = {first, first + v->len, first + v->len + 1, first + 1, first};
            /* A diagonal between two zeros would cut a corner off the hull. */
            const size_t turn = MAX(values[q[0]], values[q[2]]) <= 0;
            clip_triangle(&c, (guint[]){q[turn], q[turn + 1], q[turn + 2]});
            clip_triangle(&c, (guint[]){q[turn], q[turn + 2], q[turn + 3]});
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
