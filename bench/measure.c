#include "bench/measure.h"

#include "core/edit/edit.h"
#include "core/edit/resample.h"
#include "core/loft/loft.h"
#include "core/math/statistics.h"
#include "samples/samples.h"

#include <malloc.h>
#include <math.h>

static double median_of(Task *task, void *data, double budget, bool cold)
{
    g_autoptr(GArray) times = g_array_new(false, false, sizeof(double));
    g_autoptr(GTimer) timer = g_timer_new();
    for (double spent = 0; spent < budget || times->len < 5;) {
        if (cold)
            malloc_trim(0);
        g_timer_start(timer);
        task(data);
        const double seconds = g_timer_elapsed(timer, NULL);
        g_array_append_val(times, seconds);
        spent += seconds;
    }
    return bt_quantile((double *)times->data, times->len, 0.5);
}

double median_seconds(Task *task, void *data, double budget)
{
    return median_of(task, data, budget, false);
}

double median_cold_seconds(Task *task, void *data, double budget)
{
    return median_of(task, data, budget, true);
}

void report(const char *what, double figure, const char *unit, double most, double least)
{
    g_autofree char *target = NULL;
    if (most > 0)
        target = g_strdup_printf("at most %g%s", most, figure <= most ? "" : "  MISSED");
    else if (least > 0)
        target = g_strdup_printf("at least %g%s", least, figure >= least ? "" : "  MISSED");
    g_print("%-58s %9.*f %-5s %s\n", what, figure < 10 ? 2 : 1, figure, unit, target ? target : "");
}

static GArray *evenly_spaced(double first, double last, size_t n)
{
    GArray *places = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < n; k++)
        g_array_append_vals(
            places,
            &(double){round(1000 * (first + (last - first) * (double)k / (double)(n - 1))) / 1000},
            1);
    return places;
}

BtHull *bench_hull(size_t n_stations, size_t n_waterlines)
{
    g_autoptr(BtHull) sample = bt_sample_hull("cargo", NULL);
    g_autoptr(BtSurface) surface = bt_loft(sample, NULL);
    g_autoptr(GArray) x = evenly_spaced(-3, 123, n_stations);
    g_autoptr(GArray) z = evenly_spaced(0, 11, n_waterlines);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    BtHull *hull = bt_hull_resample(sample, (BtInset){surface}, x, z, NULL);
    for (size_t i = 0; i < n_stations; i++)
        for (size_t j = 0; j < n_waterlines; j++) {
            if (!bt_hull_cell(hull, i, j))
                continue;
            BtPoint point = *bt_hull_cell(hull, i, j);
            point.at.y =
                fmax(round(1000 * point.at.y + g_rand_double_range(random, -5.2, 5.2)), 1) / 1000;
            point.original = point.datum = point.at;
            bt_hull_update_point(hull, &point, NULL);
        }
    return hull;
}

const BtPoint *shoulder_of(const BtHull *hull)
{
    return bt_hull_cell(hull, 4 * bt_hull_n_stations(hull) / 5, bt_hull_n_waterlines(hull) / 2);
}

void move_offset(BtHull *hull, double metres)
{
    const BtPoint *point = shoulder_of(hull);
    bt_hull_place_point(hull, point->id, (BtYZ){point->original.y + metres, point->at.z}, NULL);
}
