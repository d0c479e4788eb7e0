#include "core/import/model/cuts.h"

#include "core/base/language.h"
#include "core/base/list.h"
#include "core/import/model/appendages.h"
#include "core/import/model/centreline.h"
#include "core/import/model/flats.h"
#include "core/import/model/refine.h"
#include "core/import/model/slice.h"
#include "core/import/outline-hull.h"
#include "core/loft/loft.h"
#include "core/math/statistics.h"

enum { APPENDAGE_BAYS = 8 };

/* Stations are added for so many rounds to meet a tolerance that is given, or else the usual one,
 * which is a share of the length. */
enum { MOST_ROUNDS = 12, USUAL_ROUNDS = 2 };
static const double USUAL_TOLERANCE = 1e-3;

/* Shares of the length: the widest crack between two surfaces that is closed, how closely the
 * profile is followed, and the least distance from one of its points to a station or an ending. */
static const double CRACK = 2e-4, PROFILE_ERROR = 2e-4, CLOSEST_POINTS = 2e-4;

/* The share of the length that may be cut off a blunt end. */
static const double BLUNT_END = 1e-3;

/* Shares of the length: the most that an upright part of the profile leans, how far from it the
 * hull is cut, and the least half-breadth there that makes it a square end. */
static const double UPRIGHT = 1e-5, BESIDE_END = 3e-5, SQUARE_END = 1.5e-3;

/* A bay is halved, at most this often, while its middle is out by this share of the depth. */
enum { HALVINGS = 2 };
static const double MOST_BEND = 0.02;

typedef struct {
    BtReading *reading;
    const BtCadModel *model;
    const GArray *corners; /* the model's, with true flats */
    const BtFacetIndex *facets;
    BtBox box;
    double crack;
    const GArray *profile;
    const GArray *square_ends; /* of double: the x aft and forward of each */
} Cutter;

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

static GArray *slice(const Cutter *c, const GArray *stations)
{
    return bt_slice_sections(c->corners, stations, c->crack);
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
    for (size_t k = 0; k + 2 < outlines->len && stations->len < BT_MOST_CUTS; k += 2) {
        const double bend = departure(&g_array_index(outlines, BtOutline, k));
        if (isfinite(bend) && bend > MOST_BEND * bt_box_size(c->box).z)
            bt_add_cut(stations, at(places, k + 1), bt_box_size(c->box).x);
    }
}

/* Moves an end station a little inboard if the hull is a point there, but wide at once, as where a
 * raked transom meets the bottom. No smooth surface could turn so sharply. The nose of a bulb
 * is left to the profile in the same way. */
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
    const bool bulb = next.high.z < c->box.low.z + 0.7 * size.z && c->profile->len > 0 &&
                      next.low.y <= 0 && next.high.y >= 0;
    if ((width > 0.2 * size.y || bulb) && width > 5 * (tip.high.y - tip.low.y))
        *end = inboard;
}

/* Whether the profile is upright from point k - 1 to point k, well within the hull's length. */
static bool is_upright(const Cutter *c, size_t k)
{
    const BtXYZ a = *bt_point(c->profile, k - 1), b = *bt_point(c->profile, k);
    const BtXYZ size = bt_box_size(c->box);
    return fabs(b.x - a.x) < UPRIGHT * size.x && fabs(b.z - a.z) > 0.01 * size.z &&
           MIN(a.x - c->box.low.x, c->box.high.x - a.x) > 3 * BLUNT_END * size.x;
}

/* The greatest half-breadth of an outline between two heights. */
static double breadth_between(const BtOutline *outline, double from, double to)
{
    double breadth = 0;
    for (size_t k = 0; k < outline->vertices->len; k++) {
        const BtYZ p = bt_vertex(outline->vertices, k)->at;
        if (p.z > MIN(from, to) && p.z < MAX(from, to))
            breadth = MAX(breadth, fabs(p.y));
    }
    return breadth;
}

/* Appends the x on both sides of each square end within the length, such as that of a boss. */
static void find_square_ends(const Cutter *c, GArray *sides)
{
    const double length = bt_box_size(c->box).x;
    for (size_t k = 1; k < c->profile->len; k++) {
        if (!is_upright(c, k))
            continue;
        const BtXYZ a = *bt_point(c->profile, k - 1), b = *bt_point(c->profile, k);
        g_autoptr(GArray) pair = g_array_new(false, false, sizeof(double));
        for (int side = -1; side <= 1; side += 2)
            g_array_append_vals(
                pair, &(double){bt_round_off_noise(a.x + side * BESIDE_END * length, length)}, 1);
        g_autoptr(GArray) outlines = slice(c, pair);
        double breadths[2];
        for (size_t i = 0; i < 2; i++)
            breadths[i] = breadth_between(&g_array_index(outlines, BtOutline, i), a.z, b.z);
        if (MIN(breadths[0], breadths[1]) == 0 &&
            MAX(breadths[0], breadths[1]) > SQUARE_END * length)
            g_array_append_vals(sides, pair->data, 2);
    }
}

/* Puts each pair in place of the stations that are between or very near them. */
static void add_square_ends(const Cutter *c, GArray *stations)
{
    for (size_t k = 0; k < c->square_ends->len; k += 2) {
        const double aft = at(c->square_ends, k), fore = at(c->square_ends, k + 1),
                     room = BLUNT_END * bt_box_size(c->box).x;
        for (guint i = stations->len; i-- > 0;)
            if (at(stations, i) > aft - room && at(stations, i) < fore + room)
                g_array_remove_index(stations, i);
        bt_list_sort(g_array_append_vals(stations, (double[]){aft, fore}, 2));
    }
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
    if (!(options->station_spacing > 0) || options->tolerance > 0)
        add_square_ends(c, stations);
    for (size_t k = 0; k < appendages->len; k++) {
        const BtBox box = g_array_index(appendages, BtBox, k);
        for (int i = -1; i <= APPENDAGE_BAYS + 1; i++) {
            const double x = box.low.x + bt_box_size(box).x * i / APPENDAGE_BAYS;
            if (x > c->box.low.x && x < c->box.high.x)
                bt_add_cut(stations, x, bt_box_size(c->box).x);
        }
    }
    return stations;
}

/* Gives the hull those points of the profile that its stations and waterlines have not given. */
static void add_profile(const Cutter *c, const GArray *stations, BtHull *hull)
{
    const double near = CLOSEST_POINTS * bt_box_size(c->box).x;
    for (size_t k = 0; k < c->profile->len; k++) {
        const BtXZ p = {bt_point(c->profile, k)->x, bt_point(c->profile, k)->z};
        bool wanted = p.z > c->box.low.z;
        for (size_t i = 0; i < stations->len; i++)
            wanted &= fabs(at(stations, i) - p.x) > near;
        for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
            for (size_t side = 0; side < 2; side++) {
                const BtLine *line = bt_hull_line(hull, j);
                wanted &= !line->endings[side].given ||
                          hypot(line->endings[side].x - p.x, line->level - p.z) > near;
            }
        if (wanted)
            bt_hull_add_profile_point(hull, &(BtProfilePoint){BT_NO_ID, (double)k + 1, p, p, p},
                                      NULL);
    }
}

/* Whether the station leaves the centreline again above a bulb or a boss. */
static bool has_gap(const BtHull *hull, size_t station)
{
    size_t n;
    const BtPoint *p = bt_hull_body_points(hull, station, 0, &n);
    for (size_t k = 2; k < n; k++)
        if (p[k - 2].at.y > 0 && p[k - 1].at.y == 0 && p[k].at.y == 0)
            return true;
    return false;
}

static bool spans_square_end(const Cutter *c, double aft, double fore)
{
    for (size_t k = 0; k < c->square_ends->len; k += 2)
        if (aft == at(c->square_ends, k) && fore == at(c->square_ends, k + 1))
            return true;
    return false;
}

/* The keel jumps wherever a bulb or a boss ends, but only a square end is a step. */
static void choose_steps(const Cutter *c, BtHull *hull)
{
    g_autoptr(BtHull) recognised = bt_hull_copy(hull);
    bt_recognise(recognised);
    for (size_t i = 0; i + 1 < bt_hull_n_stations(hull); i++) {
        BtStation station = *bt_hull_station(hull, i);
        const bool square = spans_square_end(c, station.x, bt_hull_station(hull, i + 1)->x);
        station.joint = square ? BT_JOINT_STEP : BT_JOINT_SMOOTH;
        if (square || (bt_hull_station(recognised, i)->found_joint == BT_JOINT_STEP &&
                       (has_gap(hull, i) || has_gap(hull, i + 1))))
            bt_hull_update_station(hull, &station, NULL);
    }
}

static bool build(const Cutter *c, BtReading *reading, const GArray *stations, GError **error)
{
    if (!bt_reading_check_counts(stations->len, 0, 0, error))
        return false;
    g_autoptr(GArray) outlines = slice(c, stations);
    if (!bt_outlines_build(reading, outlines, true, error))
        return false;
    bt_slice_endings(c->corners, reading->hull);
    add_profile(c, stations, reading->hull);
    choose_steps(c, reading->hull);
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
        const int n = (int)CLAMP(100 * bay / bt_box_size(c->box).x, 2, 100) / 2 * 2 + 1;
        for (int k = 0; k < n; k++)
            g_array_append_vals(places, &(double){from + bay * (k + 0.5) / n}, 1);
    }
    /* Both sides of an upright part of the profile, such as the end of a boss. */
    for (size_t k = 1; k < c->profile->len; k++) {
        const double x = bt_point(c->profile, k)->x, beside = UPRIGHT * bt_box_size(c->box).x;
        if (fabs(x - bt_point(c->profile, k - 1)->x) < beside && x > at(places, 0) &&
            x < at(places, places->len - 1))
            g_array_append_vals(places, (double[]){x - 4 * beside, x + 4 * beside}, 2);
        bt_list_sort(places);
    }
    g_autoptr(GArray) outlines = bt_slice_sections(c->model->corners, places, c->crack);
    Trial trial;
    trial_start(&trial, c->reading);
    g_autoptr(GArray) sections = bt_outline_bodies(&trial.reading, outlines, true);
    trial_clear(&trial);
    return bt_misses_new(surface, sections, c->facets);
}

static GArray *try_stations(const GArray *stations, const void *data)
{
    const Cutter *c = data;
    Trial trial;
    trial_start(&trial, c->reading);
    GArray *misses =
        build(c, &trial.reading, stations, NULL) ? measure(c, trial.reading.hull) : NULL;
    trial_clear(&trial);
    return misses;
}

/* Stations that the options place are added to only for a tolerance that is given. */
static GArray *choose_stations(const Cutter *c, const GArray *appendages)
{
    const BtImportOptions *options = &c->reading->options;
    g_autoptr(GArray) first = first_stations(c, appendages);
    if (options->tolerance > 0)
        return bt_refine_stations(first, options->tolerance, MOST_ROUNDS, try_stations, c);
    if (options->station_positions || options->station_spacing > 0)
        return g_steal_pointer(&first);
    return bt_refine_stations(first, USUAL_TOLERANCE * bt_box_size(c->box).x, USUAL_ROUNDS,
                              try_stations, c);
}

/* Names the stretches of the length in which the tolerance is not met. */
static void note_unmet(const Cutter *c, const GArray *misses, double tolerance)
{
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < misses->len; k++)
        if (g_array_index(misses, BtMiss, k).distance > tolerance)
            g_array_append_val(places, g_array_index(misses, BtMiss, k).at.x);
    bt_list_sort(places);
    g_autofree char *remark = g_strdup_printf(_("the tolerance of %s mm was not met at x"),
                                              bt_number_brief(1000 * tolerance).text);
    for (size_t first = 0, k = 1; k <= places->len; k++) {
        if (k < places->len && at(places, k) - at(places, k - 1) < 0.05 * bt_box_size(c->box).x)
            continue;
        const bool one = at(places, first) == at(places, k - 1);
        const BtText from = bt_number_fixed(at(places, first), 3),
                     to = bt_number_fixed(at(places, k - 1), 3);
        g_autofree char *where =
            one ? g_strdup(from.text) : g_strdup_printf(_("%s to %s"), from.text, to.text);
        bt_reading_remark(c->reading, remark, where);
        first = k;
    }
}

static void note_misses(const Cutter *c, const GArray *misses)
{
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
    if (tolerance > 0)
        note_unmet(c, misses, tolerance);
}

bool bt_cut_model(BtReading *reading, const BtCadModel *model, const BtKeptPieces *kept,
                  GError **error)
{
    g_autoptr(GArray) corners = bt_with_true_flats(model->corners, reading->import->notes);
    g_autoptr(BtFacetIndex) facets = bt_facet_index_new(model->corners);
    const BtBox box = bt_box_of(corners);
    const double crack = model->surfaces ? CRACK * bt_box_size(box).x : 0;
    g_autoptr(GArray) profile =
        bt_centreline_profile(corners, crack, PROFILE_ERROR * bt_box_size(box).x);
    g_autoptr(GArray) square_ends = g_array_new(false, false, sizeof(double));
    const Cutter c = {reading, model, corners, facets, box, crack, profile, square_ends};
    find_square_ends(&c, square_ends);
    g_autoptr(GArray) stations = choose_stations(&c, kept->beside);
    if (!build(&c, reading, stations, error))
        return false;
    if (bt_hull_n_bodies(reading->hull) > 1 && c.box.low.y * c.box.high.y > 0)
        bt_note(reading->import->notes,
                "the model is clear of the centreline, y = 0, and was read as one hull of a pair");
    g_autoptr(GArray) misses = measure(&c, reading->hull);
    if (!misses)
        return true; /* the loft will refuse it, and say why */
    if (!bt_add_appendages(reading, model->corners, kept->central, crack, misses, error))
        return false;
    note_misses(&c, misses);
    return true;
}
