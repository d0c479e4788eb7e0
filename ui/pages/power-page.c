#include "core/base/error.h"
#include "core/report/power-tables.h"
#include "ui/draw/power-graphs.h"
#include "ui/pages/chart-choice.h"
#include "ui/pages/condition.h"
#include "ui/pages/results-page.h"

#include <math.h>
#include <stddef.h>

typedef struct {
    BtPowering powering;
    BtChart *charts[3]; /* residuary, wake, thrust deduction */
    GArray *knots;
} Inputs;

static const char *const CHARTS[] = {"residuary", "wake", "thrust"};
static const char *const BUILT_IN[] = {BT_GULDHAMMER, "wake", "thrust-deduction"};

/* What is measured from the hull unless it is typed. A unit of "" is that of lengths. */
static const struct {
    const char *key, *label, *unit;
    size_t offset;
} PARTICULARS[] = {
    {"lwl", "Waterline length", "", offsetof(BtForm, lwl)},
    {"beam", "Beam", "", offsetof(BtForm, beam)},
    {"volume", "Volume", "m³", offsetof(BtForm, volume)},
    {"lcb", "LCB forward of ½L", "%", offsetof(BtForm, lcb)},
    {"cm", "CM", NULL, offsetof(BtForm, cm)},
    {"cwp", "CWP", NULL, offsetof(BtForm, cwp)},
    {"wetted-area", "Wetted area", "m²", offsetof(BtForm, wetted_area)},
    {"entrance", "Half entrance", "°", offsetof(BtForm, entrance)},
    {"bulb-area", "Bulb section", "m²", offsetof(BtForm, bulb_area)},
    {"bulb-height", "Its centre’s height", "", offsetof(BtForm, bulb_height)},
    {"transom-area", "Immersed transom", "m²", offsetof(BtForm, transom_area)},
    {"appendage-area", "Appendages", "m²", offsetof(BtForm, appendage_area)},
    {"appendage-factor", "Their 1 + k₂", NULL, offsetof(BtForm, appendage_factor)},
    {"stern", "Stern coefficient", NULL, offsetof(BtForm, stern)},
};

static void clear(void *data)
{
    Inputs *in = data;
    for (size_t k = 0; k < G_N_ELEMENTS(CHARTS); k++)
        bt_chart_free(in->charts[k]);
    g_clear_pointer(&in->knots, g_array_unref);
}

static void fill_choices(BtResultsPage *page, BtFields *fields)
{
    for (size_t k = 0; k < G_N_ELEMENTS(CHARTS); k++)
        bt_chart_choice_fill(fields, CHARTS[k], k > 0 ? "Holtrop" : NULL, BUILT_IN[k],
                             bt_document_project(bt_results_page_document(page)));
}

static void add_entry(BtFields *fields, const char *key, const char *label, const char *unit,
                      const char *hint)
{
    if (unit && !*unit)
        bt_fields_length_entry(fields, key, label);
    else
        bt_fields_entry(fields, key, label, unit);
    bt_fields_hint(fields, key, hint);
}

static GtkWidget *build(BtResultsPage *page, BtFields *fields)
{
    const char *const none[] = {NULL};
    bt_fields_heading(fields, "resistance", "Resistance");
    add_entry(fields, "knots", "Speeds", "kn", "from:to:step");
    bt_fields_choice(fields, "method", "Met_hod",
                     (const char *[]){"Holtrop 1984", "Holtrop and Mennen 1982", "CR chart", NULL});
    bt_fields_choice(fields, "residuary", "Chart", none);
    add_entry(fields, "allowance", "Allowance CA", NULL, bt_number(BT_USUAL_ALLOWANCE).text);
    add_entry(fields, "margin", "Sea margin", "%", "0");
    bt_fields_heading(fields, "propulsion", "Propulsion");
    add_entry(fields, "engine", "En_gine", "kW", "None");
    bt_fields_choice(fields, "screws", "Screws",
                     (const char *[]){"Single", "Single, open stern", "Twin", NULL});
    bt_fields_choice(fields, "wake", "Wake", none);
    bt_fields_choice(fields, "thrust", "Thrust deduction", none);
    bt_fields_check(fields, "extrapolate", "E_xtrapolate beyond a chart");
    add_entry(fields, "design", "Design speed", "kn", "Highest");
    add_entry(fields, "diameter", "D_iameter", "", "Chosen");
    add_entry(fields, "rpm", "_Rate of turn", "rpm", "Best");
    add_entry(fields, "pitch", "_Pitch ratio", NULL, "Best");
    add_entry(fields, "area", "Blade area ratio", NULL, "Keller’s");
    add_entry(fields, "blades", "Blades", NULL, "4");
    add_entry(fields, "shaft", "Shaft depth", "", "Deepest");
    add_entry(fields, "transmission", "Transmission", NULL, "0.99");
    bt_fields_heading(fields, "hull", "Hull");
    bt_condition_fields(fields);
    for (size_t k = 0; k < G_N_ELEMENTS(PARTICULARS); k++)
        add_entry(fields, PARTICULARS[k].key, PARTICULARS[k].label, PARTICULARS[k].unit, "");
    fill_choices(page, fields);
    return NULL;
}

static BtForm read_form(BtFields *fields, const BtSnapshot *snapshot, BtCondition condition)
{
    BtForm form = bt_form_of(snapshot->hydro, condition);
    for (size_t k = 0; k < G_N_ELEMENTS(PARTICULARS); k++) {
        double *value = G_STRUCT_MEMBER_P(&form, PARTICULARS[k].offset);
        bt_fields_hint_number(fields, PARTICULARS[k].key, *value);
        *value = bt_fields_number(fields, PARTICULARS[k].key, *value);
    }
    form.screws = (BtScrews)bt_fields_index(fields, "screws");
    return form;
}

static bool read_inputs(BtResultsPage *page, BtFields *fields, void *data, GError **error)
{
    BtDocument *document = bt_results_page_document(page);
    const BtResistanceMethod method = (BtResistanceMethod)bt_fields_index(fields, "method");
    Inputs *in = data;
    BtCondition condition;
    double mass;
    fill_choices(page, fields);
    bt_fields_show(fields, "residuary", method == BT_RESIDUARY_CHART);
    bt_fields_show(fields, "allowance", method == BT_RESIDUARY_CHART);
    for (size_t k = 0; k < G_N_ELEMENTS(CHARTS); k++) {
        const bool used =
            k == 0 ? method == BT_RESIDUARY_CHART : bt_fields_index(fields, CHARTS[k]) > 0;
        in->charts[k] =
            used ? bt_chart_named(bt_document_project(document), bt_fields_text(fields, CHARTS[k]))
                 : NULL;
        if (used && !in->charts[k])
            return bt_fail(error, BT_ERROR_FORMAT, "the chart '%s' is damaged, and cannot be read",
                           bt_fields_text(fields, CHARTS[k]));
    }
    bt_fields_show(fields, "extrapolate", in->charts[0] || in->charts[1] || in->charts[2]);
    if (!bt_condition_read(fields, bt_document_snapshot(document), NAN, &condition, &mass, error))
        return false;
    in->knots = bt_fields_list(fields, "knots");
    in->powering = (BtPowering){
        read_form(fields, bt_document_snapshot(document), condition),
        method,
        in->charts[0],
        bt_fields_number(fields, "allowance", BT_USUAL_ALLOWANCE),
        in->charts[1],
        in->charts[2],
        bt_fields_index(fields, "extrapolate"),
        {bt_fields_positive(fields, "diameter", 0), bt_fields_positive(fields, "pitch", 0),
         bt_fields_positive(fields, "area", 0), bt_fields_positive(fields, "blades", 0)},
        bt_fields_positive(fields, "rpm", 0) / 60,
        bt_fields_positive(fields, "design", 0) * BT_KNOT,
        bt_fields_positive(fields, "shaft", 0),
        bt_fields_number(fields, "margin", 0) / 100,
        bt_fields_positive(fields, "transmission", 0),
        1000 * bt_fields_positive(fields, "engine", 0)};
    return bt_form_check(&in->powering.form, false, error);
}

static bool work_out(void *data, const BtSnapshot *snapshot, BtResults *results, GError **error)
{
    const Inputs *in = data;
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

const BtPageKind BT_POWER_PAGE = {"power",     "Power",  sizeof(Inputs), build,
                                  read_inputs, work_out, clear};
