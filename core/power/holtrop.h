/* Resistance and propulsion factors by the regressions of Holtrop and Mennen, Int. Shipbuilding
 * Progress 29 (1982) 166-170, and Holtrop, 31 (1984) 272-276. `of_1984` chooses the later paper.
 * Names follow the papers. Units are SI. */
#pragma once

#include "core/hydro/hydro.h"

#define BT_KNOT (1852.0 / 3600)
#define BT_GRAVITY 9.81
#define BT_SEA_VISCOSITY 1.18831e-6 /* m2/s, at 15 °C */

typedef enum { BT_SINGLE_SCREW, BT_OPEN_STERN, BT_TWIN_SCREW } BtScrews;

/* The particulars of a ship that the methods take. Coefficients are on the waterline's length. */
typedef struct {
    double lwl, beam, draft, trim, volume;
    double lcb; /* per cent of the length, forward of its middle */
    double cm, cwp;
    double wetted_area, entrance; /* m2 and degrees; 0 to have them estimated */
    double bulb_area, bulb_height, transom_area;
    double appendage_area, appendage_factor; /* 1 + k2 */
    double stern;                            /* Cstern: -25 pram, -10 V, 0 normal, 10 U */
    double density, viscosity;
    BtScrews screws;
    bool multihull; /* hulls beside the centreline are in the water */
} BtForm;

/* Measured from the hull; it has no appendages and a normal stern. */
BtForm bt_form_of(const BtHydro *hydro, BtCondition condition);

static inline double bt_form_cb(const BtForm *form)
{
    return form->volume / (form->lwl * form->beam * form->draft);
}

/* Fails, naming the parameter, unless the main particulars make sense; and, if `holtrop`, unless
 * his formulas can be evaluated. */
bool bt_form_check(const BtForm *form, bool holtrop, GError **error);

/* Appends a new string to `warnings` for each parameter that is outside the range of the ships that
 * the regressions were fitted to. */
void bt_holtrop_warn(const BtForm *form, bool of_1984, double speed, GPtrArray *warnings);

/* Coefficients, the wetted area in m2, and then the parts of the resistance in newtons. */
typedef struct {
    double froude, cf, ca, form_factor, wetted_area;
    double friction; /* of a flat plate, without the form factor */
    double appendages, wave, bulb, transom, correlation, total;
} BtResistance;

/* CF, by the ITTC 1957 line. */
double bt_friction_coefficient(double reynolds);

/* The form must pass bt_form_check(), and the speed be positive. */
BtResistance bt_holtrop_resistance(const BtForm *form, bool of_1984, double speed);

/* With a residuary coefficient from elsewhere, no form factor, and a correlation allowance `ca`. */
BtResistance bt_chart_resistance(const BtForm *form, double speed, double cr, double ca);

typedef struct {
    double w, t; /* the wake fraction and the thrust deduction */
} BtWake;

BtWake bt_holtrop_wake(const BtForm *form, bool of_1984, double speed, double diameter);
double bt_rotative_efficiency(const BtForm *form, double area_ratio, double pitch_ratio);
