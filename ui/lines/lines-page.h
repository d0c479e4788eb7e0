/* The Lines page: the grid, the three views, and the panels for slips, fairing and the selected
 * line. */
#pragma once

#include "ui/lines/fair-panel.h"
#include "ui/lines/grid.h"
#include "ui/lines/lines-view.h"

#define BT_TYPE_LINES_PAGE (bt_lines_page_get_type())
G_DECLARE_FINAL_TYPE(BtLinesPage, bt_lines_page, BT, LINES_PAGE, AdwBin)

BtLinesPage *bt_lines_page_new(BtDocument *document, GtkApplication *application);
BtOffsets *bt_lines_page_grid(BtLinesPage *self);
BtLinesView *bt_lines_page_view(BtLinesPage *self, BtViewKind kind);
BtFairPanel *bt_lines_page_fairing(BtLinesPage *self);

/* Gives one view the whole page. With BT_N_VIEWS, all three and the grid are shown. */
void bt_lines_page_enlarge(BtLinesPage *self, BtViewKind kind);
void bt_lines_page_fit(BtLinesPage *self, bool foreshortened);

/* "slips", "fair" or "line". */
void bt_lines_page_show_panel(BtLinesPage *self, const char *name);
void bt_lines_page_focus_panel(BtLinesPage *self);
