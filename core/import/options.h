/* What the user can tell an import about a file. */
#pragma once

#include "core/hull/hull.h"

typedef struct {
    bool known;
    BtUnit unit;
} BtKnownUnit;

/* What a file does not say about itself. Lengths are metres; 0 and NULL mean not given. */
typedef struct {
    BtKnownUnit units, breadth_units;
    double station_spacing, lpp, waterline_spacing, buttock_spacing;
    double beam, design_draft, depth;
    const GArray *station_positions, *waterline_heights, *buttock_positions; /* of double */
    bool bow_first, normalised;
    BtChoice transposed;   /* stations are columns */
    BtChoice heights_down; /* waterlines are measured or numbered downwards */
    const char *encoding;
    const char *sheet;           /* by name, or by number from 1 */
    const char *const *headings; /* to a NULL: "F=WL 2.5" or "7=ignore" relabel a column or row */
} BtImportOptions;
