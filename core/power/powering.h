/* Estimates a ship's resistance, propeller and engine power over a range of speeds.
 * docs/powering.md gives the steps. Units are SI. */
#pragma once

#include "core/power/chart.h"
#include "core/power/holtrop.h"
#include "core/power/propeller.h"
#include "core/power/units.h"

typedef enum { BT_HOLTROP_1984, BT_HOLTROP_1982, BT_RESIDUARY_CHART } BtResistanceMethod;

const char *bt_resistance_title(BtResistanceMethod method);

/* The default correlation allowance CA, for use with a chart. */
#define BT_USUAL_ALLOWANCE 0.0004

/* What the estimate starts from. */
typedef struct {
    BtForm form;
    BtResistanceMethod method;
    const BtChart *residuary; /* of CR or 1000 CR, against Fn and any of M, CP, CB, B/T and L/B */
    double allowance;         /* CA, with a chart */
    const BtChart *wake, *thrust; /* against the same; NULL for Holtrop's w or t */
    bool extrapolate;
    BtPropeller propeller; /* members left 0 are chosen to suit the design speed */
    double rate;           /* revolutions a second at that speed; 0 for the most efficient */
    double design_speed;   /* 0 for the highest of the speeds */
    double shaft_depth;    /* 0 to put the blade tips just above the keel */
    double margin;         /* on resistance: 0.15 for 15 % */
    double transmission;   /* delivered power over brake power; 0 for 0.99 */
    double engine;         /* brake power, in all; 0 for none */
    BtNotation notation;   /* of warnings, tables and graphs */
} BtPowering;

/* The results at one speed. */
typedef struct {
    double speed;
    BtResistance resistance; /* its total includes the margin */
    double effective_power;
    BtWake wake;
    double hull_efficiency, rotative_efficiency;
    double thrust; /* of each screw */
    BtOpenWater open_water;
    double rate, delivered_power, brake_power; /* with any cavitation */
} BtPowerRow;

typedef struct {
    GArray *rows; /* of BtPowerRow */
    BtPropeller propeller;
    BtPowerRow design;
    double keller_area;  /* at the design speed */
    double engine_speed; /* NAN without an engine */
    GPtrArray *warnings; /* of strings */
} BtPower;

/* Fails, naming the parameter, where a method cannot be evaluated. */
BtPower *bt_power_new(const BtPowering *powering, const double *speeds, size_t n, GError **error);

/* The same at these speeds in knots (of double), or with NULL at bt_usual_knots(). */
BtPower *bt_power_at_knots(const BtPowering *powering, const GArray *knots, GError **error);
void bt_power_free(BtPower *power);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtPower, bt_power_free)

/* The ship's value, at this speed, of the quantity on one axis of a chart, such as Fn or CP. NAN if
 * the axis's name is not known. */
double bt_form_axis(const BtForm *form, double speed, const BtChart *chart, size_t axis);

/* About ten round speeds in knots that suit the ship and any chart, as a new array of double. */
GArray *bt_usual_knots(const BtPowering *powering);

/* 1000 CR against M, CP and Fn, computed from Guldhammer's fit where that holds. */
BtChart *bt_guldhammer_chart(void);
#define BT_GULDHAMMER "guldhammer"
