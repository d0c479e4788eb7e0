#include "core/import/model/miss.h"

#include "core/base/list.h"
#include "core/math/polyline.h"
#include "core/surface/nearest.h"
#include "core/surface/section.h"

enum { POINTS_ON_GIRTH = 48, CHORDS_ON_SEGMENT = 8, MOST_SEEDS_ALONG = 300, STEPS = 12 };

/* A point of the surface from which to search. */
typedef struct {
    BtXYZ at;
    BtLocation location;
} Seed;

/* A new array of the middles of the surface's cells, or of some of them, by x. */
static GArray *seeds_of(const BtSurface *surface)
{
    GArray *seeds = g_array_new(false, false, sizeof(Seed));
    for (size_t b = 0; b < bt_surface_n_bodies(surface); b++) {
        GArray *const *breaks = bt_surface_body(surface, b)->breaks;
        const double *u = &g_array_index(breaks[BT_U], double, 0),
                     *v = &g_array_index(breaks[BT_V], double, 0);
        for (size_t i = 1; i < breaks[BT_U]->len; i += breaks[BT_U]->len / MOST_SEEDS_ALONG + 1)
            for (size_t j = 1; j < breaks[BT_V]->len;
                 j += breaks[BT_V]->len / MOST_SEEDS_ALONG + 1) {
                Seed seed = {.location = bt_surface_locate(surface, b, (u[i - 1] + u[i]) / 2,
                                                           (v[j - 1] + v[j]) / 2)};
                seed.at = bt_surface_point(surface, &seed.location).at;
                g_array_append_val(seeds, seed);
            }
    }
    g_array_sort(seeds, bt_compare_doubles);
    return seeds;
}

/* The distance from p to the shell, from the nearest seed. */
static double distance_in_space(const BtSurface *surface, const GArray *seeds, BtXYZ p)
{
    const Seed *best = NULL;
    double least = INFINITY;
    for (size_t k = 0; k < seeds->len; k++) {
        const Seed *seed = &g_array_index(seeds, Seed, k);
        if (seed->at.x - p.x > least)
            break;
        if (p.x - seed->at.x < least && bt_xyz_distance(seed->at, p) < least) {
            least = bt_xyz_distance(seed->at, p);
            best = seed;
        }
    }
    if (!best)
        return INFINITY;
    BtLocation location = best->location;
    BtXYZ nearest = bt_surface_approach(surface, &location, p, STEPS);
    nearest.y = fmax(nearest.y, 0);
    return bt_xyz_distance(nearest, p);
}

/* A new array of the ends of chords, two for each, that follow the surface's section. */
static GArray *chords_of(const BtSurface *surface, double x)
{
    g_autoptr(BtSection) section = bt_section_new(surface, x);
    GArray *ends = bt_polyline_new();
    for (size_t s = 0; s < section->segments->len; s++)
        for (int k = 0; k < CHORDS_ON_SEGMENT; k++)
            for (int end = k; end < k + 2; end++) {
                const BtYZ at =
                    bt_segment_point(bt_segment(section, s), (double)end / CHORDS_ON_SEGMENT);
                const BtXYZ p = {x, at.y, at.z};
                g_array_append_val(ends, p);
            }
    return ends;
}

static double distance_to_chords(const GArray *ends, BtXYZ p)
{
    double least = INFINITY;
    for (size_t k = 0; k < ends->len; k += 2) {
        const BtXYZ *a = &g_array_index(ends, BtXYZ, k);
        const BtXYZ miss = bt_xyz_minus(p, bt_nearest_on_chord(p, a[0], a[1]));
        least = MIN(least, bt_xyz_dot(miss, miss));
    }
    return sqrt(least);
}

/* The length of the edge that ends at vertex k, or 0 if it is a gap along the centreline. */
static double shell_length(const GArray *girth, size_t k)
{
    const BtYZ a = bt_vertex(girth, k - 1)->at, b = bt_vertex(girth, k)->at;
    return a.y > 0 || b.y > 0 ? hypot(b.y - a.y, b.z - a.z) : 0;
}

static void spread_points(GArray *misses, const GArray *girth, double x, double width)
{
    double length = 0;
    for (size_t k = 1; k < girth->len; k++)
        length += shell_length(girth, k);
    const double step = length / POINTS_ON_GIRTH;
    double next = step / 2;
    for (size_t k = 1; step > 0 && k < girth->len; k++) {
        const BtYZ a = bt_vertex(girth, k - 1)->at, b = bt_vertex(girth, k)->at;
        const double edge = shell_length(girth, k);
        while (next < edge) {
            const double t = next / edge;
            const BtMiss miss = {{x, a.y + t * (b.y - a.y), a.z + t * (b.z - a.z)}, step * width};
            g_array_append_val(misses, miss);
            next += step;
        }
        next -= edge;
    }
    if (step > 0) {
        const BtMiss deck_edge = {{x, bt_last_vertex(girth)->at.y, bt_last_vertex(girth)->at.z}};
        g_array_append_val(misses, deck_edge);
    }
}

/* A spike of the surface is near no point of the model, so it is looked for separately. */
static void add_spikes(GArray *misses, const GArray *seeds, BtBounds bounds, BtBox box)
{
    const Seed *extremes[3] = {NULL};
    for (size_t k = 0; k < seeds->len; k++) {
        const Seed *seed = &g_array_index(seeds, Seed, k);
        if (seed->at.y < 0)
            continue;
        if (!extremes[0] || seed->at.z < extremes[0]->at.z)
            extremes[0] = seed;
        if (!extremes[1] || seed->at.z > extremes[1]->at.z)
            extremes[1] = seed;
        if (!extremes[2] || seed->at.y > extremes[2]->at.y)
            extremes[2] = seed;
    }
    const double beyond[3] = {box.low.z - bounds.z_min, bounds.z_max - box.high.z,
                              bounds.y_max - MAX(box.high.y, -box.low.y)};
    for (size_t k = 0; k < 3; k++)
        if (extremes[k] && beyond[k] > 0) {
            const BtMiss miss = {extremes[k]->at, 0, beyond[k]};
            g_array_append_val(misses, miss);
        }
}

GArray *bt_misses_new(const BtSurface *surface, const GArray *sections, BtBox box)
{
    GArray *misses = g_array_new(false, false, sizeof(BtMiss));
    g_autoptr(GArray) seeds = seeds_of(surface);
    const BtBounds bounds = bt_surface_bounds(surface);
    add_spikes(misses, seeds, bounds, box);
    for (size_t i = 0; i < sections->len; i++) {
        const BtGirths *s = &g_array_index(sections, BtGirths, i);
        const double width = (s[i + 1 < sections->len].x - (i > 0 ? s[-1].x : s->x)) / 2;
        const size_t first = misses->len;
        for (size_t body = 0; body < BT_MAX_BODIES; body++)
            if (s->bodies[body])
                spread_points(misses, s->bodies[body], s->x, width);
        g_autoptr(GArray) chords = chords_of(surface, s->x);
        for (size_t k = first; k < misses->len; k++) {
            BtMiss *miss = &g_array_index(misses, BtMiss, k);
            miss->distance = distance_to_chords(chords, miss->at);
            if (miss->distance > 1e-5 * (bounds.x_max - bounds.x_min))
                miss->distance = fmin(miss->distance, distance_in_space(surface, seeds, miss->at));
        }
    }
    return misses;
}

double bt_misses_mean(const GArray *misses)
{
    double sum = 0, area = 0;
    for (size_t k = 0; k < misses->len; k++) {
        const BtMiss *miss = &g_array_index(misses, BtMiss, k);
        sum += miss->distance * miss->area;
        area += miss->area;
    }
    return area > 0 ? sum / area : 0;
}

BtMiss bt_misses_worst(const GArray *misses)
{
    BtMiss worst = {.distance = 0};
    for (size_t k = 0; k < misses->len; k++)
        if (g_array_index(misses, BtMiss, k).distance > worst.distance)
            worst = g_array_index(misses, BtMiss, k);
    return worst;
}
