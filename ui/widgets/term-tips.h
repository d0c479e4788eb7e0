/* Tooltips that explain abbreviations. */
#pragma once

#include <gtk/gtk.h>

/* Explains the abbreviation under the pointer, in every label that is or will be in the window. */
void bt_explain_terms(GtkWindow *window);
