#include "core/hull/size.h"

#include "core/math/statistics.h"

/* The quantile of the half-breadths that is taken as typical. A higher one is nearer the greatest,
 * but can be spoilt by fewer slips. */
static const double BREADTH_QUANTILE = 0.92;

double bt_typical_breadth(const BtHull *hull)
{
    g_autoptr(GArray) breadths = g_array_new(false, false, sizeof(double));
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++)
            if (points[k].datum.y > 0)
                g_array_append_val(breadths, points[k].datum.y);
    }
    return breadths->len > 0
               ? bt_quantile((double *)breadths->data, breadths->len, BREADTH_QUANTILE)
               : 1;
}
