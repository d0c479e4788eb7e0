#include "core/fair/fair.h"

#include "core/base/error.h"
#include "core/fair/check.h"
#include "core/fair/job.h"
#include "core/fair/scatter.h"

#include <math.h>

/* Passes of the smoother: before flats are sought, before bends are chosen, and in all. */
enum { FLATS_PASS = 3, BENDS_PASS = 5, N_PASSES = 7 };

/* The default tolerance, in scatters. */
static const double USUAL_TOLERANCE = 3;
/* The noise that is assumed is the table's own, within these shares of the tolerance. */
static const double LEAST_NOISE = 0.15;
static const double MOST_NOISE = 0.4;

typedef struct {
    const BtHull *hull;
    const BtFairOptions *options;
    const BtNetwork *network;
    BtPrecision precision;
    double scatter;
    bool *chosen; /* by offset: it may move */
} Request;

/* Upwards, to two significant digits. */
static double rounded_up(double length)
{
    const double scale = pow(10, 1 - floor(log10(length)));
    return ceil(length * scale - 1e-9) / scale;
}

static double default_tolerance(double scatter, BtPrecision precision)
{
    return rounded_up(MAX(USUAL_TOLERANCE * scatter, precision.step));
}

static bool check_options(const BtHull *hull, const BtFairOptions *options, GError **error)
{
    if (!(options->tolerance >= 0 && options->tolerance <= BT_MAX_LENGTH))
        return bt_fail(error, BT_ERROR_INVALID, "the tolerance must be a positive length");
    for (size_t k = 0; options->tracks && k < options->n_tracks; k++)
        if (!bt_track_exists(hull, options->tracks[k]))
            return bt_fail(error, BT_ERROR_INVALID, "a line to be faired is no longer in the hull");
    for (size_t k = 0; options->points && k < options->n_points; k++)
        if (!bt_hull_find_point(hull, options->points[k]))
            return bt_fail(error, BT_ERROR_INVALID,
                           "a point to be faired is no longer in the hull");
    return true;
}

static bool is_chosen(const BtOffset *offset, const BtFairOptions *options, GHashTable *points)
{
    bool on_track = !options->tracks;
    for (size_t k = 0; !on_track && k < options->n_tracks; k++) {
        const BtTrack track = options->tracks[k];
        on_track = track.id == offset->station ||
                   (track.id == offset->line &&
                    (track.axis == BT_AXIS_Z) == (offset->kind == BT_OFFSET_Z));
    }
    return on_track && !offset->locked &&
           (!options->points || g_hash_table_contains(points, GUINT_TO_POINTER(offset->point)));
}

static bool *choose_offsets(const BtNetwork *network, const BtFairOptions *options)
{
    g_autoptr(GHashTable) points = g_hash_table_new(NULL, NULL);
    for (size_t k = 0; options->points && k < options->n_points; k++)
        g_hash_table_add(points, GUINT_TO_POINTER(options->points[k]));
    bool *chosen = g_new0(bool, network->n + 1);
    for (size_t k = 0; k < network->n; k++) {
        chosen[k] = true;
        chosen[network->offsets[k].twin] &= is_chosen(&network->offsets[k], options, points);
        chosen[k] &= network->offsets[k].twin == (int)k;
    }
    return chosen;
}

static void job_clear(BtJob *job)
{
    g_free(job->target);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtJob, job_clear)

void bt_job_round(const BtJob *job, double *values)
{
    const double scale = round(1 / MIN(job->quantum, 1));
    for (size_t k = 0; k < job->network->n; k++) {
        const double rounded = round(values[k] * scale) / scale;
        if (bt_job_is_free(job, k) && fabs(values[k] - job->target[k]) < job->quantum / 2)
            values[k] = CLAMP(job->target[k], job->low[k], job->high[k]);
        else if (bt_job_is_free(job, k))
            values[k] = CLAMP(rounded, job->low[k], job->high[k]);
    }
}

static bool is_suspect(const BtOffset *offset, const GArray *suspects)
{
    for (size_t k = 0; suspects && k < suspects->len; k++) {
        const BtSuspect *suspect = &g_array_index(suspects, BtSuspect, k);
        if (suspect->point == offset->point && suspect->line == offset->line &&
            (offset->point ? (int)suspect->axis == (int)offset->kind
                           : suspect->side == offset->side))
            return true;
    }
    return false;
}

static BtJob job_new(const Request *request, double tolerance)
{
    const double scatter = CLAMP(request->scatter, LEAST_NOISE * tolerance, MOST_NOISE * tolerance);
    const BtNetwork *network = request->network;
    const size_t room = network->n + 1;
    double *all = g_new0(double, 5 * room), beam = 0;
    BtJob job = {
        network,       scatter,    request->precision.step, pow(10, floor(log10(tolerance / 40))),
        all,           all + room, all + 2 * room,          all + 3 * room,
        all + 4 * room};
    for (size_t k = 0; k < network->n; k++) {
        const BtOffset *offset = &network->offsets[k];
        job.target[k] = request->chosen[k] ? offset->datum : offset->at;
        job.trust[k] = is_suspect(offset, request->options->suspects) ? 0.02 : 1;
        if (offset->kind == BT_OFFSET_Y && job.trust[k] == 1)
            beam = MAX(beam, job.target[k]);
    }
    for (size_t k = 0; k < network->n; k++) {
        const double reach = request->chosen[k] ? tolerance : 0;
        job.values[k] = job.target[k];
        job.low[k] = MAX(job.target[k] - reach, -BT_MAX_LENGTH);
        job.high[k] = MIN(job.target[k] + reach, BT_MAX_LENGTH);
        if (network->offsets[k].kind == BT_OFFSET_Y) {
            /* A half-breadth of 0 would empty its cell. */
            job.low[k] = MAX(job.low[k], job.target[k] / 10);
            job.high[k] = MIN(job.high[k], MAX(beam, job.target[k]));
        }
    }
    bt_distrust_rough_lines(network, job.target, scatter, MOST_NOISE * tolerance, job.trust);
    return job;
}

static bool carry_on(const BtFairOptions *options, double done, GError **error)
{
    if (options->progress && !options->progress(done, options->progress_data))
        return bt_fail(error, BT_ERROR_CANCELLED, "fairing was cancelled");
    return true;
}

/* Returns the bends that it chose, or NULL on failure. Only the real run reports its progress and
 * holds the displacement. */
static BtBends *run(const Request *request, BtJob *job, bool real, GError **error)
{
    bt_flats_keep(job);
    g_autoptr(BtSmoother) smoother = bt_smoother_new(job);
    g_autoptr(BtBends) bends = NULL;
    for (int pass = 0; pass < N_PASSES; pass++) {
        if (!carry_on(request->options, real ? 0.9 * pass / N_PASSES : 0.9, error))
            return NULL;
        if (pass == FLATS_PASS)
            bt_flats_restore(job,
                             bt_hull_particulars(request->hull)->features[BT_FEATURE_FLAT_OF_SIDE]);
        if (pass == BENDS_PASS)
            bends = bt_bends_choose(job);
        bt_smoother_pass(smoother, job, bends);
    }
    bt_bends_enforce(bends, job);
    if (real && request->options->hold_displacement)
        return bt_hold_displacement(request->hull, job, smoother, error) ? g_steal_pointer(&bends)
                                                                         : NULL;
    bt_job_round(job, job->values);
    return g_steal_pointer(&bends);
}

static bool is_listed(const GArray *lines, size_t first, BtTrack track)
{
    for (size_t k = first; k < lines->len; k++)
        if (bt_track_equal(g_array_index(lines, BtUnfairLine, k).track, track))
            return true;
    return false;
}

/* Appends the lines that can move and still bend the wrong way. */
static void list_broken(const Request *request, const BtBends *bends, const BtJob *job,
                        GArray *lines)
{
    const BtNetwork *network = request->network;
    const size_t first = lines->len;
    for (const BtStrand *strand = network->strands; strand < network->strands + network->n_strands;
         strand++) {
        const BtFairOptions *options = request->options;
        bool chosen = !options->tracks && !options->points;
        for (size_t k = 0; options->tracks && k < options->n_tracks; k++)
            chosen |= bt_track_equal(options->tracks[k], strand->track);
        if (chosen && strand->track.id && !is_listed(lines, first, strand->track) &&
            bt_bends_broken(bends, strand, job->values, MAX(request->scatter / 3, job->quantum)))
            g_array_append_vals(lines, &(BtUnfairLine){strand->track, INFINITY}, 1);
    }
}

/* Which way the lines should bend is taken from a fairing that the noise does not cramp. Then
 * larger tolerances are tried, until each line does. */
static bool find_unfair(const Request *request, const BtJob *done, const BtBends *own,
                        double tolerance, GError **error)
{
    GArray *unfair = request->options->unfair;
    const double ample = default_tolerance(request->scatter, request->precision);
    g_auto(BtJob) reference = job_new(request, ample);
    g_autoptr(BtBends) proper = tolerance < ample ? run(request, &reference, false, error) : NULL;
    if (tolerance < ample && !proper)
        return false;
    const size_t first = unfair->len;
    list_broken(request, proper ? proper : own, done, unfair);
    size_t left = unfair->len - first;
    for (int step = 0; step < 6 && left > 0; step++) {
        tolerance = rounded_up(MAX(1.5 * tolerance, ample / 3));
        g_auto(BtJob) job = job_new(request, tolerance);
        g_autoptr(BtBends) bends = run(request, &job, false, error);
        g_autoptr(GArray) still = g_array_new(false, false, sizeof(BtUnfairLine));
        if (!bends)
            return false;
        list_broken(request, tolerance < ample ? proper : bends, &job, still);
        for (size_t k = first; k < unfair->len; k++) {
            BtUnfairLine *line = &g_array_index(unfair, BtUnfairLine, k);
            if (isinf(line->tolerance) && !is_listed(still, 0, line->track)) {
                line->tolerance = tolerance;
                left--;
            }
        }
    }
    return true;
}

static BtFairSummary summarise(const Request *request, const double *values)
{
    BtFairSummary summary = {.scatter = request->scatter};
    double squares = 0;
    for (size_t k = 0; k < request->network->n; k++) {
        const int twin = request->network->offsets[k].twin;
        const double move = fabs(values[twin] - request->network->offsets[twin].at);
        summary.n_offsets += request->chosen[twin];
        summary.n_moved += move > 0;
        summary.largest_move = MAX(summary.largest_move, move);
        squares += move * move;
    }
    summary.rms_move = summary.n_offsets > 0 ? sqrt(squares / (double)summary.n_offsets) : 0;
    return summary;
}

bool bt_fair(BtHull *hull, const BtFairOptions *options, BtFairSummary *summary, GError **error)
{
    const BtFairOptions defaults = {0};
    options = options ? options : &defaults;
    if (!check_options(hull, options, error))
        return false;
    g_autoptr(BtNetwork) network = bt_network_new(hull);
    g_autofree double *datums = bt_network_datums(network);
    g_autofree bool *chosen = choose_offsets(network, options);
    Request request = {hull, options, network, bt_precision_of(network), .chosen = chosen};
    request.scatter = bt_scatter_of(network, datums, request.precision);
    const double tolerance = options->tolerance > 0
                                 ? options->tolerance
                                 : default_tolerance(request.scatter, request.precision);
    g_auto(BtJob) job = job_new(&request, tolerance);
    g_autoptr(BtBends) bends = run(&request, &job, true, error);
    if (!bends || (options->unfair && !find_unfair(&request, &job, bends, tolerance, error)) ||
        !carry_on(options, 1, error) || !bt_network_store(network, job.values, hull, error))
        return false;
    if (summary) {
        *summary = summarise(&request, job.values);
        summary->tolerance = tolerance;
    }
    return true;
}
