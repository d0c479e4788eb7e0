#include "ui/draw/pen.h"

#define RGB(hex)                                                                                   \
    {                                                                                              \
        ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex)&0xff) / 255.0                   \
    }
#define LIGHT_SERIES                                                                               \
    {                                                                                              \
        RGB(0x1c71d8), RGB(0xc64600), RGB(0x1b8553), RGB(0x9141ac), RGB(0xb58500), RGB(0xc01c28),  \
            RGB(0x00899b), RGB(0x77767b)                                                           \
    }

const BtStyle BT_LIGHT = {
    RGB(0xffffff),
    RGB(0xf3f3f4),
    RGB(0xdedee0),
    RGB(0x68676c),
    RGB(0x241f31),
    RGB(0xe05500),
    RGB(0xb043c0),
    RGB(0xd01b24),
    {RGB(0x3d4756), RGB(0x2a70c8), RGB(0x23875a), RGB(0x9141ac), RGB(0x7a4a21), RGB(0x241f31)},
    LIGHT_SERIES,
    12,
    1};

const BtStyle BT_DARK = {
    RGB(0x1e1e1e),
    RGB(0x2b2b2d),
    RGB(0x3a3a3d),
    RGB(0xa4a3a7),
    RGB(0xf2f1f0),
    RGB(0xffa348),
    RGB(0xdc8add),
    RGB(0xff7b72),
    {RGB(0xc3cad4), RGB(0x6ba8f0), RGB(0x5fcf93), RGB(0xc061cb), RGB(0xe0b584), RGB(0xf2f1f0)},
    {RGB(0x6ba8f0), RGB(0xffa348), RGB(0x5fcf93), RGB(0xdc8add), RGB(0xf6d32d), RGB(0xff7b72),
     RGB(0x4fd2e0), RGB(0xa4a3a7)},
    12,
    1};

const BtStyle BT_PRINT = {
    RGB(0xffffff),
    RGB(0xf1f1f1),
    RGB(0xbcbcbc),
    RGB(0x505050),
    RGB(0x000000),
    RGB(0xc64600),
    RGB(0x9141ac),
    RGB(0xc01c28),
    {RGB(0x000000), RGB(0x123f80), RGB(0x14582f), RGB(0x613583), RGB(0x000000), RGB(0x000000)},
    LIGHT_SERIES,
    8,
    0.5};

BtPen bt_pen(cairo_t *cr, const BtStyle *style)
{
    BtPen pen = {cr, style, pango_cairo_create_layout(cr), 0,
                 g_array_new(false, false, sizeof(BtBox))};
    pango_context_set_round_glyph_positions(pango_layout_get_context(pen.layout),
                                            style != &BT_PRINT);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    bt_pen_font(&pen, 1, false);
    return pen;
}

void bt_pen_clear(BtPen *pen)
{
    g_clear_object(&pen->layout);
    g_clear_pointer(&pen->labels, g_array_unref);
}

void bt_pen_colour(BtPen *pen, BtColour colour, double opacity)
{
    cairo_set_source_rgba(pen->cr, colour.r, colour.g, colour.b, opacity);
}

void bt_pen_stroke(BtPen *pen, BtColour colour, double weight)
{
    bt_pen_colour(pen, colour, 1);
    cairo_set_line_width(pen->cr, weight * pen->style->line);
    cairo_stroke(pen->cr);
}

void bt_pen_dashed(BtPen *pen, BtColour colour, double weight)
{
    cairo_set_dash(pen->cr, (double[]){5 * pen->style->line, 4 * pen->style->line}, 2, 0);
    bt_pen_stroke(pen, colour, weight);
    cairo_set_dash(pen->cr, NULL, 0, 0);
}

void bt_pen_extend(BtPen *pen, BtSpot to, bool start)
{
    if (start)
        cairo_move_to(pen->cr, to.x, to.y);
    else
        cairo_line_to(pen->cr, to.x, to.y);
}

void bt_pen_line(BtPen *pen, BtSpot from, BtSpot to)
{
    cairo_move_to(pen->cr, from.x, from.y);
    cairo_line_to(pen->cr, to.x, to.y);
}

void bt_pen_box(BtPen *pen, BtBox box)
{
    cairo_rectangle(pen->cr, box.x, box.y, box.width, box.height);
}

void bt_pen_fill(BtPen *pen, BtBox box, BtColour colour, double opacity)
{
    bt_pen_box(pen, box);
    bt_pen_colour(pen, colour, opacity);
    cairo_fill(pen->cr);
}

void bt_pen_font(BtPen *pen, double size, bool bold)
{
    PangoFontDescription *font = pango_font_description_new();
    pen->font = size * pen->style->font;
    pango_font_description_set_family_static(font, "Sans");
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(font, pen->font * PANGO_SCALE);
    pango_layout_set_font_description(pen->layout, font);
    pango_font_description_free(font);
}

BtSpot bt_pen_measure(BtPen *pen, const char *text)
{
    int width, height;
    pango_layout_set_text(pen->layout, text, -1);
    pango_layout_get_size(pen->layout, &width, &height);
    return (BtSpot){(double)width / PANGO_SCALE, (double)height / PANGO_SCALE};
}

static void show_layout(BtPen *pen, BtBox box, BtColour colour)
{
    bt_pen_colour(pen, colour, 1);
    cairo_move_to(pen->cr, box.x, box.y);
    pango_cairo_show_layout(pen->cr, pen->layout);
    cairo_new_path(pen->cr);
}

/* Sets the layout's text, and returns the box that it will cover. */
static BtBox lay_out(BtPen *pen, BtSpot at, BtSpot anchor, const char *text)
{
    const BtSpot size = bt_pen_measure(pen, text);
    return (BtBox){at.x - anchor.x * size.x, at.y - anchor.y * size.y, size.x, size.y};
}

void bt_pen_text(BtPen *pen, BtSpot at, BtSpot anchor, BtColour colour, const char *text)
{
    show_layout(pen, lay_out(pen, at, anchor, text), colour);
}

static bool overlaps_label(const BtPen *pen, BtBox box)
{
    const double gap = 0.55 * pen->font;
    for (size_t k = 0; k < pen->labels->len; k++) {
        const BtBox other = g_array_index(pen->labels, BtBox, k);
        if (box.x < other.x + other.width + gap && other.x < box.x + box.width + gap &&
            box.y < other.y + 0.85 * other.height && other.y < box.y + 0.85 * box.height)
            return true;
    }
    return false;
}

bool bt_pen_claim(BtPen *pen, BtBox box)
{
    if (overlaps_label(pen, box))
        return false;
    g_array_append_val(pen->labels, box);
    return true;
}

bool bt_pen_label(BtPen *pen, BtSpot at, BtSpot anchor, BtColour colour, const char *text)
{
    /* Laying text out is slow, so first try a box the size of one letter, which already rules out
     * most labels where they are crowded. */
    if (overlaps_label(pen, (BtBox){at.x - anchor.x * pen->font / 2, at.y - anchor.y * pen->font,
                                    pen->font / 2, pen->font}))
        return false;
    const BtBox box = lay_out(pen, at, anchor, text);
    if (!bt_pen_claim(pen, box))
        return false;
    show_layout(pen, box, colour);
    return true;
}

double bt_pen_paragraph(BtPen *pen, BtBox box, BtColour colour, const char *text)
{
    pango_layout_set_width(pen->layout, (int)(MAX(box.width, 1) * PANGO_SCALE));
    pango_layout_set_height(pen->layout, (int)(MAX(box.height, 1) * PANGO_SCALE));
    pango_layout_set_ellipsize(pen->layout, PANGO_ELLIPSIZE_END);
    const double height = bt_pen_measure(pen, text).y;
    show_layout(pen, box, colour);
    pango_layout_set_width(pen->layout, -1);
    pango_layout_set_ellipsize(pen->layout, PANGO_ELLIPSIZE_NONE);
    return height;
}
