/* What the user can tell an import about a file. */
#pragma once

#include "core/hull/hull.h"

/* The options that only a surface or a mesh can use. */
#define BT_FOR_FACETS "tolerance keep-piece drop-piece"

/* A unit that may not have been stated. */
typedef struct {
    bool known;
    BtUnit unit;
} BtKnownUnit;

/* How a sheet holds the hull. */
typedef enum {
    BT_LAYOUT_AUTO,
    BT_LAYOUT_GRID,
    BT_LAYOUT_POINTS,
    BT_LAYOUT_SECTIONS,
    BT_LAYOUT_PAIRS,
} BtLayout;

/* What a file does not say about itself. Lengths are metres; 0 and NULL mean not given. */
typedef struct {
    BtKnownUnit units, breadth_units; /* of the whole file; of its half-breadths alone */
    double station_spacing, lpp, waterline_spacing, buttock_spacing;
    double beam, design_draft, depth;
    const GArray *station_positions, *waterline_heights, *buttock_positions; /* of double */
    bool bow_first;  /* station numbers or positions grow aft */
    bool normalised; /* offsets are fractions of half the beam, and of the draft */
    BtChoice stations_are_columns;
    BtChoice heights_down; /* waterlines are measured or numbered downwards */
    const char *encoding;
    const char *sheet;   /* by name, or by number from 1 */
    const char *profile; /* the path of a file of points x, z on the centreline profile */
    /* Ends with NULL. Each relabels a column or row, as "F=WL 2.5" or "7=ignore" does. */
    const char *const *headings;
    double tolerance; /* a surface or mesh is cut more closely until the hull is this near to it */
    /* Both end with NULL. Each names a separate piece of a surface or mesh, or numbers it. */
    const char *const *kept_pieces, *const *dropped_pieces;
    BtLayout layout;
    const char *range;   /* the only cells to read, such as "B3:K24" */
    const char *columns; /* the role of each column of a list of points, such as "y,x,-,z" */
} BtImportOptions;
