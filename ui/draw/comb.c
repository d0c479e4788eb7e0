/* Draws a curvature comb: along a line, a normal at each point whose length shows the curvature
 * there, and the envelope through their tips. */
#include "core/math/statistics.h"
#include "ui/draw/view.h"

#include <math.h>

/* In 1/m. Less curvature than STRAIGHT counts as none, and LEAST_SCALE keeps rounding noise on a
 * nearly straight line from being magnified. */
static const double STRAIGHT = 1e-7, LEAST_SCALE = 1e-4;

/* The quantile of a line's curvature that sets its scale. Higher lets one tight bend flatten the
 * rest of the comb. */
static const double SCALE_QUANTILE = 0.8;

/* The longest normal, as a multiple of the `length` asked for. */
static const double LONGEST = 1.5;

/* The least gap between the normals that are drawn, in line widths. */
static const double SPACING = 3.5;

double bt_comb_scale(const GArray *comb)
{
    g_autofree double *sizes = g_new(double, comb->len + 1);
    size_t n = 0;
    for (size_t k = 0; k < comb->len; k++)
        if (fabs(g_array_index(comb, BtCombPoint, k).curvature) > STRAIGHT)
            sizes[n++] = fabs(g_array_index(comb, BtCombPoint, k).curvature);
    return n > 0 ? MAX(bt_quantile(sizes, n, SCALE_QUANTILE), LEAST_SCALE) : 1;
}

/* Where the point of the line is drawn. */
static BtSpot root_of(const BtProjection *p, const BtCombPoint *point, double x)
{
    return bt_project(p, p->kind == BT_VIEW_BODY ? (BtXYZ){x, point->v, point->u}
                                                 : (BtXYZ){point->u, point->v, point->v});
}

void bt_comb_line_path(BtPen *pen, const BtProjection *p, const GArray *comb, double x)
{
    for (size_t k = 0; k < comb->len; k++) {
        const BtCombPoint *point = &g_array_index(comb, BtCombPoint, k);
        const BtSpot at = root_of(p, point, x);
        bt_pen_extend(pen, at, point->first);
    }
}

/* Where the normal at that point ends. */
static BtSpot tip_of(const BtProjection *p, const BtCombPoint *point, double x, double scale,
                     double length)
{
    const BtSpot root = root_of(p, point, x);
    const double side = x > p->middle ? 1 : -1;
    const BtSpot normal =
        p->kind == BT_VIEW_BODY
            ? (BtSpot){side * point->normal_v, -point->normal_u}
            : (BtSpot){point->normal_u / p->scale.x, -point->normal_v / p->scale.y};
    const double reach =
        -LONGEST * length * tanh(point->curvature / scale / LONGEST) / hypot(normal.x, normal.y);
    return isfinite(reach) ? (BtSpot){root.x + reach * normal.x, root.y + reach * normal.y} : root;
}

void bt_draw_comb(BtPen *pen, const BtProjection *p, const GArray *comb, double x, double scale,
                  double length)
{
    BtSpot last = {INFINITY, INFINITY};
    for (size_t k = 0; k < comb->len; k++) {
        const BtCombPoint *point = &g_array_index(comb, BtCombPoint, k);
        const BtSpot root = root_of(p, point, x);
        if (hypot(root.x - last.x, root.y - last.y) > SPACING * pen->style->line) {
            bt_pen_line(pen, root, tip_of(p, point, x, scale, length));
            last = root;
        }
    }
    bt_pen_colour(pen, pen->style->comb, 0.45);
    cairo_set_line_width(pen->cr, 0.8 * pen->style->line);
    cairo_stroke(pen->cr);
    for (size_t k = 0; k < comb->len; k++) {
        const BtCombPoint *point = &g_array_index(comb, BtCombPoint, k);
        const BtSpot tip = tip_of(p, point, x, scale, length);
        bt_pen_extend(pen, tip, point->first);
    }
    bt_pen_stroke(pen, pen->style->comb, 1);
}
