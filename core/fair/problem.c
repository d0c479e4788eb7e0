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

double bt_problem_step(BtFairProblem *problem, const BtStencils *set, size_t index, double change,
                       double *unclamped)
{
    const BtStencil *stencil = bt_stencil(set, index);
    const BtTerm *terms = bt_stencil_terms(set, stencil);
    double moved = 0;
    for (const BtTerm *term = terms; change != 0 && term < terms + stencil->n; term++) {
        const int i = term->offset;
        const double before = problem->values[i];
        unclamped[i] += change * term->factor;
        problem->values[i] = CLAMP(unclamped[i], problem->low[i], problem->high[i]);
        moved = MAX(moved, fabs(problem->values[i] - before));
    }
    return moved;
}

void bt_problem_set_bounds(BtFairProblem *problem, size_t offset, double tolerance)
{
    const double target = problem->target[offset];
    /* A half-breadth of 0 would empty its cell. */
    const double least =
        problem->network->offsets[offset].kind == BT_OFFSET_Y ? target / 10 : -BT_MAX_LENGTH;
    problem->low[offset] = MAX(target - tolerance, least);
    problem->high[offset] = MIN(target + tolerance, problem->ceiling[offset]);
}

BtXYZ bt_offset_place(const BtHull *hull, const BtOffset *offset, bool datum)
{
    if (offset->on_profile) {
        const BtProfilePoint *point = bt_hull_find_profile_point(hull, offset->point);
        const BtXZ at = datum ? point->datum : point->at;
        return (BtXYZ){at.x, 0, at.z};
    }
    if (!offset->point) {
        const BtLine *line = bt_hull_find_line(hull, offset->line, NULL);
        const BtEnding *ending = &line->endings[offset->side];
        return (BtXYZ){datum ? ending->datum : ending->x, 0, line->level};
    }
    const BtPoint *point = bt_hull_find_point(hull, offset->point);
    const BtYZ at = datum ? point->datum : point->at;
    return (BtXYZ){bt_hull_find_station(hull, offset->station, NULL)->x, at.y, at.z};
}

double bt_tolerance_rounded_up(double length)
{
    const double scale = pow(10, 1 - floor(log10(length)));
    return isfinite(length) ? ceil(length * scale - 1e-9) / scale : length;
}
