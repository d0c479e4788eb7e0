/* The structure of a GHS geometry file. A line "*" starts a shape, which is a list of sections;
 * "**" a component, which places a shape; and "***" a part, which lists components. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char **lines; /* without blanks at their ends */
    size_t n;
    size_t at;     /* the next line to read */
    size_t n_read; /* lines so far, with those of a shape counted at each use */
} BtGhsText;

/* Reads the first `n` numbers of the next line. `what` names them in the error. */
bool bt_ghs_numbers(BtGhsText *text, size_t n, double *numbers, const char *what, GError **error);

typedef enum {
    BT_GHS_DISPLACER,
    BT_GHS_UNLISTED, /* a component that is in no part, or a shape that is in no component */
    BT_GHS_TANK,
    BT_GHS_SAIL,
} BtGhsKind;

typedef struct {
    const char *name;
    double side;      /* 0 if the shape is a half to be mirrored, 1 if as given, -1 if to port */
    double effect;    /* the share of its volume that counts; negative if it is deducted */
    double origin[3]; /* aft, to starboard and up, in the file's unit */
    size_t shape;     /* the index of the line "*" that starts its shape */
    BtGhsKind kind;
    const char *part; /* its name and description; "" if it is unlisted */
} BtGhsComponent;

/* A new array of all the components, with one more for each shape that none uses. */
GArray *bt_ghs_components(BtGhsText *text, GError **error);
