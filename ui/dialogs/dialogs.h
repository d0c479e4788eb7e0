/* The dialogs. Each function presents one over the window of `parent`, and returns at once. */
#pragma once

#include "core/power/chart.h"
#include "ui/document.h"

#include <gtk/gtk.h>

/* Receives the hull that a dialog made, and must copy it to keep it. Returning false leaves the
 * dialog open with the error. */
typedef bool BtHullFunc(GtkWidget *parent, const BtHull *hull, const char *source, GError **error);

/* `source` is the path that the bytes came from, or a name for them. */
void bt_import_dialog(GtkWidget *parent, GBytes *bytes, const char *source, BtHullFunc *take);
void bt_new_hull_dialog(GtkWidget *parent, BtHullFunc *take);

void bt_export_dialog(GtkWidget *parent, BtDocument *document);
void bt_print_dialog(GtkWidget *parent, BtDocument *document, bool preview);
void bt_particulars_dialog(GtkWidget *parent, BtDocument *document);
void bt_versions_dialog(GtkWidget *parent, BtDocument *document);
void bt_vary_dialog(GtkWidget *parent, BtDocument *document);
/* For the selected line. */
void bt_ends_dialog(GtkWidget *parent, BtDocument *document);
void bt_rule_dialog(GtkWidget *parent, BtDocument *document);
void bt_change_line_dialog(GtkWidget *parent, BtDocument *document);
/* `what` is "station", "waterline", "buttock" or "line". */
void bt_add_line_dialog(GtkWidget *parent, BtDocument *document, const char *what);

/* Edits a copy of the chart, keeps it in the project, and then tells `kept` its name. */
void bt_chart_dialog(GtkWidget *parent, BtDocument *document, const BtChart *chart,
                     void (*kept)(GtkWidget *parent, const char *name));
