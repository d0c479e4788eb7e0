/* Another station usually helps, but beside a sharp feature it can do harm. So the length is parted
 * into zones, and each zone keeps the stations that have suited it best. */
#include "core/import/model/refine.h"

#include "core/base/list.h"

#include <string.h>

enum { N_ZONES = 8 };

/* As a share of the length: the least distance between two stations. */
static const double CLOSEST_CUTS = 2e-4;

/* A zone goes back to its best stations when its miss has grown by this factor. */
static const double SETBACK = 1.6;

/* Where a bay is parted, by the number of times that its zone has gone back. */
static const double SHARES[] = {0.5, 0.3, 0.7, 0.15, 0.85};

typedef struct {
    double miss;               /* the least so far */
    GArray *stations, *misses; /* of the whole hull, in the round that gave that */
    size_t setbacks;
} Zone;

typedef struct {
    double aft, length, tolerance;
    Zone zones[N_ZONES];
    GArray *best; /* the stations */
    double worst, excess;
} Search;

static double at(const GArray *numbers, size_t k)
{
    return g_array_index(numbers, double, k);
}

bool bt_add_cut(GArray *stations, double x, double length)
{
    x = bt_round_off_noise(x, 10 * length);
    guint k = 0;
    while (k < stations->len && at(stations, k) < x - CLOSEST_CUTS * length)
        k++;
    if (k < stations->len && at(stations, k) < x + CLOSEST_CUTS * length)
        return false;
    g_array_insert_val(stations, k, x);
    return true;
}

static size_t zone_of(const Search *s, double x)
{
    return (size_t)fmin(fmax(N_ZONES * (x - s->aft) / s->length, 0), N_ZONES - 1);
}

static double worst_in(const Search *s, size_t zone, const GArray *misses)
{
    double worst = 0;
    for (size_t k = 0; k < misses->len; k++)
        if (zone_of(s, g_array_index(misses, BtMiss, k).at.x) == zone)
            worst = fmax(worst, g_array_index(misses, BtMiss, k).distance);
    return worst;
}

static void replace(GArray **array, GArray *by)
{
    g_clear_pointer(array, g_array_unref);
    *array = g_array_ref(by);
}

static int compare_worst_first(const void *a, const void *b)
{
    return bt_compare_doubles(&((const BtMiss *)b)->distance, &((const BtMiss *)a)->distance);
}

/* Where the worst place cannot be mended, the other zones still count. */
static void record(Search *s, GArray *stations, GArray *misses)
{
    g_array_sort(misses, compare_worst_first);
    double excess = 0;
    for (size_t z = 0; z < N_ZONES; z++) {
        const double miss = worst_in(s, z, misses);
        excess += fmax(miss - s->tolerance, 0);
        if (miss < s->zones[z].miss || !s->zones[z].stations) {
            s->zones[z].miss = miss;
            replace(&s->zones[z].stations, stations);
            replace(&s->zones[z].misses, misses);
        }
    }
    const double worst = bt_misses_worst(misses).distance;
    if (worst + excess < s->worst + s->excess) {
        s->worst = worst;
        s->excess = excess;
        replace(&s->best, stations);
    }
}

static void copy_zone(const Search *s, size_t zone, const GArray *from, GArray *to)
{
    for (size_t k = 0; k < from->len; k++)
        if (zone_of(s, at(from, k)) == zone)
            g_array_append_vals(to, &(double){at(from, k)}, 1);
}

/* Parts each bay of `old` in which the zone has a large miss, the worst first. */
static void part_bays(const Search *s, size_t zone, const GArray *old, const GArray *misses,
                      GArray *next)
{
    const size_t setbacks = s->zones[zone].setbacks;
    const double least = fmax(s->tolerance, worst_in(s, zone, misses) / (setbacks ? 1.5 : 4));
    for (size_t k = 0; setbacks < G_N_ELEMENTS(SHARES) && k < misses->len; k++) {
        const BtMiss miss = g_array_index(misses, BtMiss, k);
        if (miss.distance <= least || next->len >= BT_MOST_CUTS || zone_of(s, miss.at.x) != zone)
            continue;
        size_t i = 1;
        while (i + 1 < old->len && at(old, i) < miss.at.x)
            i++;
        bt_add_cut(next, at(old, i - 1) + SHARES[setbacks] * (at(old, i) - at(old, i - 1)),
                   s->length);
    }
}

/* A new array of the stations to try after `last`, whose misses are NULL if they gave no hull. */
static GArray *next_stations(Search *s, const GArray *last, const GArray *misses)
{
    GArray *next = g_array_new(false, false, sizeof(double));
    bool back[N_ZONES];
    for (size_t z = 0; z < N_ZONES; z++) {
        Zone *zone = &s->zones[z];
        back[z] = !misses || worst_in(s, z, misses) > fmax(SETBACK * zone->miss, s->tolerance);
        zone->setbacks += back[z];
        copy_zone(s, z, back[z] ? zone->stations : last, next);
    }
    g_autoptr(GArray) old = g_array_copy(next);
    for (size_t z = 0; z < N_ZONES; z++)
        part_bays(s, z, old, back[z] ? s->zones[z].misses : misses, next);
    return next;
}

static GArray *best_of_each_zone(const Search *s)
{
    GArray *stations = g_array_new(false, false, sizeof(double));
    for (size_t z = 0; z < N_ZONES; z++)
        copy_zone(s, z, s->zones[z].stations, stations);
    return stations;
}

static bool are_same(const GArray *a, const GArray *b)
{
    return a->len == b->len && memcmp(a->data, b->data, a->len * sizeof(double)) == 0;
}

GArray *bt_refine_stations(const GArray *stations, double tolerance, int rounds,
                           BtTryStations *try_stations, const void *data)
{
    g_autoptr(GArray) tried = g_array_copy((GArray *)stations);
    g_autoptr(GArray) misses = stations->len > 1 ? try_stations(tried, data) : NULL;
    if (!misses)
        return g_steal_pointer(&tried);
    Search s = {at(tried, 0), at(tried, tried->len - 1) - at(tried, 0), tolerance,
                .best = g_array_ref(tried), .worst = INFINITY};
    record(&s, tried, misses);
    for (int round = 0; round <= rounds && s.worst > tolerance; round++) {
        g_autoptr(GArray) next = round < rounds ? next_stations(&s, tried, misses) : NULL;
        if (!next || are_same(next, tried)) {
            round = rounds;
            g_clear_pointer(&next, g_array_unref);
            next = best_of_each_zone(&s);
        }
        if (are_same(next, s.best))
            break;
        replace(&tried, next);
        g_clear_pointer(&misses, g_array_unref);
        misses = try_stations(tried, data);
        if (misses)
            record(&s, tried, misses);
    }
    for (size_t z = 0; z < N_ZONES; z++) {
        g_array_unref(s.zones[z].stations);
        g_array_unref(s.zones[z].misses);
    }
    return s.best;
}
