/* Righting levers at any heel, with the hull closed by a level deck. docs/hydrostatics.md gives the
 * conventions. Angles are degrees. */
#pragma once

#include "core/hydro/hydro.h"

/* The hull's sections as polygons. It borrows `hydro`, and may be read from several threads. */
typedef struct BtHeeler BtHeeler;

BtHeeler *bt_heeler_new(const BtHydro *hydro);
void bt_heeler_free(BtHeeler *heeler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtHeeler, bt_heeler_free)

typedef struct {
    BtCondition upright; /* which fixes the displacement */
    double kg;           /* z of the centre of gravity */
    double lcg;          /* its x; NAN for over the centre of buoyancy when upright */
    bool fixed_trim;     /* keep at every heel the trim at which the hull rests upright */
} BtLoading;

typedef struct {
    double heel, kn, gz;
    double trim; /* by the stern, over the length between perpendiculars */
} BtLever;

#define BT_N_USUAL_HEELS 11
extern const double BT_USUAL_HEELS[BT_N_USUAL_HEELS];

/* Writes the lever at each of n heels. Fails if the hull does not float at that draft, or finds no
 * trim to rest at. */
bool bt_levers(const BtHeeler *heeler, const BtLoading *loading, const double *heels, size_t n,
               BtLever *levers, GError **error);

/* 2008 IS Code (MSC.267(85)), Part A, 2.2. */
typedef struct {
    const char *key, *title, *unit;
    double value, least;
} BtCriterion;

#define BT_N_CRITERIA 6
#define BT_CURVE_POINTS 73

typedef struct {
    double displacement, gm;
    double lcg; /* as given, or else over the centre of buoyancy */
    double largest_gz, angle_of_largest;
    /* The angle of vanishing stability: 0 if GZ is never positive, NAN if it is up to 180 degrees.
     */
    double vanishing;
    BtLever curve[BT_CURVE_POINTS]; /* from 0 to 180 degrees */
    BtCriterion criteria[BT_N_CRITERIA];
} BtStability;

/* `downflooding` is the heel at which water comes in; 0 for none. */
bool bt_stability(const BtHeeler *heeler, const BtLoading *loading, double downflooding,
                  BtStability *result, GError **error);

static inline bool bt_criterion_holds(const BtCriterion *criterion)
{
    return criterion->value >= criterion->least;
}

size_t bt_criteria_failed(const BtStability *stability);

const BtHydro *bt_heeler_hydro(const BtHeeler *heeler);
