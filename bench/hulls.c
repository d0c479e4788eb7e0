/* The work on a hull, at 41 x 25 and at ten times as many offsets. */
#include "bench/measure.h"
#include "core/export/export.h"
#include "core/fair/check.h"
#include "core/fair/fair.h"
#include "core/hydro/stability.h"
#include "core/import/import.h"
#include "core/loft/loft.h"
#include "core/plates/develop.h"
#include "samples/samples.h"
#include "ui/draw/hull-graphs.h"
#include "ui/draw/scene.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    BtHull *hull;
    BtSnapshot *snapshot;
    GBytes *table;
    int step;
} Ship;

static GBytes *loft_book(const Ship *ship, bool plain)
{
    return bt_exporter_for(".csv")->write(ship->hull, ship->snapshot->surface,
                                          &(BtExportOptions){{.plain = plain}}, NULL);
}

static void import(void *ship)
{
    g_autoptr(BtImport) read = bt_import(((Ship *)ship)->table, "bench", NULL);
    g_assert(read->hull);
}

static void rebuild(void *ship)
{
    bt_surface_free(bt_loft(((Ship *)ship)->hull, NULL));
}

static void check_and_fair(void *ship)
{
    g_autoptr(BtHull) hull = bt_hull_copy(((Ship *)ship)->hull);
    g_autoptr(GArray) suspects = bt_check(hull, NULL, NULL, NULL);
    g_array_set_size(suspects, bt_count_suspects(suspects));
    bt_fair(hull, &(BtFairOptions){.suspects = suspects}, NULL, NULL);
}

static void one_draft(void *ship)
{
    bt_hydro_at(((Ship *)ship)->snapshot->hydro, (BtCondition){6.9});
}

static void hydro_from_table(void *ship)
{
    g_autoptr(BtSurface) surface = bt_loft(((Ship *)ship)->hull, NULL);
    g_autoptr(BtHydro) hydro = bt_hydro_new(((Ship *)ship)->hull, surface);
    for (int draft = 1; draft <= 10; draft++)
        bt_hydro_at(hydro, (BtCondition){draft});
}

static void export(void *ship)
{
    g_bytes_unref(loft_book(ship, false));
}

static void cross_curves(void *ship)
{
    g_autoptr(BtHeeler) heeler = bt_heeler_new(((Ship *)ship)->snapshot->hydro);
    double heels[19];
    BtLever levers[19];
    for (int k = 0; k < 19; k++)
        heels[k] = 5 * k;
    for (int k = 0; k < 10; k++)
        if (!bt_levers(heeler, &(BtLoading){{2 + 0.7 * k}, 7, NAN}, heels, 19, levers, NULL))
            g_error("the hull found no trim");
}

typedef struct {
    Ship *ship;
    BtLoftCache *cache;
    BtFocus focus;
    cairo_surface_t *background, *screen;
} Drag;

/* What the window does for each step of a drag: the surface, hydrostatics, both combs, three views
 * and the curvature graph. */
static void drag_step(void *data)
{
    static const BtBox BOXES[BT_N_VIEWS] = {
        {0, 0, 490, 350}, {0, 490, 1020, 140}, {0, 350, 1020, 140}};
    Drag *d = data;
    g_autoptr(BtHull) hull = bt_hull_copy(d->ship->hull);
    move_offset(hull, 0.002 * (d->ship->step++ % 50));
    g_autoptr(BtSnapshot) now = bt_snapshot_with(d->cache, hull, d->ship->snapshot->traces, NULL);
    const BtPoint *point = shoulder_of(hull);
    bt_focus_update(&d->focus, &(BtSelection){point->station, {point->line}, point->id}, now,
                    d->ship->snapshot, false);
    cairo_t *cr = cairo_create(d->screen);
    g_auto(BtPen) pen = bt_pen(cr, &BT_LIGHT);
    cairo_set_source_surface(cr, d->background, 0, 0);
    cairo_paint(cr);
    for (BtViewKind kind = 0; kind < BT_N_VIEWS; kind++) {
        const BtProjection p = bt_projection(kind, now->bounds, BOXES[kind], 0, false);
        bt_scene_draw_combs(&pen, &p, now->hull, &d->focus);
        bt_scene_draw_overlay(&pen, &p, now, &d->focus, NULL);
    }
    g_autoptr(BtGraph) graph = bt_curvature_graph(hull, d->focus.tracks[0]);
    bt_curvature_graph_add(graph, hull, d->focus.tracks[0], d->focus.reference_combs[0],
                           now->bounds, "Before", 1, false);
    bt_curvature_graph_add(graph, hull, d->focus.tracks[0], d->focus.combs[0], now->bounds, NULL, 0,
                           true);
    bt_graph_draw(graph, &pen, (BtBox){1030, 0, 310, 190});
    cairo_destroy(cr);
}

/* The figure with this key in /proc/self/status. */
static double megabytes(const char *key)
{
    g_autofree char *status = NULL;
    g_file_get_contents("/proc/self/status", &status, NULL, NULL);
    return status && strstr(status, key)
               ? g_ascii_strtod(strstr(status, key) + strlen(key), NULL) / 1024
               : NAN;
}

/* How far the resident size rises during one run, once the free memory has been given back. */
static double peak_megabytes(Task *task, Ship *ship)
{
    malloc_trim(0);
    FILE *reset = fopen("/proc/self/clear_refs", "w");
    if (!reset || (fputs("5", reset) < 0) + (fclose(reset) != 0) > 0)
        return NAN;
    const double before = megabytes("VmRSS:");
    task(ship);
    /* The kernel counts pages in batches, so less than this cannot be told apart. */
    return MAX(MAX(megabytes("VmHWM:"), megabytes("VmRSS:")) - before, 0.25);
}

/* Reports the time and memory of a task on the small ship, and how many times more the large one
 * takes. */
static void report_growth(const char *name, Task *task, Ship ships[2])
{
    double seconds[2], memory[2];
    for (size_t k = 0; k < 2; k++) {
        seconds[k] = median_cold_seconds(task, &ships[k], 1);
        memory[k] = peak_megabytes(task, &ships[k]);
    }
    report(name, 1e3 * seconds[0], "ms", task == check_and_fair ? 150 : 0, 0);
    report("  peak memory", memory[0], "MB", 0, 0);
    report("  time at 130 x 79", seconds[1] / seconds[0], "times", 15, 0);
    report("  peak memory at 130 x 79", memory[1] / memory[0], "times", 15, 0);
}

typedef struct {
    const char *sample;
    BtPlating plating;
} Boat;

static void develop(void *data)
{
    const Boat *boat = data;
    g_autoptr(BtHull) hull = bt_sample_hull(boat->sample, NULL);
    g_autoptr(BtSurface) surface = bt_loft(hull, NULL);
    bt_parts_free(bt_develop(hull, surface, &boat->plating, NULL, NULL, NULL));
}

int main(void)
{
    Ship ships[2] = {{bench_hull(41, 25)}, {bench_hull(130, 79)}};
    for (size_t k = 0; k < 2; k++) {
        ships[k].snapshot = bt_snapshot_new(ships[k].hull, NULL, NULL);
        ships[k].table = loft_book(&ships[k], true);
    }
    Drag drag = {ships, bt_loft_cache_new(),
                 .background = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1020, 630),
                 cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1356, 758)};
    g_print("On a table of 41 x 25:\n");
    report("Hydrostatics at one draft", 1e3 * median_seconds(one_draft, ships, 0.5), "ms", 0.5, 0);
    report("A first surface", 1e3 * median_seconds(rebuild, ships, 0.5), "ms", 50, 0);
    report("A drag step, to the finished cairo drawing", 1e3 * median_seconds(drag_step, &drag, 1),
           "ms", 16, 0);
    report("Cross curves, 10 displacements by 19 heels, free trim",
           1e3 * median_seconds(cross_curves, ships, 1), "ms", 500, 0);
    report_growth("Import", import, ships);
    report_growth("Check and fair", check_and_fair, ships);
    report_growth("Surface and ten drafts", hydro_from_table, ships);
    report_growth("Export of the loft book", export, ships);
    g_print("From the table to flat parts:\n");
    report("A chine boat",
           1e3 * median_seconds(develop, &(Boat){"chine-boat", {.thickness = 0.009}}, 1), "ms", 100,
           0);
    report("A yacht in 24 planks a side",
           1e3 * median_seconds(develop, &(Boat){"yacht", {BT_TIMBER, 0.02, .strakes = 24}}, 2),
           "ms", 2000, 0);
    return 0;
}
