/* Sets up the fairing problem, runs its stages in order, and reports the result. */
#include "core/fair/fair.h"

#include "core/base/error.h"
#include "core/fair/check.h"
#include "core/fair/flats.h"
#include "core/fair/hold.h"
#include "core/fair/panels.h"
#include "core/fair/scatter.h"
#include "core/fair/smooth.h"
#include "core/fair/whole-surface.h"

#include <math.h>

/* The number of smoothing passes before flats are looked for, before the signs of curvature are
 * chosen, and in all. Both need most of the noise gone, and passes left to adjust to them. */
enum { FLATS_PASS = 3, SIGNS_PASS = 5, N_PASSES = 7 };

/* The further passes for a hull that has rules. */
enum { RULE_PASSES = 4 };

/* The default tolerance, in scatters. */
static const double DEFAULT_TOLERANCE = 3;
/* The scatter that smoothing assumes is the table's own, kept within these shares of the tolerance.
 * So a larger tolerance smooths harder, and a small one is not spent at once. */
static const double LEAST_NOISE = 0.15;
static const double MOST_NOISE = 0.4;
/* The target weight of a suspect, against 1 for other offsets. */
static const double SUSPECT_WEIGHT = 0.02;
/* Results are rounded to a power of ten that divides the tolerance into at least this many steps.
 */
static const double LEAST_STEPS = 40;

/* To find a tolerance that makes a line fair, up to MAX_TRIALS are tried, each TOLERANCE_GROWTH
 * times the last. Each trial costs a whole fairing. */
static const double TOLERANCE_GROWTH = 1.5;
enum { MAX_TRIALS = 6 };

/* What is to be faired, whatever the tolerance. */
typedef struct {
    const BtHull *given;
    const BtHull *hull; /* the same, less the points that an earlier fairing derived */
    const BtFairOptions *options;
    const BtNetwork *network;
    BtPrecision precision;
    double scatter;
    bool *chosen; /* by offset: it may move */
} Request;

static double default_tolerance(double scatter, BtPrecision precision)
{
    return bt_tolerance_rounded_up(MAX(DEFAULT_TOLERANCE * scatter, precision.step));
}

static bool check_options(const BtHull *hull, const BtFairOptions *options, GError **error)
{
    if (!(options->tolerance >= 0 && options->tolerance <= BT_MAX_LENGTH))
        return bt_fail(error, BT_ERROR_INVALID, "the tolerance must be a positive length");
    for (size_t k = 0; options->tracks && k < options->n_tracks; k++)
        if (!bt_track_exists(hull, options->tracks[k]))
            return bt_fail(error, BT_ERROR_INVALID, "a line to be faired is no longer in the hull");
    for (size_t k = 0; options->points && k < options->n_points; k++)
        if (!bt_hull_find_point(hull, options->points[k]) &&
            !bt_hull_find_profile_point(hull, options->points[k]))
            return bt_fail(error, BT_ERROR_INVALID,
                           "a point to be faired is no longer in the hull");
    return true;
}

/* Whether the options let this offset move. `points` is the set of the ids in options->points. */
static bool is_chosen(const BtHull *hull, const BtOffset *offset, const BtFairOptions *options,
                      GHashTable *points)
{
    bool on_track = !options->tracks;
    for (size_t k = 0; !on_track && k < options->n_tracks; k++) {
        const BtTrack track = options->tracks[k];
        on_track = track.id == offset->station ||
                   (track.id == offset->line &&
                    (track.axis == BT_AXIS_Z) == (offset->kind == BT_OFFSET_Z));
    }
    if (!on_track || offset->locked ||
        (options->points && !g_hash_table_contains(points, GUINT_TO_POINTER(offset->point))))
        return false;
    if (!options->region)
        return true;
    const BtXYZ at = bt_offset_place(hull, offset, true);
    return bt_region_holds(options->region, at.x, at.z);
}

/* A new array that says which offsets may move. Of several that are tied together only their
 * representative does, and only if all of them may. */
static bool *choose_offsets(const BtHull *hull, const BtNetwork *network,
                            const BtFairOptions *options)
{
    g_autoptr(GHashTable) points = g_hash_table_new(NULL, NULL);
    for (size_t k = 0; options->points && k < options->n_points; k++)
        g_hash_table_add(points, GUINT_TO_POINTER(options->points[k]));
    bool *chosen = g_new0(bool, network->n + 1);
    for (size_t k = 0; k < network->n; k++) {
        chosen[k] = true;
        chosen[network->offsets[k].representative] &=
            is_chosen(hull, &network->offsets[k], options, points);
        chosen[k] &= network->offsets[k].representative == (int)k;
    }
    return chosen;
}

static void problem_clear(BtFairProblem *problem)
{
    g_free(problem->target); /* one block holds all the arrays */
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtFairProblem, problem_clear)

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

/* Sets the targets, weights and bounds for this tolerance. No half-breadth may grow past the
 * greatest that is not a suspect. */
static BtFairProblem problem_new(const Request *request, double tolerance)
{
    const double scatter = CLAMP(request->scatter, LEAST_NOISE * tolerance, MOST_NOISE * tolerance);
    const BtNetwork *network = request->network;
    const size_t room = network->n + 1;
    double *all = g_new0(double, 6 * room), beam = 0;
    BtFairProblem problem = {network,
                             scatter,
                             request->precision.step,
                             pow(10, floor(log10(tolerance / LEAST_STEPS))),
                             all,
                             all + room,
                             all + 2 * room,
                             all + 3 * room,
                             all + 4 * room,
                             tolerance,
                             all + 5 * room};
    for (size_t k = 0; k < network->n; k++) {
        const BtOffset *offset = &network->offsets[k];
        problem.target[k] = request->chosen[k] ? offset->datum : offset->at;
        problem.target_weight[k] =
            is_suspect(offset, request->options->suspects) ? SUSPECT_WEIGHT : 1;
        if (offset->kind == BT_OFFSET_Y && problem.target_weight[k] == 1)
            beam = MAX(beam, problem.target[k]);
    }
    for (size_t k = 0; k < network->n; k++) {
        problem.values[k] = problem.target[k];
        problem.ceiling[k] =
            network->offsets[k].kind == BT_OFFSET_Y ? MAX(beam, problem.target[k]) : BT_MAX_LENGTH;
        bt_problem_set_bounds(&problem, k, request->chosen[k] ? tolerance : 0);
    }
    bt_downweight_rough_lines(network, problem.target, scatter, MOST_NOISE * tolerance,
                              problem.target_weight);
    return problem;
}

/* Fails if the caller cancels. */
static bool report_progress(const BtFairOptions *options, double result, GError **error)
{
    if (options->progress && !options->progress(result, options->progress_data))
        return bt_fail(error, BT_ERROR_CANCELLED, "fairing was cancelled");
    return true;
}

/* Smooths the lines through the offsets, and tells of progress up to `done`. Returns the signs of
 * curvature that it chose, or NULL if it is cancelled. */
static BtCurvatureSigns *smooth_lines(const Request *request, BtFairProblem *problem,
                                      BtSmoother *smoother, const double done[2], GError **error)
{
    bt_flats_pin_exact(problem);
    g_autoptr(BtCurvatureSigns) signs = NULL;
    for (int pass = 0; pass < N_PASSES; pass++) {
        if (!report_progress(request->options, done[0] + (done[1] - done[0]) * pass / N_PASSES,
                             error))
            return NULL;
        if (pass == FLATS_PASS)
            bt_flats_level_rough(
                problem, bt_hull_particulars(request->hull)->features[BT_FEATURE_FLAT_OF_SIDE]);
        if (pass == SIGNS_PASS)
            signs = bt_curvature_signs_choose(problem);
        bt_smoother_pass(smoother, problem, signs, NULL);
    }
    return g_steal_pointer(&signs);
}

/* A trial of another tolerance, which fairs the lines alone. */
static BtCurvatureSigns *try_lines(const Request *request, BtFairProblem *problem, GError **error)
{
    g_autoptr(BtSmoother) smoother = bt_smoother_new(problem);
    BtCurvatureSigns *signs = smooth_lines(request, problem, smoother, (double[]){0.9, 0.9}, error);
    if (signs)
        bt_curvature_signs_enforce(signs, problem);
    bt_problem_round(problem, problem->values);
    return signs;
}

/* The stages that follow smooth_lines(). */
static bool smooth_surface_and_hold_rules(const Request *request, BtFairProblem *problem,
                                          BtSmoother *smoother, const BtCurvatureSigns *signs,
                                          BtRuleSet *rules, GError **error)
{
    /* Smoothing with the rules spreads their moves over the lines around. */
    for (int pass = 0; pass < RULE_PASSES; pass++) {
        g_autoptr(BtStencils) terms = bt_rule_set_terms(rules, problem->values);
        if (terms)
            bt_smoother_pass(smoother, problem, signs, terms);
    }
    if (!report_progress(request->options, 0.5, error))
        return false;
    bt_fair_whole_surface(request->hull, problem, request->scatter);
    if (!report_progress(request->options, 0.8, error))
        return false;
    bt_curvature_signs_enforce(signs, problem);
    bt_rule_set_enforce(rules, problem);
    if (request->options->hold_displacement)
        return bt_hold_displacement(request->given, rules, problem, smoother, error);
    bt_problem_round(problem, problem->values);
    return true;
}

static bool is_listed(const GArray *lines, size_t first, BtTrack track)
{
    for (size_t k = first; k < lines->len; k++)
        if (bt_track_equal(g_array_index(lines, BtUnfairLine, k).track, track))
            return true;
    return false;
}

/* Appends a BtUnfairLine for each line that was to be faired and still curves against `signs`. */
static void list_unfair_lines(const Request *request, const BtCurvatureSigns *signs,
                              const BtFairProblem *problem, GArray *lines)
{
    const BtNetwork *network = request->network;
    const size_t first = lines->len;
    for (const BtSmoothRun *run = network->runs; run < network->runs + network->n_runs; run++) {
        const BtFairOptions *options = request->options;
        bool chosen = !options->tracks && !options->points && !options->region;
        for (size_t k = 0; options->tracks && k < options->n_tracks; k++)
            chosen |= bt_track_equal(options->tracks[k], run->track);
        if (chosen && run->track.id && !is_listed(lines, first, run->track) &&
            bt_curvature_signs_violated(signs, run, problem->values,
                                        MAX(request->scatter / 3, problem->resolution)))
            g_array_append_vals(lines, &(BtUnfairLine){run->track, INFINITY}, 1);
    }
}

/* Appends to options->unfair the lines that `result` leaves unfair, and fairs again with larger
 * tolerances to find one that is enough for each. A tolerance below the default leaves noise that
 * would pass for shape, so the signs that lines are then judged by come from a fairing at the
 * default. */
static bool report_unfair_lines(const Request *request, const BtFairProblem *result,
                                const BtCurvatureSigns *own_signs, double tolerance, GError **error)
{
    GArray *unfair = request->options->unfair;
    const double usual = default_tolerance(request->scatter, request->precision);
    g_auto(BtFairProblem) reference = problem_new(request, usual);
    g_autoptr(BtCurvatureSigns) usual_signs = NULL;
    if (tolerance < usual) {
        usual_signs = try_lines(request, &reference, error);
        if (!usual_signs)
            return false;
    }
    const size_t first = unfair->len;
    list_unfair_lines(request, usual_signs ? usual_signs : own_signs, result, unfair);
    size_t left = unfair->len - first;
    for (int step = 0; step < MAX_TRIALS && left > 0; step++) {
        tolerance = bt_tolerance_rounded_up(MAX(TOLERANCE_GROWTH * tolerance, usual / 3));
        g_auto(BtFairProblem) problem = problem_new(request, tolerance);
        g_autoptr(BtCurvatureSigns) signs = try_lines(request, &problem, error);
        g_autoptr(GArray) still_unfair = g_array_new(false, false, sizeof(BtUnfairLine));
        if (!signs)
            return false;
        list_unfair_lines(request, tolerance < usual ? usual_signs : signs, &problem, still_unfair);
        for (size_t k = first; k < unfair->len; k++) {
            BtUnfairLine *line = &g_array_index(unfair, BtUnfairLine, k);
            if (isinf(line->tolerance) && !is_listed(still_unfair, 0, line->track)) {
                line->tolerance = tolerance;
                left--;
            }
        }
    }
    return true;
}

static BtFairSummary summarise(const Request *request, const BtHull *faired)
{
    BtFairSummary summary = {.scatter = request->scatter};
    double squares = 0;
    for (size_t k = 0; k < request->network->n; k++) {
        const BtOffset *offset = &request->network->offsets[k];
        BtXYZ at = bt_offset_place(faired, offset, false);
        const double move = fabs(*bt_offset_coordinate(&at, offset->kind) - offset->at);
        summary.n_offsets += request->chosen[offset->representative];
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
    g_autoptr(BtHull) bare = bt_hull_copy(hull);
    bt_remove_derived_points(bare);
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.tolerance = options->tolerance > 0 ? options->tolerance : ship.tolerance;
    bt_hull_set_particulars(bare, &ship, NULL);
    g_autoptr(BtNetwork) network = bt_network_new(bare);
    g_autofree double *datums = bt_network_datums(network);
    g_autofree bool *chosen = choose_offsets(bare, network, options);
    Request request = {hull, bare, options, network, bt_precision_of(network), .chosen = chosen};
    request.scatter = bt_scatter_of(network, datums, request.precision);
    const double tolerance =
        ship.tolerance > 0 ? ship.tolerance : default_tolerance(request.scatter, request.precision);
    g_auto(BtFairProblem) problem = problem_new(&request, tolerance);
    g_autoptr(BtSmoother) smoother = bt_smoother_new(&problem);
    g_autoptr(BtCurvatureSigns) signs =
        smooth_lines(&request, &problem, smoother, (double[]){0, 0.4}, error);
    g_autoptr(BtRuleSet) rules = signs ? bt_rule_set_new(bare, &problem, chosen) : NULL;
    if (!signs || !smooth_surface_and_hold_rules(&request, &problem, smoother, signs, rules, error))
        return false;
    g_autoptr(BtHull) faired = bt_rule_set_hull(rules, problem.values, error);
    if (!faired ||
        (options->rules &&
         !bt_rule_set_report(rules, faired, problem.values, options->rules, error)) ||
        (options->unfair && !report_unfair_lines(&request, &problem, signs, tolerance, error)) ||
        !report_progress(options, 1, error))
        return false;
    if (summary) {
        *summary = summarise(&request, faired);
        summary->tolerance = tolerance;
    }
    bt_keep_derived_ids(faired, hull);
    bt_hull_assign(hull, faired);
    return true;
}
