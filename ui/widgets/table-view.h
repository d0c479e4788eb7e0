/* Tables of results, as text that can be selected and read aloud. */
#pragma once

#include "core/report/table.h"
#include "ui/widgets/parts.h"

/* An empty box, and filling it with those of these BtTable that have rows. `tables` may be NULL. */
GtkWidget *bt_tables_view_new(void);
void bt_tables_view_show(GtkWidget *view, const GPtrArray *tables);
