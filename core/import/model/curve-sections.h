/* Makes a hull from those curves of a model that are sections. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* Removes the curves that are not sections, with a note. Fails if fewer than two places have one.
 */
bool bt_keep_sections(BtReading *reading, BtCadModel *model, GError **error);

/* Whether the outlines have too many points to be kept as offsets. */
bool bt_outlines_trace_curves(const GArray *outlines);

/* `points` has the points of all the model's curves in turn, oriented. */
bool bt_build_from_sections(BtReading *reading, const BtCadModel *model, const GArray *points,
                            GError **error);
