/* Printing, true to scale: the sheets are laid out for the paper that is chosen, never shrunk. */
#pragma once

#include "ui/draw/pages.h"

#include <gtk/gtk.h>

typedef struct {
    const char *subject;  /* the ship's name */
    const BtPaper *paper; /* the one that is offered */
    bool (*draw)(void *data, BtPages *pages, GError **error);
    void *data;
} BtPrintJob;

/* Shows the print dialog or the preview, and returns when the sheets are drawn or the user has
 * cancelled, which is no failure. The main loop runs meanwhile. */
bool bt_print(GtkWidget *parent, const BtPrintJob *job, bool preview, GError **error);

/* The operation that bt_print() runs. `job` and `error` must outlast its run. If the sheets cannot
 * be drawn, it sets `error` and cancels itself. */
GtkPrintOperation *bt_print_operation_new(const BtPrintJob *job, GError **error);
