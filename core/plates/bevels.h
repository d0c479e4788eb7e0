/* The angles at which frames, the stem and the edges of seams are to be planed. */
#pragma once

#include "core/plates/frame.h"

/* Adds those round the edge of a frame whose face on the station is `face`. Returns the steepest
 * slope at which the hull closes in on that side of the face where the body lies, or 0. */
double bt_add_frame_bevels(BtParts *parts, const BtFrame *frame, const GPtrArray *face,
                           const GArray *levels);

/* Adds those of one body's stem, at each of these BtLevel. */
void bt_add_stem_bevels(BtParts *parts, const BtSurface *surface, size_t body, const char *name,
                        const GArray *levels);

/* A place along the ship. */
typedef struct {
    double x;
    char label[48];
} BtFrameStation;

/* Adds those of the keel and of each join, at each of these BtFrameStation. */
void bt_add_seam_bevels(BtParts *parts, const BtSurface *surface, const GArray *stations);
