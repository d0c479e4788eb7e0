/* Tabulates the built-in chart of residuary resistance from Guldhammer's fitted formula. */
#include "core/power/powering.h"

#include <math.h>

/* 1000 CR, for the length-displacement ratio m, the prismatic coefficient and the Froude number. */
static double thousand_cr(double m, double cp, double fn)
{
    const double e = (1.35 - 0.23 * m + 0.012 * m * m + 1.5 * pow(fn, 1.8) +
                      0.0011 * pow(m, 9.1) * pow(fn, 2 * m - 3.7)) *
                         (0.98 + 2.5 / pow(m - 2, 4)) +
                     pow(m - 5, 4) * pow(fn - 0.1, 4);
    const double g =
        (7 - 0.09 * m * m) * pow(5 * cp - 2.5, 2) / pow(600 * pow(fn - 0.315, 2) + 1, 1.5);
    return e + g + exp(80 * (fn - 0.04 - 0.59 * cp - 0.015 * (m - 5))) +
           180 * pow(fn, 3.7) * exp(20 * cp - 16);
}

BtChart *bt_guldhammer_chart(void)
{
    const BtChartLabels labels = {BT_GULDHAMMER,
                                  "Computed from Guldhammer's fit, not read from a published "
                                  "chart. For B/T = 2.5; M is L over the cube root of the volume.",
                                  3,
                                  {"M", "CP", "Fn"},
                                  "1000 CR"};
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtChartPoint));
    for (int m = 8; m <= 16; m++)
        for (int cp = 10; cp <= 16; cp++)
            for (int fn = 15; fn <= 33; fn++) {
                const BtChartPoint point = {
                    {m / 2.0, cp / 20.0, fn / 100.0},
                    round(1e4 * thousand_cr(m / 2.0, cp / 20.0, fn / 100.0)) / 1e4};
                g_array_append_val(points, point);
            }
    return bt_chart_new(&labels, (const BtChartPoint *)points->data, points->len, NULL);
}
