/* The manual, as the HTML that the build makes from docs/. */
#pragma once

#include <gtk/gtk.h>

/* Opens it in the user's browser, at the part that describes the window's page of this name, or at
 * its start for NULL or a page that has no part. Says so if that cannot be done. */
void bt_manual_show(GtkWidget *window, const char *page);
