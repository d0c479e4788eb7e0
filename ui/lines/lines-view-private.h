/* What lines-view.c and lines-view-input.c share. */
#pragma once

#include "ui/lines/lines-view.h"

/* What a drag moves: the view, a point, or the tangent at the start or end of a line. */
typedef enum { BT_DRAG_NONE, BT_DRAG_PAN, BT_DRAG_POINT, BT_DRAG_START, BT_DRAG_END } BtDragTarget;

typedef struct {
    const BtViewLayer *functions;
    GObject *owner; /* weak */
} BtAddedLayer;

struct _BtLinesView {
    AdwBin parent;
    BtDocument *document;
    BtLinesView *partner; /* weak */
    GtkWidget *area;
    BtProjection projection;
    bool fitted; /* it shows the whole hull, and has not been panned or zoomed */
    bool foreshortened;
    bool shows_places;
    GPtrArray *layers; /* of BtAddedLayer */

    cairo_surface_t *background; /* NULL when it must be drawn again */
    GArray *traces;              /* that the background shows */
    const BtStyle *style;

    BtSpot pointer;
    BtDragTarget target;
    BtSpot from;            /* where the drag began */
    BtSpot last;            /* the pointer's latest offset from there */
    BtSpot moved;           /* the same, with fine movements scaled down */
    BtSpot root;            /* of the tangent that is held */
    BtHull *base, *dragged; /* before the drag, and now; NULL until it has moved */
    guint tick;             /* the pending frame callback, or 0 */
};

/* The layer that takes the input now, or NULL. */
const BtAddedLayer *bt_lines_view_input_layer(const BtLinesView *self);
void bt_lines_view_listen(BtLinesView *self);
