/* Every operation keeps what its outlines wind round at least once (Chen and McMains, 2005). */
#include "core/plates/region.h"

#include "core/math/polyline.h"

static const double TOLERANCE = 5e-6;

/* Each point is moved by up to this, so that no sides coincide and no three meet at a point. */
static const double SCATTER = 2e-8;

/* A corner of an outline, or one of the two nodes where sides cross. */
typedef struct {
    BtXY at;
    guint next, twin; /* a corner is its own twin */
    int change;       /* of the winding number on the left, on passing it */
    bool kept;        /* the stretch from it to the next is on the edge of the result */
} Node;

typedef struct {
    BtXY from, to;
    guint node; /* at its start */
} Side;

/* Where a node belongs: at this share of the way along the side that starts at a corner. */
typedef struct {
    guint node, corner;
    double share;
} Place;

typedef struct {
    GArray *nodes, *sides;
    GArray *starts; /* of guint: a corner of each outline */
} Graph;

GPtrArray *bt_region_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
}

static Node *node_at(const Graph *graph, guint index)
{
    return &g_array_index(graph->nodes, Node, index);
}

static void add_outline(Graph *graph, const GArray *outline, bool reversed, GRand *random)
{
    const guint first = graph->nodes->len, n = outline->len;
    if (n < 3)
        return;
    g_array_append_val(graph->starts, first);
    for (guint k = 0; k < n; k++) {
        Node node = {bt_outline_point(outline, reversed ? n - k : k), first + (k + 1) % n,
                     first + k};
        node.at.x += g_rand_double_range(random, -SCATTER, SCATTER);
        node.at.y += g_rand_double_range(random, -SCATTER, SCATTER);
        g_array_append_val(graph->nodes, node);
    }
    for (guint k = first; k < first + n; k++) {
        const Side side = {node_at(graph, k)->at, node_at(graph, node_at(graph, k)->next)->at, k};
        g_array_append_val(graph->sides, side);
    }
}

/* Writes the shares of the way along two sides at which their lines meet. Returns the cross product
 * of the sides, which is positive if the second runs from the right of the first to its left. */
static double meet(const Side *a, const Side *b, double shares[2])
{
    const BtXY p = bt_xy_minus(a->to, a->from), q = bt_xy_minus(b->to, b->from),
               gap = bt_xy_minus(b->from, a->from);
    const double area = bt_xy_cross(p, q);
    shares[0] = bt_xy_cross(gap, q) / area;
    shares[1] = bt_xy_cross(gap, p) / area;
    return area;
}

static int compare_places(const void *first, const void *second)
{
    const Place *a = first, *b = second;
    return (a->share < b->share) - (a->share > b->share);
}

/* Each node goes straight after its corner, so the furthest from that must go first. */
static void link_places(Graph *graph, GArray *places)
{
    g_array_sort(places, compare_places);
    for (size_t k = 0; k < places->len; k++) {
        const Place *place = &g_array_index(places, Place, k);
        node_at(graph, place->node)->next = node_at(graph, place->corner)->next;
        node_at(graph, place->corner)->next = place->node;
    }
}

static int compare_sides(const void *first, const void *second)
{
    const Side *a = first, *b = second;
    const double p = MIN(a->from.x, a->to.x), q = MIN(b->from.x, b->to.x);
    return (p > q) - (p < q);
}

static bool follows(const Side *a, const Side *b)
{
    return a->from.x == b->to.x && a->from.y == b->to.y;
}

static void add_crossings(Graph *graph)
{
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(Place));
    g_array_sort(graph->sides, compare_sides);
    const Side *all = (const Side *)graph->sides->data;
    for (size_t i = 0; i < graph->sides->len; i++)
        for (size_t j = i + 1; j < graph->sides->len; j++) {
            const Side *a = &all[i], *b = &all[j];
            if (MIN(b->from.x, b->to.x) > MAX(a->from.x, a->to.x))
                break;
            if (MIN(b->from.y, b->to.y) > MAX(a->from.y, a->to.y) ||
                MIN(a->from.y, a->to.y) > MAX(b->from.y, b->to.y))
                continue;
            double s[2];
            const int change = meet(a, b, s) > 0 ? -1 : 1;
            if (!(s[0] > 0 && s[0] < 1 && s[1] > 0 && s[1] < 1) || follows(a, b) || follows(b, a))
                continue;
            const BtXY at = bt_xy_along(a->from, s[0], bt_xy_minus(a->to, a->from));
            const guint n = graph->nodes->len;
            g_array_append_vals(graph->nodes, (Node[]){{at, 0, n + 1, change}, {at, 0, n, -change}},
                                2);
            g_array_append_vals(places, (Place[]){{n, a->node, s[0]}, {n + 1, b->node, s[1]}}, 2);
        }
    link_places(graph, places);
}

/* The winding number just to the left of the stretch that starts at a corner. */
static int winding_beside(const Graph *graph, guint corner)
{
    const Node *node = node_at(graph, corner);
    const BtXY way = bt_xy_minus(node_at(graph, node->next)->at, node->at),
               middle = bt_xy_along(node->at, 0.5, way), left = bt_xy_unit(bt_xy_left(way));
    int winding = 0;
    for (size_t k = 0; k < graph->sides->len; k++) {
        const Side *side = &g_array_index(graph->sides, Side, k);
        const BtXY a = bt_xy_minus(side->from, middle), b = bt_xy_minus(side->to, middle);
        const bool ends_left = bt_xy_cross(left, b) > 0;
        if (side->node != corner && (bt_xy_cross(left, a) > 0) != ends_left &&
            (bt_xy_cross(a, b) > 0) == ends_left)
            winding += ends_left ? 1 : -1;
    }
    return winding;
}

static void find_kept(Graph *graph)
{
    for (size_t k = 0; k < graph->starts->len; k++) {
        const guint start = g_array_index(graph->starts, guint, k);
        int winding = winding_beside(graph, start);
        guint index = start;
        do {
            Node *node = node_at(graph, index);
            winding += node->change;
            node->kept = winding == 1;
            index = node->next;
        } while (index != start);
    }
}

/* Adds a loop of BtXYZ without its needless points, unless it is no wider than the tolerance. */
static void add_simplified(GPtrArray *region, const GArray *loop)
{
    const BtXYZ *all = (const BtXYZ *)loop->data;
    size_t far = 0;
    double length = 0;
    for (size_t k = 1; k < loop->len; k++) {
        far = bt_xyz_distance(all[k], all[0]) > bt_xyz_distance(all[far], all[0]) ? k : far;
        length += bt_xyz_distance(all[k], all[k - 1]);
    }
    /* The first point is always kept, so it must not be in the middle of a straight side. */
    g_autofree BtXYZ *points = g_new(BtXYZ, loop->len + 1);
    for (size_t k = 0; k <= loop->len; k++)
        points[k] = all[(far + k) % loop->len];
    const size_t n = bt_polyline_simplify(points, loop->len + 1, TOLERANCE);
    g_autoptr(GArray) outline = bt_outline_new();
    for (size_t k = 0; k + 1 < n; k++)
        g_array_append_vals(outline, &(BtXY){points[k].x, points[k].y}, 1);
    if (fabs(bt_outline_area(outline)) > TOLERANCE * length)
        g_ptr_array_add(region, g_steal_pointer(&outline));
}

static GPtrArray *combine(const GPtrArray *first, const GPtrArray *second, bool reverse_second)
{
    g_autoptr(GArray) nodes = g_array_new(false, false, sizeof(Node));
    g_autoptr(GArray) sides = g_array_new(false, false, sizeof(Side));
    g_autoptr(GArray) starts = g_array_new(false, false, sizeof(guint));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Graph graph = {nodes, sides, starts};
    for (size_t k = 0; k < first->len; k++)
        add_outline(&graph, first->pdata[k], false, random);
    for (size_t k = 0; second && k < second->len; k++)
        add_outline(&graph, second->pdata[k], reverse_second, random);
    add_crossings(&graph);
    find_kept(&graph);
    GPtrArray *region = bt_region_new();
    g_autoptr(GArray) loop = bt_polyline_new();
    for (guint k = 0; k < nodes->len; k++) {
        g_array_set_size(loop, 0);
        for (Node *node = node_at(&graph, k); node->kept;) {
            node->kept = false;
            g_array_append_vals(loop, &(BtXYZ){node->at.x, node->at.y, 0}, 1);
            node = node_at(&graph, node->next);
            node = node->kept ? node : node_at(&graph, node->twin);
        }
        if (loop->len > 2)
            add_simplified(region, loop);
    }
    return region;
}

GPtrArray *bt_region_union(const GPtrArray *first, const GPtrArray *second)
{
    return combine(first, second, false);
}

GPtrArray *bt_region_difference(const GPtrArray *whole, const GPtrArray *removed)
{
    return combine(whole, removed, true);
}

/* Each side is moved to its left. Two that overlap a little are mitred. If they overlap by more
 * they are joined through their old corner, so that what lies between is wound round backwards.
 * Where they part, an arc joins them. */
static GArray *moved_sides(const GArray *outline, double distance)
{
    GArray *moved = bt_outline_new();
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY before = bt_outline_point(outline, k), p = bt_outline_point(outline, k + 1),
                   after = bt_outline_point(outline, k + 2),
                   in = bt_xy_unit(bt_xy_minus(p, before)), out = bt_xy_unit(bt_xy_minus(after, p));
        const double turn = atan2(bt_xy_cross(in, out), bt_xy_dot(in, out));
        const double overlap = distance * tan(turn / 2);
        if (turn > 0 && 2 * overlap < MIN(bt_xy_distance(before, p), bt_xy_distance(p, after))) {
            const BtXY beside = bt_xy_along(p, distance, bt_xy_left(in));
            g_array_append_vals(moved, (BtXY[]){bt_xy_along(beside, -overlap, in)}, 1);
            continue;
        }
        const int steps = turn > 0 ? 1 : 1 + (int)(-turn * sqrt(distance / (8 * TOLERANCE)));
        for (int step = 0; step <= steps; step++) {
            const double angle = turn * step / steps;
            const BtXY way = bt_xy_turned(bt_xy_left(in), (BtXY){cos(angle), sin(angle)});
            if (turn > 0 && step == 1)
                g_array_append_val(moved, p);
            g_array_append_vals(moved, (BtXY[]){bt_xy_along(p, distance, way)}, 1);
        }
    }
    return moved;
}

GPtrArray *bt_region_shrunk(const GPtrArray *region, double distance)
{
    g_autoptr(GPtrArray) moved = bt_region_new();
    for (size_t k = 0; k < region->len; k++)
        g_ptr_array_add(moved, moved_sides(region->pdata[k], distance));
    return combine(moved, NULL, false);
}

BtXY bt_region_nearest(const GPtrArray *region, BtXY p)
{
    BtXY nearest = {NAN, NAN};
    for (size_t k = 0; k < region->len; k++) {
        const GArray *outline = region->pdata[k];
        for (size_t i = 0; i < outline->len; i++) {
            const BtXY a = bt_outline_point(outline, i), b = bt_outline_point(outline, i + 1);
            const BtXYZ foot =
                bt_nearest_on_chord((BtXYZ){p.x, p.y}, (BtXYZ){a.x, a.y}, (BtXYZ){b.x, b.y});
            if (!(bt_xy_distance((BtXY){foot.x, foot.y}, p) >= bt_xy_distance(nearest, p)))
                nearest = (BtXY){foot.x, foot.y};
        }
    }
    return nearest;
}
