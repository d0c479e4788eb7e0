#include "core/math/statistics.h"

#include <math.h>

/* By Hoare's selection algorithm (quickselect). */
double bt_quantile(double *numbers, size_t n, double share)
{
    const ptrdiff_t wanted = (ptrdiff_t)(share * (double)(n - 1) + 0.5);
    for (ptrdiff_t low = 0, high = (ptrdiff_t)n - 1; low < high;) {
        const double pivot = numbers[wanted];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (numbers[i] < pivot)
                i++;
            while (numbers[j] > pivot)
                j--;
            if (i <= j) {
                const double swapped = numbers[i];
                numbers[i++] = numbers[j];
                numbers[j--] = swapped;
            }
        }
        if (j < wanted)
            low = i;
        if (wanted < i)
            high = j;
    }
    return numbers[wanted];
}

double bt_round_step(double least)
{
    const double power = pow(10, floor(log10(least))), share = least / power * (1 - 1e-9);
    static const double STEPS[] = {1, 2, 2.5, 5};
    for (size_t k = 0; k < sizeof STEPS / sizeof *STEPS; k++)
        if (share <= STEPS[k])
            return power * STEPS[k];
    return power * 10;
}
