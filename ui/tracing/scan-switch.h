/* The toggle button that shows a project's scans behind its three views. It is visible only while
 * there is a calibrated scan. */
#pragma once

#include "ui/lines/lines-view.h"

GtkWidget *bt_scan_switch_new(BtDocument *document, BtLinesView *const views[BT_N_VIEWS]);
