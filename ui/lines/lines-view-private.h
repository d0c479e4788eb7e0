/* What the view's source files share. */
#pragma once

#include "ui/draw/scene-pick.h"
#include "ui/lines/lines-view.h"

/* What a drag moves: the view, a grip, the corner of a box, or the tangent at the start or end of a
 * line. */
typedef enum {
    BT_DRAG_NONE,
    BT_DRAG_PAN,
    BT_DRAG_GRIP,
    BT_DRAG_BOX,
    BT_DRAG_START,
    BT_DRAG_END
} BtDragTarget;

#define BT_NO_CUT SIZE_MAX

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
    GArray *labels;              /* of BtBox: where it has text */
    bool shows_diagonals;
    const BtStyle *style;

    BtSpot pointer;
    BtPick hover; /* what a press would take */
    size_t cut;   /* the scene's trace that was chosen by key, if it is not in the table */
    BtDragTarget target;
    BtGrip grip;            /* that is held */
    bool started;           /* the pointer has moved far enough for a drag */
    BtSpot from;            /* where the drag began */
    BtSpot last;            /* the pointer's latest offset from there */
    BtSpot moved;           /* the same, with fine movements scaled down */
    BtSpot root;            /* of the tangent that is held */
    BtHull *base, *dragged; /* before a tangent is turned, and now; NULL until it is */
    guint tick;             /* the pending frame callback, or 0 */
};

/* The layer that takes the input now, or NULL. */
const BtAddedLayer *bt_lines_view_input_layer(const BtLinesView *self);
BtScene bt_lines_view_scene(const BtLinesView *self);
/* The box that is being drawn round points. */
BtBox bt_lines_view_box(const BtLinesView *self);

void bt_lines_view_listen(BtLinesView *self);
void bt_lines_view_pan(BtLinesView *self, double dx, double dy);
void bt_lines_view_zoom(BtLinesView *self, BtSpot at, double factor);
void bt_lines_view_step_reach(BtLinesView *self, double steps);
void bt_lines_view_end_drag(BtLinesView *self, bool keep);
/* Selects the grip's point, or the nearest station and any line of the table that it is on. */
void bt_lines_view_select(BtLinesView *self, const BtGrip *grip);

gboolean bt_lines_view_key(BtLinesView *self, guint key, guint code, GdkModifierType state);
/* The grip on the cut that was chosen by key; of no kind if there is none. */
BtPick bt_lines_view_chosen_cut(BtLinesView *self);
