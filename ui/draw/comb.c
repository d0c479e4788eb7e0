#include "core/math/statistics.h"
#include "ui/draw/view.h"

#include <math.h>

double bt_comb_scale(const GArray *teeth)
{
    g_autofree double *sizes = g_new(double, teeth->len + 1);
    size_t n = 0;
    for (size_t k = 0; k < teeth->len; k++)
        if (fabs(g_array_index(teeth, BtCombPoint, k).curvature) > 1e-7)
            sizes[n++] = fabs(g_array_index(teeth, BtCombPoint, k).curvature);
    return n > 0 ? MAX(bt_quantile(sizes, n, 0.8), 1e-4) : 1;
}

static BtSpot root_of(const BtProjection *p, const BtCombPoint *tooth, double x)
{
    return bt_project(p, p->kind == BT_VIEW_BODY ? (BtXYZ){x, tooth->v, tooth->u}
                                                 : (BtXYZ){tooth->u, tooth->v, tooth->v});
}

void bt_teeth_path(BtPen *pen, const BtProjection *p, const GArray *teeth, double x)
{
    for (size_t k = 0; k < teeth->len; k++) {
        const BtCombPoint *tooth = &g_array_index(teeth, BtCombPoint, k);
        const BtSpot at = root_of(p, tooth, x);
        (tooth->first ? cairo_move_to : cairo_line_to)(pen->cr, at.x, at.y);
    }
}

static BtSpot tip_of(const BtProjection *p, const BtCombPoint *tooth, double x, double scale,
                     double length)
{
    const BtSpot root = root_of(p, tooth, x);
    const BtSpot normal =
        p->kind == BT_VIEW_BODY
            ? (BtSpot){(x > p->middle ? 1 : -1) * tooth->normal_v, -tooth->normal_u}
            : (BtSpot){tooth->normal_u / p->scale.x, -tooth->normal_v / p->scale.y};
    const double reach =
        -1.5 * length * tanh(tooth->curvature / scale / 1.5) / hypot(normal.x, normal.y);
    return isfinite(reach) ? (BtSpot){root.x + reach * normal.x, root.y + reach * normal.y} : root;
}

void bt_draw_comb(BtPen *pen, const BtProjection *p, const GArray *teeth, double x, double scale,
                  double length)
{
    BtSpot last = {INFINITY, INFINITY};
    for (size_t k = 0; k < teeth->len; k++) {
        const BtCombPoint *tooth = &g_array_index(teeth, BtCombPoint, k);
        const BtSpot root = root_of(p, tooth, x);
        if (hypot(root.x - last.x, root.y - last.y) > 3.5 * pen->style->line)
            bt_pen_line(pen, last = root, tip_of(p, tooth, x, scale, length));
    }
    bt_pen_colour(pen, pen->style->comb, 0.45);
    cairo_set_line_width(pen->cr, 0.8 * pen->style->line);
    cairo_stroke(pen->cr);
    for (size_t k = 0; k < teeth->len; k++) {
        const BtCombPoint *tooth = &g_array_index(teeth, BtCombPoint, k);
        const BtSpot tip = tip_of(p, tooth, x, scale, length);
        (tooth->first ? cairo_move_to : cairo_line_to)(pen->cr, tip.x, tip.y);
    }
    bt_pen_stroke(pen, pen->style->comb, 1);
}
