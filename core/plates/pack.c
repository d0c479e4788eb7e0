/* Each part in turn goes on the first sheet that has room, as near one corner as it can. That is
 * tried with several orders and measures of nearness, and the best result is kept. */
#include "core/plates/pack.h"

#include "core/plates/cover.h"

enum { COLUMNS = 320 };

/* These bound the work. They are divided by the number of parts, to give the number of trials, and
 * how many parts a sheet may refuse before it is offered only much smaller ones. */
enum { TRIAL_BUDGET = 500, REFUSAL_BUDGET = 4000 };

/* What a metre along the sheet costs, beside a metre across it. */
static const double COSTS_ALONG[] = {0.3, 4, 0.03};

typedef enum { BY_BOX, BY_LENGTH, BY_AREA, N_ORDERS } Order;

/* A part at one angle, in the corner of a sheet. */
typedef struct {
    double angle;
    BtXY shift, centre;
    BtXY room; /* how far it can move from there */
    BtCover *cover;
} Pose;

typedef struct {
    size_t index; /* among the items */
    double sizes[N_ORDERS];
    size_t n_angles;
    double angles[BT_MOST_ANGLES];
} Shape;

typedef struct {
    BtCover *cover;
    bool started;
    double used; /* area */
    size_t refusals;
    double refused; /* the area of the last part that had no room */
} Sheet;

typedef struct {
    const BtStock *stock;
    double size[2], column_width;
    size_t patience;
    double cost_along;
    GArray *sheets; /* of Sheet */
} Trial;

typedef struct {
    const Pose *pose; /* NULL if there is no room */
    size_t columns;
    double height, cost;
} Place;

static void sheet_clear(void *data)
{
    bt_cover_free(((Sheet *)data)->cover);
}

/* Makes it, and any before it, if need be. */
static Sheet *sheet_at(Trial *trial, size_t index)
{
    while (trial->sheets->len <= index) {
        const Sheet sheet = {bt_cover_new(trial->size[0], trial->column_width)};
        g_array_append_val(trial->sheets, sheet);
    }
    return &g_array_index(trial->sheets, Sheet, index);
}

static Pose pose_of(const Trial *trial, const BtPart *part, BtXY centre, double angle)
{
    const BtXY turn = bt_xy_at_angle(angle), along = {turn.x, -turn.y};
    const double gap = trial->stock->gap;
    double x[2], y[2];
    bt_outline_range(part->outline, along, x);
    bt_outline_range(part->outline, bt_xy_left(along), y);
    const BtXY shift = {gap - x[0], gap - y[0]};
    return (Pose){angle,
                  shift,
                  bt_xy_along(shift, 1, bt_xy_turned(centre, turn)),
                  {MAX(trial->size[0] - gap - x[1] - shift.x, 0),
                   MAX(trial->size[1] - gap - y[1] - shift.y, 0)},
                  bt_cover_of(part, turn, shift, gap / 2, trial->column_width)};
}

static Place best_place(const Trial *trial, const Sheet *sheet, const Pose *poses, size_t n)
{
    Place best = {.cost = INFINITY};
    for (const Pose *pose = poses; pose < poses + n; pose++)
        for (size_t k = 0; (double)k * trial->column_width <= pose->room.x; k++) {
            const double cost =
                trial->cost_along * (pose->centre.x + (double)k * trial->column_width) +
                pose->centre.y;
            /* The earlier pose wins a tie, whatever the rounding. */
            const double most = MIN(pose->room.y, best.cost - cost - 1e-9);
            if (most < 0)
                break;
            const double height = bt_cover_clear_height(sheet->cover, pose->cover, k, most);
            if (isfinite(height))
                best = (Place){pose, k, height, cost + height};
        }
    return best;
}

static bool is_worth_trying(const Trial *trial, const Sheet *sheet, double area)
{
    return !sheet->started || (sheet->used + area <= trial->size[0] * trial->size[1] &&
                               (sheet->refusals < trial->patience || area < 0.8 * sheet->refused));
}

static void place(Trial *trial, const Shape *shape, BtPacked *item)
{
    const BtXY centre = bt_outline_centre(item->part->outline);
    const double area = shape->sizes[BY_AREA];
    Pose poses[BT_MOST_ANGLES];
    for (size_t k = 0; k < shape->n_angles; k++)
        poses[k] = pose_of(trial, item->part, centre, shape->angles[k]);
    for (item->sheet = 0;; item->sheet++) {
        Sheet *sheet = sheet_at(trial, item->sheet);
        if (!is_worth_trying(trial, sheet, area))
            continue;
        const Place best = best_place(trial, sheet, poses, shape->n_angles);
        if (best.pose) {
            bt_cover_add(sheet->cover, best.pose->cover, best.columns, best.height);
            sheet->started = true;
            sheet->used += area;
            item->angle = best.pose->angle;
            item->shift =
                bt_xy_along(best.pose->shift, 1,
                            (BtXY){(double)best.columns * trial->column_width, best.height});
            break;
        }
        g_assert(sheet->started);
        sheet->refusals++;
        sheet->refused = area;
    }
    for (size_t k = 0; k < shape->n_angles; k++)
        bt_cover_free(poses[k].cover);
}

static void start_trial(Trial *trial, const GArray *items)
{
    g_array_set_size(trial->sheets, 0);
    for (size_t k = 0; k < items->len; k++) {
        const BtPacked *item = &g_array_index(items, BtPacked, k);
        if (!item->fixed)
            continue;
        Sheet *sheet = sheet_at(trial, item->sheet);
        g_autoptr(BtCover) cover = bt_cover_of(item->part, (BtXY){1, 0}, (BtXY){0},
                                               trial->stock->gap / 2, trial->column_width);
        bt_cover_add(sheet->cover, cover, 0, 0);
        sheet->started = true;
        sheet->used += bt_part_area(item->part);
    }
}

/* In sheets. The emptiest counts only for what is used of it, since the rest may be of use. */
static double sheets_used(const Trial *trial)
{
    double least = 1;
    for (size_t k = 0; k < trial->sheets->len; k++)
        least = MIN(least, g_array_index(trial->sheets, Sheet, k).used /
                               (trial->size[0] * trial->size[1]));
    return trial->sheets->len + least - 1;
}

static GArray *shapes_of(const GArray *items, const BtStock *stock)
{
    GArray *shapes = g_array_new(false, false, sizeof(Shape));
    for (size_t k = 0; k < items->len; k++) {
        const BtPacked *item = &g_array_index(items, BtPacked, k);
        if (item->fixed)
            continue;
        const GArray *outline = item->part->outline;
        const BtXY along = bt_stock_direction(stock, item->part);
        const double length = bt_outline_extent(outline, along);
        Shape shape = {k,
                       {[BY_BOX] = length * bt_outline_extent(outline, bt_xy_left(along)),
                        [BY_LENGTH] = length,
                        [BY_AREA] = bt_part_area(item->part)}};
        shape.n_angles = bt_stock_angles(stock, item->part, shape.angles);
        g_array_append_val(shapes, shape);
    }
    return shapes;
}

/* Largest first. Mirror images differ by rounding, which must not decide their order. */
static int compare_shapes(const void *first, const void *second, void *order)
{
    const Shape *a = first, *b = second;
    const double size_a = round(1e7 * a->sizes[*(Order *)order]),
                 size_b = round(1e7 * b->sizes[*(Order *)order]);
    return size_a != size_b ? (size_a < size_b) - (size_a > size_b)
                            : (a->index > b->index) - (a->index < b->index);
}

/* Of a sheet that holds every part unturned, and comes out about twice as long as wide. */
static double length_without_stock(const GArray *items, double gap)
{
    double length = 0, area = 0;
    for (size_t k = 0; k < items->len; k++) {
        const BtPacked *item = &g_array_index(items, BtPacked, k);
        BtXY low, high;
        bt_outline_bounds(item->part->outline, &low, &high);
        length = MAX(length, high.x - (item->fixed ? 0 : low.x) + 2 * gap);
        area += (high.x - low.x + gap) * (high.y - low.y + gap);
    }
    return MAX(length, sqrt(2 * area));
}

bool bt_pack(GArray *items, const BtStock *stock, BtProgressFunc *progress, void *data)
{
    g_autoptr(GArray) shapes = shapes_of(items, stock);
    if (shapes->len == 0)
        return true;
    g_autoptr(GArray) sheets = g_array_new(false, false, sizeof(Sheet));
    g_array_set_clear_func(sheets, sheet_clear);
    const bool endless = stock->size[0] == 0;
    const double length = endless ? length_without_stock(items, stock->gap) : stock->size[0];
    Trial trial = {stock,
                   {length, endless ? INFINITY : stock->size[1]},
                   length / COLUMNS,
                   REFUSAL_BUDGET / shapes->len + 1,
                   .sheets = sheets};
    const size_t n_costs = G_N_ELEMENTS(COSTS_ALONG);
    const size_t n_trials = endless ? 1 : MIN(TRIAL_BUDGET / shapes->len + 1, N_ORDERS * n_costs);
    g_autoptr(GArray) placed = g_array_copy(items);
    double least = INFINITY;
    for (size_t t = 0; t < n_trials; t++) {
        Order order = (Order)(t / n_costs);
        g_array_sort_with_data(shapes, compare_shapes, &order);
        trial.cost_along = COSTS_ALONG[endless ? n_costs - 1 : t % n_costs];
        start_trial(&trial, items);
        for (size_t k = 0; k < shapes->len; k++) {
            const Shape *shape = &g_array_index(shapes, Shape, k);
            place(&trial, shape, &g_array_index(placed, BtPacked, shape->index));
            if (progress &&
                !progress(((double)t + (double)k / shapes->len) / (double)n_trials, data))
                return false;
        }
        if (sheets_used(&trial) < least - 1e-9) {
            least = sheets_used(&trial);
            g_array_append_vals(g_array_set_size(items, 0), placed->data, placed->len);
        }
    }
    return true;
}
