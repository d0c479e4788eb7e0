/* A walk through every page and dialog, in any language. */
#pragma once

#include "tests/window/driver.h"

typedef struct {
    /* Appends a line to `faults` for each thing that is wrong with the window as it is shown. */
    void (*inspect)(GtkWindow *window, const char *place, GString *faults);
    GString *faults;
} Inspector;

/* The driver has no window yet. */
void tour(Driver *d, Inspector inspector);

/* Activates an action of the window, named without "win.", and waits for the document. */
void activate(const Driver *d, const char *detailed_action);

/* Clicks the widget whose label is this, less the mark of its mnemonic. */
void click_label(const char *label);
