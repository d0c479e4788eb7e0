/* The lines of a GHS geometry file, and which of its shapes make up the hull. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char **lines; /* without blanks at their ends */
    size_t n;
    size_t at; /* the next line to read */
} BtGhsText;

/* Reads the first `n` numbers of the next line. `what` names them in the error. */
bool bt_ghs_numbers(BtGhsText *text, size_t n, double *numbers, const char *what, GError **error);

typedef struct {
    const char *name;
    double side;      /* 0 if the shape is a half to be mirrored, 1 if as given, -1 if to port */
    double origin[3]; /* aft, to starboard and up, in the file's unit */
    size_t shape;     /* the index of the line "*" that starts its shape */
    bool paired;      /* another component is its mirror image */
} BtGhsComponent;

/* A new array of the components that add volume to the hull, with the main one first, and only one
 * of each pair. A file with no components gives its first shape. It is never empty. */
GArray *bt_ghs_hull_components(BtGhsText *text, GError **error);
