#include "core/plates/part.h"

/* In radians: an outline that turns by this much has a corner. */
static const double CORNER_TURN = 0.35;

/* As a share of the size of a part: a turn within this distance is one corner. */
static const double CORNER_ROUNDING = 3e-4;

/* Diagonals are given between all corners, if there are no more than this. */
enum { MOST_CORNERS_JOINED = 5 };

const char *bt_part_kind_key(BtPartKind kind)
{
    static const char *const KEYS[BT_N_PART_KINDS] = {"shell", "bottom", "transom", "frame",
                                                      "mould"};
    return KEYS[kind];
}

static void line_clear(void *data)
{
    BtPartLine *line = data;
    g_free(line->label);
    g_array_unref(line->points);
}

BtPart *bt_part_new(const char *name, BtPartKind kind)
{
    BtPart *part = g_new(BtPart, 1);
    *part = (BtPart){g_strdup(name),
                     kind,
                     .outline = bt_outline_new(),
                     .openings = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                     .lines = g_array_new(false, false, sizeof(BtPartLine)),
                     .holes = bt_outline_new(),
                     .corners = bt_outline_new(),
                     .checks = g_array_new(false, false, sizeof(BtPartCheck))};
    g_array_set_clear_func(part->lines, line_clear);
    return part;
}

void bt_part_free(BtPart *part)
{
    if (!part)
        return;
    g_free(part->name);
    GArray *const arrays[] = {part->outline, part->lines, part->holes, part->corners, part->checks};
    for (size_t k = 0; k < G_N_ELEMENTS(arrays); k++)
        g_array_unref(arrays[k]);
    g_ptr_array_unref(part->openings);
    bt_strip_mesh_free(part->mesh);
    g_free(part);
}

GPtrArray *bt_part_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)bt_part_free);
}

void bt_part_add_line(BtPart *part, BtPartLineKind kind, const char *label, GArray *points)
{
    const BtPartLine line = {kind, g_strdup(label ? label : ""), points};
    g_array_append_val(part->lines, line);
}

double bt_part_area(const BtPart *part)
{
    double area = bt_outline_area(part->outline);
    for (size_t k = 0; k < part->openings->len; k++)
        area -= fabs(bt_outline_area(part->openings->pdata[k]));
    return area;
}

bool bt_part_contains(const BtPart *part, BtXY p)
{
    for (size_t k = 0; k <= part->openings->len; k++)
        if (bt_outline_contains(bt_part_ring(part, k), p) != (k == 0))
            return false;
    return true;
}

bool bt_parts_near(const BtPart *first, const BtPart *second, double distance)
{
    for (size_t i = 0; i <= first->openings->len; i++)
        for (size_t j = 0; j <= second->openings->len; j++)
            if (bt_outlines_near(bt_part_ring(first, i), bt_part_ring(second, j), distance))
                return true;
    return bt_part_contains(first, bt_outline_point(second->outline, 0)) ||
           bt_part_contains(second, bt_outline_point(first->outline, 0));
}

static void append_all(GArray *to, const GArray *from)
{
    g_array_append_vals(to, from->data, from->len);
}

BtPart *bt_part_new_like(const BtPart *part, const char *name)
{
    BtPart *like = bt_part_new(name, part->kind);
    const BtPart empty = *like;
    *like = *part;
    like->name = empty.name;
    like->outline = empty.outline;
    like->openings = empty.openings;
    like->lines = empty.lines;
    like->holes = empty.holes;
    like->corners = empty.corners;
    like->checks = empty.checks;
    like->mesh = NULL;
    return like;
}

BtPart *bt_part_copy(const BtPart *part, const char *name)
{
    BtPart *copy = bt_part_new_like(part, name);
    append_all(copy->outline, part->outline);
    append_all(copy->holes, part->holes);
    append_all(copy->corners, part->corners);
    append_all(copy->checks, part->checks);
    for (size_t k = 0; k < part->openings->len; k++)
        g_ptr_array_add(copy->openings, g_array_copy(part->openings->pdata[k]));
    for (size_t k = 0; k < part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(part->lines, BtPartLine, k);
        bt_part_add_line(copy, line->kind, line->label, g_array_copy(line->points));
    }
    return copy;
}

/* Where the axes and the origin go. */
typedef struct {
    BtXY x, y, origin;
} Motion;

static BtXY moved(BtXY p, Motion motion)
{
    return bt_xy_along(bt_xy_along(motion.origin, p.x, motion.x), p.y, motion.y);
}

static void move_points(GArray *points, Motion motion)
{
    for (size_t k = 0; k < points->len; k++)
        g_array_index(points, BtXY, k) = moved(g_array_index(points, BtXY, k), motion);
}

static void move_part(BtPart *part, Motion motion)
{
    move_points(part->outline, motion);
    move_points(part->holes, motion);
    move_points(part->corners, motion);
    for (size_t k = 0; k < part->openings->len; k++)
        move_points(part->openings->pdata[k], motion);
    for (size_t k = 0; k < part->lines->len; k++)
        move_points(g_array_index(part->lines, BtPartLine, k).points, motion);
    for (size_t k = 0; part->mesh && k < part->mesh->vertices->len; k++) {
        BtXY *flat = &bt_strip_vertex(part->mesh, k)->flat;
        *flat = moved(*flat, motion);
    }
    motion.origin = (BtXY){0};
    part->forward = moved(part->forward, motion);
    part->up = moved(part->up, motion);
}

void bt_part_move(BtPart *part, BtXY turn, BtXY shift)
{
    move_part(part, (Motion){turn, bt_xy_left(turn), shift});
}

void bt_part_turn(BtPart *part, BtXY turn)
{
    BtXY low, high;
    bt_part_move(part, turn, (BtXY){0});
    bt_outline_bounds(part->outline, &low, &high);
    bt_part_move(part, (BtXY){1, 0}, (BtXY){-low.x, -low.y});
}

void bt_part_mirror(BtPart *part)
{
    move_part(part, (Motion){{-1, 0}, {0, 1}});
    bt_outline_reverse(part->outline);
    bt_outline_reverse(part->corners);
    for (size_t k = 0; k < part->openings->len; k++)
        bt_outline_reverse(part->openings->pdata[k]);
    const guint last = part->corners->len - 1;
    for (size_t k = 0; k < part->checks->len; k++) {
        BtPartCheck *check = &g_array_index(part->checks, BtPartCheck, k);
        *check = (BtPartCheck){last - check->to, last - check->from, check->straight, check->along};
    }
}

/* How many steps round the outline, each of `stride` points, lead further than `distance` away. */
static size_t steps_beyond(const GArray *outline, size_t from, size_t stride, double distance)
{
    size_t steps = 1;
    while (2 * steps < outline->len &&
           bt_xy_distance(bt_outline_point(outline, from),
                          bt_outline_point(outline, from + steps * stride)) < distance)
        steps++;
    return steps;
}

/* A turn that is spread over less than `rounding` counts as one corner. */
static GArray *corners_of(const GArray *outline, double rounding)
{
    const size_t n = outline->len;
    g_autofree double *turns = g_new0(double, n + 1);
    for (size_t k = 0; k < n; k++) {
        const BtXY p = bt_outline_point(outline, k);
        const BtXY in = bt_xy_minus(
                       p, bt_outline_point(outline,
                                           k + n - steps_beyond(outline, k, n - 1, rounding))),
                   out = bt_xy_minus(
                       bt_outline_point(outline, k + steps_beyond(outline, k, 1, rounding)), p);
        turns[k] = fabs(atan2(bt_xy_cross(in, out), bt_xy_dot(in, out)));
    }
    GArray *corners = g_array_new(false, false, sizeof(guint));
    for (guint k = 0; k < n; k++) {
        bool sharpest = turns[k] > CORNER_TURN;
        for (size_t side = 0; side < 2; side++) {
            const size_t stride = side ? 1 : n - 1;
            for (size_t steps = steps_beyond(outline, k, stride, 3 * rounding);
                 sharpest && --steps > 0;)
                sharpest = side ? turns[k] >= turns[(k + steps) % n]
                                : turns[k] > turns[(k + n - steps) % n];
        }
        if (sharpest)
            g_array_append_val(corners, k);
    }
    return corners;
}

static void add_check(BtPart *part, guint from, guint to, double along)
{
    const BtPartCheck check = {
        from, to % part->corners->len,
        bt_xy_distance(bt_outline_point(part->corners, from), bt_outline_point(part->corners, to)),
        along};
    g_array_append_val(part->checks, check);
}

GArray *bt_edge_corners(const GArray *edge)
{
    BtXY low, high;
    bt_outline_bounds(edge, &low, &high);
    return corners_of(edge, CORNER_ROUNDING * bt_xy_distance(low, high));
}

void bt_part_find_corners(BtPart *part, const GArray *edge)
{
    g_autoptr(GArray) found = bt_edge_corners(edge);
    bt_part_set_corners(part, edge, found);
}

void bt_part_set_corners(BtPart *part, const GArray *edge, const GArray *found)
{
    const guint *at = (const guint *)found->data, n = found->len;
    g_array_set_size(part->corners, 0);
    g_array_set_size(part->checks, 0);
    for (guint k = 0; k < n; k++)
        g_array_append_val(part->corners, g_array_index(edge, BtXY, at[k]));
    for (guint k = 0; k < n; k++) {
        double along = 0;
        for (size_t i = at[k]; i < (k + 1 < n ? at[k + 1] : at[0] + edge->len); i++)
            along += bt_xy_distance(bt_outline_point(edge, i), bt_outline_point(edge, i + 1));
        add_check(part, k, k + 1, along);
    }
    for (guint from = 0; from < n; from++)
        for (guint to = from + 2; to < n - (from == 0); to++)
            if (n <= MOST_CORNERS_JOINED || to == from + n / 2)
                add_check(part, from, to, NAN);
}
