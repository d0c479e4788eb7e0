/* The Power page: resistance, the propeller and the engine's power over a range of speeds. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/power/options.h"
#include "core/report/power-tables.h"
#include "ui/draw/power-graphs.h"
#include "ui/pages/chart-choice.h"
#include "ui/pages/condition.h"
#include "ui/pages/results-page.h"
#include "ui/widgets/option-fields.h"

#include <math.h>

static void clear(void *data)
{
    BtPowerOptions *in = data;
    bt_chart_free((BtChart *)in->powering.residuary);
    bt_chart_free((BtChart *)in->powering.wake);
    bt_chart_free((BtChart *)in->powering.thrust);
    bt_option_values_clear(BT_POWER_OPTIONS, in);
}

static void list_charts(BtFields *fields, BtProject *project)
{
    for (const BtOption *option = BT_POWER_OPTIONS; option->name; option++)
        if (option->kind == BT_OPTION_CHART)
            bt_chart_choice_fill(fields, bt_option_field_key(option), option->hint,
                                 option->built_in, project);
}

/* Shows in `units` each field whose option is described in m², m³ or kW. */
static void show_units(BtFields *fields, const BtPowerUnits *units)
{
    const BtPowerUnits *metric = bt_power_units(BT_NOTATION_M);
    const BtShownUnit pairs[][2] = {{metric->area, units->area},
                                    {metric->volume, units->volume},
                                    {metric->power, units->power}};
    for (const BtOption *option = BT_POWER_OPTIONS; option->name; option++)
        for (size_t k = 0; k < G_N_ELEMENTS(pairs); k++)
            if (g_strcmp0(option->unit, pairs[k][0].symbol) == 0)
                bt_fields_set_unit(fields, bt_option_field_key(option), pairs[k][1].symbol,
                                   pairs[k][1].size / pairs[k][0].size);
}

static GtkWidget *build(BtResultsPage *page, BtFields *fields)
{
    static const char *const HEADINGS[BT_N_POWER_GROUPS] = {N_("Resistance"), N_("Propulsion"),
                                                            N_("Propeller"), N_("Hull")};
    for (int group = 0; group < BT_N_POWER_GROUPS; group++) {
        bt_fields_heading(fields, HEADINGS[group], _(HEADINGS[group]));
        if (group == BT_POWER_GROUP_HULL)
            bt_condition_fields(fields);
        bt_option_fields_add(fields, BT_POWER_OPTIONS, group);
    }
    /* Inputs that a project kept without their units are metric. */
    show_units(fields, bt_power_units(BT_NOTATION_M));
    list_charts(fields, bt_document_project(bt_results_page_document(page)));
    return NULL;
}

/* Shows in each field of the hull's particulars what was measured for it. */
static void hint_measured(BtFields *fields, BtPowerOptions *measured)
{
    for (const BtOption *option = BT_POWER_OPTIONS; option->name; option++)
        if (option->group == BT_POWER_GROUP_HULL)
            bt_fields_hint_number(fields, bt_option_field_key(option),
                                  *(double *)bt_option_value(option, measured));
}

/* Does nothing if `name` is NULL. */
static bool load_chart(BtProject *project, const char *name, const BtChart **chart, GError **error)
{
    if (!name)
        return true;
    *chart = bt_chart_named(project, name);
    return *chart ||
           bt_fail(error, BT_ERROR_FORMAT, "the chart '%s' is damaged, and cannot be read", name);
}

static bool read_inputs(BtResultsPage *page, BtFields *fields, void *data, GError **error)
{
    BtProject *project = bt_document_project(bt_results_page_document(page));
    const BtSnapshot *snapshot = bt_document_snapshot(bt_results_page_document(page));
    const bool from_chart = bt_fields_index(fields, "method") == BT_RESIDUARY_CHART;
    list_charts(fields, project);
    show_units(fields, bt_power_units(bt_results_notation(snapshot)));
    bt_fields_show(fields, "residuary", from_chart);
    bt_fields_show(fields, "allowance", from_chart);
    bt_fields_show(fields, "extrapolate",
                   from_chart || bt_fields_index(fields, "wake") > 0 ||
                       bt_fields_index(fields, "thrust") > 0);
    BtCondition condition;
    double mass;
    if (!bt_condition_read(fields, snapshot, NAN, &condition, &mass, error))
        return false;
    BtPowerOptions *in = data;
    BtPowering *powering = &in->powering;
    powering->form = bt_form_of(snapshot->hydro, condition);
    powering->allowance = BT_USUAL_ALLOWANCE;
    powering->notation = bt_results_notation(snapshot);
    hint_measured(fields, in);
    bt_option_fields_read(fields, BT_POWER_OPTIONS, in);
    return load_chart(project, in->residuary_chart, &powering->residuary, error) &&
           load_chart(project, in->wake_chart, &powering->wake, error) &&
           load_chart(project, in->thrust_chart, &powering->thrust, error) &&
           bt_form_check(&powering->form, false, error);
}

static bool calculate(void *data, const BtSnapshot *snapshot, BtResults *results, GError **error)
{
    const BtPowerOptions *in = data;
    g_autoptr(BtPower) power = bt_power_at_knots(&in->powering, in->knots, error);
    if (!power)
        return false;
    bt_power_tables(&in->powering, power, results->tables);
    g_ptr_array_extend_and_steal(results->graphs, bt_power_graphs(&in->powering, power));
    const BtShownUnit unit = bt_power_units(in->powering.notation)->power;
    const double brake = power->design.brake_power / unit.size;
    g_string_append_printf(results->headline, _("%s kn needs %s %s of brake power"),
                           bt_number_brief(power->design.speed / BT_KNOT).text,
                           bt_number_fixed(brake, bt_decimals_for(brake, 3)).text, unit.symbol);
    if (!isnan(power->engine_speed))
        g_string_append_printf(g_string_append(results->headline, "     "),
                               _("The engine gives %s kn"),
                               bt_number_fixed(power->engine_speed / BT_KNOT, 2).text);
    g_autofree char *remark = bt_power_remark(&in->powering, power);
    g_string_append(results->remark, remark);
    return true;
}

const BtPageKind BT_POWER_PAGE = {
    "power", N_("Power"), sizeof(BtPowerOptions), build, read_inputs, calculate, clear};
