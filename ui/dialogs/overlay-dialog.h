#pragma once

#include "ui/lines/lines-page.h"

/* Asks which hull to lay over the page's views, and returns at once. */
void bt_overlay_dialog(BtLinesPage *page, BtDocument *document);
