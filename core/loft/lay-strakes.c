/* Lays out a hull between its edges: the keel, the chines in order, and the sheer. */
#include "core/base/error.h"
#include "core/loft/net.h"
#include "core/math/poly.h"

#include <math.h>

/* Rows across a strake that is not straight from edge to edge. */
enum { ROWS = 24 };

typedef struct {
    const BtLine *line; /* NULL for the lowest or highest points of the stations */
    BtYZ mean;
    BtYZ *at;            /* by station */
    const BtPoint **own; /* by station; NULL where the position is inferred */
} Edge;

typedef struct {
    const BtHull *hull;
    BtNet *net;
    GArray *indices;  /* of size_t: the stations that have points */
    GPtrArray *knots; /* theirs */
    GArray *edges;    /* of Edge, from the keel up */
} Layout;

static Edge *edge_at(const Layout *l, size_t k)
{
    return &g_array_index(l->edges, Edge, k);
}

static void edge_clear(void *data)
{
    g_free(((Edge *)data)->at);
    g_free(((Edge *)data)->own);
}

/* The line's own points. The mean is NAN if it has none. */
static Edge edge_new(const Layout *l, const BtLine *line)
{
    Edge edge = {line, {0, 0}, g_new0(BtYZ, l->net->n), g_new0(const BtPoint *, l->net->n)};
    size_t j = 0;
    double count = 0;
    const bool found = line && bt_hull_find_line(l->hull, line->id, &j);
    for (size_t i = 0; found && i < l->net->n; i++)
        if ((edge.own[i] = bt_hull_cell(l->hull, g_array_index(l->indices, size_t, i), j))) {
            edge.at[i] = edge.own[i]->at;
            edge.mean = (BtYZ){edge.mean.y + edge.at[i].y, edge.mean.z + edge.at[i].z};
            count++;
        }
    edge.mean = count > 0 ? (BtYZ){edge.mean.y / count, edge.mean.z / count} : (BtYZ){NAN, NAN};
    return edge;
}

/* Chines that share stations are compared there, since both may sweep up towards the bow. */
static int compare_edges(const void *first, const void *second, void *net)
{
    const Edge *a = first, *b = second;
    BtYZ above = {0, 0};
    bool shared = false;
    for (size_t i = 0; i < ((const BtNet *)net)->n; i++)
        if (a->own[i] && b->own[i]) {
            above = (BtYZ){above.y + a->at[i].y - b->at[i].y, above.z + a->at[i].z - b->at[i].z};
            shared = true;
        }
    if (!shared)
        above = (BtYZ){a->mean.y - b->mean.y, a->mean.z - b->mean.z};
    /* Along the girth: outwards on the bottom, upwards on the side. */
    const double along = fabs(above.z) > 0.5 * fabs(above.y) ? above.z : above.y;
    return (along > 0) - (along < 0);
}

static void add_outer_edge(Layout *l, BtLineKind kind)
{
    const bool keel = kind == BT_LINE_KEEL;
    Edge edge = edge_new(l, keel ? l->net->keel : l->net->sheer);
    const bool chined = l->edges->len > (keel ? 0U : 1U);
    for (size_t i = 0; i < l->net->n; i++) {
        const GArray *knots = l->knots->pdata[i];
        const BtKnot *end = bt_knot(knots, keel ? 0 : knots->len - 1);
        /* Without a chine to end a flat bottom, the lowest row is that flat's edge. */
        if (!edge.own[i] || !keel || !chined)
            edge.at[i] = (BtYZ){end->v, end->u};
    }
    g_array_insert_val(l->edges, keel ? 0 : l->edges->len, edge);
}

static double half_breadth_at(const Layout *l, size_t i, double z)
{
    const GArray *knots = l->knots->pdata[i];
    const BtBatten batten = {.slack = bt_net_slack(l->net)};
    g_autoptr(GArray) pieces = knots->len > 1 ? bt_batten_draw(&batten, knots, NULL) : NULL;
    return pieces ? MAX(0, bt_pieces_value(pieces, z)) : bt_knot(knots, 0)->v;
}

/* Where a chine has no point it keeps its share of the height between the edge below and the
 * sheer, or stays on the edge below if it has run into that. */
static void infer_chine(const Layout *l, size_t k)
{
    const Edge *below = edge_at(l, k - 1), *sheer = edge_at(l, l->edges->len - 1);
    Edge *edge = edge_at(l, k);
    for (size_t i = 0; i < l->net->n; i++) {
        if (edge->own[i])
            continue;
        double share = 0, weight = 0;
        for (int side = 0; side < 2; side++) {
            size_t near = i;
            while (near < l->net->n && !edge->own[near])
                near = side ? near + 1 : near - 1;
            if (near >= l->net->n)
                continue;
            const double height = sheer->at[near].z - below->at[near].z;
            const double closeness = 1 / fabs(l->net->x[near] - l->net->x[i]);
            const bool merged = edge->at[near].y <= below->at[near].y || height <= 0;
            share += merged ? 0 : closeness * (edge->at[near].z - below->at[near].z) / height;
            weight += closeness;
        }
        const double z = below->at[i].z + share / weight * (sheer->at[i].z - below->at[i].z);
        edge->at[i] = share > 0 ? (BtYZ){half_breadth_at(l, i, z), z} : below->at[i];
    }
}

static void find_edges(Layout *l)
{
    for (size_t j = 0; j < bt_hull_n_lines(l->hull); j++) {
        if (bt_hull_line(l->hull, j)->kind != BT_LINE_CHINE)
            continue;
        Edge edge = edge_new(l, bt_hull_line(l->hull, j));
        if (isnan(edge.mean.z))
            edge_clear(&edge);
        else
            g_array_append_val(l->edges, edge);
    }
    g_array_sort_with_data(l->edges, compare_edges, l->net);
    add_outer_edge(l, BT_LINE_KEEL);
    add_outer_edge(l, BT_LINE_SHEER);
    for (size_t k = 1; k + 1 < l->edges->len; k++)
        infer_chine(l, k);
}

/* An edge's line ends where its own points do. */
static unsigned edge_flags(const Layout *l, const Edge *edge, size_t i)
{
    const bool last =
        edge->own[i] && ((i > 0 && !edge->own[i - 1]) || (i + 1 < l->net->n && !edge->own[i + 1]));
    const bool merged = last && edge > edge_at(l, 0) && edge->at[i].y <= edge[-1].at[i].y;
    return bt_lengthwise_flags(edge->own[i]) | (merged ? BT_KNOT_CORNER : 0U);
}

/* Where a chine lies on the edge below at both ends of a span, it follows that edge. */
static void follow_edge_below(const Layout *l, size_t k, GArray *guide)
{
    const GArray *below = l->net->guides->pdata[k - 1];
    for (size_t p = 0; p < guide->len; p++) {
        BtPiece *piece = &g_array_index(guide, BtPiece, p);
        const BtPiece *under = bt_pieces_find(below, (piece->from + piece->to) / 2);
        if (under->from > piece->from || under->to < piece->to)
            continue;
        const BtPoly lower = bt_piece_part(under, piece->from, piece->to);
        if (bt_same(bt_poly_value(&lower, 0), bt_poly_value(&piece->poly, 0)) &&
            bt_same(bt_poly_value(&lower, 1), bt_poly_value(&piece->poly, 1)))
            piece->poly = lower;
    }
}

static bool draw_guide(Layout *l, size_t k, GError **error)
{
    const Edge *edge = edge_at(l, k);
    const double *x = l->net->x;
    g_autoptr(GArray) knots = bt_knots_new();
    for (size_t i = 0; i < l->net->n; i++)
        bt_knots_add(knots, (BtKnot){x[i], edge->at[i].z, edge_flags(l, edge, i)});
    for (size_t j = 0; k == 0 && j < bt_hull_n_waterlines(l->hull); j++)
        for (BtSide side = BT_AFT; side <= BT_FORE; side++) {
            const BtLine *line = bt_hull_line(l->hull, j);
            const BtEnding *ending = &line->endings[side];
            if (ending->given && ending->x > x[0] && ending->x < x[l->net->n - 1])
                bt_knots_add(knots, (BtKnot){ending->x, line->level});
        }
    GArray *guide = bt_net_draw_line(l->net, edge->line, BT_AXIS_Z, knots, error);
    if (!guide)
        return false;
    if (k > 0 && k + 1 < l->edges->len)
        follow_edge_below(l, k, guide);
    g_ptr_array_add(l->net->guides, guide);
    return true;
}

static BtRib make_rib(const Layout *l, size_t i, BtYZ low, BtYZ high)
{
    const double height = high.z - low.z, hair = 1e-9 * l->net->y_max;
    BtRib rib = {bt_knots_new(), height > hair ? height : 1, height <= hair};
    const GArray *knots = l->knots->pdata[i];
    bt_knots_add(rib.knots, (BtKnot){0, low.y});
    for (size_t k = 0; !rib.straight && k < knots->len; k++) {
        BtKnot knot = *bt_knot(knots, k);
        knot.u -= low.z;
        if (knot.u > 1e-6 * height && knot.u < (1 - 1e-6) * height)
            bt_knots_add(rib.knots, knot);
    }
    bt_knots_add(rib.knots, (BtKnot){rib.height, high.y});
    return rib;
}

static void make_strake(Layout *l, const Edge *low, const Edge *high)
{
    BtNetStrake *strake = bt_net_add_strake(l->net);
    size_t spans = 1;
    for (size_t i = 0; i < l->net->n; i++) {
        strake->ribs[i] = make_rib(l, i, low->at[i], high->at[i]);
        spans = strake->ribs[i].knots->len > 2 ? ROWS : spans;
    }
    for (size_t j = 0; j <= spans; j++) {
        const Edge *edge = j == 0 ? low : j == spans ? high : NULL;
        /* Closer near the lower edge, where a round bottom turns fastest. */
        const double share = (double)j / (double)spans;
        BtRow *row = bt_net_add_row(l->net, strake, share * share, edge ? edge->line : NULL);
        for (size_t i = 0; i < l->net->n; i++) {
            const unsigned below = edge_flags(l, low, i), above = edge_flags(l, high, i);
            row->flags[i] = j == 0 ? below : j == spans ? above : below & above;
        }
    }
}

bool bt_net_lay_strakes(BtNet *net, const BtHull *hull, GError **error)
{
    g_autoptr(GArray) indices = g_array_new(false, false, sizeof(size_t));
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) edges = g_array_new(false, false, sizeof(Edge));
    g_array_set_clear_func(edges, edge_clear);
    bool deep = false;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        g_autoptr(GArray) knots = bt_station_knots(hull, i);
        deep |= knots->len > 1;
        if (knots->len > 0) {
            g_array_append_val(indices, i);
            g_ptr_array_add(all, g_steal_pointer(&knots));
        }
    }
    if (indices->len < 2 || !deep)
        return bt_fail(error, BT_ERROR_INVALID,
                       "a hull needs offsets on two stations or more, and at two heights");
    bt_net_set_stations(net, hull, indices, NAN, NAN);
    Layout layout = {hull, net, indices, all, edges};
    find_edges(&layout);
    for (size_t k = 0; k < edges->len; k++)
        if (!draw_guide(&layout, k, error))
            return false;
    for (size_t k = 0; k + 1 < edges->len; k++)
        make_strake(&layout, edge_at(&layout, k), edge_at(&layout, k + 1));
    return true;
}
