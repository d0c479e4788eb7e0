/* The Power page: resistance, the propeller and the engine's power over a range of speeds. */
#include "core/base/error.h"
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

static GtkWidget *build(BtResultsPage *page, BtFields *fields)
{
    static const char *const HEADINGS[BT_N_POWER_GROUPS] = {"Resistance", "Propulsion", "Propeller",
                                                            "Hull"};
    for (int group = 0; group < BT_N_POWER_GROUPS; group++) {
        bt_fields_heading(fields, HEADINGS[group], HEADINGS[group]);
        if (group == BT_POWER_GROUP_HULL)
            bt_condition_fields(fields);
        bt_option_fields_add(fields, BT_POWER_OPTIONS, group);
    }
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
    const double kilowatts = power->design.brake_power / 1000;
    g_string_append_printf(results->headline, "%s kn needs %s kW of brake power",
                           bt_number_brief(power->design.speed / BT_KNOT).text,
                           bt_number_fixed(kilowatts, bt_decimals_for(kilowatts, 3)).text);
    if (!isnan(power->engine_speed))
        g_string_append_printf(results->headline, "     The engine gives %s kn",
                               bt_number_fixed(power->engine_speed / BT_KNOT, 2).text);
    g_autofree char *remark = bt_power_remark(&in->powering, power);
    g_string_append(results->remark, remark);
    return true;
}

const BtPageKind BT_POWER_PAGE = {"power",   "Power", sizeof(BtPowerOptions), build, read_inputs,
                                  calculate, clear};
