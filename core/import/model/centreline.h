/* The profile of a model: where the centreplane cuts its shell. */
#pragma once

#include "core/import/model/model.h"

/* A new polyline from the stern round the keel to the stem, with enough of the cut's points to
 * follow it within `error`. The deck and the face of a transom are left out. It is empty if the
 * facets do not reach the centreplane. Pieces of the cut may join across a `crack`. */
GArray *bt_centreline_profile(const GArray *corners, double crack, double error);
