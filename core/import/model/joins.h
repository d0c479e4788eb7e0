/* Which facets of a model hang together. */
#pragma once

#include "core/import/model/model.h"

/* A new array that gives each facet of an oriented model the index of the first facet of its piece.
 * Facets are of one piece if they share a corner or a surface, or if their free edges run side by
 * side, on either side of the ship. */
guint *bt_join_facets(const BtCadModel *model);
