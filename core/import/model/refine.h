/* The search for stations that bring the surface within a tolerance of a model. */
#pragma once

#include "core/import/model/miss.h"

/* More stations than this make a hull slow to edit. */
enum { BT_MOST_CUTS = 300 };

/* A new array of BtMiss for the hull that these stations give; NULL if they give none. */
typedef GArray *BtTryStations(const GArray *stations, const void *data);

/* Adds an x to an ascending array, unless it has one nearly there. `length` is the model's. */
bool bt_add_cut(GArray *stations, double x, double length);

/* A new ascending array, of the stations and others between them: the first that are found to meet
 * the tolerance in so many rounds, or else those that come nearest. */
GArray *bt_refine_stations(const GArray *stations, double tolerance, int rounds,
                           BtTryStations *try_stations, const void *data);
