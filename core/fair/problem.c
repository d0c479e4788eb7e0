#include "core/fair/problem.h"

#include <math.h>

void bt_problem_round(const BtFairProblem *problem, double *values)
{
    const double scale = round(1 / MIN(problem->resolution, 1));
    for (size_t k = 0; k < problem->network->n; k++) {
        if (!bt_problem_is_free(problem, k))
            continue;
        const bool unmoved = fabs(values[k] - problem->target[k]) < problem->resolution / 2;
        const double rounded = unmoved ? problem->target[k] : round(values[k] * scale) / scale;
        values[k] = CLAMP(rounded, problem->low[k], problem->high[k]);
    }
}

BtXYZ bt_offset_datum(const BtHull *hull, const BtOffset *offset)
{
    if (offset->on_profile) {
        const BtXZ at = bt_hull_find_profile_point(hull, offset->point)->datum;
        return (BtXYZ){at.x, 0, at.z};
    }
    if (!offset->point)
        return (BtXYZ){offset->datum, 0, bt_hull_find_line(hull, offset->line, NULL)->level};
    const BtYZ at = bt_hull_find_point(hull, offset->point)->datum;
    return (BtXYZ){bt_hull_find_station(hull, offset->station, NULL)->x, at.y, at.z};
}
