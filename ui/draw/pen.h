/* Drawing with cairo in a style, the same on screen and on paper. Sizes are in the context's own
 * units: pixels or points. */
#pragma once

#include <pango/pangocairo.h>
#include <stdbool.h>

typedef struct {
    double r, g, b;
} BtColour;

#define BT_N_SERIES 8
/* The indices of two of the series colours. */
#define BT_RED 5
#define BT_GREY (BT_N_SERIES - 1)

typedef struct {
    BtColour paper, panel, grid; /* the background, a shaded background, and grid lines */
    BtColour dim, ink;           /* secondary and main text and lines */
    BtColour accent, comb, warning;
    BtColour traces[6];           /* by BtTraceKind */
    BtColour series[BT_N_SERIES]; /* of graphs */
    double font, line;            /* the usual font size and line width */
} BtStyle;

extern const BtStyle BT_LIGHT, BT_DARK, BT_PRINT;

/* A point or a size in the drawing. y runs downwards. */
typedef struct {
    double x, y;
} BtSpot;

typedef struct {
    double x, y, width, height;
} BtBox;

static inline BtBox bt_box_inset(BtBox box, double left, double top, double right, double bottom)
{
    return (BtBox){box.x + left, box.y + top, MAX(box.width - left - right, 1),
                   MAX(box.height - top - bottom, 1)};
}

/* A cairo context, with the style and the text layout to draw in. */
typedef struct {
    cairo_t *cr;
    const BtStyle *style;
    PangoLayout *layout;
    double font;    /* the current font size */
    GArray *labels; /* of BtBox: where bt_pen_label() has written */
} BtPen;

/* Borrows the context and the style. */
BtPen bt_pen(cairo_t *cr, const BtStyle *style);
void bt_pen_clear(BtPen *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtPen, bt_pen_clear)

void bt_pen_colour(BtPen *pen, BtColour colour, double opacity);

/* Strokes the path, `weight` times as wide as the style's line. */
void bt_pen_stroke(BtPen *pen, BtColour colour, double weight);
void bt_pen_dashed(BtPen *pen, BtColour colour, double weight);

/* These add to the path. bt_pen_extend() goes on to `to`, or starts a new subpath there. */
void bt_pen_extend(BtPen *pen, BtSpot to, bool start);
void bt_pen_line(BtPen *pen, BtSpot from, BtSpot to);
void bt_pen_box(BtPen *pen, BtBox box);

void bt_pen_fill(BtPen *pen, BtBox box, BtColour colour, double opacity);

/* Sets the font, at `size` times the style's size. */
void bt_pen_font(BtPen *pen, double size, bool bold);

/* The width and height of the text in the current font. Text is never markup. */
BtSpot bt_pen_measure(BtPen *pen, const char *text);

/* `anchor` is the place in the text's box that goes at `at`: 0,0 is its top left, 1,1 its bottom
 * right. */
void bt_pen_text(BtPen *pen, BtSpot at, BtSpot anchor, BtColour colour, const char *text);

/* The same, unless it would run into an earlier label. Returns whether it was written. */
bool bt_pen_label(BtPen *pen, BtSpot at, BtSpot anchor, BtColour colour, const char *text);

/* Keeps later labels out of the box, unless an earlier one is in it. Returns whether it did. */
bool bt_pen_claim(BtPen *pen, BtBox box);

/* Wrapped to the box's width and cut short at its height. Returns the height used. */
double bt_pen_paragraph(BtPen *pen, BtBox box, BtColour colour, const char *text);
