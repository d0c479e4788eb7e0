/* batten fair: fairs the hull within a tolerance, and reports what moved. */
#include "app/commands/commands.h"
#include "core/report/fair-tables.h"
#include "core/report/place-tables.h"
#include "ui/draw/fairing-report.h"

typedef struct {
    BtCall *call;
    double tolerance;
    BtEnds ends;
    bool has_ends;
    BtRegion region;
    BtOutcome *outcome;
} Job;

/* Applies --forget, and then adds the rules that the options give. */
static bool change_rules(BtHull *hull, const BtCall *call, GError **error)
{
    size_t n;
    const BtRule *all = bt_hull_rules(hull, &n);
    g_autofree BtRule *rules = g_memdup2(all, n * sizeof *all);
    for (const char *const *text = bt_call_texts(call, "forget"); text && *text; text++) {
        BtParticulars ship = *bt_hull_particulars(hull);
        guint64 number = 0;
        if (g_str_equal(*text, "tolerance")) {
            ship.tolerance = 0;
            bt_hull_set_particulars(hull, &ship, NULL);
        } else if (g_str_equal(*text, "rules")) {
            for (size_t k = 0; k < n; k++)
                bt_hull_remove(hull, rules[k].id);
        } else if (n > 0 && g_ascii_string_to_unsigned(*text, 10, 1, n, &number, NULL)) {
            bt_hull_remove(hull, rules[number - 1].id);
        } else {
            return bt_fail(
                error, BT_ERROR_INVALID,
                "--forget: '%s' is not 'tolerance', 'rules' or the number of one of the %zu rules",
                *text, n);
        }
    }
    for (BtRuleKind kind = 0; kind < BT_N_RULE_KINDS; kind++)
        for (const char *const *text = bt_call_texts(call, bt_rule_key(kind)); text && *text;
             text++)
            if (!bt_hull_add_rules(hull, kind, *text, BT_UNIT_M, error)) {
                g_prefix_error(error, "--%s: ", bt_rule_key(kind));
                return false;
            }
    return true;
}

static bool fair(BtHull *hull, void *data, GError **error)
{
    Job *job = data;
    g_autoptr(GArray) tracks = bt_call_tracks(job->call, hull, error);
    if (!tracks || !change_rules(hull, job->call, error))
        return false;
    const BtFairOptions options = {
        job->tolerance, tracks->len ? (const BtTrack *)tracks->data : NULL, tracks->len,
        .hold_displacement = bt_call_has(job->call, "hold-displacement"),
        .region = bt_call_has(job->call, "region") ? &job->region : NULL};
    job->outcome = bt_outcome_new(hull, &options, job->has_ends ? &job->ends : NULL,
                                  bt_call_has(job->call, "fix-blunders"), error);
    const char *report = bt_call_text(job->call, "report");
    if (!job->outcome || (report && !bt_fairing_report_write(job->outcome, report, error)))
        return false;
    bt_hull_assign(hull, job->outcome->hulls[1]);
    g_autoptr(GArray) all = bt_hull_tracks(hull);
    if (job->has_ends)
        bt_warn_of_ends(hull, tracks->len ? tracks : all);
    return true;
}

static bool run(BtCall *call)
{
    Job job = {call, bt_call_positive_length(call, "tolerance", 0)};
    job.has_ends = bt_call_ends(call, &job.ends);
    GError *error = NULL;
    if (bt_call_has(call, "region"))
        bt_region_parse(bt_call_text(call, "region"), BT_UNIT_M, &job.region, &error);
    bt_call_fail_option(call, "region", error);
    if (!bt_call_has(call, "dry-run"))
        bt_call_require(call, "output");
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    bool done;
    if (bt_call_has(call, "dry-run"))
        done = fair(source.hull, &job, &call->error);
    else
        done = bt_source_save(&source, call, "Fair", fair, &job);
    g_autoptr(BtOutcome) outcome = job.outcome;
    if (!done || !outcome)
        return false;
    if (!outcome->mended && outcome->suspects->len > 0)
        bt_warn("note: %u of the offsets look mistyped, and were not mended; see batten check, or "
                "add --fix-blunders",
                outcome->suspects->len);
    if (outcome->unfair->len > 0)
        bt_warn("note: the tolerance is too tight for %u of the lines", outcome->unfair->len);
    for (size_t k = 0; k < outcome->rules->len; k++) {
        const BtRuleResult *result = &g_array_index(outcome->rules, BtRuleResult, k);
        g_autofree char *place = bt_rule_place(outcome->hulls[1], &result->rule);
        if (!result->held)
            bt_warn("warning: %s is not %s: %s", place, bt_rule_key(result->rule.kind),
                    result->reason);
    }
    g_autofree char *places = bt_places_summary(outcome->hulls[1], outcome->places[1]);
    if (outcome->places[1]->len > 0)
        bt_warn("note: the hull still has %s", places);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    bt_outcome_tables(outcome, tables);
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_FAIR = {
    "fair",
    "HULL",
    "Fair the lines, moving no offset further than a tolerance",
    "A line is named as batten check names it, or by its place: x=17.5, z=2, y=1.\n"
    "WHERE is a line, ranges, or both; or the two edges of a panel, as Chine,Sheer; or panels.",
    "batten fair sample:cargo-rough --fix-blunders --tolerance 20mm -o ship.batten",
    (const BtOption[]){
        BT_OUTPUT_OPTION("The project or table to write"),
        {"tolerance", "LENGTH",
         "The furthest an offset may end from its original; by default, the last one given, or "
         "else from the table's scatter"},
        {"fix-blunders", NULL, "First mend every suspect that batten check names"},
        {"line", "NAME", "Fair only this line; may be repeated"},
        {"region", "RANGES", "Fair only the offsets in a range of x and z: x=10:40,z=0:3"},
        {"convex", "WHERE", "Add a rule that a line or region has no hollow; may be repeated"},
        {"straight", "WHERE", "Add a rule that a line is straight, or a region flat"},
        {"developable", "WHERE", "Add a rule that a panel or region can be bent from a flat sheet"},
        {"forget", "WHAT", "First drop the rule with this number, all 'rules', or the 'tolerance'"},
        BT_ENDS_OPTIONS,
        {"hold-displacement", NULL, "Keep the displacement and LCB at the design draft"},
        {"report", "FILE", "Write a PDF of the evidence, with curvature before and after"},
        {"dry-run", NULL, "Report, and write no hull"},
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
