/* batten lookup: interpolates in the hydrostatic table, and compares that with direct integration.
 */
#include "app/commands/commands.h"
#include "core/report/hydro-tables.h"

#include <math.h>

/* The drafts and trims of the table to interpolate in: the usual ones, as changed by the options.
 */
static BtLookupPlan plan_of(BtCall *call, const BtSource *source)
{
    BtLookupPlan plan = bt_lookup_plan(source->hydro);
    const GArray *drafts = bt_call_lengths(call, "table-drafts");
    const double *values = drafts ? (const double *)drafts->data : NULL,
                 points = bt_call_number(call, "points", (double)plan.window);
    if (drafts && (drafts->len > 500 || values[0] >= values[drafts->len - 1] ||
                   !bt_is_equidistant(values, drafts->len)))
        (void)bt_call_fail(call,
                           "--table-drafts must be from 3 to 500 drafts that rise in equal steps");
    else if (drafts)
        plan.drafts = (BtNodes){values[0], values[drafts->len - 1], drafts->len};
    plan.trims.last = bt_call_positive_length(call, "table-trim", plan.trims.last);
    plan.trims.first = -plan.trims.last;
    if (points != round(points) || points < 0 || points == 1 || points > 500)
        (void)bt_call_fail(call, "--points must be a whole number from 2 up, or 0 for all");
    plan.window = call->error ? 2 : (size_t)points;
    if (MIN(plan.window ? plan.window : plan.drafts.n, plan.drafts.n) > BT_LAGRANGE_SAFE)
        bt_warn("note: a polynomial through more than %d drafts tends to swing between them",
                BT_LAGRANGE_SAFE);
    return plan;
}

static bool run(BtCall *call)
{
    const double mass = bt_call_mass(call, "displacement", 0),
                 lcb = bt_call_length(call, "lcb", NAN);
    const GArray *places = bt_call_lengths(call, "at-x");
    BtCondition direct = {0, bt_call_length(call, "trim", 0), bt_call_density(call)};
    const bool by_draft = bt_call_has(call, "draft") || bt_call_has(call, "trim");
    if ((mass > 0 && by_draft) || (mass == 0 && !isnan(lcb)))
        return bt_call_fail(call, "give either --draft and --trim, or --displacement and --lcb");
    g_auto(BtSource) source = {0};
    if (!bt_source_open(&source, call))
        return false;
    direct.draft = mass > 0 ? 0 : bt_source_draft(&source, call);
    const BtLookupPlan plan = plan_of(call, &source);
    if (call->error)
        return false;
    g_autoptr(BtLookup) lookup = bt_lookup_new(source.hydro, plan, direct.density);
    BtCondition looked_up = direct;
    BtHydrostatics interpolated;
    if ((mass > 0 && (!bt_hydro_float(source.hydro, mass, lcb, &direct, &call->error) ||
                      !bt_lookup_float(lookup, mass, lcb, &looked_up, &call->error))) ||
        !bt_lookup_at(lookup, looked_up, &interpolated, &call->error))
        return false;
    const BtHydrostatics integrated = bt_hydro_at(source.hydro, direct);
    BtTable *table =
        places ? bt_bonjean_table(source.hydro, lookup, places, direct, bt_source_notation(&source),
                                  &call->error)
               : bt_lookup_comparison(&integrated, &interpolated, bt_surface_bounds(source.surface),
                                      bt_source_notation(&source));
    if (!table)
        return false;
    g_autoptr(GPtrArray) tables = bt_tables_new();
    g_ptr_array_add(tables, table);
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_LOOKUP = {
    "lookup",
    "HULL",
    "Read between the lines of the hydrostatic table, or find the draft and trim",
    "By draft alone it uses Lagrange interpolation; with trim, and for Bonjean areas, equidistant "
    "bivariate\n"
    "parabolic interpolation. The directly integrated value stands beside each.",
    "batten lookup sample:cargo --displacement 11000 --lcb 60.5",
    (const BtOption[]){
        {"draft", "LENGTH", "The draft amidships"},
        {"trim", "LENGTH", "Trim by the stern"},
        {"displacement", "MASS", "Find the draft for this: tonnes, or with kg, lb or LT"},
        {"lcb", "X", "And the trim for this centre of buoyancy"},
        {"at-x", "LIST", "Give the Bonjean area at these places"},
        {"density", "KG_M3", "Of the water"},
        {"table-drafts", "LIST", "The evenly spaced drafts of the table"},
        {"table-trim", "LENGTH", "Its greatest trim, either way"},
        {"points", "N", "How many drafts Lagrange interpolation uses; 4, or 0 for all"},
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
