#include "core/math/subdivide.h"

#include <math.h>

GArray *bt_subdivide(const GArray *breaks, size_t n)
{
    const double *at = &g_array_index(breaks, double, 0), whole = at[breaks->len - 1] - at[0];
    GArray *all = g_array_sized_new(false, false, sizeof(double), (guint)n + breaks->len);
    for (size_t k = 0; k + 1 < breaks->len; k++) {
        /* Half by length and half by count, since breaks are closest where the shape changes. */
        const double h = at[k + 1] - at[k], share = (h / whole + 1.0 / (breaks->len - 1)) / 2;
        const size_t parts = (size_t)ceil(share * (double)n);
        for (size_t part = 0; part < parts; part++) {
            const double value = at[k] + h * (double)part / (double)parts;
            g_array_append_val(all, value);
        }
    }
    return g_array_append_val(all, at[breaks->len - 1]);
}

size_t bt_span_of(const GArray *breaks, double value)
{
    const double *at = &g_array_index(breaks, double, 0);
    size_t span = 0;
    for (size_t left = breaks->len - 1; left > 1; left -= left / 2)
        span += at[span + left / 2] <= value ? left / 2 : 0;
    return span;
}
