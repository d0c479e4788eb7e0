#include "core/import/model/cuts.h"

#include "core/base/list.h"
#include "core/import/model/miss.h"
#include "core/import/model/slice.h"
#include "core/import/outline-hull.h"
#include "core/loft/loft.h"
#include "core/math/statistics.h"

/* Limits on the search for a tolerance. More cuts than these make a hull slow to edit. */
enum { MOST_ROUNDS = 8, MOST_STATIONS = 300, MOST_WATERLINES = 120, APPENDAGE_BAYS = 8 };

/* Shares of the length: the widest crack between two surfaces that is closed, and the least
 * distance between two cuts. */
static const double CRACK = 2e-4, CLOSEST_CUTS = 2e-4;

/* The share of the length that may be cut off a blunt end. */
static const double BLUNT_END = 1e-3;

/* A bay is halved, at most this often, while its middle is out by this share of the depth. */
enum { HALVINGS = 2 };
static const double MOST_BEND = 0.02;

typedef struct {
    BtReading *reading;
    const BtCadModel *model;
    BtBox box;
} Cutter;

/* Where a model is cut. Both arrays are of ascending double. */
typedef struct {
    GArray *stations;
    GArray *levels; /* NULL for those that the options give, or usual ones */
} Cuts;

static void cuts_clear(Cuts *cuts)
{
    g_clear_pointer(&cuts->stations, g_array_unref);
    g_clear_pointer(&cuts->levels, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cuts, cuts_clear)

static double at(const GArray *numbers, size_t k)
{
    return g_array_index(numbers, double, k);
}

/* The x at which to cut, with both ends. Unless the options give a spacing, there are also half
 * stations within 15 % of the length from each end, where the shape changes fastest. */
static GArray *usual_stations(const BtImportOptions *options, double aft, double fore)
{
    double spacing = options->station_spacing;
    if (!(spacing > 0))
        spacing = options->lpp > 0 ? options->lpp / 40 : bt_round_step((fore - aft) / 60);
    const int parts = options->station_spacing > 0 ? 1 : 2;
    GArray *stations = g_array_new(false, false, sizeof(double));
    g_array_append_val(stations, aft);
    const double first = floor(aft / spacing) * parts;
    for (int k = 1; k < 8 * BT_MAX_STATIONS && (first + k) * spacing / parts < fore - 0.2 * spacing;
         k++) {
        const double x = bt_round_off_noise((first + k) * spacing / parts, (fore - aft) / 1000);
        if (x > aft + 0.2 * spacing &&
            (k % parts == 0 || MIN(x - aft, fore - x) < 0.15 * (fore - aft)))
            g_array_append_val(stations, x);
    }
    return g_array_append_val(stations, fore);
}

/* Adds a cut to an ascending array, unless it has one nearly there. */
static bool add_cut(const Cutter *c, GArray *cuts, double place)
{
    const double length = bt_box_size(c->box).x;
    place = bt_round_off_noise(place, 10 * length);
    guint k = 0;
    while (k < cuts->len && at(cuts, k) < place - CLOSEST_CUTS * length)
        k++;
    if (k < cuts->len && at(cuts, k) < place + CLOSEST_CUTS * length)
        return false;
    g_array_insert_val(cuts, k, place);
    return true;
}

static GArray *slice(const Cutter *c, const GArray *stations)
{
    return bt_slice_sections(c->model->corners, stations,
                             c->model->surfaces ? CRACK * bt_box_size(c->box).x : 0);
}

/* How far the middle one of three sections is from the mean of the others, in keel, deck or
 * breadth.
 */
static double departure(const BtOutline *three)
{
    double sums[3] = {0, 0, 0};
    for (size_t k = 0; k < 3; k++) {
        const BtExtent e = bt_run_extent(three[k].vertices);
        const double values[3] = {e.low.z, e.high.z, MAX(e.high.y, -e.low.y)};
        for (size_t i = 0; i < 3; i++)
            sums[i] += values[i] * (k == 1 ? 1 : -0.5);
    }
    return fmax(fabs(sums[0]), fmax(fabs(sums[1]), fabs(sums[2])));
}

/* Halves the bays in which the profile or the breadth bends sharply. */
static void halve_bent_bays(const Cutter *c, GArray *stations)
{
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k + 1 < 2 * (size_t)stations->len; k++)
        g_array_append_vals(places,
                            &(double){(at(stations, k / 2) + at(stations, (k + 1) / 2)) / 2}, 1);
    g_autoptr(GArray) outlines = slice(c, places);
    for (size_t k = 0; k + 2 < outlines->len && stations->len < MOST_STATIONS; k += 2) {
        const double bend = departure(&g_array_index(outlines, BtOutline, k));
        if (isfinite(bend) && bend > MOST_BEND * bt_box_size(c->box).z)
            add_cut(c, stations, at(places, k + 1));
    }
}

/* Moves an end station a little inboard if the hull is a point there, but wide at once, as where a
 * raked transom meets the bottom. No smooth surface could turn so sharply. */
static void blunt_end(const Cutter *c, double *end, double inwards)
{
    const BtXYZ size = bt_box_size(c->box);
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(double));
    const double inboard = bt_round_off_noise(*end + inwards * BLUNT_END * size.x, size.x);
    g_array_append_vals(places, (double[]){*end, inboard}, 2);
    g_autoptr(GArray) outlines = slice(c, places);
    const BtExtent tip = bt_run_extent(g_array_index(outlines, BtOutline, 0).vertices),
                   next = bt_run_extent(g_array_index(outlines, BtOutline, 1).vertices);
    const double width = next.high.y - next.low.y;
    if (width > 0.2 * size.y && width > 5 * (tip.high.y - tip.low.y))
        *end = inboard;
}

static GArray *first_stations(const Cutter *c, const GArray *appendages)
{
    const BtImportOptions *options = &c->reading->options;
    if (options->station_positions)
        return bt_list_sort(g_array_copy((GArray *)options->station_positions));
    GArray *stations = usual_stations(options, c->box.low.x, c->box.high.x);
    if (stations->len > 2 && stations->len < 0.2 / BLUNT_END) {
        blunt_end(c, &g_array_index(stations, double, 0), 1);
        blunt_end(c, &g_array_index(stations, double, stations->len - 1), -1);
    }
    for (int k = 0; k < HALVINGS && !(options->station_spacing > 0); k++)
        halve_bent_bays(c, stations);
    for (size_t k = 0; k < appendages->len; k++) {
        const BtBox box = g_array_index(appendages, BtBox, k);
        for (int i = -1; i <= APPENDAGE_BAYS + 1; i++) {
            const double x = box.low.x + bt_box_size(box).x * i / APPENDAGE_BAYS;
            if (x > c->box.low.x && x < c->box.high.x)
                add_cut(c, stations, x);
        }
    }
    return stations;
}

static bool build(const Cutter *c, BtReading reading, const Cuts *cuts, GError **error)
{
    if (!bt_reading_check_counts(cuts->stations->len, 0, 0, error))
        return false;
    if (cuts->levels)
        reading.options.waterline_heights = cuts->levels;
    g_autoptr(GArray) outlines = slice(c, cuts->stations);
    if (!bt_outlines_build(&reading, outlines, true, error))
        return false;
    bt_slice_endings(c->model->corners, reading.hull);
    return true;
}

/* A reading with the same options, whose hull and notes will be thrown away. */
typedef struct {
    BtReading reading;
    BtImport import;
} Trial;

static void trial_start(Trial *t, const BtReading *reading)
{
    t->import = (BtImport){.notes = g_ptr_array_new_with_free_func(g_free)};
    t->reading = *reading;
    t->reading.import = &t->import;
    t->reading.hull = bt_hull_new();
    t->reading.needs_text = g_string_new("");
    t->reading.remarks = g_ptr_array_new();
}

static void trial_clear(Trial *t)
{
    for (size_t k = 0; k < t->reading.remarks->len; k++)
        g_string_free(t->reading.remarks->pdata[k], true);
    g_ptr_array_unref(t->reading.remarks);
    g_string_free(t->reading.needs_text, true);
    bt_hull_free(t->reading.hull);
    g_ptr_array_unref(t->import.notes);
}

/* A new array of BtMiss, midway between the hull's stations and at least every 1 % of its length.
 * NULL if the hull cannot be lofted. */
static GArray *measure(const Cutter *c, const BtHull *built)
{
    g_autoptr(BtHull) hull = bt_hull_copy(built);
    bt_recognise(hull);
    g_autoptr(BtSurface) surface = bt_loft(hull, NULL);
    if (!surface)
        return NULL;
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(double));
    for (size_t i = 1; i < bt_hull_n_stations(hull); i++) {
        const double from = bt_hull_station(hull, i - 1)->x,
                     bay = bt_hull_station(hull, i)->x - from;
        const int n = (int)fmin(100 * bay / bt_box_size(c->box).x, 100) / 2 * 2 + 1;
        for (int k = 0; k < n; k++)
            g_array_append_vals(places, &(double){from + bay * (k + 0.5) / n}, 1);
    }
    g_autoptr(GArray) outlines = slice(c, places);
    Trial trial;
    trial_start(&trial, c->reading);
    g_autoptr(GArray) sections = bt_outline_bodies(&trial.reading, outlines, true);
    trial_clear(&trial);
    return bt_misses_new(surface, sections, c->box);
}

static int compare_worst_first(const void *a, const void *b)
{
    return bt_compare_doubles(&((const BtMiss *)b)->distance, &((const BtMiss *)a)->distance);
}

/* Halves the interval of `old` that holds the place. */
static bool halve(const Cutter *c, const GArray *old, double place, GArray *cuts, size_t most)
{
    size_t k = 0;
    while (k < old->len && at(old, k) < place)
        k++;
    return k > 0 && k < old->len && cuts->len < most &&
           add_cut(c, cuts, (at(old, k - 1) + at(old, k)) / 2);
}

/* Adds a station and a waterline at the misses that are over the tolerance, the worst first. */
static bool add_cuts(const Cutter *c, const BtHull *hull, GArray *misses, Cuts *cuts)
{
    g_autoptr(GArray) stations = g_array_copy(cuts->stations);
    g_autoptr(GArray) levels = g_array_new(false, false, sizeof(double));
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        g_array_append_val(levels, bt_hull_line(hull, j)->level);
    if (!cuts->levels)
        cuts->levels = g_array_copy(levels);
    g_array_append_val(levels, c->box.high.z);
    g_array_sort(misses, compare_worst_first);
    const double least = fmax(c->reading->options.tolerance, bt_misses_worst(misses).distance / 4);
    bool added = false;
    for (size_t k = 0; k < misses->len && g_array_index(misses, BtMiss, k).distance > least; k++) {
        const BtXYZ p = g_array_index(misses, BtMiss, k).at;
        added |= halve(c, stations, p.x, cuts->stations, MOST_STATIONS);
        added |= halve(c, levels, p.z, cuts->levels, MOST_WATERLINES);
    }
    return added;
}

/* Replaces the cuts by the first that meet the tolerance, or else by those that come nearest. */
static void refine(const Cutter *c, Cuts *best)
{
    g_auto(Cuts) cuts = {g_array_copy(best->stations)};
    double least = INFINITY;
    bool going = true;
    for (int round = 0; going && round < MOST_ROUNDS; round++) {
        Trial trial;
        trial_start(&trial, c->reading);
        g_autoptr(GArray) misses =
            build(c, trial.reading, &cuts, NULL) ? measure(c, trial.reading.hull) : NULL;
        if (misses && bt_misses_worst(misses).distance < least) {
            least = bt_misses_worst(misses).distance;
            cuts_clear(best);
            *best =
                (Cuts){g_array_copy(cuts.stations), cuts.levels ? g_array_copy(cuts.levels) : NULL};
        }
        going = misses && add_cuts(c, trial.reading.hull, misses, &cuts);
        trial_clear(&trial);
    }
}

static void note_misses(const Cutter *c)
{
    g_autoptr(GArray) misses = measure(c, c->reading->hull);
    if (!misses)
        return;
    const BtMiss worst = bt_misses_worst(misses);
    const double tolerance = c->reading->options.tolerance;
    GPtrArray *notes = c->reading->import->notes;
    c->reading->import->mean_miss = bt_misses_mean(misses);
    c->reading->import->worst_miss = worst.distance;
    if (worst.distance < 5e-5)
        bt_note(notes, "the surface lies within 0.1 mm of the model");
    else
        bt_note(notes,
                "the surface lies %s mm from the model on average, and %s mm at worst, at x = %s, "
                "y = %s, z = %s",
                bt_number_fixed(1000 * bt_misses_mean(misses), 2).text,
                bt_number_fixed(1000 * worst.distance, 1).text, bt_number_fixed(worst.at.x, 3).text,
                bt_number_fixed(worst.at.y, 3).text, bt_number_fixed(worst.at.z, 3).text);
    if (tolerance > 0 && worst.distance > tolerance)
        bt_note(notes, "the tolerance of %s mm was not met; these cuts came nearest to it",
                bt_number_brief(1000 * tolerance).text);
}

bool bt_cut_model(BtReading *reading, const BtCadModel *model, const GArray *appendages,
                  GError **error)
{
    const Cutter c = {reading, model, bt_box_of(model->corners)};
    g_auto(Cuts) cuts = {first_stations(&c, appendages)};
    if (reading->options.tolerance > 0)
        refine(&c, &cuts);
    if (!build(&c, *reading, &cuts, error))
        return false;
    if (bt_hull_n_bodies(reading->hull) > 1 && c.box.low.y * c.box.high.y > 0)
        bt_note(reading->import->notes,
                "the model is clear of the centreline, y = 0, and was read as one hull of a pair");
    note_misses(&c);
    return true;
}
