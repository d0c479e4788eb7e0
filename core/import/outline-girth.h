/* Puts the runs that one body has at one station into girth order. Each function that leaves out
 * vertices as hidden adds their number to *hidden. */
#pragma once

#include "core/import/outline.h"

/* Removes the runs that lie inside another, as the inner skin of a hollow mesh does. */
void bt_drop_inner_runs(GPtrArray *runs, size_t *hidden);

/* Whether the run is clear of the centreline, and either is closed or comes back up. */
bool bt_run_is_of_pair(const GArray *run);

/* Whether a line to starboard from the point crosses the run an odd number of times. */
bool bt_run_encloses(const GArray *run, BtYZ point);

/* A new run from keel to deck, for a body on the centreline. Two successive vertices on the
 * centreline bound a gap. If the runs cannot follow one another round the girth, it has only the
 * vertices that are seen from abeam. The runs are changed. */
GArray *bt_centre_girth(GPtrArray *runs, double tolerance, size_t *hidden);

/* A new run from the inner deck edge round the keel to the outer, for one hull of a pair. Runs that
 * lie one below another, as a bulb does, are joined by a neck of no width. */
GArray *bt_pair_girth(GPtrArray *runs, size_t *hidden);

/* How many vertices at the end of a body on the centreline are a deck. That leaves the side at a
 * corner, and runs inwards nearly level. */
size_t bt_deck_vertices(const GArray *girth);
