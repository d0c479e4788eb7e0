#include "core/fair/whole-surface.h"

#include "core/loft/loft.h"
#include "core/loft/smoothing.h"

static double *coordinate(BtXYZ *p, BtOffsetKind kind)
{
    double *const all[] = {[BT_OFFSET_Y] = &p->y, [BT_OFFSET_Z] = &p->z, [BT_OFFSET_X] = &p->x};
    return all[kind];
}

/* The noise that an offset is taken to have left. Smoothing the lines has taken most of it from
 * those on a waterline or buttock, since it used the lines around them too. For others the
 * tolerance is the better guide, since the table's scatter cannot show a whole section that is out.
 */
static double noise_left(const BtHull *hull, const BtOffset *offset, const BtFairProblem *problem,
                         double scatter)
{
    const BtLine *line = bt_hull_find_line(hull, offset->line, NULL);
    return offset->point && line && !bt_line_is_named(line) ? 0.3 * MIN(scatter, problem->scatter)
                                                            : problem->tolerance / 3;
}

void bt_fair_whole_surface(const BtHull *hull, BtFairProblem *problem, double scatter)
{
    const BtNetwork *network = problem->network;
    g_autoptr(BtHull) now = bt_hull_copy(hull);
    bt_recognise(now);
    if (!bt_network_store(network, problem->values, now, NULL))
        return;
    g_autofree BtNoisyPoint *points = g_new0(BtNoisyPoint, network->n + 1);
    g_autofree size_t *point_of = g_new0(size_t, network->n + 1);
    size_t n = 0;
    BtId last = BT_NO_ID;
    for (size_t k = 0; k < network->n; k++) {
        const BtOffset *offset = &network->offsets[k];
        if (!bt_problem_is_free(problem, k))
            continue;
        /* The two offsets of one point are next to each other. */
        if (!offset->point || offset->point != last)
            points[n++].at = bt_offset_place(now, offset, false);
        last = offset->point;
        point_of[k] = n - 1;
        *coordinate(&points[n - 1].noise, offset->kind) =
            noise_left(now, offset, problem, scatter) / sqrt(problem->target_weight[k]);
    }
    bt_loft_smoothing(now, points, n);
    for (size_t k = 0; k < network->n; k++)
        if (bt_problem_is_free(problem, k)) {
            const double value = problem->values[k] +
                                 *coordinate(&points[point_of[k]].move, network->offsets[k].kind);
            problem->values[k] = CLAMP(value, problem->low[k], problem->high[k]);
        }
}
