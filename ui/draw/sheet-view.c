#include "ui/draw/sheet-view.h"

#include "core/lines/spacing.h"

#include <math.h>

typedef struct {
    BtPen *pen;
    const BtSheet *sheet;
    const BtSheetLines *lines;
    BtProjection projection;
    BtBox box; /* that the hull fills, without the diagonals */
} View;

/* Up to five blocks of a round length, at most `most` long in all, which end at `right`. */
static void draw_scale_bar(const View *v, BtSpot right, double most)
{
    BtPen *pen = v->pen;
    const BtNotation notation = v->sheet->notation;
    const double metre = v->projection.scale.x, step = bt_usual_step(most / metre / 10, notation);
    const int n = (int)fmin(most / metre / step, 5);
    const double left = right.x - n * step * metre;
    for (int k = 0; k < n; k++) {
        const BtBox block = {left + k * step * metre, right.y - 6, step * metre, 2.5};
        bt_pen_fill(pen, block, k % 2 ? pen->style->paper : pen->style->ink, 1);
        bt_pen_box(pen, block);
        bt_pen_stroke(pen, pen->style->ink, 0.8);
    }
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    BtUnit unit = feet ? BT_UNIT_FT : BT_UNIT_M;
    if (step < (feet ? 0.3 : 0.1))
        unit = feet ? BT_UNIT_IN : BT_UNIT_MM;
    g_autofree char *end = g_strdup_printf(
        "%s %s", bt_number_brief(bt_from_metres(n * step, unit)).text, bt_unit_symbol(unit));
    bt_pen_font(pen, 0.8, false);
    bt_pen_text(pen, (BtSpot){left - 3, right.y - 5}, (BtSpot){1, 0.5}, pen->style->ink, "0");
    bt_pen_text(pen, (BtSpot){right.x + 3, right.y - 5}, (BtSpot){0, 0.5}, pen->style->ink, end);
}

static void draw_title(const View *v, double scale, double top)
{
    BtPen *pen = v->pen;
    g_autofree char *title =
        g_strdup_printf("%s  1:%s", bt_view_title(v->projection.kind), bt_number_brief(scale).text);
    const BtSpot corner = {v->box.x, top - 11};
    bt_pen_font(pen, 1.1, true);
    bt_pen_label(pen, corner, (BtSpot){0, 1}, pen->style->ink, title);
    const double most = fmin(v->box.width - bt_pen_measure(pen, title).x - 55, 220);
    if (most > 50 && !(v->projection.kind == BT_VIEW_PLAN && v->lines->has_profile))
        draw_scale_bar(v, (BtSpot){v->box.x + v->box.width - 30, corner.y}, most);
}

/* The usual sign for amidships: a circle with two arcs back to back. */
static void draw_midship_sign(BtPen *pen, BtSpot at)
{
    const double r = 0.36 * pen->font;
    if (!bt_pen_claim(pen, (BtBox){at.x - r, at.y - r, 2 * r, 2 * r}))
        return;
    cairo_arc(pen->cr, at.x, at.y, r, 0, 2 * G_PI);
    for (int side = -1; side <= 1; side += 2) {
        const double facing = side < 0 ? 0 : G_PI;
        cairo_new_sub_path(pen->cr);
        cairo_arc(pen->cr, at.x + side * 1.6 * r, at.y, 1.6 * r, facing - 1, facing + 1);
    }
    bt_pen_stroke(pen, pen->style->ink, 1);
}

/* They are labelled in the row under the stations' numbers, at `foot`. */
static void draw_perpendiculars(const View *v, double foot)
{
    BtPen *pen = v->pen;
    const double lpp = bt_hull_particulars(v->lines->plan.hull)->lpp;
    bt_pen_font(pen, 0.85, true);
    for (int k = 0; k <= 2 && lpp > 0; k++) {
        const BtSpot at = {bt_project(&v->projection, (BtXYZ){k * lpp / 2}).x,
                           foot + 2.25 * pen->font};
        if (fabs(at.x - v->box.x - v->box.width / 2) > v->box.width / 2 + BT_SHEET_SIDE / 2)
            continue;
        bt_pen_line(pen, (BtSpot){at.x, v->box.y}, (BtSpot){at.x, foot});
        bt_pen_stroke(pen, pen->style->dim, 1);
        if (k == 1)
            draw_midship_sign(pen, at);
        else
            bt_pen_label(pen, at, (BtSpot){0.5, 0.5}, pen->style->ink, k == 0 ? "AP" : "FP");
    }
}

static void draw_baseline(const View *v)
{
    const double y = v->projection.origin.y;
    if (y < v->box.y || y > v->box.y + v->box.height + 1)
        return;
    bt_pen_line(v->pen, (BtSpot){v->box.x, y}, (BtSpot){v->box.x + v->box.width, y});
    bt_pen_stroke(v->pen, v->pen->style->dim, 1);
    bt_pen_font(v->pen, 0.85, false);
    /* At z = 0 it may be the design waterline, and not the keel. */
    if (y > v->box.y + 0.9 * v->box.height)
        bt_pen_label(v->pen, (BtSpot){v->box.x + v->box.width + 2.4, y}, (BtSpot){0, 0.5},
                     v->pen->style->dim, "Base");
}

static void name_halves(const View *v)
{
    BtPen *pen = v->pen;
    bt_pen_font(pen, 0.85, false);
    for (int side = 0; side <= 1; side++)
        bt_pen_label(
            pen,
            (BtSpot){v->box.x + side * v->box.width, v->box.y + v->box.height + 2.25 * pen->font},
            (BtSpot){side, 0.5}, pen->style->ink, side ? "Forebody" : "Afterbody");
}

/* In the body plan each is a straight line on both sides, to the edge of the grid. */
static void draw_diagonal_planes(const View *v)
{
    BtPen *pen = v->pen;
    const BtBounds *b = &v->lines->plan.bounds;
    const BtColour colour = pen->style->traces[BT_TRACE_DIAGONAL];
    bt_pen_font(pen, 0.75, false);
    for (guint k = 0; v->lines->diagonals && k < v->lines->diagonals->len; k++) {
        const BtDiagonal d = g_array_index(v->lines->diagonals, BtDiagonal, k);
        const double slope = tan(d.angle * G_PI / 180),
                     y[2] = {fmax((d.z - b->z_max) / slope, 0),
                             fmin((d.z - b->z_min) / slope, b->y_max)};
        for (int side = 0; side <= 1 && y[0] < y[1]; side++) {
            const double x = side ? b->x_max : b->x_min;
            const BtSpot end = bt_project(&v->projection, (BtXYZ){x, y[1], d.z - slope * y[1]});
            bt_pen_line(pen, bt_project(&v->projection, (BtXYZ){x, y[0], d.z - slope * y[0]}), end);
            bt_pen_stroke(pen, colour, 0.6);

            const BtSpot at = y[1] < b->y_max
                                  ? (BtSpot){end.x, end.y + 0.9 * pen->font}
                                  : (BtSpot){end.x + (side ? 1.2 : -1.2) * pen->font, end.y};
            if (!bt_pen_label(pen, at, (BtSpot){0.5, 0.5}, colour, bt_diagonal_name(k + 1).text))
                bt_pen_label(pen, (BtSpot){at.x, at.y + 1.2 * pen->font}, (BtSpot){0.5, 0.5},
                             colour, bt_diagonal_name(k + 1).text);
        }
    }
}

void bt_draw_sheet_view(BtPen *pen, const BtSheet *sheet, const BtSheetLines *lines,
                        BtViewKind kind, BtBox box, double scale)
{
    const double metre = sheet->metre / scale,
                 under = kind == BT_VIEW_PLAN ? metre * lines->plan.under : 0,
                 over = kind == BT_VIEW_PLAN ? metre * lines->plan.over : 0;
    View v = {pen, sheet, lines,
              bt_projection(kind, sheet->bounds,
                            bt_box_inset(box, BT_SHEET_SIDE, BT_SHEET_ABOVE + over, BT_SHEET_SIDE,
                                         BT_SHEET_BELOW + under),
                            metre, false)};
    v.box = bt_view_box(&v.projection, sheet->bounds);
    draw_title(&v, scale, v.box.y - over);
    if (kind == BT_VIEW_BODY)
        name_halves(&v);
    else
        draw_perpendiculars(&v, v.box.y + v.box.height + under);
    if (kind != BT_VIEW_PLAN)
        draw_baseline(&v);
    bt_draw_grid(pen, &v.projection, &lines->plan);
    if (kind == BT_VIEW_BODY)
        draw_diagonal_planes(&v);

    bt_draw_curves(pen, &v.projection, &lines->plan);
    bt_draw_curve_labels(pen, &v.projection, &lines->plan);
}
