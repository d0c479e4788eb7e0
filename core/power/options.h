/* The options of a powering estimate, described for the command line and the Power page. */
#pragma once

#include "core/base/option.h"
#include "core/power/powering.h"

/* The names of the built-in charts of w and t. */
#define BT_WAKE_CHART "wake"
#define BT_THRUST_CHART "thrust-deduction"

typedef enum { BT_FACTORS_HOLTROP, BT_FACTORS_CHARTS } BtFactorSource;

typedef struct {
    BtPowering powering;    /* the caller loads its charts, from the names below */
    const GArray *knots;    /* of double; NULL for the usual speeds */
    BtFactorSource factors; /* of w and t, where no chart is named */
    const char *residuary_chart, *wake_chart, *thrust_chart; /* NULL if not given */
} BtPowerOptions;

/* The `group` of an option. */
typedef enum {
    BT_POWER_GROUP_RESISTANCE,
    BT_POWER_GROUP_PROPULSION,
    BT_POWER_GROUP_PROPELLER,
    BT_POWER_GROUP_HULL, /* numbers that replace those measured from the hull */
    BT_N_POWER_GROUPS,
} BtPowerGroup;

/* Describes BtPowerOptions. Draft, trim and density are not stored through it, because the hull is
 * measured at them before the other options are read. */
extern const BtOption BT_POWER_OPTIONS[];
