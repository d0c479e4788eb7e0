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

/* The distance from p to the line of constant v through a location. A search in both directions
 * stops short at an edge that runs at a slant, as that of a swept fin does. */
static double distance_along_ship(const BtSurface *surface, BtLocation location, BtXYZ p)
{
    double least = INFINITY;
    for (int step = 0; step < STEPS / 3; step++) {
        const BtSurfacePoint point = bt_surface_point(surface, &location);
        const BtXYZ rate = point.rate[BT_U];
        least =
            fmin(least, bt_xyz_distance((BtXYZ){point.at.x, fmax(point.at.y, 0), point.at.z}, p));
        const double du =
            bt_xyz_dot(bt_xyz_minus(p, point.at), rate) / (bt_xyz_dot(rate, rate) + 1e-300);
        location =
            bt_surface_locate(surface, location.body, location.uv[BT_U] + du, location.uv[BT_V]);
    }
    return least;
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
    return fmin(bt_xyz_distance(nearest, p), distance_along_ship(surface, location, p));
}

/* A new array of the ends of chords, two for each, that follow the surface's section. */
static GArray *chords_of(const BtSection *section)
{
    GArray *ends = bt_polyline_new();
    for (size_t s = 0; s < section->segments->len; s++)
        for (int k = 0; k < CHORDS_ON_SEGMENT; k++)
            for (int end = k; end < k + 2; end++) {
                const BtYZ at =
                    bt_segment_point(bt_segment(section, s), (double)end / CHORDS_ON_SEGMENT);
                const BtXYZ p = {section->x, at.y, at.z};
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

/* A new array of the ends of chords along the model's section. The loft closes a section that
 * starts off the centreline, as it does at the hole for a fin, so that has a chord too. */
static GArray *chords_of_model(const BtGirths *s)
{
    GArray *ends = bt_polyline_new();
    for (size_t body = 0; body < BT_MAX_BODIES; body++)
        for (size_t k = body > 0; s->bodies[body] && k < s->bodies[body]->len; k++) {
            const BtYZ b = bt_vertex(s->bodies[body], k)->at,
                       a = k > 0 ? bt_vertex(s->bodies[body], k - 1)->at : (BtYZ){0, b.z};
            if (a.y > 0 || b.y > 0)
                g_array_append_vals(ends, (BtXYZ[]){{s->x, a.y, a.z}, {s->x, b.y, b.z}}, 2);
        }
    return ends;
}

/* By the number of chords that lie outboard of the point. */
static bool encloses(const GArray *ends, BtXYZ p)
{
    bool inside = false;
    for (size_t k = 0; k < ends->len; k += 2) {
        const BtXYZ a = *bt_point(ends, k), b = *bt_point(ends, k + 1);
        if ((a.z > p.z) != (b.z > p.z))
            inside ^= a.y + (b.y - a.y) * (p.z - a.z) / (b.z - a.z) > p.y;
    }
    return inside;
}

/* How far along the ship p is from a section that encloses it, or `limit` if that is less. It tells
 * how far the surface stands out from an open end. `model` has the chords of each section. */
static double distance_to_inside(const GPtrArray *model, BtXYZ p, double limit)
{
    for (size_t i = 0; i < model->len; i++) {
        const GArray *ends = model->pdata[i];
        if (ends->len > 0 && fabs(bt_point(ends, 0)->x - p.x) < limit && encloses(ends, p))
            limit = fabs(bt_point(ends, 0)->x - p.x);
    }
    return limit;
}

/* A spur of the surface is near no point of the model, so the point of section i that stands
 * furthest out from the model is added. */
static void add_furthest(GArray *misses, const BtSection *section, const GPtrArray *model, size_t i,
                         const BtFacetIndex *facets, double least)
{
    BtMiss furthest = {.distance = least};
    for (size_t k = 0; k < 2 * (size_t)section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k / 2);
        if (segment->kind != BT_SEGMENT_SHELL)
            continue;
        const BtYZ at = bt_segment_point(segment, k % 2 ? 0.5 : 1);
        const BtXYZ p = {section->x, fmax(at.y, 0), at.z};
        double distance = distance_to_chords(model->pdata[i], p);
        if (distance > furthest.distance)
            distance = distance_to_inside(model, p, distance);
        if (distance > furthest.distance)
            distance = bt_facet_index_distance(facets, p, distance);
        if (distance > furthest.distance)
            furthest = (BtMiss){p, 0, distance};
    }
    if (furthest.distance > least)
        g_array_append_val(misses, furthest);
}

GArray *bt_misses_new(const BtSurface *surface, const GArray *sections, const BtFacetIndex *facets)
{
    GArray *misses = g_array_new(false, false, sizeof(BtMiss));
    g_autoptr(GArray) seeds = seeds_of(surface);
    const BtBounds bounds = bt_surface_bounds(surface);
    const double least = 1e-5 * (bounds.x_max - bounds.x_min);
    g_autoptr(GPtrArray) model = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t i = 0; i < sections->len; i++)
        g_ptr_array_add(model, chords_of_model(&g_array_index(sections, BtGirths, i)));
    for (size_t i = 0; i < sections->len; i++) {
        const BtGirths *s = &g_array_index(sections, BtGirths, i);
        const double width = (s[i + 1 < sections->len].x - (i > 0 ? s[-1].x : s->x)) / 2;
        const size_t first = misses->len;
        for (size_t body = 0; body < BT_MAX_BODIES; body++)
            if (s->bodies[body])
                spread_points(misses, s->bodies[body], s->x, width);
        g_autoptr(BtSection) section = bt_section_new(surface, s->x);
        g_autoptr(GArray) chords = chords_of(section);
        for (size_t k = first; k < misses->len; k++) {
            BtMiss *miss = &g_array_index(misses, BtMiss, k);
            miss->distance = distance_to_chords(chords, miss->at);
            if (miss->distance > least)
                miss->distance = fmin(miss->distance, distance_in_space(surface, seeds, miss->at));
        }
        add_furthest(misses, section, model, i, facets, least);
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
