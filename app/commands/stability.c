/* batten stability: gives KN, and with --kg the GZ curve and the intact criteria. */
#include "app/commands/commands.h"
#include "core/hydro/lookup.h"
#include "core/report/stability-tables.h"
#include "ui/draw/plot.h"
#include "ui/draw/stability-graphs.h"

#include <math.h>

/* A new array of upright drafts: from --draft, from --displacement, or else the design draft. */
static GArray *drafts_of(BtCall *call, const BtSource *source, BtCondition condition)
{
    const GArray *drafts = bt_call_lengths(call, "draft"),
                 *tonnes = bt_call_numbers(call, "displacement");
    if (drafts && tonnes)
        (void)bt_call_fail(call, "give --draft or --displacement, not both");
    GArray *all =
        drafts ? g_array_copy((GArray *)drafts) : g_array_new(false, false, sizeof(double));
    for (size_t k = 0; tonnes && k < tonnes->len && !call->error; k++)
        if (bt_hydro_float(source->hydro, 1000 * g_array_index(tonnes, double, k), NAN, &condition,
                           &call->error))
            g_array_append_val(all, condition.draft);
    if (!bt_call_has(call, "draft") && !tonnes)
        g_array_append_vals(all, &(double){bt_source_draft(source, call)}, 1);
    return all;
}

static bool report(BtCall *call, const BtSource *source, const char *remark,
                   const GPtrArray *graphs, const GPtrArray *tables)
{
    if (bt_call_has(call, "output"))
        return bt_results_write(bt_hull_particulars(source->hull)->name, "Stability", remark,
                                graphs, tables, bt_call_text(call, "output"), &call->error);
    bt_print_tables(call, tables);
    if (!bt_call_has(call, "json"))
        bt_print("\n%s\n", remark);
    return true;
}

static bool run(BtCall *call)
{
    const bool has_kg = bt_call_has(call, "kg");
    if (bt_call_has(call, "criteria"))
        bt_call_require(call, "kg");
    BtLoading loading = {{0, bt_call_length(call, "trim", 0), bt_call_density(call)},
                         bt_call_length(call, "kg", 0),
                         bt_call_length(call, "lcg", NAN),
                         bt_call_has(call, "fixed-trim")};
    const double downflooding = bt_call_positive(call, "downflooding", 0);
    const GArray *heels = bt_call_numbers(call, "heel");
    const size_t n = heels ? heels->len : BT_N_USUAL_HEELS;
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    g_autoptr(GArray) drafts = drafts_of(call, &source, loading.upright);
    g_autoptr(BtHeeler) heeler = bt_heeler_new(source.hydro);
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_autoptr(GPtrArray) graphs = bt_graphs_new();
    const BtStabilityTables rows = bt_stability_tables(bt_surface_bounds(source.surface),
                                                       bt_source_notation(&source), has_kg, tables);
    g_autofree BtLever *levers = g_new(BtLever, n);
    for (size_t k = 0; k < drafts->len && !call->error; k++) {
        BtStability s;
        loading.upright.draft = g_array_index(drafts, double, k);
        if (!bt_levers(heeler, &loading, heels ? (const double *)heels->data : BT_USUAL_HEELS, n,
                       levers, &call->error) ||
            (has_kg && !bt_stability(heeler, &loading, downflooding, &s, &call->error)))
            return false;
        bt_stability_tables_add(&rows, source.hydro, &loading, has_kg ? &s : NULL, levers, n);
        call->found |= has_kg && bt_call_has(call, "criteria") && bt_criteria_failed(&s) > 0;
        if (has_kg && k == 0)
            g_ptr_array_add(graphs,
                            bt_gz_graph(&s, downflooding, heels, bt_source_notation(&source)));
    }
    if (bt_call_has(call, "output"))
        g_ptr_array_add(
            graphs, bt_cross_curves_graph(heeler, &loading, heels, bt_source_notation(&source)));
    g_autofree char *remark = bt_stability_remark(source.hydro, &loading, downflooding);
    return !call->error && report(call, &source, remark, graphs, tables);
}

const BtCommand BT_STABILITY = {
    "stability",
    "HULL",
    "Give cross curves, the GZ curve and the general intact criteria",
    "Without --kg it gives only KN. The weather criterion, free surfaces and damage are not "
    "covered.",
    "batten stability sample:cargo --draft 7 --kg 7.2 --heel 0:60:10 --criteria",
    (const BtOption[]){
        {"draft", "LIST", "Upright drafts; the design draft, if not given"},
        {"displacement", "LIST", "Or displacements, in tonnes"},
        {"kg", "LENGTH", "The height of the centre of gravity"},
        {"lcg", "X", "Its x; over the centre of buoyancy, if not given"},
        {"heel", "LIST", "Angles of heel"},
        {"trim", "LENGTH", "The upright trim by the stern"},
        {"fixed-trim", NULL, "Keep at every heel the trim at which she rests upright"},
        {"downflooding", "DEGREES", "The heel at which water comes in"},
        {"criteria", NULL, "Exit with status 1 if a criterion fails"},
        {"density", "KG_M3", "Of the water"},
        BT_OUTPUT_OPTION("Write curves as .pdf, .svg or .png, or tables as .csv or .xlsx"),
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
