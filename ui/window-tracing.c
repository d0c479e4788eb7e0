/* The ways from the window into tracing a scan. */
#include "core/base/language.h"
#include "ui/window-private.h"

#include "ui/tracing/picture-file.h"
#include "ui/tracing/tracing.h"

static void show_hull(GtkWidget *window, const char *path)
{
    bt_window_open(BT_WINDOW(window), path, false);
}

static void start(GtkWidget *window, const char *picture)
{
    bt_tracing_start(window, picture, show_hull);
}

void bt_window_trace_drawing(BtWindow *self)
{
    bt_choose_file(GTK_WIDGET(self), _("Choose a Scan"), NULL, BT_PICTURE_PATTERNS, start);
}

void bt_window_trace_into_project(BtWindow *self)
{
    bt_document_preview(self->document, NULL, false);
    bt_tracing_open(GTK_WIDGET(self), bt_project_path(bt_document_project(self->document)), NULL);
}

bool bt_window_open_for_tracing(BtWindow *self, const char *path)
{
    if (!bt_is_picture(path) && !bt_tracing_is_unfinished(path))
        return false;
    gtk_window_present(GTK_WINDOW(self));
    if (bt_is_picture(path))
        start(GTK_WIDGET(self), path);
    else
        bt_tracing_open(GTK_WIDGET(self), path, show_hull);
    return true;
}
