/* Another hull's lines, laid under those of the three views. */
#pragma once

#include "ui/lines/lines-page.h"

/* Shows `other`, in place of any that was shown before, with `name` for a legend. If `stretched`,
 * it is scaled to the size of the document's hull. */
void bt_overlay_layer_show(BtLinesPage *page, BtDocument *document, BtSnapshot *other,
                           const char *name, bool stretched);
void bt_overlay_layer_remove(BtLinesPage *page);
bool bt_overlay_layer_is_shown(BtLinesPage *page);
