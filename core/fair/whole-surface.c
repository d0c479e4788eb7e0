#include "core/fair/whole-surface.h"

#include "core/fair/places.h"
#include "core/loft/loft.h"

/* How far from an unfair place the offsets are freed to remove it: along the ship as a share of the
 * length, and across it as a share of the half-breadth. */
static const double REACH_ALONG = 0.1, REACH_ACROSS = 0.5;

/* The share of its scatter that an offset keeps once the lines around it have been smoothed. */
static const double SCATTER_LEFT = 0.15;

/* A tolerance is taken to be this many standard deviations of the noise. */
static const double DEVIATIONS_IN_TOLERANCE = 3;

/* Near an unfair place, an offset may be out by this many times the place's size. */
static const double NOISE_PER_SIZE = 3;

/* In units of REACH_ALONG: beyond this, a place adds no noise to speak of. */
static const double OUT_OF_REACH = 3;

/* The noise that an offset is taken to have left. Smoothing the lines has taken most of it from
 * those on a waterline or buttock, since it used the lines around them too. For others the
 * tolerance is the better guide, since the table's scatter cannot show a whole section that is out.
 */
static double noise_left(const BtHull *hull, const BtOffset *offset, const BtFairProblem *problem,
                         double scatter)
{
    const BtLine *line = bt_hull_find_line(hull, offset->line, NULL);
    return offset->point && line && !bt_line_is_named(line)
               ? SCATTER_LEFT * MIN(scatter, problem->scatter)
               : problem->tolerance / DEVIATIONS_IN_TOLERANCE;
}

static double noise_near(const GArray *places, BtBounds bounds, BtXYZ at, double most)
{
    double noise = 0;
    for (size_t k = 0; k < places->len; k++) {
        const BtUnfairPlace *place = &g_array_index(places, BtUnfairPlace, k);
        const BtXYZ way = bt_xyz_minus(at, place->at);
        const double along = way.x / (REACH_ALONG * (bounds.x_max - bounds.x_min));
        if (fabs(along) < OUT_OF_REACH)
            noise = MAX(noise, MIN(NOISE_PER_SIZE * place->size, most) *
                                   exp(-along * along - (way.y * way.y + way.z * way.z) /
                                                            pow(REACH_ACROSS * bounds.y_max, 2)));
    }
    return noise;
}

void bt_fair_whole_surface(const BtHull *hull, BtFairProblem *problem, double scatter)
{
    const BtNetwork *network = problem->network;
    g_autoptr(BtHull) now = bt_hull_copy(hull);
    bt_recognise(now);
    g_autoptr(BtLoftCache) cache = bt_loft_cache_new();
    g_autoptr(BtSurface) surface = bt_network_store(network, problem->values, now, NULL)
                                       ? bt_loft_cached(cache, now, NULL)
                                       : NULL;
    if (!surface)
        return;
    g_autoptr(GArray) places = bt_find_unfair_places(now, surface);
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
        *bt_offset_coordinate(&points[n - 1].noise, offset->kind) =
            MAX(noise_left(now, offset, problem, scatter) / sqrt(problem->target_weight[k]),
                noise_near(places, bt_surface_bounds(surface), points[n - 1].at,
                           problem->tolerance / DEVIATIONS_IN_TOLERANCE));
    }
    bt_loft_smoothing(cache, points, n);
    for (size_t k = 0; k < network->n; k++)
        if (bt_problem_is_free(problem, k)) {
            const double value =
                problem->values[k] +
                *bt_offset_coordinate(&points[point_of[k]].move, network->offsets[k].kind);
            problem->values[k] = CLAMP(value, problem->low[k], problem->high[k]);
        }
}
