#include "core/lines/spacing.h"

#include "core/math/statistics.h"

#include <math.h>

double bt_resolution(BtBounds bounds)
{
    if (bounds.y_max >= 0.6)
        return 1e-3;
    return bounds.y_max >= 0.06 ? 1e-4 : 1e-5;
}

double bt_round_offset(BtBounds bounds, double length)
{
    const double scale = round(10 / bt_resolution(bounds));
    return round(length * scale) / scale + 0.0;
}

/* The product, rounded so that 3 × 0.1 is 0.3 and not 0.30000000000000004. */
static double multiple(double count, double step)
{
    return round(count * step * 1e9) / 1e9 + 0.0;
}

double bt_usual_step(double least, BtNotation notation)
{
    if (bt_notation_unit(notation) != BT_UNIT_FT)
        return bt_round_step(least);
    const double inches = bt_from_metres(least, BT_UNIT_IN);
    if (inches > 6)
        return bt_in_metres(12 * bt_round_step(MAX(inches / 12, 1)), BT_UNIT_IN);
    return bt_in_metres(inches > 4 ? 6 : exp2(ceil(log2(inches))), BT_UNIT_IN);
}

GArray *bt_usual_waterlines(BtBounds bounds, BtNotation notation, size_t n)
{
    const double step = bt_usual_step((bounds.z_max - bounds.z_min) / (double)n, notation);
    const double first = floor(bounds.z_min / step);
    GArray *levels = g_array_new(false, false, sizeof(double));
    g_array_append_val(levels, bounds.z_min);
    /* k counts quarter steps. Quarters and halves are kept only near the keel, where the shape
     * changes fastest. */
    for (size_t k = 1; k <= 4 * (n + 1); k++) {
        const double z = multiple(first + (double)k / 4, step), above = (z - bounds.z_min) / step;
        if (above > 0.2 && z <= bounds.z_max &&
            (k % 4 == 0 || above < 0.45 || (k % 2 == 0 && above < 2)))
            g_array_append_val(levels, z);
    }
    return levels;
}

GArray *bt_usual_buttocks(BtBounds bounds, BtNotation notation, size_t n)
{
    const double step = bt_usual_step(bounds.y_max / (double)(n + 1), notation);
    GArray *levels = g_array_new(false, false, sizeof(double));
    for (int k = 1; k * step < 0.97 * bounds.y_max; k++)
        g_array_append_vals(levels, &(double){multiple(k, step)}, 1);
    return levels;
}
