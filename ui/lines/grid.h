/* The table of offsets as a widget, which is edited like a spreadsheet. */
#pragma once

#include "ui/document.h"
#include "ui/lines/grid-model.h"
#include "ui/widgets/parts.h"

/* Not BtGrid, to keep it apart from GtkGrid, which lays out its scrollbars. */
#define BT_TYPE_OFFSETS (bt_offsets_get_type())
G_DECLARE_FINAL_TYPE(BtOffsets, bt_offsets, BT, OFFSETS, GtkGrid)

BtOffsets *bt_offsets_new(BtDocument *document);
void bt_offsets_show(BtOffsets *self, BtShow show);
void bt_offsets_focus(BtOffsets *self);

/* Scrolls so that this row is at the top, or as near to it as the table allows. */
void bt_offsets_scroll_to_row(BtOffsets *self, size_t row);

/* Where the cursor's cell is drawn, in pixels from the top left of the widget. */
BtBox bt_offsets_cursor_box(BtOffsets *self);

/* The offset under the cursor, in metres; NAN if the cell is empty. */
double bt_offsets_cursor_value(BtOffsets *self);

/* Opens an entry over the cursor's cell, holding `text`, or the cell's value if that is NULL. */
void bt_offsets_start_typing(BtOffsets *self, const char *text);

/* Closes the entry, storing its text if `keep`. Returns false, and leaves it open, if the text is
 * not valid. */
bool bt_offsets_end_typing(BtOffsets *self, bool keep);
bool bt_offsets_is_typing(BtOffsets *self);
