/* Facets listed by x, to find those near a point quickly. */
#pragma once

#include "core/import/model/model.h"

typedef struct BtFacetIndex BtFacetIndex;

/* It borrows the corners, three for each facet, which must span some length. */
BtFacetIndex *bt_facet_index_new(const GArray *corners);
void bt_facet_index_free(BtFacetIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtFacetIndex, bt_facet_index_free)

/* From p or its mirror image to the nearest facet, or `limit` if that is less. */
double bt_facet_index_distance(const BtFacetIndex *index, BtXYZ p, double limit);
