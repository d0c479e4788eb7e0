#include "core/fair/rules.h"

#include "core/base/language.h"
#include "core/fair/panels.h"
#include "core/fair/rule-terms.h"
#include "core/loft/loft.h"

#include <string.h>

/* As shares of the half-breadth: a rule is held if the surface is within the first of it, and the
 * offsets are brought within the second. */
static const double HELD = 5e-4, MET = 5e-5;

/* The same for a developable. A sheet that is sprung by so little gains no length to speak of. */
static const double HELD_DEVELOPABLE = 2e-3;

/* In degrees: a sheet is taken to twist by this much from edge to edge. */
static const double MOST_TWIST = 3;

/* The conditions are linearised up to this many times, with this many sweeps over them in each. */
enum { ROUNDS = 6, SWEEPS = 300 };

struct BtRuleSet {
    const BtHull *hull;
    const BtNetwork *network;
    const BtRule *rules;
    size_t n;
    double tolerance;
    /* By rule: 0 if the tolerance allows it; otherwise one that would, or INFINITY. */
    double *needed;
    GHashTable *movable; /* the ids of the points that may move */
};

/* Appends the conditions of the allowed rules before `end`, and returns their greatest gap. */
static double add_terms(const BtRuleSet *r, size_t end, const double *values, BtStencils *set)
{
    double gap = 0;
    for (size_t k = 0; k < end; k++)
        if (r->rules[k].kind != BT_RULE_DEVELOPABLE && r->needed[k] == 0) {
            g_autoptr(GPtrArray) rows =
                bt_rule_points_of_offsets(&r->rules[k], r->hull, r->network, values);
            gap = fmax(gap, bt_rule_terms(&r->rules[k], rows, set).gap);
        }
    return gap;
}

/* One step for each condition. Returns the largest change of a Lagrange multiplier. */
static double sweep(const BtStencils *set, BtFairProblem *problem, double *unclamped,
                    double *multipliers)
{
    double largest = 0;
    for (size_t k = 0; k < bt_stencils_count(set); k++) {
        const BtStencil *stencil = bt_stencil(set, k);
        double change = -bt_stencil_value(set, k, problem->values);
        if (stencil->family == BT_AT_LEAST_ZERO)
            change = MAX(change, -multipliers[k]);
        multipliers[k] += change;
        largest = MAX(largest, fabs(change));
        bt_problem_step(problem, set, k, change, unclamped);
    }
    return largest;
}

/* Moves the values to meet the allowed rules before `end`. False if they are left short of that. */
static bool project(const BtRuleSet *r, size_t end, BtFairProblem *problem)
{
    const double met = MET * r->network->breadth;
    double last = INFINITY;
    for (int round = 0;; round++) {
        g_autoptr(BtStencils) set = bt_rule_terms_new();
        const double gap = add_terms(r, end, problem->values, set);
        if (gap <= met / 10 || round == ROUNDS || (round > 2 && gap > 0.9 * last))
            return gap <= HELD * r->network->breadth / 2;
        last = gap;
        g_autofree double *unclamped = g_memdup2(problem->values, r->network->n * sizeof(double));
        g_autofree double *multipliers = g_new0(double, bt_stencils_count(set) + 1);
        for (int k = 0; k < SWEEPS && sweep(set, problem, unclamped, multipliers) > met / 100;)
            k++;
    }
}

/* With the bounds that another tolerance would give: how far the offsets end from their datums to
 * meet the allowed rules before `end`, or INFINITY if they cannot. */
static double try_tolerance(const BtRuleSet *r, size_t end, const BtFairProblem *problem,
                            double tolerance)
{
    const size_t n = r->network->n;
    g_autofree double *all = g_new0(double, 3 * n + 1);
    BtFairProblem trial = *problem;
    trial.values = memcpy(all, problem->values, n * sizeof *all);
    trial.low = memcpy(all + n, problem->low, n * sizeof *all);
    trial.high = memcpy(all + 2 * n, problem->high, n * sizeof *all);
    for (size_t k = 0; k < n; k++)
        if (bt_problem_is_free(problem, k))
            bt_problem_set_bounds(&trial, k, tolerance);
    double most = project(r, end, &trial) ? 0 : INFINITY;
    for (size_t k = 0; k < n; k++)
        most = MAX(most, fabs(trial.values[k] - problem->target[k]));
    return most;
}

static double find_needed(const BtRuleSet *r, size_t rule, const BtFairProblem *problem)
{
    if (isfinite(try_tolerance(r, rule + 1, problem, r->tolerance)))
        return 0;
    double low = r->tolerance,
           high = try_tolerance(r, rule + 1, problem, MAX(r->network->breadth, r->tolerance));
    for (int step = 0; step < 2 && isfinite(high) && high > 1.2 * low; step++) {
        const double middle = MAX(sqrt(low * high), (step == 0 ? 0.7 : 0) * high);
        *(isfinite(try_tolerance(r, rule + 1, problem, middle)) ? &high : &low) = middle;
    }
    return MAX(high, low);
}

BtRuleSet *bt_rule_set_new(const BtHull *hull, const BtFairProblem *problem, const bool *chosen)
{
    BtRuleSet *r = g_new0(BtRuleSet, 1);
    *r = (BtRuleSet){hull, problem->network, .tolerance = problem->tolerance,
                     .movable = g_hash_table_new(NULL, NULL)};
    r->rules = bt_hull_rules(hull, &r->n);
    r->needed = g_new0(double, r->n + 1);
    for (size_t k = 0; r->n > 0 && k < r->network->n; k++)
        if (chosen[k])
            g_hash_table_add(r->movable, GUINT_TO_POINTER(r->network->offsets[k].point));
    for (size_t k = 0; k < r->n; k++)
        if (r->rules[k].kind != BT_RULE_DEVELOPABLE)
            r->needed[k] = find_needed(r, k, problem);
    return r;
}

void bt_rule_set_free(BtRuleSet *rules)
{
    if (!rules)
        return;
    g_hash_table_unref(rules->movable);
    g_free(rules->needed);
    g_free(rules);
}

BtStencils *bt_rule_set_terms(const BtRuleSet *rules, const double *values)
{
    g_autoptr(BtStencils) set = bt_rule_terms_new();
    add_terms(rules, rules->n, values, set);
    return bt_stencils_count(set) > 0 ? g_steal_pointer(&set) : NULL;
}

void bt_rule_set_enforce(const BtRuleSet *rules, BtFairProblem *problem)
{
    project(rules, rules->n, problem);
    g_autoptr(BtStencils) set = bt_rule_set_terms(rules, problem->values);
    for (size_t k = 0; set && k < bt_stencils_count(set); k++) {
        const BtStencil *stencil = bt_stencil(set, k);
        for (size_t t = 0; stencil->family == BT_EXACTLY_ZERO && t < stencil->n; t++) {
            const size_t offset = (size_t)bt_stencil_terms(set, stencil)[t].offset;
            bt_problem_pin(problem, offset, problem->values[offset]);
        }
    }
}

BtHull *bt_rule_set_hull(BtRuleSet *rules, const double *values, GError **error)
{
    g_autoptr(BtHull) hull = bt_hull_copy(rules->hull);
    g_autoptr(BtSurface) surface = NULL;
    if (!bt_network_store(rules->network, values, hull, error))
        return NULL;
    for (size_t k = 0; k < rules->n; k++) {
        if (rules->rules[k].kind != BT_RULE_DEVELOPABLE)
            continue;
        surface = surface ? surface : bt_loft(hull, error);
        if (!surface)
            return NULL;
        const double needed =
            bt_develop_panel(hull, surface, &rules->rules[k], rules->movable, rules->tolerance);
        rules->needed[k] = needed > rules->tolerance ? needed : 0;
    }
    return g_steal_pointer(&hull);
}

/* `x` is where the result's departure is. */
static void explain(const BtRuleSet *r, double needed, double x, BtRuleResult *result)
{
    const BtNotation notation = bt_hull_particulars(r->hull)->notation;
    char *reason = result->reason;
    result->held =
        result->departure <=
        (result->rule.kind == BT_RULE_DEVELOPABLE ? HELD_DEVELOPABLE : HELD) * r->network->breadth;
    /* A larger tolerance moves the edges of a panel too, and so needs a margin. */
    const double margin = result->rule.kind == BT_RULE_DEVELOPABLE ? 1.25 : 1.05;
    result->tolerance = needed > 0 ? bt_tolerance_rounded_up(margin * needed) : INFINITY;
    if (isnan(result->departure))
        g_strlcpy(reason, _("it has too few offsets"), sizeof result->reason);
    else if (isinf(needed))
        g_strlcpy(
            reason,
            _("no tolerance is enough; its shape is too far from that, or it is held by locks, "
              "flats, an earlier rule or offsets that are not being faired"),
            sizeof result->reason);
    else if (needed > 0)
        g_snprintf(reason, sizeof result->reason, _("that needs a tolerance of %s"),
                   bt_gap_label(result->tolerance, notation).text);
    else
        g_snprintf(reason, sizeof result->reason,
                   _("its offsets are, but between them the surface is %s off near x = %s; add "
                     "offsets there, or mark a knuckle or corner where it ends"),
                   bt_gap_label(result->departure, notation).text,
                   bt_length_label(x, notation, 0.01).text);
}

static void measure_panel(const BtRuleSet *r, const BtSurface *surface, double needed,
                          BtRuleResult *result)
{
    const BtPanelFit fit = bt_panel_fit(surface, &result->rule);
    const double twist = fit.twist * 180 / G_PI;
    result->departure = fit.gap;
    explain(r, needed, fit.gap_x, result);
    if (twist <= MOST_TWIST)
        return;
    result->held = false;
    result->tolerance = INFINITY;
    g_snprintf(result->reason, sizeof result->reason,
               _("no flat sheet fits its edges; it would twist by %s° near x = %s, so move an edge "
                 "there or divide the panel"),
               bt_number_fixed(twist, 0).text,
               bt_length_label(fit.twist_x, bt_hull_particulars(r->hull)->notation, 0.01).text);
}

bool bt_rule_set_report(const BtRuleSet *rules, const BtHull *faired, const double *values,
                        GArray *results, GError **error)
{
    g_autoptr(BtSurface) surface = rules->n > 0 ? bt_loft(faired, error) : NULL;
    for (size_t k = 0; surface && k < rules->n; k++) {
        const BtRule *rule = &rules->rules[k];
        BtRuleResult result = {*rule};
        if (rule->kind == BT_RULE_DEVELOPABLE) {
            measure_panel(rules, surface, rules->needed[k], &result);
        } else {
            g_autoptr(GPtrArray) offsets =
                bt_rule_points_of_offsets(rule, rules->hull, rules->network, values);
            g_autoptr(GPtrArray) rows = bt_rule_points_of_surface(rule, faired, surface, offsets);
            const BtDeparture departure = bt_rule_terms(rule, rows, NULL);
            const BtStation *station = bt_hull_find_station(faired, rule->track.id, NULL);
            result.departure = departure.gap;
            explain(rules, rules->needed[k], station ? station->x : departure.at.x, &result);
        }
        g_array_append_val(results, result);
    }
    return surface || rules->n == 0;
}
