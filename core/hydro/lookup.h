/* Interpolating in a table of hydrostatics, and finding the draft and trim for a displacement. */
#pragma once

#include "core/hydro/hydro.h"
#include "core/math/interpolate.h"

/* Where the table has its values, and how it is read. */
typedef struct {
    BtNodes drafts;
    BtNodes trims;    /* an odd number of them, with 0 in the middle */
    BtNodes stations; /* the x of the sections whose Bonjean areas it holds */
    size_t window;    /* how many drafts Lagrange interpolation uses; 0 for all */
    BtUnit unit;      /* of lengths in its messages */
} BtLookupPlan;

/* The usual plan: up to thirty drafts at a round step, five trims, 41 stations, and a window of
 * four. */
BtLookupPlan bt_lookup_plan(const BtHydro *hydro);

/* The table. It borrows `hydro`. A density of 0 is the hull's own. */
typedef struct BtLookup BtLookup;
BtLookup *bt_lookup_new(const BtHydro *hydro, BtLookupPlan plan, double density);
void bt_lookup_free(BtLookup *lookup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtLookup, bt_lookup_free)

/* The next three fail outside the table, with an error that gives the table's range. */

/* The hydrostatics: by Lagrange interpolation if there is no trim, and otherwise by bivariate
 * parabolic interpolation. */
bool bt_lookup_at(const BtLookup *lookup, BtCondition condition, BtHydrostatics *result,
                  GError **error);

/* The area of the section at x below height z, by bivariate parabolic interpolation. */
bool bt_lookup_area(const BtLookup *lookup, double x, double z, double *area, GError **error);

/* The draft and trim at which the table gives this displacement (kg) and LCB. If `lcb` is NAN the
 * ship floats level. */
bool bt_lookup_float(const BtLookup *lookup, double displacement, double lcb,
                     BtCondition *condition, GError **error);

/* The same by direct integration. It uses the density in *condition, and without an LCB keeps its
 * trim. Fails if the hull would sink, or if that LCB needs a trim of more than twice its depth. */
bool bt_hydro_float(const BtHydro *hydro, double displacement, double lcb, BtCondition *condition,
                    GError **error);
