#include "core/plates/coordinates.h"

#include "core/base/list.h"
#include "core/math/polyline.h"

/* As a share of the step. */
static const double TOLERANCE = 0.01;

/* In metres: a point that is nearer than this to a corner is that corner. */
static const double SAME_POINT = 5e-4;

enum { MOST_STEPS = 80 };

double bt_coordinate_step(const BtPart *part, BtNotation notation)
{
    /* From 8 inches these give 2, 6 and 18 feet, and from 200 mm 1, 5 and 25 m. */
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    double step = feet ? bt_in_metres(8, BT_UNIT_IN) : 0.2;
    BtXY low, high;
    bt_outline_bounds(part->outline, &low, &high);
    while (high.x - low.x > MOST_STEPS * step)
        step *= feet ? 3 : 5;
    return step;
}

static BtXY at_x(BtXY a, BtXY b, double x)
{
    return (BtXY){x, a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x)};
}

static void add_crossings(const GArray *outline, double x, GArray *heights)
{
    for (size_t k = 0; k < outline->len; k++) {
        const BtXY a = bt_outline_point(outline, k), b = bt_outline_point(outline, k + 1);
        if ((a.x > x) != (b.x > x))
            g_array_append_vals(heights, (double[]){at_x(a, b, x).y}, 1);
    }
}

GArray *bt_part_ordinates(const BtPart *part, double step)
{
    GArray *ordinates = g_array_new(false, false, sizeof(BtOrdinate));
    BtXY low, high;
    bt_outline_bounds(part->outline, &low, &high);
    for (int n = (int)floor(low.x / step) + 1; n * step < high.x; n++) {
        g_autoptr(GArray) heights = g_array_new(false, false, sizeof(double));
        add_crossings(part->outline, n * step, heights);
        for (size_t k = 0; k < part->openings->len; k++)
            add_crossings(part->openings->pdata[k], n * step, heights);
        g_array_sort(heights, bt_compare_doubles);
        for (size_t k = 0; k + 1 < heights->len; k += 2) {
            const BtOrdinate ordinate = {n * step, g_array_index(heights, double, k),
                                         g_array_index(heights, double, k + 1)};
            g_array_append_val(ordinates, ordinate);
        }
    }
    return ordinates;
}

GArray *bt_line_coordinates(const GArray *line, double step)
{
    g_autofree BtXYZ *points = g_new(BtXYZ, line->len);
    for (size_t k = 0; k < line->len; k++)
        points[k] = (BtXYZ){bt_outline_point(line, k).x, bt_outline_point(line, k).y};
    GArray *kept = bt_outline_new();
    for (size_t k = 0, n = bt_polyline_simplify(points, line->len, TOLERANCE * step); k < n; k++)
        g_array_append_vals(kept, &(BtXY){points[k].x, points[k].y}, 1);
    return kept;
}

static bool is_corner(const BtPart *part, BtXY p)
{
    for (size_t k = 0; k < part->corners->len; k++)
        if (bt_xy_distance(p, bt_outline_point(part->corners, k)) < SAME_POINT)
            return true;
    return false;
}

/* Ends a stretch of edge at p, which is given elsewhere, and starts the next there. */
static void end_stretch(GArray *stretch, BtXY p, double step, GArray *needed)
{
    g_autoptr(GArray) kept = bt_line_coordinates(g_array_append_val(stretch, p), step);
    if (kept->len > 2)
        g_array_append_vals(needed, &g_array_index(kept, BtXY, 1), kept->len - 2);
    g_array_append_val(g_array_set_size(stretch, 0), p);
}

GArray *bt_outline_between_ordinates(const BtPart *part, const GArray *outline, double step)
{
    if (outline->len == 0)
        return bt_outline_new();
    size_t start = 0;
    while (start < outline->len && !is_corner(part, bt_outline_point(outline, start)))
        start++;
    const BtXY first = bt_outline_point(outline, start);
    GArray *needed = g_array_append_vals(bt_outline_new(), &first, start == outline->len);
    g_autoptr(GArray) stretch = g_array_append_val(bt_outline_new(), first);
    for (size_t k = 1; k <= outline->len; k++) {
        const BtXY a = bt_outline_point(outline, start + k - 1),
                   b = bt_outline_point(outline, start + k);
        const int from = (int)ceil(a.x / step), to = (int)ceil(b.x / step);
        for (int i = 0; i < abs(to - from); i++)
            end_stretch(stretch, at_x(a, b, step * (to > from ? from + i : from - 1 - i)), step,
                        needed);
        if (k == outline->len || is_corner(part, b))
            end_stretch(stretch, b, step, needed);
        else
            g_array_append_val(stretch, b);
    }
    return needed;
}
