#include "core/loft/parallel.h"

#include "core/math/smoothstep.h"
#include "core/math/subdivide.h"

/* As a share of the half-breadth: stations that differ by less than the first are parallel, and by
 * more than the second are not. */
static const double PARALLEL = 3e-4, NOT_PARALLEL = 1.2e-3;

/* The weight of the squared slope along the ship, where it is wholly parallel. */
static const double HOLD = 1e10;

/* In the fit's coordinates: controls this near each other are made equal. Those of stations that
 * differ in their last digits are further apart, and are left. */
static const double EQUAL = 1e-6;

/* The greatest difference between two stations. */
static double section_change(const BtNetStation *a, const BtNetStation *b)
{
    double most = a->samples->len == b->samples->len ? 0 : INFINITY;
    for (size_t k = 0; k < MIN(a->samples->len, b->samples->len); k++) {
        const BtXYZ p = bt_fit_sample_at(a->samples, k)->at,
                    q = bt_fit_sample_at(b->samples, k)->at;
        most = fmax(most, hypot(p.y - q.y, p.z - q.z));
    }
    return most;
}

/* A coordinate of the offset that is pinned at v; NAN if there is none, and for y in a flat of
 * side, which holds itself. */
static double line_value(const BtNet *net, size_t index, double v, BtAxis axis)
{
    const BtNetStation *station = bt_net_station(net, index);
    for (size_t k = 0; k < station->samples->len; k++) {
        const BtFitSample *sample = bt_fit_sample_at(station->samples, k);
        if (sample->kind == BT_FIT_OFFSET && sample->pinned[BT_V] && sample->uv[BT_V] == v &&
            sample->y_weight == 1)
            return axis == BT_AXIS_Y && sample->off_flat < 1
                       ? NAN
                       : bt_yz_get((BtYZ){sample->at.y, sample->at.z}, axis);
    }
    return NAN;
}

/* Turns the change over each bay into how parallel that is. Two equal stations may only face each
 * other across the middle of a symmetric hull, so it takes three unless `two_suffice`. */
static void judge_changes(const BtNet *net, double *values, bool two_suffice)
{
    const size_t n = net->stations->len - 1;
    g_autofree double *equal = g_new0(double, n + 2);
    for (size_t i = 0; i < n; i++) {
        const BtNetStation *aft = bt_net_station(net, i);
        /* At the widest place of any hull, close stations differ as the square of their spacing. */
        const double scale = MIN(pow(20 * (aft[1].u - aft->u) / BT_FITTED_LENGTH, 2), 1);
        const double change = fabs(values[i]) / (scale * net->space.breadth);
        if (change < NOT_PARALLEL)
            equal[i + 1] = 1 - bt_smoothstep((change - PARALLEL) / (NOT_PARALLEL - PARALLEL));
    }
    for (size_t i = 0; i < n; i++)
        values[i] = equal[i + 1] * (two_suffice ? 1 : MAX(equal[i], equal[i + 2]));
}

void bt_find_parallels(BtNet *net, BtChoice midbody)
{
    const size_t n = net->stations->len - 1;
    g_autofree double *values = g_new0(double, n);
    for (size_t i = 0; i < n; i++)
        values[i] = section_change(bt_net_station(net, i), bt_net_station(net, i + 1));
    judge_changes(net, values, midbody == BT_CHOICE_YES);
    for (size_t i = 0; midbody != BT_CHOICE_NO && i < n; i++) {
        bt_net_station(net, i)->parallel = values[i];
        for (size_t side = 0; side < 2; side++) {
            const GArray *samples = bt_net_station(net, i + side)->samples;
            for (size_t k = 0; k < samples->len; k++)
                bt_fit_sample_at(samples, k)->parallel =
                    MAX(bt_fit_sample_at(samples, k)->parallel, values[i]);
        }
    }
    for (size_t k = 0; k < 2 * ((size_t)net->knuckles->len + 2); k++) {
        const BtParallelLine line = {bt_net_strake_edge(net, k / 2), k % 2 ? BT_AXIS_Z : BT_AXIS_Y,
                                     g_new0(double, n)};
        for (size_t i = 0; i < n; i++)
            line.parallel[i] =
                line_value(net, i + 1, line.v, line.axis) - line_value(net, i, line.v, line.axis);
        judge_changes(net, line.parallel, false);
        g_array_append_val(net->parallel_lines, line);
    }
}

/* The row of controls that alone gives the line at v, which is an edge or a knuckle. */
static size_t row_at(const BtBasis *basis, double v)
{
    if (v == bt_basis_break(basis, basis->cells->len))
        return basis->n - 1;
    const BtBasisCell *cell = bt_basis_cell(basis, bt_span_of(basis->breaks, v));
    size_t k = 0;
    while (k < 3 && cell->cubic[k][0] < 0.5)
        k++;
    return cell->first + k;
}

/* Writes how parallel each row of controls is in one cell along the ship. False if none is. */
static bool find_rows(const BtNet *net, const BtTensor *spline, size_t cell, BtAxis axis,
                      double *rows)
{
    const BtBasis *u = spline->basis[BT_U], *v = spline->basis[BT_V];
    const size_t bay = bt_net_bay_at(net, bt_basis_middle(u, cell));
    bool any = bt_net_station(net, bay)->parallel > 0;
    for (size_t j = 0; j < v->n; j++)
        rows[j] = bt_net_station(net, bay)->parallel;
    for (size_t k = 0; k < net->parallel_lines->len; k++) {
        const BtParallelLine *line = &g_array_index(net->parallel_lines, BtParallelLine, k);
        if (line->axis == axis && line->parallel[bay] > rows[row_at(v, line->v)]) {
            rows[row_at(v, line->v)] = line->parallel[bay];
            any = true;
        }
    }
    return any;
}

void bt_hold_parallels(const BtNet *net, const BtTensor *spline, BtBanded *const matrices[2])
{
    const size_t n = spline->basis[BT_V]->n;
    g_autofree double *rows = g_new0(double, n);
    for (size_t k = 0; k < 2 * (size_t)spline->basis[BT_U]->cells->len; k++) {
        const BtAxis axis = k % 2 ? BT_AXIS_Z : BT_AXIS_Y;
        const BtBasisCell *cell = bt_basis_cell(spline->basis[BT_U], k / 2);
        if (!find_rows(net, spline, k / 2, axis, rows))
            continue;
        for (size_t j = 0; j < n; j++) {
            const double weight = (pow(HOLD, rows[j]) - 1) * net->girth / (double)n;
            for (size_t a = 0; a < 4; a++)
                for (size_t b = 0; b <= a; b++)
                    *bt_banded_entry(matrices[axis], (cell->first + a) * n + j,
                                     (cell->first + b) * n + j) += weight * cell->products[1][a][b];
        }
    }
}

void bt_level_parallels(const BtNet *net, BtTensor *spline)
{
    const size_t n = spline->basis[BT_V]->n;
    g_autofree double *rows = g_new0(double, n);
    for (size_t k = 0; k < 2 * (size_t)spline->basis[BT_U]->cells->len; k++) {
        const BtAxis axis = k % 2 ? BT_AXIS_Z : BT_AXIS_Y;
        const size_t first = bt_basis_cell(spline->basis[BT_U], k / 2)->first;
        if (!find_rows(net, spline, k / 2, axis, rows))
            continue;
        for (size_t c = (first + 1) * n; c < (first + 4) * n; c++) {
            const BtXYZ *aft = &spline->controls[c - n];
            double *own = axis == BT_AXIS_Y ? &spline->controls[c].y : &spline->controls[c].z;
            const double value = axis == BT_AXIS_Y ? aft->y : aft->z;
            if (rows[c % n] == 1 && fabs(*own - value) < EQUAL)
                *own = value;
        }
    }
}
