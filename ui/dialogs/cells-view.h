/* The cells of an import, each coloured and marked by what became of it. It emits "picked" with
 * the letter of a column, or the number of a row, when its heading is clicked. */
#pragma once

#include "core/import/import.h"

#include <gtk/gtk.h>

#define BT_TYPE_CELLS_VIEW (bt_cells_view_get_type())
G_DECLARE_FINAL_TYPE(BtCellsView, bt_cells_view, BT, CELLS_VIEW, GtkGrid)

BtCellsView *bt_cells_view_new(void);
/* Borrows the import, until the next call. */
void bt_cells_view_show(BtCellsView *self, const BtImport *import);
