#include "core/report/fair-tables.h"

#include "core/base/language.h"
#include "core/lines/spacing.h"
#include "core/report/hydro-tables.h"
#include "core/report/place-tables.h"
#include "core/report/suspect-tables.h"

#include <math.h>

/* A column of small distances, in millimetres or inches, with decimals to suit `typical` metres. */
static BtColumn move_column(const char *key, const char *title, BtNotation notation, double typical)
{
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    const double scale = feet ? 0.0254 : 0.001;
    return (BtColumn){key, title, feet ? "in" : "mm", scale,
                      MAX(1, bt_decimals_for(typical / scale, 3))};
}

static void add_track_name(BtTable *table, const BtHull *hull, BtTrack track)
{
    g_autofree char *name = bt_track_name(hull, track);
    bt_table_text(table, name);
}

/* The columns that add_change() fills. `brief` titles suit a table with a row for each line. */
static void add_change_columns(BtTable *table, const BtOutcome *outcome, bool brief)
{
    const BtNotation notation = bt_hull_particulars(outcome->hulls[0])->notation;
    const char *largest = outcome->mended ? _("Largest move, repairs included") : _("Largest move");
    const char *rms = outcome->mended ? _("Rms move, repairs included") : _("Rms move");
    const BtColumn columns[] = {
        {"inflections_before", brief ? _("Inflections") : _("Inflections before")},
        {"inflections_after", brief ? _("after") : _("Inflections after")},
        {"extrema_before", brief ? _("Extrema") : _("Curvature extrema before")},
        {"extrema_after", brief ? _("after") : _("Curvature extrema after")},
        {"energy_before", brief ? _("Energy") : _("Bending energy before"), "1/m", 1, 4},
        {"energy_after", brief ? _("after") : _("Bending energy after"), "1/m", 1, 4},
        move_column("largest_move", brief ? _("Largest") : largest, notation,
                    outcome->summary.tolerance),
        move_column("rms_move", brief ? _("Rms") : rms, notation, outcome->summary.tolerance),
    };
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
}

static void add_change(BtTable *table, const BtLineChange *c)
{
    bt_table_numbers(table,
                     (double[]){(double)c->before.inflections, (double)c->after.inflections,
                                (double)c->before.extrema, (double)c->after.extrema,
                                c->before.energy, c->after.energy, c->largest_move, c->rms_move},
                     8);
}

/* Counts the derived points of `hull`, but for those that `other`, if given, has in the same place.
 */
static size_t count_derived(const BtHull *hull, const BtHull *other)
{
    size_t count = 0;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        size_t n;
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++) {
            const BtPoint *same = other ? bt_hull_find_point(other, points[k].id) : NULL;
            count += (points[k].marks & BT_MARK_DERIVED) &&
                     !(same && same->at.y == points[k].at.y && same->at.z == points[k].at.z);
        }
    }
    return count;
}

BtPanelPoints bt_outcome_panel_points(const BtOutcome *outcome)
{
    const size_t before = count_derived(outcome->hulls[0], NULL),
                 after = count_derived(outcome->hulls[1], NULL);
    return (BtPanelPoints){count_derived(outcome->hulls[1], outcome->hulls[0]),
                           before - MIN(before, after)};
}

static BtTable *summary_table(const BtOutcome *outcome)
{
    const BtFairSummary *s = &outcome->summary;
    const BtNotation notation = bt_hull_particulars(outcome->hulls[0])->notation;
    BtTable *table = bt_table_new(NULL, _("Whole hull"));
    bt_table_set_single_row(table);
    bt_table_add_columns(
        table,
        (BtColumn[]){move_column("tolerance", _("Tolerance"), notation, s->tolerance),
                     move_column("scatter", _("Scatter of the table"), notation, s->tolerance),
                     {"offsets", _("Offsets free to move")},
                     {"moved", _("Offsets moved")},
                     move_column("largest_fairing_move", _("Largest move by fairing"), notation,
                                 s->tolerance)},
        5);
    add_change_columns(table, outcome, false);
    bt_table_add_columns(
        table, (BtColumn[]){{NULL, _("Unfair places before")}, {NULL, _("Unfair places after")}},
        2);
    const BtPanelPoints panel = bt_outcome_panel_points(outcome);
    if (panel.placed > 0)
        bt_table_add_column(table, (BtColumn){NULL, _("Points placed to curve panels")});
    if (panel.removed > 0)
        bt_table_add_column(table, (BtColumn){NULL, _("Points taken from panels")});
    bt_table_numbers(table,
                     (double[]){s->tolerance, s->scatter, (double)s->n_offsets, (double)s->n_moved,
                                s->largest_move},
                     5);
    /* The first of the lines stands for the whole hull. */
    add_change(table, &g_array_index(outcome->lines, BtLineChange, 0));
    bt_table_numbers(table, (double[]){outcome->places[0]->len, outcome->places[1]->len}, 2);
    if (panel.placed > 0)
        bt_table_number(table, (double)panel.placed);
    if (panel.removed > 0)
        bt_table_number(table, (double)panel.removed);
    return table;
}

static BtTable *unfair_table(const BtOutcome *outcome)
{
    const BtHull *hull = outcome->hulls[1];
    BtTable *table = bt_table_new("unfair", _("Lines left unfair"));
    bt_table_add_columns(
        table, (BtColumn[]){{"line", _("Line")}, {"tolerance", _("Tolerance that would do")}}, 2);
    for (size_t k = 0; k < outcome->unfair->len; k++) {
        const BtUnfairLine *line = &g_array_index(outcome->unfair, BtUnfairLine, k);
        add_track_name(table, hull, line->track);
        bt_table_both(
            table, line->tolerance,
            isinf(line->tolerance)
                ? "-"
                : bt_gap_label(line->tolerance, bt_hull_particulars(hull)->notation).text);
    }
    return table;
}

static BtTable *rules_table(const BtOutcome *outcome)
{
    const BtHull *hull = outcome->hulls[1];
    BtTable *table = bt_table_new("rules", _("Rules"));
    bt_table_add_columns(
        table,
        (BtColumn[]){{"number", C_("number of a row", "No.")},
                     {"place", _("Where")},
                     {"kind", _("Rule")},
                     {"held", _("Held")},
                     move_column("departure", _("Off by"), bt_hull_particulars(hull)->notation,
                                 outcome->summary.tolerance),
                     {"tolerance"},
                     {"reason", _("Reason")}},
        7);
    for (size_t k = 0; k < outcome->rules->len; k++) {
        const BtRuleResult *result = &g_array_index(outcome->rules, BtRuleResult, k);
        g_autofree char *place = bt_rule_place(hull, &result->rule);
        bt_table_number(table, (double)k + 1);
        bt_table_text(table, place);
        bt_table_text(table, _(bt_rule_key(result->rule.kind)));
        bt_table_text(table, result->held ? _("yes") : _("no"));
        bt_table_number(table, result->departure);
        bt_table_number(table, result->held ? NAN : result->tolerance);
        bt_table_text(table, result->held ? NULL : result->reason);
    }
    return table;
}

void bt_outcome_tables(const BtOutcome *outcome, GPtrArray *tables)
{
    const BtHull *hull = outcome->hulls[0];
    g_autoptr(GArray) none = g_array_new(false, false, sizeof(BtSuspect));
    g_ptr_array_add(tables, summary_table(outcome));
    g_ptr_array_add(tables, bt_suspects_table(hull, outcome->surfaces[1],
                                              outcome->mended ? outcome->suspects : none, "mended",
                                              _("Slips mended")));
    g_ptr_array_add(tables, bt_suspects_table(hull, outcome->surfaces[1],
                                              outcome->mended ? none : outcome->suspects,
                                              "suspects", _("Suspects, not mended")));
    g_ptr_array_add(tables, rules_table(outcome));
    g_ptr_array_add(tables, unfair_table(outcome));
    g_ptr_array_add(tables, bt_places_table(hull, outcome->places[0], "places_before", NULL));
    g_ptr_array_add(tables, bt_places_table(outcome->hulls[1], outcome->places[1], "places",
                                            _("Unfair places left")));
    BtTable *lines = bt_table_new("lines", _("Lines"));
    g_ptr_array_add(tables, lines);
    bt_table_add_column(lines, (BtColumn){"line", _("Line")});
    add_change_columns(lines, outcome, true);
    for (size_t k = 1; k < outcome->lines->len; k++) {
        add_track_name(lines, hull, g_array_index(outcome->lines, BtLineChange, k).track);
        add_change(lines, &g_array_index(outcome->lines, BtLineChange, k));
    }
    g_ptr_array_add(
        tables, bt_hydro_comparison(&outcome->hydrostatics[0], &outcome->hydrostatics[1],
                                    (const char *[]){"before", _("Before"), "after", _("After")},
                                    bt_surface_bounds(outcome->surfaces[1]),
                                    bt_hull_particulars(hull)->notation));
}

static void add_fairness(BtTable *table, BtFairness fairness)
{
    bt_table_numbers(
        table, (double[]){(double)fairness.inflections, (double)fairness.extrema, fairness.energy},
        3);
}

static void add_fairness_columns(BtTable *table)
{
    const BtColumn columns[] = {{"inflections", _("Inflections")},
                                {"extrema", _("Curvature extrema")},
                                {"energy", _("Bending energy"), "1/m", 1, 4}};
    bt_table_add_columns(table, columns, G_N_ELEMENTS(columns));
}

BtTable *bt_ranking_table(const BtOutcome *outcome)
{
    const BtHull *hull = outcome->hulls[0];
    g_autoptr(GArray) lines = g_array_remove_index(g_array_copy(outcome->lines), 0);
    g_array_sort(lines, bt_compare_line_changes);
    BtTable *table = bt_table_new("lines", _("Lines, least fair first"));
    bt_table_add_column(table, (BtColumn){"line", _("Line")});
    add_fairness_columns(table);
    bt_table_add_column(table, move_column("unfairness", _("Rms off fair"),
                                           bt_hull_particulars(hull)->notation,
                                           outcome->summary.tolerance));
    for (size_t k = 0; k < lines->len; k++) {
        const BtLineChange *line = &g_array_index(lines, BtLineChange, k);
        add_track_name(table, hull, line->track);
        add_fairness(table, line->before);
        bt_table_number(table, line->rms_move);
    }
    return table;
}

BtTable *bt_ends_table(const GArray *trials, BtNotation notation)
{
    BtTable *table = bt_table_new("rows", _("End conditions"));
    bt_table_add_column(table, (BtColumn){"ends", _("Ends")});
    add_fairness_columns(table);
    bt_table_add_column(table,
                        move_column("departure", _("From the present line"), notation, 0.01));
    bool any_obstacle = false;
    for (size_t k = 0; k < trials->len; k++)
        any_obstacle |= g_array_index(trials, BtEndsTrial, k).obstacle != NULL;
    bt_table_add_column(table, (BtColumn){"warning", any_obstacle ? _("Warning") : NULL});
    for (size_t k = 0; k < trials->len; k++) {
        const BtEndsTrial *trial = &g_array_index(trials, BtEndsTrial, k);
        g_autofree char *name = bt_ends_to_string(trial->ends);
        bt_table_text(table, name);
        add_fairness(table, trial->fairness);
        bt_table_number(table, trial->departure);
        bt_table_text(table, trial->obstacle);
    }
    return table;
}
