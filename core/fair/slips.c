#include "core/fair/slips.h"

#include "core/base/language.h"

#include <math.h>
#include <string.h>

/* A candidate must be within this many uncertainties of the prediction, and must leave no more than
 * this share of the typed number's error. Wider limits explain more slips, but more of them
 * wrongly. */
static const double MAX_DEVIATIONS = 3, MAX_ERROR_LEFT = 0.15;

/* A search for the likeliest slip. Numbers are counts of the table's step. */
typedef struct {
    double predicted, uncertainty;
    double max_miss;   /* the furthest that a candidate may be from the prediction */
    double best, cost; /* the best candidate so far, and its negative log-likelihood */
    const char *how;   /* the slip that would explain it */
} Search;

/* Keeps `number` if it is the likeliest so far, for a normal error in the prediction. `rarity` is
 * added to its cost. It is larger for kinds of slip that give many candidates, since one of those
 * may fit by chance. */
static void consider(Search *s, double number, double rarity, const char *how)
{
    const double miss = fabs(number - s->predicted),
                 cost = pow(miss / s->uncertainty, 2) / 2 + rarity;
    if (miss <= s->max_miss && cost < s->cost) {
        s->best = number;
        s->cost = cost;
        s->how = how;
    }
}

static void consider_digits(Search *s, const char *digits, double rarity, const char *how)
{
    consider(s, g_ascii_strtod(digits, NULL), rarity, how);
}

/* Considers each number that one slip in its decimal digits would turn into `typed`. */
static void try_decimal(Search *s, double typed)
{
    char digits[32], other[34];
    g_snprintf(digits, sizeof digits, "0%.0f", typed);
    const size_t n = strlen(digits);
    for (int power = -3; power <= 3; power++)
        if (power != 0)
            consider(s, round(typed * pow(10, power)), 0.5,
                     N_("the decimal point is out of place"));
    for (size_t k = 0; k < n; k++) {
        memcpy(other, digits, n + 1);
        if (k + 1 < n) {
            other[k] = digits[k + 1];
            other[k + 1] = digits[k];
            consider_digits(s, other, 0.2, N_("two digits swapped"));
        }
        memcpy(other, digits, k);
        memcpy(other + k, digits + k + 1, n - k);
        consider_digits(s, other, digits[k] == digits[k + 1] ? 0 : 1,
                        digits[k] == digits[k + 1] ? N_("a digit doubled")
                                                   : N_("a digit too many"));
        for (int digit = '0'; digit <= '9'; digit++) {
            memcpy(other, digits, n + 1);
            other[k] = (char)digit;
            /* In a place that is not well above the uncertainty, some digit would always fit. */
            if (pow(10, (double)(n - 1 - k)) > 8 * s->uncertainty)
                consider_digits(s, other, 1.5, N_("one digit wrong"));
            memcpy(other, digits, k + 1);
            other[k + 1] = (char)digit;
            memcpy(other + k + 2, digits + k + 1, n - k);
            consider_digits(s, other, 2.5, N_("a digit lost"));
        }
    }
}

/* The same for feet-inches-eighths. `inch` is the number of steps in an inch. */
static void try_eighths(Search *s, double typed, double inch)
{
    const double feet = floor(typed / (12 * inch)), inches = floor(typed / inch) - 12 * feet;
    const double eighths = 8 * fmod(typed, inch) / inch;
    consider(s, (12 * feet + floor(eighths) + inches / 8) * inch, 0,
             N_("inches and eighths swapped"));
    consider(s, (12 * inches + feet + eighths / 8) * inch, 0, N_("feet and inches swapped"));
    for (int k = -11; k <= 11; k++) {
        if (abs(k) <= 3 && k != 0)
            consider(s, typed + 12 * k * inch, abs(k) - 1,
                     abs(k) == 1 ? N_("a foot out") : N_("the feet are wrong"));
        if (abs(k) == 1 ||
            (k != 0 && inch > 6 * s->uncertainty && inches + k >= 0 && inches + k < 12))
            consider(s, typed + k * inch, abs(k) == 1 ? 0.5 : 2,
                     abs(k) == 1 ? N_("an inch out") : N_("the inches are wrong"));
    }
}

BtRepair bt_repair(double typed, double predicted, double uncertainty, BtPrecision precision)
{
    const double step = precision.step;
    if (step == 0)
        return (BtRepair){predicted, NULL};
    const double sign = typed < 0 ? -1 : 1, count = round(fabs(typed) / step);
    Search s = {sign * predicted / step, MAX(uncertainty / step, 0.5), 0,
                round(sign * predicted / step), INFINITY};
    s.max_miss = MIN(MAX_DEVIATIONS * s.uncertainty, MAX_ERROR_LEFT * fabs(count - s.predicted));
    if (precision.units == BT_WRITTEN_IN_EIGHTHS)
        try_eighths(&s, count, round(0.0254 / step));
    else if (count > 0)
        try_decimal(&s, count);
    /* Dividing by a power of ten gives exactly the double that typing the number would. */
    return (BtRepair){
        sign * (precision.units == BT_WRITTEN_IN_METRES ? s.best / round(1 / step) : s.best * step),
        s.how};
}
