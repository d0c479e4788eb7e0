#include "core/math/solve.h"

#include <math.h>

enum { MAX_STEPS = 600 };

double bt_find_root(BtFunction *f, void *data, double a, double b, double tolerance)
{
    double fa = f(a, data), fb = f(b, data), width = fabs(b - a);
    if (fa == 0)
        return a;
    if (isnan(fa) || isnan(fb) || (fb != 0 && (fa > 0) == (fb > 0)))
        return NAN;
    for (int step = 1; step < MAX_STEPS && fb != 0 && fabs(b - a) > tolerance; step++) {
        double x = b - fb * (b - a) / (fb - fa);
        /* Every fourth step, bisect unless the bracket has halved since the last such check. */
        if (step % 4 == 0) {
            if (fabs(b - a) > width / 2)
                x = (a + b) / 2;
            width = fabs(b - a);
        }
        /* Step at least half the tolerance, so that a root very near b gets bracketed. */
        if (!(fabs(x - b) > tolerance / 2))
            x = b + copysign(tolerance / 2, a - b);
        const double fx = f(x, data);
        if ((fx > 0) != (fb > 0)) {
            a = b;
            fa = fb;
        } else {
            fa *= fx / fb < 1 ? 1 - fx / fb : 0.5;
        }
        b = x;
        fb = fx;
    }
    return b;
}

double bt_find_peak(BtFunction *f, void *data, double a, double b, double tolerance)
{
    const double share = (3 - sqrt(5)) / 2;
    double best = a + share * (b - a), most = f(best, data);
    for (int step = 0; step < MAX_STEPS && b - a > tolerance; step++) {
        const double x = best + share * (b - best > best - a ? b - best : a - best);
        const double value = f(x, data);
        if (value > most) {
            if (x > best)
                a = best;
            else
                b = best;
            best = x;
            most = value;
        } else if (x > best) {
            b = x;
        } else {
            a = x;
        }
    }
    return best;
}
