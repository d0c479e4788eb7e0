/* batten transform: scales the hull and shifts its sections by Lackenby's method. */
#include "app/commands/commands.h"
#include "core/edit/variation.h"
#include "core/loft/loft.h"
#include "core/report/hydro-tables.h"

#include <math.h>

typedef struct {
    BtVariation variation;
    BtHull *result;
} Job;

static bool vary(BtHull *hull, void *data, GError **error)
{
    Job *job = data;
    job->result = bt_vary(hull, &job->variation, error) ? bt_hull_copy(hull) : NULL;
    return job->result != NULL;
}

static bool run(BtCall *call)
{
    bt_call_require(call, "output");
    Job job = {{NAN, bt_call_positive_length(call, "new-length", NAN),
                bt_call_positive_length(call, "new-beam", NAN),
                bt_call_positive_length(call, "new-draft", NAN), bt_call_positive(call, "cp", NAN),
                bt_call_positive(call, "cb", NAN), bt_call_length(call, "lcb", NAN),
                bt_call_length(call, "midbody", NAN)}};
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    const double draft = job.variation.draft = bt_source_draft(&source, call);
    const bool saved = !call->error && bt_source_save(&source, call, "Vary Hull", vary, &job);
    g_autoptr(BtHull) hull = job.result;
    g_autoptr(BtSurface) surface = saved ? bt_loft(hull, &call->error) : NULL;
    if (!surface)
        return false;
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtHydrostatics before = bt_hydro_at(source.hydro, (BtCondition){draft});
    const BtHydrostatics after =
        bt_hydro_at(hydro, (BtCondition){bt_varied_draft(&job.variation, source.hydro)});
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_ptr_array_add(tables,
                    bt_hydro_comparison(&before, &after,
                                        (const char *[]){"before", "Parent", "after", "New"},
                                        bt_surface_bounds(surface), bt_source_notation(&source)));
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_TRANSFORM = {
    "transform",
    "HULL",
    "Scale the hull, and slide its sections to a new fullness and LCB",
    "It scales first, and then uses Lackenby's method; the targets are those of the new hull.",
    "batten transform sample:cargo --new-length 132 --cp 0.72 --lcb 66.5 -o longer.batten",
    (const BtOption[]){BT_OUTPUT_OPTION("The project or table to write"),
                       {"draft", "LENGTH", "The parent's draft; its design draft, if not given"},
                       {"new-length", "LENGTH", "Between perpendiculars"},
                       {"new-beam", "LENGTH", "The greatest beam"},
                       {"new-draft", "LENGTH", "The draft"},
                       {"cp", "CP", "The prismatic coefficient"},
                       {"cb", "CB", "Or the block coefficient"},
                       {"lcb", "X", "The x of the centre of buoyancy"},
                       {"midbody", "LENGTH", "The length of the parallel body"},
                       BT_JSON_OPTION,
                       {NULL}},
    true,
    run};
