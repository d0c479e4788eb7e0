/* The units that powering is shown in. */
#pragma once

#include "core/base/length.h"

typedef struct {
    const char *symbol;
    double size; /* in SI */
} BtShownUnit;

typedef struct {
    BtShownUnit length, area, volume, force, power;
} BtPowerUnits;

/* Feet, pounds-force and horsepower for a notation in feet; otherwise metres, kN and kW. */
const BtPowerUnits *bt_power_units(BtNotation notation);
