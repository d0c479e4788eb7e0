/* What the user can choose about an export. */
#pragma once

#include "core/export/loft-book.h"

typedef struct {
    BtBookOptions book; /* its choice of lines applies to every format */
    BtUnit unit;        /* of DXF, IGES, STEP and STL; FREE!ship curves take m or ft */
    double scale;       /* an STL is this many times smaller than the ship; 0 for 1 */
    size_t fineness;    /* about how many facets an STL has along the hull; 0 for the default */
} BtExportOptions;
