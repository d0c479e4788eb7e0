/* batten power: estimates resistance and power, from a hull or from its particulars. */
#include "app/commands/commands.h"
#include "core/power/options.h"
#include "core/report/power-tables.h"
#include "ui/draw/plot.h"
#include "ui/draw/power-graphs.h"

/* The particulars before options replace any: measured from the hull, if there is one. */
static BtForm default_form(BtCall *call, const BtSource *source)
{
    if (source->hydro)
        return bt_form_of(source->hydro,
                          (BtCondition){bt_source_draft(source, call),
                                        bt_call_length(call, "trim", 0), bt_call_density(call)});
    const char *const needed[] = {"lwl", "beam", "draft", "volume", "cm", "cwp"};
    g_autoptr(GString) missing = g_string_new("");
    for (size_t k = 0; k < G_N_ELEMENTS(needed); k++)
        if (!bt_call_has(call, needed[k]))
            g_string_append_printf(missing, " --%s", needed[k]);
    if (missing->len > 0)
        (void)bt_call_fail(call, "give a HULL, or its particulars:%s", missing->str);
    const double density = bt_call_density(call);
    return (BtForm){.draft = bt_call_positive_length(call, "draft", 0),
                    .trim = bt_call_length(call, "trim", 0),
                    .appendage_factor = 1.5,
                    .density = density > 0 ? density : BT_SEA_WATER,
                    .viscosity = BT_SEA_VISCOSITY};
}

/* A new chart: the one called `given`, or else `otherwise`. NULL if both are NULL. */
static BtChart *load_chart(BtCall *call, const BtSource *source, const char *given,
                           const char *otherwise)
{
    const char *name = given ? given : otherwise;
    return name && !call->error ? bt_source_chart(source, name, &call->error) : NULL;
}

static bool report(BtCall *call, const BtSource *source, const BtPowering *powering,
                   const BtPower *power)
{
    g_autoptr(GPtrArray) tables = bt_tables_new();
    bt_power_tables(powering, power, tables);
    BtTable *warnings = bt_table_new("warnings", NULL);
    g_ptr_array_add(tables, warnings);
    bt_table_add_column(warnings, (BtColumn){"warning", "Warning"});
    for (size_t k = 0; k < power->warnings->len; k++) {
        bt_warn("note: %s", (const char *)power->warnings->pdata[k]);
        bt_table_text(warnings, power->warnings->pdata[k]);
    }
    if (!bt_call_has(call, "output")) {
        bt_print_tables(call, tables);
        return true;
    }
    g_autofree char *remark = bt_power_remark(powering, power);
    g_autoptr(GPtrArray) graphs = bt_power_graphs(powering, power);
    return bt_results_write(source->hull ? bt_hull_particulars(source->hull)->name : "",
                            "Speed and power", remark, graphs, tables, bt_call_text(call, "output"),
                            &call->error);
}

static bool run(BtCall *call)
{
    g_auto(BtSource) source = {0};
    if (call->operand && !bt_source_open(&source, call))
        return false;
    BtPowerOptions options = {
        {.form = default_form(call, &source),
         .method = bt_call_has(call, "chart") ? BT_RESIDUARY_CHART : BT_HOLTROP_1984,
         .allowance = BT_USUAL_ALLOWANCE}};
    bt_call_read_options(call, BT_POWER_OPTIONS, &options);
    BtPowering *powering = &options.powering;
    const bool charts = options.factors == BT_FACTORS_CHARTS;
    g_autoptr(BtChart) residuary =
        load_chart(call, &source, options.residuary_chart,
                   powering->method == BT_RESIDUARY_CHART ? BT_GULDHAMMER : NULL);
    g_autoptr(BtChart) wake =
        load_chart(call, &source, options.wake_chart, charts ? BT_WAKE_CHART : NULL);
    g_autoptr(BtChart) thrust =
        load_chart(call, &source, options.thrust_chart, charts ? BT_THRUST_CHART : NULL);
    powering->residuary = residuary;
    powering->wake = wake;
    powering->thrust = thrust;
    if (call->error || !bt_form_check(&powering->form, false, &call->error))
        return false;
    g_autoptr(BtPower) power = bt_power_at_knots(powering, options.knots, &call->error);
    return power && report(call, &source, powering, power);
}

const BtCommand BT_POWER = {
    "power",
    "[HULL]",
    "Estimate resistance, choose a propeller, and give power and speed",
    "Particulars are measured from the hull; an option replaces one. What is not given of the "
    "propeller is chosen.",
    "batten power sample:cargo --knots 10:18:1 --diameter 4.8 --engine 4500",
    (const BtOption[]){
        BT_OUTPUT_OPTION("Write curves as .pdf, .svg or .png, or tables as .csv or .xlsx"),
        BT_JSON_OPTION,
        {NULL}},
    true,
    run,
    BT_POWER_OPTIONS};
