/* Tables of results, as text that can be selected and read aloud. */
#pragma once

#include "core/report/table.h"
#include "ui/widgets/parts.h"

/* An empty view. */
GtkWidget *bt_tables_view_new(void);

/* Shows each BtTable in the array that has rows. `tables` may be NULL. */
void bt_tables_view_show(GtkWidget *view, const GPtrArray *tables);
