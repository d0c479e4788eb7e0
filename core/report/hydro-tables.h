/* Hydrostatics and the shape of the hull, as tables. */
#pragma once

#include "core/hydro/lookup.h"
#include "core/report/table.h"

/* How a quantity is shown for a hull of this size: in feet and long tons if its notation is feet,
 * and in kilograms if it is small. */
BtColumn bt_hydro_column(BtHydroQuantity quantity, BtBounds bounds, BtNotation notation);

/* The same for any length on the hull. */
BtColumn bt_length_column(const char *key, const char *title, BtBounds bounds, BtNotation notation);

/* A row for each of `drafts` (of double). */
BtTable *bt_hydro_table(const BtHydro *hydro, const GArray *drafts, BtCondition condition,
                        BtNotation notation);

/* A row for each quantity: its two values, and the second less the first. `names` holds the key and
 * title of the first column of values, and then those of the second. */
BtTable *bt_hydro_comparison(const BtHydrostatics *first, const BtHydrostatics *second,
                             const char *const names[4], BtBounds bounds, BtNotation notation);

/* Such a comparison of values integrated over the surface with those interpolated in a table. */
BtTable *bt_lookup_comparison(const BtHydrostatics *integrated, const BtHydrostatics *interpolated,
                              BtBounds bounds, BtNotation notation);

/* The immersed area of the section at each x in `places` (of double), both integrated and
 * interpolated in `lookup`. Fails outside the range of `lookup`. */
BtTable *bt_bonjean_table(const BtHydro *hydro, const BtLookup *lookup, const GArray *places,
                          BtCondition condition, BtNotation notation, GError **error);

/* A sentence on what drafts, trim and coefficients are measured from. The caller frees it. */
char *bt_hydro_conventions(const BtHydro *hydro, BtNotation notation);
