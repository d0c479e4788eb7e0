/* Fairing: its tolerance, what it would do, a preview, and the lines that most need it. */
#pragma once

#include "ui/document.h"
#include "ui/widgets/parts.h"

#define BT_TYPE_FAIR_PANEL (bt_fair_panel_get_type())
G_DECLARE_FINAL_TYPE(BtFairPanel, bt_fair_panel, BT, FAIR_PANEL, AdwBin)

BtFairPanel *bt_fair_panel_new(BtDocument *document);

/* Fairs as the panel is set, and stores the result when it is ready. */
void bt_fair_panel_apply(BtFairPanel *self);
/* The same for the selected points alone. */
void bt_fair_panel_apply_to_selection(BtFairPanel *self);
