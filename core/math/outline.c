#include "core/math/outline.h"

GArray *bt_outline_new(void)
{
    return g_array_new(false, false, sizeof(BtXY));
}

double bt_outline_area(const GArray *outline)
{
    double twice = 0;
    for (size_t k = 0; k < outline->len; k++)
        twice += bt_xy_cross(bt_outline_point(outline, k), bt_outline_point(outline, k + 1));
    return twice / 2;
}

BtXY bt_outline_centre(const GArray *outline)
{
    BtXY sum = {0};
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY a = bt_outline_point(outline, k), b = bt_outline_point(outline, k + 1);
        sum = bt_xy_along(sum, bt_xy_cross(a, b), bt_xy_along(a, 1, b));
    }
    const double area = bt_outline_area(outline);
    return area != 0 ? bt_xy_along((BtXY){0}, 1 / (6 * area), sum) : (BtXY){0};
}

void bt_outline_bounds(const GArray *outline, BtXY *low, BtXY *high)
{
    *low = (BtXY){INFINITY, INFINITY};
    *high = (BtXY){-INFINITY, -INFINITY};
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY p = bt_outline_point(outline, k);
        *low = (BtXY){MIN(low->x, p.x), MIN(low->y, p.y)};
        *high = (BtXY){MAX(high->x, p.x), MAX(high->y, p.y)};
    }
}

void bt_outline_range(const GArray *outline, BtXY direction, double range[2])
{
    double least = INFINITY, most = -INFINITY;
    for (size_t k = 0; k < outline->len; k++) {
        const double along = bt_xy_dot(g_array_index(outline, BtXY, k), direction);
        least = MIN(least, along);
        most = MAX(most, along);
    }
    range[0] = least;
    range[1] = most;
}

double bt_outline_extent(const GArray *outline, BtXY direction)
{
    double range[2];
    bt_outline_range(outline, direction, range);
    return range[1] - range[0];
}

void bt_outline_reverse(GArray *outline)
{
    BtXY *all = (BtXY *)outline->data;
    for (size_t k = 0; k < outline->len / 2; k++) {
        const BtXY p = all[k];
        all[k] = all[outline->len - 1 - k];
        all[outline->len - 1 - k] = p;
    }
}

bool bt_outline_contains(const GArray *outline, BtXY p)
{
    bool inside = false;
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY a = bt_outline_point(outline, k), b = bt_outline_point(outline, k + 1);
        if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}

/* The share of the way from a to b at which the side from c to d crosses; NAN if it does not. */
static inline double sides_cross(BtXY a, BtXY b, BtXY c, BtXY d)
{
    if (MAX(a.x, b.x) < MIN(c.x, d.x) || MAX(c.x, d.x) < MIN(a.x, b.x))
        return NAN;
    const BtXY p = bt_xy_minus(b, a), q = bt_xy_minus(d, c), gap = bt_xy_minus(c, a);
    const double area = bt_xy_cross(p, q);
    const double s = bt_xy_cross(gap, q) / area, t = bt_xy_cross(gap, p) / area;
    return s > 0 && s < 1 && t > 0 && t < 1 ? s : NAN;
}

bool bt_outlines_near(const GArray *first, const GArray *second, double distance)
{
    BtXY low, high;
    bt_outline_bounds(second, &low, &high);
    for (size_t i = 0; i < first->len; i++) {
        const BtXY a = bt_outline_point(first, i), b = bt_outline_point(first, i + 1);
        if (bt_boxes_apart(a, b, low, high, distance))
            continue;
        BtXY c = bt_outline_point(second, second->len - 1);
        for (size_t j = 0; j < second->len; j++) {
            const BtXY d = g_array_index(second, BtXY, j);
            if (!bt_boxes_apart(a, b, c, d, distance) &&
                (!isnan(sides_cross(a, b, c, d)) || bt_xy_distance_to_side(a, c, d) < distance ||
                 bt_xy_distance_to_side(c, a, b) < distance))
                return true;
            c = d;
        }
    }
    return false;
}

/* The last side after side i that crosses it, or 0. */
static size_t last_crossing(const GArray *outline, size_t i, double *share)
{
    const BtXY *all = (const BtXY *)outline->data;
    for (size_t j = outline->len - 1 - (i == 0); j > i + 1; j--) {
        *share = sides_cross(all[i], all[i + 1], all[j], all[j + 1 < outline->len ? j + 1 : 0]);
        if (!isnan(*share))
            return j;
    }
    return 0;
}

static int compare_points(const void *first, const void *second)
{
    const BtXY *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Andrew's monotone chain. */
GArray *bt_outline_convex_hull(const GArray *outline)
{
    g_autoptr(GArray) sorted = g_array_append_vals(bt_outline_new(), outline->data, outline->len);
    g_array_sort(sorted, compare_points);
    GArray *hull = bt_outline_new();
    for (size_t upper = 0; upper < 2 && sorted->len > 0; upper++) {
        const guint first = hull->len;
        for (size_t k = 0; k < sorted->len; k++) {
            const BtXY p = bt_outline_point(sorted, upper ? sorted->len - 1 - k : k);
            while (hull->len >= first + 2) {
                const BtXY *last = &g_array_index(hull, BtXY, hull->len - 2);
                if (bt_xy_cross(bt_xy_minus(last[1], last[0]), bt_xy_minus(p, last[0])) > 0)
                    break;
                g_array_set_size(hull, hull->len - 1);
            }
            g_array_append_val(hull, p);
        }
        g_array_set_size(hull, hull->len - 1);
    }
    return hull;
}

BtXY bt_outline_axis(const GArray *outline)
{
    g_autoptr(GArray) hull = bt_outline_convex_hull(outline);
    BtXY axis = {1, 0};
    double least = INFINITY;
    for (size_t k = 0; k < hull->len; k++) {
        const BtXY from = bt_outline_point(hull, k);
        const BtXY side = bt_xy_unit(bt_xy_minus(bt_outline_point(hull, k + 1), from));
        double width = 0;
        for (size_t i = 0; i < hull->len && width < least; i++)
            width = MAX(width, bt_xy_cross(side, bt_xy_minus(g_array_index(hull, BtXY, i), from)));
        if (width < least) {
            least = width;
            axis = side;
        }
    }
    return axis;
}

double bt_outline_remove_loops(GArray *outline)
{
    double removed = 0, share;
    for (guint i = 0; i + 2 < outline->len;) {
        const guint j = (guint)last_crossing(outline, i, &share);
        if (j == 0) {
            i++;
            continue;
        }
        BtXY *a = &g_array_index(outline, BtXY, i);
        const BtXY crossing = bt_xy_along(a[0], share, bt_xy_minus(a[1], a[0]));
        g_autoptr(GArray) loop =
            g_array_append_vals(g_array_append_val(bt_outline_new(), crossing), a + 1, j - i);
        a[1] = crossing;
        g_array_remove_range(outline, i + 2, j - i - 1);
        const double areas[2] = {bt_outline_area(loop), bt_outline_area(outline)};
        const bool keep_loop = areas[0] > areas[1];
        removed += fabs(areas[keep_loop]);
        if (keep_loop) {
            g_array_append_vals(g_array_set_size(outline, 0), loop->data, loop->len);
        }
        i = keep_loop ? 0 : i + 1;
    }
    return removed;
}

GArray *bt_outline_widened(const GArray *outline, double distance)
{
    GArray *wider = bt_outline_new();
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY p = bt_outline_point(outline, k);
        const BtXY in = bt_xy_unit(bt_xy_minus(p, bt_outline_point(outline, k + outline->len - 1))),
                   out = bt_xy_unit(bt_xy_minus(bt_outline_point(outline, k + 1), p));
        const BtXY before = bt_xy_along(p, -distance, bt_xy_left(in)),
                   after = bt_xy_along(p, -distance, bt_xy_left(out));
        /* How far the two sides run on to meet, in distances. It is negative in a notch. */
        const double run = bt_xy_cross(in, out) / (1 + bt_xy_dot(in, out) + 1e-12);
        if (run > -0.05 && run < 1.5) {
            g_array_append_vals(wider, (BtXY[]){bt_xy_along(before, run * distance, in)}, 1);
        } else {
            const double square = run > 0 ? distance : 0;
            g_array_append_vals(
                wider, (BtXY[]){bt_xy_along(before, square, in), bt_xy_along(after, -square, out)},
                2);
        }
    }
    bt_outline_remove_loops(wider);
    return wider;
}
