/* What a window shows until it has a project: untitled and recent projects, and samples. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *bt_start_page_new(void);
