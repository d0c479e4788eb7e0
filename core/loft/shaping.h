/* Gives single lines the shapes that the user has chosen: end conditions, and straight runs through
 * offsets that are locked in line. */
#pragma once

#include "core/hull/track.h"
#include "core/loft/named.h"

/* Whether any line has such a shape. */
bool bt_hull_has_shaped_lines(const BtHull *hull);

/* What became of the conditions at the start and the end of one track. */
typedef struct {
    BtTrack track;
    const char *causes[2]; /* why it cannot apply, and was left out; or NULL. Static text */
    bool disturbed[2];     /* it was applied, but the finished surface does not meet it */
} BtEndsReport;

/* Adds corrections to the bodies, which are of BtLoftedBody and make up `surface` as it is without
 * them. `lines` is of BtNamedLine. Sets the causes of `report`, which may be NULL. It fails, naming
 * the track, if end conditions have no solution. */
bool bt_shape_lines(const BtHull *hull, const BtSurface *surface, const GPtrArray *bodies,
                    const GArray *lines, BtEndsReport *report, GError **error);

/* Completes that report, by measuring its track on the surface with the corrections. */
void bt_check_shaped_line(const BtHull *hull, const BtSurface *surface, const GArray *lines,
                          BtEndsReport *report);
