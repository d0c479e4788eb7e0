/* Resistance and power, as tables. */
#pragma once

#include "core/power/powering.h"
#include "core/report/table.h"

/* Appends the resistance, the propulsion, the propeller and the particulars. */
void bt_power_tables(const BtPowering *powering, const BtPower *power, GPtrArray *tables);

/* A new string: the method and what was assumed, and then each warning on a line. */
char *bt_power_remark(const BtPowering *powering, const BtPower *power);
