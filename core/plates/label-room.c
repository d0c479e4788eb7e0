#include "core/plates/label-room.h"

/* Sides are tested in runs of this many, most of which their bounds rule out. */
enum { RUN = 12 };

/* How many places are tried in each direction near a point, and along an edge or a line. */
enum { NEAR_STEPS = 8, EDGE_STEPS = 120, LINE_STEPS = 24 };

typedef struct {
    BtXY points[RUN + 1], low, high;
    size_t n;
    bool crossable;
} Obstacle;

struct BtLabelRoom {
    const BtPart *part;
    GArray *obstacles; /* of Obstacle */
    GArray *taken;     /* of BtLabelBox */
};

typedef struct {
    BtXY centre, along;
    double cost;
} Place;

static void add_obstacle(BtLabelRoom *room, const GArray *points, bool closed, bool crossable)
{
    const size_t n = points->len + closed;
    for (size_t first = 0; first + 1 < n; first += RUN) {
        Obstacle o = {.low = {INFINITY, INFINITY}, {-INFINITY, -INFINITY}, 0, crossable};
        for (; o.n <= RUN && first + o.n < n; o.n++) {
            const BtXY p = o.points[o.n] = bt_outline_point(points, first + o.n);
            o.low = (BtXY){MIN(o.low.x, p.x), MIN(o.low.y, p.y)};
            o.high = (BtXY){MAX(o.high.x, p.x), MAX(o.high.y, p.y)};
        }
        g_array_append_val(room->obstacles, o);
    }
}

BtLabelRoom *bt_label_room_new(const BtPart *part)
{
    BtLabelRoom *room = g_new(BtLabelRoom, 1);
    *room = (BtLabelRoom){part, g_array_new(false, false, sizeof(Obstacle)),
                          g_array_new(false, false, sizeof(BtLabelBox))};
    add_obstacle(room, part->outline, true, false);
    for (size_t k = 0; k < part->openings->len; k++)
        add_obstacle(room, part->openings->pdata[k], true, false);
    for (size_t k = 0; k < part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(part->lines, BtPartLine, k);
        add_obstacle(room, line->points, false,
                     line->kind != BT_PART_LINE_TICK && line->kind != BT_PART_LINE_TRUE_EDGE);
    }
    for (size_t k = 0; k < part->holes->len; k++) {
        const BtLabelBox hole = {bt_outline_point(part->holes, k),
                                 {1, 0},
                                 BT_STITCH_HOLE_DIAMETER,
                                 BT_STITCH_HOLE_DIAMETER};
        g_array_append_val(room->taken, hole);
    }
    return room;
}

void bt_label_room_free(BtLabelRoom *room)
{
    if (!room)
        return;
    g_array_unref(room->obstacles);
    g_array_unref(room->taken);
    g_free(room);
}

/* Half the length of the box's projection on a unit direction. */
static double half_extent(const BtLabelBox *box, BtXY direction)
{
    return (box->width * fabs(bt_xy_dot(box->along, direction)) +
            box->height * fabs(bt_xy_cross(box->along, direction))) /
           2;
}

/* Two rectangles are apart only if their projections on a side of one of them are. */
static bool overlap(const BtLabelBox *a, const BtLabelBox *b)
{
    const BtXY axes[] = {a->along, bt_xy_left(a->along), b->along, bt_xy_left(b->along)};
    for (size_t k = 0; k < G_N_ELEMENTS(axes); k++)
        if (fabs(bt_xy_dot(bt_xy_minus(a->centre, b->centre), axes[k])) >
            half_extent(a, axes[k]) + half_extent(b, axes[k]))
            return false;
    return true;
}

static bool crosses(const Obstacle *o, const BtLabelBox *box)
{
    for (size_t k = 1; k < o->n; k++) {
        const BtXY a = o->points[k - 1], run = bt_xy_minus(o->points[k], a);
        const BtLabelBox side = {bt_xy_along(a, 0.5, run), bt_xy_unit(run),
                                 bt_xy_distance(a, o->points[k])};
        if (overlap(box, &side))
            return true;
    }
    return false;
}

/* Whether the box may go there. If so, sets whether a marked line crosses it. */
static bool is_free(const BtLabelRoom *room, const BtLabelBox *box, bool *crossed)
{
    for (size_t k = room->taken->len; k-- > 0;)
        if (overlap(box, &g_array_index(room->taken, BtLabelBox, k)))
            return false;
    const BtXY c = box->centre,
               half = {half_extent(box, (BtXY){1, 0}), half_extent(box, (BtXY){0, 1})};
    *crossed = false;
    for (size_t k = 0; k < room->obstacles->len; k++) {
        const Obstacle *o = &g_array_index(room->obstacles, Obstacle, k);
        if (o->low.x > c.x + half.x || o->high.x < c.x - half.x || o->low.y > c.y + half.y ||
            o->high.y < c.y - half.y || (*crossed && o->crossable) || !crosses(o, box))
            continue;
        if (!o->crossable)
            return false;
        *crossed = true;
    }
    for (size_t k = 0; k < room->part->openings->len; k++)
        if (bt_outline_contains(room->part->openings->pdata[k], c))
            return false;
    return bt_outline_contains(room->part->outline, c);
}

static int compare_costs(const void *first, const void *second)
{
    const double a = ((const Place *)first)->cost, b = ((const Place *)second)->cost;
    return (a > b) - (a < b);
}

/* A place that a line crosses costs `penalty` more. */
static bool take_cheapest(BtLabelRoom *room, BtLabelBox *box, GArray *places, double penalty)
{
    g_array_sort(places, compare_costs);
    double least = INFINITY;
    for (size_t k = 0; k < places->len && g_array_index(places, Place, k).cost < least; k++) {
        const Place *place = &g_array_index(places, Place, k);
        const BtLabelBox tried = {place->centre, place->along, box->width, box->height};
        bool crossed = false;
        if (is_free(room, &tried, &crossed) && place->cost + crossed * penalty < least) {
            least = place->cost + crossed * penalty;
            *box = tried;
        }
    }
    if (isfinite(least))
        g_array_append_val(room->taken, *box);
    return isfinite(least);
}

static void add_place(GArray *places, BtXY centre, BtXY along, double cost)
{
    const Place place = {centre, along, cost};
    g_array_append_val(places, place);
}

static void add_lattice(GArray *places, const BtLabelBox *box, BtXY step)
{
    for (int i = -NEAR_STEPS; i <= NEAR_STEPS; i++)
        for (int j = -NEAR_STEPS; j <= NEAR_STEPS; j++) {
            const BtXY offset = bt_xy_turned((BtXY){i * step.x, j * step.y}, box->along);
            add_place(places, bt_xy_along(box->centre, 1, offset), box->along,
                      bt_xy_distance(offset, (BtXY){0}));
        }
}

/* A new array of n places at even steps along a polyline. Each costs its distance along it. */
static GArray *places_along(const GArray *points, bool closed, size_t n)
{
    GArray *places = g_array_new(false, false, sizeof(Place));
    double length = 0, done = 0;
    for (size_t k = 1; k < points->len + closed; k++)
        length += bt_xy_distance(bt_outline_point(points, k - 1), bt_outline_point(points, k));
    for (size_t k = 1; k < points->len + closed; k++) {
        const BtXY a = bt_outline_point(points, k - 1), b = bt_outline_point(points, k),
                   along = bt_xy_unit(bt_xy_minus(b, a));
        const double end = done + bt_xy_distance(a, b);
        for (double next; (next = (places->len + 0.5) * length / (double)n) < end;)
            add_place(places, bt_xy_along(a, next - done, along), along, next);
        done = end;
    }
    return places;
}

bool bt_label_room_near(BtLabelRoom *room, BtLabelBox *box, double reach)
{
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(Place));
    add_lattice(places, box, (BtXY){reach / NEAR_STEPS, reach / NEAR_STEPS});
    return take_cheapest(room, box, places, box->height);
}

bool bt_label_room_anywhere(BtLabelRoom *room, BtLabelBox *box)
{
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(Place));
    g_autoptr(GArray) edge = places_along(room->part->outline, true, EDGE_STEPS);
    add_lattice(places, box, (BtXY){box->width / NEAR_STEPS, 0.51 * box->height});
    for (size_t k = 0; k < edge->len; k++)
        for (int row = 0; row < 5; row++) {
            const Place *on = &g_array_index(edge, Place, k);
            const BtXY centre =
                bt_xy_along(on->centre, (0.7 + 0.52 * row) * box->height, bt_xy_left(on->along));
            add_place(places, centre, on->along, bt_xy_distance(centre, box->centre) + box->width);
        }
    return take_cheapest(room, box, places, box->width / 2);
}

bool bt_label_room_beside(BtLabelRoom *room, BtLabelBox *box, const GArray *line)
{
    g_autoptr(GArray) places = places_along(line, false, LINE_STEPS);
    for (size_t k = 0, n = places->len; k < n; k++) {
        const Place on = g_array_index(places, Place, k);
        const BtXY left = bt_xy_left(on.along);
        g_array_index(places, Place, k).centre = bt_xy_along(on.centre, 0.6 * box->height, left);
        add_place(places, bt_xy_along(on.centre, -0.6 * box->height, left), on.along,
                  on.cost + box->height);
    }
    return take_cheapest(room, box, places, 10 * box->width);
}
