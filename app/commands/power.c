#include "app/commands/commands.h"
#include "core/report/power-tables.h"
#include "ui/draw/plot.h"
#include "ui/draw/power-graphs.h"

#include <string.h>

static size_t index_of(BtCall *call, const char *name, const char *const *words, size_t otherwise)
{
    const char *text = bt_call_text(call, name);
    for (size_t k = 0; text && words[k]; k++)
        if (strcmp(text, words[k]) == 0)
            return k;
    g_autofree char *list = g_strjoinv(", ", (char **)words);
    if (text)
        (void)bt_call_fail(call, "--%s: '%s' is not one of %s", name, text, list);
    return otherwise;
}

static BtForm form_of(BtCall *call, const BtSource *source)
{
    const char *const needed[] = {"lwl", "beam", "draft", "volume", "cm", "cwp"};
    g_autoptr(GString) missing = g_string_new("");
    for (size_t k = 0; !source->hydro && k < G_N_ELEMENTS(needed); k++)
        if (!bt_call_has(call, needed[k]))
            g_string_append_printf(missing, " --%s", needed[k]);
    if (missing->len > 0)
        (void)bt_call_fail(call, "give a HULL, or its particulars:%s", missing->str);
    const BtCondition condition = {source->hydro ? bt_source_draft(source, call)
                                                 : bt_call_size(call, "draft", 0),
                                   bt_call_length(call, "trim", 0), bt_call_density(call)};
    const BtForm f = source->hydro ? bt_form_of(source->hydro, condition)
                                   : (BtForm){.draft = condition.draft,
                                              .trim = condition.trim,
                                              .appendage_factor = 1.5,
                                              .density = condition.density > 0 ? condition.density
                                                                               : BT_SEA_WATER,
                                              .viscosity = BT_SEA_VISCOSITY};
    return (BtForm){bt_call_size(call, "lwl", f.lwl),
                    bt_call_size(call, "beam", f.beam),
                    f.draft,
                    f.trim,
                    bt_call_positive(call, "volume", f.volume),
                    bt_call_number(call, "lcb-percent", f.lcb),
                    bt_call_positive(call, "cm", f.cm),
                    bt_call_positive(call, "cwp", f.cwp),
                    bt_call_number(call, "wetted-area", f.wetted_area),
                    bt_call_number(call, "entrance", f.entrance),
                    bt_call_number(call, "bulb-area", f.bulb_area),
                    bt_call_length(call, "bulb-height", f.bulb_height),
                    bt_call_number(call, "transom-area", f.transom_area),
                    bt_call_number(call, "appendage-area", 0),
                    bt_call_positive(call, "appendage-factor", f.appendage_factor),
                    bt_call_number(call, "stern", 0),
                    f.density,
                    bt_call_positive(call, "viscosity", f.viscosity),
                    (BtScrews)index_of(call, "screws",
                                       (const char *[]){"single", "open-stern", "twin", NULL},
                                       BT_SINGLE_SCREW)};
}

static BtChart *chart_of(BtCall *call, const BtSource *source, const char *option,
                         const char *otherwise)
{
    const char *name = bt_call_has(call, option) ? bt_call_text(call, option) : otherwise;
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
    const BtResistanceMethod method = (BtResistanceMethod)index_of(
        call, "method", (const char *[]){"holtrop-1984", "holtrop-1982", "chart", NULL},
        bt_call_has(call, "chart") ? BT_RESIDUARY_CHART : BT_HOLTROP_1984);
    const bool charts = index_of(call, "factors", (const char *[]){"holtrop", "charts", NULL}, 0);
    g_autoptr(BtChart) residuary =
        chart_of(call, &source, "chart", method == BT_RESIDUARY_CHART ? BT_GULDHAMMER : NULL);
    g_autoptr(BtChart) wake = chart_of(call, &source, "wake-chart", charts ? "wake" : NULL);
    g_autoptr(BtChart) thrust =
        chart_of(call, &source, "thrust-chart", charts ? "thrust-deduction" : NULL);
    const BtPowering powering = {
        form_of(call, &source),
        method,
        residuary,
        bt_call_number(call, "allowance", BT_USUAL_ALLOWANCE),
        wake,
        thrust,
        bt_call_has(call, "extrapolate"),
        {bt_call_size(call, "diameter", 0), bt_call_positive(call, "pitch-ratio", 0),
         bt_call_positive(call, "area-ratio", 0), bt_call_positive(call, "blades", 0)},
        bt_call_positive(call, "rpm", 0) / 60,
        bt_call_positive(call, "design-knots", 0) * BT_KNOT,
        bt_call_size(call, "shaft-depth", 0),
        bt_call_number(call, "margin", 0) / 100,
        bt_call_positive(call, "transmission", 0),
        1000 * bt_call_positive(call, "engine", 0)};
    const GArray *asked = bt_call_numbers(call, "knots");
    if (call->error || !bt_form_check(&powering.form, false, &call->error))
        return false;
    g_autoptr(BtPower) power = bt_power_at_knots(&powering, asked, &call->error);
    return power && report(call, &source, &powering, power);
}

const BtCommand BT_POWER = {
    "power",
    "[HULL]",
    "Estimate resistance, choose a propeller, and give power and speed",
    "Particulars are measured from the hull; an option replaces one. What is not given of the "
    "propeller is chosen.",
    "batten power sample:cargo --knots 10:18:1 --diameter 4.8 --engine 4500",
    (const BtOption[]){
        {"knots", "LIST", "The speeds"},
        {"method", "M", "holtrop-1984, holtrop-1982 or chart"},
        {"chart", "NAME", "The residuary-resistance chart; guldhammer, if not given"},
        {"allowance", "CA", "The correlation allowance with a chart; 0.0004"},
        {"factors", "FROM", "w and t from holtrop, or from charts"},
        {"wake-chart", "NAME", "Another chart for w"},
        {"thrust-chart", "NAME", "Another for t"},
        {"extrapolate", NULL, "Go on beyond a chart"},
        {"margin", "PERCENT", "A sea margin on resistance"},
        {"draft", "LENGTH", "The draft"},
        {"trim", "LENGTH", "Trim by the stern"},
        {"lwl", "LENGTH", "The waterline's length"},
        {"beam", "LENGTH", "Its beam"},
        {"volume", "M3", "The displaced volume"},
        {"lcb-percent", "PERCENT", "LCB forward of the middle of the waterline"},
        {"cm", "CM", "The midship coefficient"},
        {"cwp", "CWP", "The waterplane coefficient"},
        {"wetted-area", "M2", "Of the bare hull; 0 to estimate it"},
        {"entrance", "DEGREES", "The half angle of entrance; 0 to estimate it"},
        {"bulb-area", "M2", "The bulb's section"},
        {"bulb-height", "LENGTH", "The height of its centre"},
        {"transom-area", "M2", "The immersed transom"},
        {"appendage-area", "M2", "Their wetted area"},
        {"appendage-factor", "K", "Their 1 + k2; 1.5"},
        {"stern", "C", "-25 pram, -10 V, 0 normal, 10 U"},
        {"density", "KG_M3", "Of the water"},
        {"viscosity", "M2_S", "Kinematic; that of the sea at 15 C"},
        {"screws", "KIND", "single, open-stern or twin"},
        {"diameter", "LENGTH", "Of the propeller"},
        {"rpm", "N", "Its rate of turn at the design speed"},
        {"pitch-ratio", "P_D", "Its pitch ratio"},
        {"area-ratio", "EAR", "Its blade area ratio; Keller's, if not given"},
        {"blades", "Z", "From 2 to 7; 4"},
        {"design-knots", "V", "The speed it is chosen for; the highest"},
        {"shaft-depth", "LENGTH", "Of its centre under water"},
        {"transmission", "ETA", "Delivered over brake power; 0.99"},
        {"engine", "KW", "Find the speed with this brake power"},
        BT_OUTPUT_OPTION("Write curves as .pdf, .svg or .png, or tables as .csv or .xlsx"),
        BT_JSON_OPTION,
        {NULL}},
    true,
    run};
