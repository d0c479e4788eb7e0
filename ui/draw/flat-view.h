/* Flat parts and sheets of stock, on the screen or on paper. core/plates/lettering.h makes their
 * drawings, which are worth keeping between frames. */
#pragma once

#include "core/plates/drawing.h"
#include "core/plates/part.h"
#include "ui/draw/pen.h"

typedef struct {
    BtSpot origin; /* where the drawing's own is */
    BtSpot scale;  /* the pen's units to a metre, across and up */
} BtFlatView;

/* As large as fits, in the middle of the box. */
BtFlatView bt_flat_view(const BtDrawing *drawing, BtBox box);

/* The same for the rectangle with these corners. */
BtFlatView bt_flat_view_of(BtXY low, BtXY high, BtBox box);

static inline BtSpot bt_flat_spot(const BtFlatView *view, BtXY p)
{
    return (BtSpot){view->origin.x + view->scale.x * p.x, view->origin.y - view->scale.y * p.y};
}

static inline BtXY bt_flat_point(const BtFlatView *view, BtSpot spot)
{
    return (BtXY){(spot.x - view->origin.x) / view->scale.x,
                  (view->origin.y - spot.y) / view->scale.y};
}

/* Adds an array of BtXY to the pen's path. */
void bt_flat_path(BtPen *pen, const BtFlatView *view, const GArray *points, bool closed);

/* Shades the material of every part in the drawing. */
void bt_draw_material(BtPen *pen, const BtFlatView *view, const BtDrawing *drawing);

/* Its lines, holes and labels. Labels that would be too small to see are left out. */
void bt_draw_flat(BtPen *pen, const BtFlatView *view, const BtDrawing *drawing);

/* Red where a part is stretched, blue where it is shrunk, and in full colour at a strain of `full`.
 */
BtColour bt_strain_colour(const BtStyle *style, const BtFaceStrain *strain, double full);

/* The `full` that suits a part: its greatest strain, or `limit` if that is more. */
double bt_strain_range(const BtPart *part, double limit);

/* A map of the part's strain, to go under its drawing. A part that is not bent has none. */
void bt_draw_strain(BtPen *pen, const BtFlatView *view, const BtPart *part, double full);

/* At the bottom left of the box, in a strip as high as BT_STRAIN_LEGEND_LINES of the style's font.
 */
void bt_draw_strain_legend(BtPen *pen, BtBox box, double full);
#define BT_STRAIN_LEGEND_LINES 4.5
