/* One window: the start page, and then one open project. */
#pragma once

#include "ui/document.h"
#include "ui/lines/lines-page.h"

#include <adwaita.h>

#define BT_TYPE_WINDOW (bt_window_get_type())
G_DECLARE_FINAL_TYPE(BtWindow, bt_window, BT, WINDOW, AdwApplicationWindow)

BtWindow *bt_window_new(GtkApplication *application);

/* Opens a project, a table or a "sample:NAME": here, or in a new window if this one is taken. A
 * table goes through the import dialog, unless `direct` and it imports with no questions or notes.
 */
void bt_window_open(BtWindow *self, const char *path, bool direct);

/* Each is NULL on the start page. */
BtDocument *bt_window_document(BtWindow *self);
BtLinesPage *bt_window_lines_page(BtWindow *self);
