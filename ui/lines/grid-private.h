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
    BtGridPlace cursor, anchor;
    GtkWidget *area, *entry, *fault, *menu;
    GtkAdjustment *scrolls[2]; /* across, and down */
    long tabs;                 /* columns that Tab has moved on; Enter goes back by as many */
    bool typing;
    bool quick;     /* typing began with a character, so the arrows leave the cell */
    bool selecting; /* the document's selection is being set from here */
};

BtGridRange bt_offsets_range(BtOffsets *self);
BtBox bt_offsets_cell_box(BtOffsets *self, BtGridPlace place);

/* Moves the cursor, which is held within the table, and with it the selection. */
void bt_offsets_go(BtOffsets *self, long row, long column, bool extend);
void bt_offsets_select(BtOffsets *self, bool along_station);

/* False, with a message, unless the current offsets are shown. */
bool bt_offsets_can_change(BtOffsets *self);

void bt_offsets_paint(void *data, BtPen *pen, BtBox box);
void bt_offsets_listen(BtOffsets *self);
