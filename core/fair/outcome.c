#include "core/fair/outcome.h"

#include "core/loft/loft.h"

#include <math.h>
#include <string.h>

/* Points on each trial's comb, and on the finer one that departures are measured from. */
enum { TRIAL_POINTS = 160, REFERENCE_POINTS = 1500 };

/* The share of the work that the search for slips takes. */
static const double CHECK_SHARE = 0.25;

/* The largest tolerance that is suggested, as a share of the half-breadth. */
static const double MOST_SUGGESTED = 0.06;

/* Whether the suspect is among the tracks and points that are to be faired. */
static bool is_chosen(const BtSuspect *suspect, const BtFairOptions *options)
{
    bool on_track = !options->tracks, at_point = !options->points;
    for (size_t k = 0; !on_track && k < options->n_tracks; k++)
        on_track = options->tracks[k].id == suspect->station ||
                   bt_track_equal(options->tracks[k], (BtTrack){suspect->line, suspect->axis});
    for (size_t k = 0; !at_point && k < options->n_points; k++)
        at_point = options->points[k] == suspect->point;
    return on_track && at_point &&
           (!options->region || bt_region_holds(options->region, suspect->x, suspect->z));
}

static bool set_ends(BtHull *hull, const BtFairOptions *options, BtEnds ends, GError **error)
{
    g_autoptr(GArray) all = bt_hull_tracks(hull);
    const BtTrack *tracks = options->tracks ? options->tracks : (const BtTrack *)all->data;
    for (size_t k = 0; k < (options->tracks ? options->n_tracks : all->len); k++)
        if (!bt_track_set_ends(hull, tracks[k], ends, error))
            return false;
    return true;
}

/* Lists the suspects on the chosen lines, mends them if that was asked for, and fairs the outcome's
 * second hull. */
static bool mend_and_fair(BtOutcome *outcome, BtFairOptions options, GError **error)
{
    BtHull *hull = outcome->hulls[1];
    BtStage checking = {options.progress, options.progress_data, 0, CHECK_SHARE},
            fairing = {options.progress, options.progress_data, CHECK_SHARE, 1};
    g_autoptr(GArray) all = bt_check(hull, bt_stage_progress, &checking, error);
    if (!all)
        return false;
    g_autoptr(GArray) left = g_array_new(false, false, sizeof(BtSuspect));
    for (guint k = 0; k < all->len; k++) {
        const BtSuspect suspect = g_array_index(all, BtSuspect, k);
        const bool chosen = is_chosen(&suspect, &options);
        if (chosen)
            g_array_append_val(suspect.doubtful ? outcome->doubtful : outcome->suspects, suspect);
        if (suspect.doubtful)
            continue;
        if (!chosen || !outcome->mended)
            g_array_append_val(left, suspect);
        else if (!bt_suspect_accept(hull, &suspect, error))
            return false;
    }
    options.progress = bt_stage_progress;
    options.progress_data = &fairing;
    options.suspects = left;
    options.unfair = outcome->unfair;
    options.rules = outcome->rules;
    return bt_fair(hull, &options, &outcome->summary, error);
}

BtOutcome *bt_outcome_new(const BtHull *hull, const BtFairOptions *options, const BtEnds *ends,
                          bool mend, GError **error)
{
    g_autoptr(BtOutcome) outcome = g_new(BtOutcome, 1);
    *outcome = (BtOutcome){{bt_hull_copy(hull), bt_hull_copy(hull)},
                           .suspects = g_array_new(false, false, sizeof(BtSuspect)),
                           .doubtful = g_array_new(false, false, sizeof(BtSuspect)),
                           .mended = mend,
                           .unfair = g_array_new(false, false, sizeof(BtUnfairLine)),
                           .rules = g_array_new(false, false, sizeof(BtRuleResult))};
    for (size_t k = 0; k < 2; k++)
        bt_recognise(outcome->hulls[k]);
    if ((ends && !set_ends(outcome->hulls[1], options, *ends, error)) ||
        !mend_and_fair(outcome, *options, error))
        return NULL;
    for (size_t k = 0; k < 2; k++) {
        outcome->surfaces[k] = bt_loft(outcome->hulls[k], error);
        if (!outcome->surfaces[k])
            return NULL;
        outcome->places[k] = bt_find_unfair_places(outcome->hulls[k], outcome->surfaces[k]);
        g_autoptr(BtHydro) hydro = bt_hydro_new(outcome->hulls[k], outcome->surfaces[k]);
        const double draft = k == 0 ? bt_hydro_datums(hydro).design_draft
                                    : outcome->hydrostatics[0].value[BT_HYDRO_DRAFT];
        outcome->hydrostatics[k] = bt_hydro_at(hydro, (BtCondition){draft});
    }
    outcome->lines = bt_line_changes(outcome->hulls[0], outcome->surfaces[0], outcome->hulls[1],
                                     outcome->surfaces[1]);
    return g_steal_pointer(&outcome);
}

void bt_outcome_free(BtOutcome *outcome)
{
    if (!outcome)
        return;
    for (size_t k = 0; k < 2; k++) {
        g_clear_pointer(&outcome->places[k], g_array_unref);
        bt_surface_free(outcome->surfaces[k]);
        bt_hull_free(outcome->hulls[k]);
    }
    g_array_unref(outcome->suspects);
    g_array_unref(outcome->doubtful);
    g_array_unref(outcome->unfair);
    g_array_unref(outcome->rules);
    g_clear_pointer(&outcome->lines, g_array_unref);
    g_free(outcome);
}

double bt_outcome_suggested_tolerance(const BtOutcome *outcome)
{
    if (outcome->places[1]->len == 0 || outcome->suspects->len > 0)
        return 0;
    /* Fairing seldom moves an offset by as much as half of the tolerance. */
    const double tolerance = 2 * fmax(g_array_index(outcome->places[1], BtUnfairPlace, 0).size,
                                      outcome->summary.tolerance);
    return tolerance < MOST_SUGGESTED * bt_surface_bounds(outcome->surfaces[0]).y_max ? tolerance
                                                                                      : 0;
}

/* The distance from `point` to the polyline through the comb's points. */
static double distance_to(const GArray *comb, const BtCombPoint *point)
{
    double least = INFINITY;
    for (size_t k = 1; k < comb->len; k++) {
        const BtCombPoint *b = &g_array_index(comb, BtCombPoint, k), *a = b - 1;
        const double du = b->u - a->u, dv = b->v - a->v;
        const double t = fmin(
            fmax(((point->u - a->u) * du + (point->v - a->v) * dv) / (du * du + dv * dv), 0), 1);
        least = MIN(least, hypot(a->u + t * du - point->u, a->v + t * dv - point->v));
    }
    return least;
}

static void trial_clear(void *trial)
{
    g_array_unref(((BtEndsTrial *)trial)->comb);
    g_free(((BtEndsTrial *)trial)->obstacle);
}

char *bt_ends_obstacle(const BtHull *hull, BtTrack track)
{
    g_autoptr(GError) error = NULL;
    if (bt_ends_are_auto(bt_track_ends(hull, track)) || bt_loft_check_ends(hull, track, &error))
        return NULL;
    g_autofree char *name = bt_track_name(hull, track);
    g_autofree char *prefix = g_strconcat(name, ": ", NULL);
    return g_strdup(error->message +
                    (g_str_has_prefix(error->message, prefix) ? strlen(prefix) : 0));
}

GArray *bt_compare_ends(const BtHull *hull, BtTrack track)
{
    static const BtEndKind KINDS[] = {BT_END_AUTO,       BT_END_NATURAL,  BT_END_PARABOLIC,
                                      BT_END_NOT_A_KNOT, BT_END_MIN_NORM, BT_END_SLOPE,
                                      BT_END_PERIODIC};
    GArray *trials = g_array_new(false, false, sizeof(BtEndsTrial));
    g_array_set_clear_func(trials, trial_clear);
    g_autoptr(BtHull) copy = bt_hull_copy(hull);
    g_autoptr(GArray) reference = NULL;
    const BtEnds own = bt_track_ends(hull, track);
    for (size_t k = 0; k <= G_N_ELEMENTS(KINDS); k++) {
        const BtEnds ends = k == 0 ? own : (BtEnds){{KINDS[k - 1]}, {KINDS[k - 1]}};
        const bool same = k > 0 && own.start.kind == ends.start.kind &&
                          own.end.kind == ends.end.kind && own.start.value == 0 &&
                          own.end.value == 0;
        if (same || !bt_track_set_ends(copy, track, ends, NULL))
            continue;
        g_autoptr(BtSurface) surface = bt_loft(copy, NULL);
        if (!surface)
            continue;
        if (!reference)
            reference = bt_comb(copy, surface, track, REFERENCE_POINTS);
        BtEndsTrial trial = {ends, bt_comb(copy, surface, track, TRIAL_POINTS)};
        trial.obstacle = bt_ends_obstacle(copy, track);
        trial.fairness = bt_fairness_of(trial.comb, bt_surface_bounds(surface), NULL);
        for (size_t t = 0; k > 0 && t < trial.comb->len; t++)
            trial.departure =
                MAX(trial.departure,
                    distance_to(reference, &g_array_index(trial.comb, BtCombPoint, t)));
        g_array_append_val(trials, trial);
    }
    return trials;
}
