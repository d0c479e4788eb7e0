#include "core/power/units.h"

#include "core/base/list.h"

#define FOOT 0.3048
#define POUND_FORCE (BT_POUND * 9.80665)

const BtPowerUnits *bt_power_units(BtNotation notation)
{
    static const BtPowerUnits METRIC = {{"m", 1}, {"m²", 1}, {"m³", 1}, {"kN", 1000}, {"kW", 1000}};
    static const BtPowerUnits IMPERIAL = {{"ft", FOOT},
                                          {"ft²", (FOOT * FOOT)},
                                          {"ft³", (FOOT * FOOT * FOOT)},
                                          {"lbf", POUND_FORCE},
                                          {"hp", (550 * FOOT * POUND_FORCE)}};
    return bt_notation_unit(notation) == BT_UNIT_FT ? &IMPERIAL : &METRIC;
}
