/* batten fair: fairs the hull within a tolerance, and reports what moved. */
#include "app/commands/commands.h"
#include "core/report/fair-tables.h"
#include "ui/draw/plot.h"

typedef struct {
    BtCall *call;
    double tolerance;
    BtEnds ends;
    bool has_ends;
    BtOutcome *outcome;
} Job;

static bool fair(BtHull *hull, void *data, GError **error)
{
    Job *job = data;
    g_autoptr(GArray) tracks = bt_call_tracks(job->call, hull, error);
    if (!tracks)
        return false;
    const BtFairOptions options = {
        job->tolerance, tracks->len ? (const BtTrack *)tracks->data : NULL, tracks->len,
        .hold_displacement = bt_call_has(job->call, "hold-displacement")};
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
    g_autoptr(GPtrArray) tables = bt_tables_new();
    bt_outcome_tables(outcome, tables);
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_FAIR = {
    "fair",
    "HULL",
    "Fair the lines, moving no offset further than a tolerance",
    "A line is named as batten check names it, or by its place: x=17.5, z=2, y=1.",
    "batten fair sample:cargo-rough --fix-blunders --tolerance 20mm -o ship.batten",
    (const BtOption[]){
        BT_OUTPUT_OPTION("The project or table to write"),
        {"tolerance", "LENGTH",
         "The furthest an offset may end from its original; by default, from the table's scatter"},
        {"fix-blunders", NULL, "First mend every suspect that batten check names"},
        {"line", "NAME", "Fair only this line; may be repeated"},
        BT_ENDS_OPTIONS,
        {"hold-displacement", NULL, "Keep the displacement and LCB at the design draft"},
        {"report", "FILE", "Write a PDF of the evidence, with curvature before and after"},
        {"dry-run", NULL, "Report, and write no hull"},
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
