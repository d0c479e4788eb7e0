/* Upright hydrostatics, integrated over the surface. docs/hydrostatics.md gives the conventions. */
#pragma once

#include "core/base/language.h"
#include "core/hull/hull.h"
#include "core/hydro/quantity.h"
#include "core/surface/surface.h"

#define BT_SEA_WATER 1025.0 /* kg/m3 */

typedef struct {
    double draft;   /* z of the waterplane midway between the perpendiculars */
    double trim;    /* draft at the aft perpendicular less that at the forward one */
    double density; /* kg/m3; 0 for the hull's own, or else sea water */
} BtCondition;

/* What is wrong with a density that someone typed, or NULL. */
static inline const char *bt_density_fault(double density)
{
    return density < 500 || density > 2000
               ? _("it must be in kg/m³, from 500 to 2000; the sea is 1025")
               : NULL;
}

typedef struct {
    double value[BT_N_HYDRO]; /* NAN where it has no meaning, as for the centre of no volume */
    bool deck_immersed;       /* somewhere; the hull is taken as closed by a level deck */
} BtHydrostatics;

/* The hull's sections, cut once for any number of conditions. It borrows the surface, and may be
 * read from several threads. */
/* If the hull has no design draft, stores a guess at it, so that edits do not change the guess. */
void bt_store_guessed_draft(BtHull *hull, const BtSurface *surface);

typedef struct BtHydro BtHydro;

BtHydro *bt_hydro_new(const BtHull *hull, const BtSurface *surface);
void bt_hydro_free(BtHydro *hydro);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtHydro, bt_hydro_free)

/* What conditions are measured from. */
typedef struct {
    double aft, fore;    /* x of the perpendiculars: 0 and Lpp, or else the end stations */
    double design_draft; /* as given, within the hull; or else a guess */
    double density;
    bool lpp_given, draft_given;
} BtDatums;

BtDatums bt_hydro_datums(const BtHydro *hydro);
const BtSurface *bt_hydro_surface(const BtHydro *hydro);

/* The condition's numbers must be finite. */
BtHydrostatics bt_hydro_at(const BtHydro *hydro, BtCondition condition);

/* z of the waterplane at x. */
double bt_hydro_waterplane(const BtHydro *hydro, BtCondition condition, double x);
