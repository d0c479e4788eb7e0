/* What the grid's source files share. Sizes are in pixels. */
#pragma once

#include "ui/lines/grid.h"

#define BT_CELL_WIDTH 70.0
#define BT_CELL_HEIGHT 21.0
#define BT_HEAD_WIDTH 124.0
#define BT_HEAD_HEIGHT 34.0

struct _BtOffsets {
    GtkGrid parent;
    BtDocument *document;
    BtGridModel model;
    BtShow show;
    BtGridPlace cursor, anchor; /* opposite corners of the selected range */
    GtkWidget *area, *entry, *fault, *menu;
    GtkAdjustment *scrolls[2]; /* across, and down */
    long tabs;                 /* columns that Tab has moved on; Enter goes back by as many */
    cairo_surface_t *still;    /* the table as it was at the latest pause in a drag, or NULL */
    GArray *still_traces;      /* of the snapshot then */
    bool typing;
    bool overtyping; /* typing began with a character, so the arrows leave the cell */
    bool selecting;  /* the document's selection is being set from here */
};

BtGridRange bt_offsets_range(BtOffsets *self);
BtBox bt_offsets_cell_box(BtOffsets *self, BtGridPlace place);

/* Moves the cursor, no further than the table's edges. With `extend`, the anchor stays where it is.
 */
void bt_offsets_move_cursor(BtOffsets *self, long row, long column, bool extend);
/* Sets the document's selection from the cursor and the range. */
void bt_offsets_select(BtOffsets *self, bool along_station);

/* False, with a message, unless the current offsets are shown. */
bool bt_offsets_can_change(BtOffsets *self);

void bt_offsets_paint(void *data, BtPen *pen, BtBox box);
void bt_offsets_forget_still(BtOffsets *self);
void bt_offsets_listen(BtOffsets *self);
