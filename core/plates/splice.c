#include "core/plates/splice.h"

#include "core/plates/joint.h"

/* As shares of the stock: the least that is worth a joint, the length of a datum line, and the
 * distance that is wanted between the joints of neighbours. */
static const double SHORTEST_PIECE = 0.1, DATUM_LENGTH = 0.5, STAGGER = 0.15;

/* What counts against a place for a joint, beside 1 for the part's tightest bend: falling short by
 * a whole sheet's length, and lying beside a neighbour's joint. */
static const double COST_OF_SHORTNESS = 0.5, COST_OF_NEIGHBOUR = 0.5;

/* In 1/m: a part that bends less than this is as good as flat. */
static const double SLIGHT_BEND = 0.02;

/* In metres: how much smaller than the stock a piece is planned. The longest piece is found to
 * within this for each metre of the stock. */
static const double SPARE = 0.001;

/* A frame that fills less than this share of its convex hull is divided at its bends. */
static const double SLENDER = 0.6;

enum { PLACES_TRIED = 32 };

typedef struct {
    const BtPart *whole;
    const BtPlating *plating;
    BtStock stock;
    const GArray *neighbours; /* the x of their joints */
    GArray *joints;           /* and of this part's */
    unsigned n_joints;
    GPtrArray *pieces;
} Job;

/* One way to divide a part by parallel joints. */
typedef struct {
    const BtPart *part;
    BtXY normal;
    bool lengthwise; /* the joints run along the stock */
    bool any_width;  /* the pieces need only be short enough, and will be divided again */
    BtSplice splice;
    BtStock stock;
    double range[2]; /* of the part along the normal */
    double reach, shortest;
    GArray *earliest; /* the least level of each joint, if there are to be no more; last first */
    double count;     /* of pieces in the end; INFINITY if this way fails */
} Plan;

static void plan_clear(Plan *plan)
{
    g_array_unref(plan->earliest);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plan, plan_clear)

/* Metal is welded and boards are glued edge to edge, so neither is scarfed. */
static BtSplice splice_for(const Job *job, bool lengthwise)
{
    const BtSplice asked = job->plating->splice;
    return (asked == BT_SPLICE_SCARF && !job->stock.grain) ||
                   (lengthwise && job->plating->material == BT_TIMBER)
               ? BT_SPLICE_BUTT
               : asked;
}

/* New points whose convex hull is that of the piece between two joints. */
static GArray *points_between(const Plan *plan, double from, double to)
{
    const double levels[2] = {MIN(from, to) - plan->reach, MAX(from, to) + plan->reach};
    const GArray *outline = plan->part->outline;
    GArray *points = bt_outline_new();
    BtXY a = bt_outline_point(outline, outline->len - 1);
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY b = g_array_index(outline, BtXY, k);
        const double at_a = bt_xy_dot(a, plan->normal), at_b = bt_xy_dot(b, plan->normal);
        if (at_a >= levels[0] && at_a <= levels[1])
            g_array_append_val(points, a);
        for (size_t i = 0; i < 2; i++)
            if ((at_a > levels[i]) != (at_b > levels[i]))
                g_array_append_vals(
                    points,
                    (BtXY[]){bt_xy_along(a, (levels[i] - at_a) / (at_b - at_a), bt_xy_minus(b, a))},
                    1);
        a = b;
    }
    return points;
}

static bool fits_between(const Plan *plan, double from, double to)
{
    g_autoptr(GArray) points = points_between(plan, from, to);
    return plan->any_width
               ? bt_outline_extent(points, plan->normal) <= bt_stock_room(&plan->stock, 0)
               : bt_stock_holds(&plan->stock, plan->part, points);
}

/* The level nearest to `end` that one piece reaches from `from`. */
static double furthest(const Plan *plan, double from, double end)
{
    const double diagonal = hypot(plan->stock.size[0], plan->stock.size[1]);
    if (fabs(end - from) < diagonal && fits_between(plan, from, end))
        return end;
    double good = from, bad = CLAMP(end, from - diagonal, from + diagonal);
    while (fabs(bad - good) > SPARE * MAX(diagonal, 1)) {
        const double middle = (good + bad) / 2;
        *(fits_between(plan, from, middle) ? &good : &bad) = middle;
    }
    return good;
}

/* Takes the longest pieces that it can from the far end, which makes the fewest. */
static Plan plan_of(const Job *job, const BtPart *part, bool lengthwise, bool any_width)
{
    const BtXY along = bt_stock_direction(&job->stock, part);
    Plan plan = {part,
                 lengthwise ? bt_xy_left(along) : along,
                 lengthwise,
                 any_width,
                 splice_for(job, lengthwise),
                 job->stock,
                 .earliest = g_array_new(false, false, sizeof(double))};
    /* Pieces that fit only at a slant would leave wedges of waste. */
    plan.stock.square = true;
    plan.stock.gap += SPARE / 2;
    plan.reach = bt_joint_reach(plan.splice, part->thickness);
    plan.shortest = MAX(SHORTEST_PIECE * job->stock.size[lengthwise], 3 * plan.reach);
    bt_outline_range(part->outline, plan.normal, plan.range);
    for (double level = plan.range[1]; level > plan.range[0] && isfinite(plan.count);) {
        const double next = furthest(&plan, level, plan.range[0]);
        g_autoptr(GArray) points = points_between(&plan, next, level);
        const double width = bt_outline_extent(points, bt_xy_left(plan.normal));
        plan.count += any_width ? ceil(width / bt_stock_room(&plan.stock, 1)) : 1;
        if (next > plan.range[0]) {
            g_array_append_val(plan.earliest, next);
            plan.count = level - next < plan.shortest ? INFINITY : plan.count;
        }
        level = next;
    }
    plan.count = plan.earliest->len > 0 ? plan.count : INFINITY;
    return plan;
}

/* At each place tried, the tightest bend that a joint would have to take, and its x on the hull. */
static void find_bends(const Job *job, const Plan *plan, double first, double step, BtPeak *bends)
{
    const BtStripMesh *mesh = job->whole->mesh;
    BtXY low, high;
    bt_outline_bounds(plan->part->outline, &low, &high);
    for (size_t t = 0; mesh && t < mesh->strains->len; t++) {
        const BtStripVertex *corner = bt_strip_corner(mesh, t, 0);
        if (bt_boxes_apart(corner->flat, bt_strip_corner(mesh, t, 1)->flat, low, high, 0))
            continue;
        double least = INFINITY, most = -INFINITY;
        for (size_t k = 0; k < 3; k++) {
            const double level = bt_xy_dot(bt_strip_corner(mesh, t, k)->flat, plan->normal) - first;
            least = MIN(least, level - plan->reach);
            most = MAX(most, level + plan->reach);
        }
        const BtFaceStrain *strain = &g_array_index(mesh->strains, BtFaceStrain, t);
        const double bend = plan->lengthwise ? strain->curvature : strain->curvature_along;
        for (size_t k = (size_t)CLAMP(ceil(least / step), 0, PLACES_TRIED + 1);
             k <= PLACES_TRIED && (double)k * step <= most; k++)
            if (bend >= bends[k].value)
                bends[k] = (BtPeak){bend, corner->point.at};
    }
}

/* From 1 beside a joint of the neighbour, to 0 well away from any. */
static double nearness_to_neighbour(const Job *job, double x)
{
    double nearness = 0;
    for (size_t k = 0; k < job->neighbours->len; k++)
        nearness = MAX(nearness, 1 - fabs(x - g_array_index(job->neighbours, double, k)) /
                                         (STAGGER * job->stock.size[0]));
    return nearness;
}

static double best_level(Job *job, const Plan *plan, double first, double last)
{
    const double step = MAX(last - first, 1e-9) / PLACES_TRIED;
    BtPeak bends[PLACES_TRIED + 1] = {0};
    find_bends(job, plan, first, step, bends);
    const bool staggered = job->whole->mesh && !plan->lengthwise;
    double tightest = MAX(job->whole->curvature_along.value, SLIGHT_BEND), least = INFINITY;
    for (size_t k = 0; k <= PLACES_TRIED; k++)
        tightest = MAX(tightest, bends[k].value);
    size_t best = 0;
    for (size_t k = 0; k <= PLACES_TRIED; k++) {
        const double cost =
            bends[k].value / tightest - COST_OF_SHORTNESS * (double)k * step / job->stock.size[0] +
            (staggered ? COST_OF_NEIGHBOUR * nearness_to_neighbour(job, bends[k].at.x) : 0);
        if (cost < least) {
            least = cost;
            best = k;
        }
    }
    if (staggered)
        g_array_append_val(job->joints, bends[best].at.x);
    return first + (double)best * step;
}

static void add_planned_joints(Job *job, const Plan *plan, GArray *joints)
{
    double level = plan->range[0];
    for (size_t k = plan->earliest->len; k-- > 0;) {
        const double reached = furthest(plan, level, plan->range[1]);
        const double first =
            MIN(MAX(g_array_index(plan->earliest, double, k), level + plan->shortest), reached);
        level =
            best_level(job, plan, first, CLAMP(plan->range[1] - plan->shortest, first, reached));
        const BtJoint joint = {{plan->normal, level}, plan->splice};
        g_array_append_val(joints, joint);
    }
}

/* How far a point is inside a convex hull, and the direction of the nearest side. */
static double depth_in(const GArray *hull, BtXY p, BtXY *nearest)
{
    double depth = INFINITY;
    for (size_t k = 0; k < hull->len; k++) {
        const BtXY from = bt_outline_point(hull, k),
                   side = bt_xy_unit(bt_xy_minus(bt_outline_point(hull, k + 1), from));
        if (bt_xy_cross(side, bt_xy_minus(p, from)) < depth) {
            depth = bt_xy_cross(side, bt_xy_minus(p, from));
            *nearest = side;
        }
    }
    return depth;
}

/* Square across the middle of the outline's deepest hollow. Without one, it halves the part. */
static BtCutLine line_through_hollow(const GArray *outline, const GArray *hull, BtXY along)
{
    double range[2], deepest = 0.1 * bt_outline_extent(hull, bt_xy_left(along));
    size_t at = outline->len;
    for (size_t k = 0; k < outline->len; k++) {
        BtXY side = {0};
        const double depth = depth_in(hull, bt_outline_point(outline, k), &side);
        if (depth > deepest) {
            deepest = depth;
            along = side;
            at = k;
        }
    }
    bt_outline_range(hull, along, range);
    /* The bottom of a hollow may be flat, so find both its ends. */
    for (size_t end = 0; at < outline->len && end < 2; end++) {
        const size_t stride = end ? 1 : outline->len - 1;
        const BtXY bottom = bt_outline_point(outline, at);
        for (size_t k = 0; k < outline->len; k++) {
            const BtXY p = bt_outline_point(outline, at + k * stride);
            if (bt_xy_cross(along, bt_xy_minus(bottom, p)) > 0.02 * deepest)
                break;
            range[end] = bt_xy_dot(p, along);
        }
    }
    return (BtCutLine){along, (range[0] + range[1]) / 2};
}

/* Adds the parallel joints that make the fewest pieces, if there are any that will do. */
static void add_parallel_joints(Job *job, const BtPart *part, GArray *joints)
{
    g_auto(Plan) across = plan_of(job, part, false, false);
    g_auto(Plan) along = plan_of(job, part, true, false);
    g_auto(Plan) both = plan_of(job, part, false, true);
    /* A joint along a part is longer than one across it, so it must save pieces. */
    const Plan *best = across.count <= along.count + 1 ? &across : &along;
    best = best->count <= 1.5 * both.count ? best : &both;
    if (isfinite(best->count))
        add_planned_joints(job, best, joints);
}

/* A new array of BtJoint, parallel and ascending. */
static GArray *choose_joints(Job *job, const BtPart *part)
{
    GArray *joints = g_array_new(false, false, sizeof(BtJoint));
    g_autoptr(GArray) hull = bt_outline_convex_hull(part->outline);
    if (job->whole->mesh || bt_part_area(part) > SLENDER * bt_outline_area(hull))
        add_parallel_joints(job, part, joints);
    if (joints->len == 0) {
        const BtJoint joint = {
            line_through_hollow(part->outline, hull, bt_stock_direction(&job->stock, part)),
            splice_for(job, false)};
        g_array_append_val(joints, joint);
    }
    return joints;
}

/* A new array of the pieces into which these joints divide the part, in order. It takes the part.
 */
static GPtrArray *divide(Job *job, BtPart *part, const GArray *joints)
{
    GPtrArray *done = bt_part_array_new(), *rest = bt_part_array_new();
    g_ptr_array_add(rest, part);
    for (size_t k = 0; k < joints->len; k++) {
        BtJoint joint = g_array_index(joints, BtJoint, k);
        joint.datum_length = DATUM_LENGTH * job->stock.size[0];
        g_autoptr(GPtrArray) before = rest;
        rest = bt_part_array_new();
        for (size_t i = 0; i < before->len; i++)
            bt_joint_divide(before->pdata[i], &joint, &job->n_joints, (GPtrArray *[]){done, rest});
    }
    g_ptr_array_extend_and_steal(done, rest);
    return done;
}

/* Replaces each piece that is too large by smaller ones, until all fit. */
static bool divide_all(Job *job)
{
    GPtrArray *pieces = job->pieces;
    for (guint k = 0, divisions = 0; k < pieces->len;) {
        const BtPart *part = pieces->pdata[k];
        if (bt_stock_holds(&job->stock, part, part->outline)) {
            k++;
            continue;
        }
        g_autoptr(GArray) joints = choose_joints(job, part);
        g_autoptr(GPtrArray) smaller = divide(job, g_ptr_array_steal_index(pieces, k), joints);
        if (smaller->len < 2 || pieces->len + smaller->len > BT_MOST_PIECES ||
            ++divisions > BT_MOST_PIECES)
            return false;
        for (guint i = 0; i < smaller->len; i++)
            g_ptr_array_insert(pieces, (int)(k + i), g_steal_pointer(&smaller->pdata[i]));
    }
    return true;
}

GPtrArray *bt_splice(const BtPart *whole, const BtPlating *plating, GArray *joints)
{
    g_autoptr(GArray) neighbours = g_array_copy(joints);
    g_autoptr(GPtrArray) pieces = bt_part_array_new();
    g_ptr_array_add(pieces, bt_part_copy(whole, whole->name));
    Job job = {
        whole,           plating, bt_stock_of(plating), neighbours, g_array_set_size(joints, 0),
        .pieces = pieces};
    const double length = bt_stock_room(&job.stock, 0), width = bt_stock_room(&job.stock, 1);
    if (width <= 2 * SPARE || bt_part_area(whole) > BT_MOST_PIECES * length * width)
        return NULL;
    return divide_all(&job) ? g_steal_pointer(&pieces) : NULL;
}
