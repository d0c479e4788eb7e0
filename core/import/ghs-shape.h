/* The sections of one GHS component, and their size. Results are in metres, with x forward. */
#pragma once

#include "core/base/length.h"
#include "core/import/ghs-parts.h"
#include "core/import/outline.h"

typedef struct {
    const BtGhsComponent *component;
    GArray *sections; /* of BtOutline, from aft; y is still that of the shape */
    double shift;     /* to starboard */
    BtXYZ low, high;  /* of the whole component, in its place */
    double volume;
} BtGhsSolid;

/* The component must outlive the solid, which must be cleared even after a failure. */
bool bt_ghs_solid_read(BtGhsSolid *solid, BtGhsText *text, const BtGhsComponent *component,
                       BtUnit unit, GError **error);
void bt_ghs_solid_clear(void *solid);

/* New outlines, from aft, with y measured from `centre`. A solid to port of that is mirrored. */
GArray *bt_ghs_solid_outlines(const BtGhsSolid *solid, double centre);

static inline double bt_ghs_middle(const BtGhsSolid *solid)
{
    return (solid->low.y + solid->high.y) / 2;
}
