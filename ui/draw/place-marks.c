#include "ui/draw/place-marks.h"

/* More rings would hide the lines, and slow every frame. */
enum { MOST_RINGS = 100 };

void bt_draw_place_mark(BtPen *pen, BtSpot at, size_t index)
{
    const bool numbered = index < BT_NUMBERED_PLACES;
    const double radius = (numbered ? 0.5 : 0.25) * pen->style->font;
    cairo_new_path(pen->cr);
    cairo_arc(pen->cr, at.x, at.y, radius, 0, 2 * G_PI);
    bt_pen_colour(pen, pen->style->paper, 0.45);
    cairo_fill_preserve(pen->cr);
    bt_pen_stroke(pen, pen->style->warning, numbered ? 1.5 : 1);
    if (!numbered)
        return;
    const BtText number = bt_number((double)index + 1);
    const BtSpot beside = {at.x + 1.25 * radius, at.y}, anchor = {0, 0.5};
    bt_pen_font(pen, 0.8, true);
    const BtSpot size = bt_pen_measure(pen, number.text);
    if (bt_pen_label(pen, beside, anchor, pen->style->paper, number.text)) {
        bt_pen_fill(pen, (BtBox){beside.x, beside.y - 0.38 * size.y, size.x, 0.76 * size.y},
                    pen->style->paper, 0.85);
        bt_pen_text(pen, beside, anchor, pen->style->warning, number.text);
    }
    bt_pen_font(pen, 1, false);
}

void bt_draw_places(BtPen *pen, const BtProjection *p, const GArray *places)
{
    for (size_t k = 0; k < MIN(places->len, MOST_RINGS); k++)
        bt_draw_place_mark(pen, bt_project(p, g_array_index(places, BtUnfairPlace, k).at), k);
}
