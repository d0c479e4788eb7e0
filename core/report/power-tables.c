#include "core/report/power-tables.h"

#include "core/base/language.h"
#include "core/base/number.h"

#include <math.h>

static BtTable *one_row_table(const char *key, const char *title, const BtColumn *columns,
                              const double *values, size_t n)
{
    BtTable *table = bt_table_new(key, title);
    bt_table_set_single_row(table);
    bt_table_add_columns(table, columns, n);
    bt_table_numbers(table, values, n);
    return table;
}

static BtTable *form_table(const BtForm *f, const BtPower *power, const BtPowerUnits *u)
{
    const BtColumn columns[] = {
        {"lwl", _("Waterline length"), u->length.symbol, u->length.size, 3},
        {"beam", _("Beam"), u->length.symbol, u->length.size, 3},
        {"draft", _("Draft"), u->length.symbol, u->length.size, 3},
        {"trim", _("Trim"), u->length.symbol, u->length.size, 3},
        {"volume", _("Volume"), u->volume.symbol, u->volume.size,
         bt_decimals_for(f->volume / u->volume.size, 5)},
        {"lcb_percent", _("LCB forward of the middle"), "%", 1, 2},
        {"cb", "CB", NULL, 1, 4},
        {"cp", "CP", NULL, 1, 4},
        {"cm", "CM", NULL, 1, 4},
        {"cwp", "CWP", NULL, 1, 4},
        {"wetted_area", _("Wetted area"), u->area.symbol, u->area.size, 1},
        {"bulb_area", _("Bulb area"), u->area.symbol, u->area.size, 2},
        {"transom_area", _("Transom area"), u->area.symbol, u->area.size, 2},
        {"form_factor", _("Form factor 1 + k"), NULL, 1, 4},
        {"ca", _("Correlation allowance"), NULL, 1, 6}};
    const BtResistance *r = &power->design.resistance;
    const double values[] = {f->lwl,          f->beam,        f->draft,       f->trim,
                             f->volume,       f->lcb,         bt_form_cb(f),  bt_form_cb(f) / f->cm,
                             f->cm,           f->cwp,         r->wetted_area, f->bulb_area,
                             f->transom_area, r->form_factor, r->ca};
    return one_row_table("particulars", _("Particulars"), columns, values, G_N_ELEMENTS(values));
}

static BtTable *propeller_table(const BtPower *power, const BtPowerUnits *u)
{
    const BtPropeller *p = &power->propeller;
    const BtColumn columns[] = {{"design_speed", _("Design speed"), "kn", BT_KNOT, 2},
                                {"diameter", _("Diameter"), u->length.symbol, u->length.size, 3},
                                {"blades", _("Blades")},
                                {"pitch_ratio", _("Pitch ratio"), NULL, 1, 3},
                                {"area_ratio", _("Area ratio"), NULL, 1, 3},
                                {"keller_area_ratio", _("Keller's least area ratio"), NULL, 1, 3},
                                {"rate", _("Rate of turn"), "rpm", 1 / 60.0, 1},
                                {"open_water_efficiency", _("Open-water efficiency"), NULL, 1, 3},
                                {"brake_power", _("Brake power"), u->power.symbol, u->power.size,
                                 bt_decimals_for(power->design.brake_power / u->power.size, 4)},
                                {"engine_speed",
                                 isnan(power->engine_speed) ? NULL : _("Speed with the engine"),
                                 "kn", BT_KNOT, 2}};
    const double values[] = {power->design.speed,
                             p->diameter,
                             p->blades,
                             p->pitch_ratio,
                             p->area_ratio,
                             power->keller_area,
                             power->design.rate,
                             power->design.open_water.efficiency,
                             power->design.brake_power,
                             power->engine_speed};
    return one_row_table("propeller", _("Wageningen B-series propeller"), columns, values,
                         G_N_ELEMENTS(values));
}

enum { N_RESISTANCE = 11, N_ALL = 23 };

/* The columns are shown as two narrower tables, but JSON has them all in the first. */
static void add_speed_columns(const BtPowering *powering, const BtPower *power, BtTable *rows,
                              BtTable *propulsion)
{
    const BtPowerUnits *u = bt_power_units(powering->notation);
    const BtShownUnit force = u->force;
    const int force_decimals = bt_decimals_for(power->design.resistance.total / force.size, 4),
              power_decimals = bt_decimals_for(power->design.brake_power / u->power.size, 4);
    const bool holtrop = powering->method != BT_RESIDUARY_CHART;
    const BtColumn columns[] = {
        {"speed", _("Speed"), "kn", BT_KNOT, 2},
        {"froude", "Fn", NULL, 1, 3},
        {"viscous_resistance", _("Viscous"), force.symbol, force.size, force_decimals},
        {"appendage_resistance", powering->form.appendage_area > 0 ? _("Appendages") : NULL,
         force.symbol, force.size, force_decimals},
        {"wave_resistance", holtrop ? _("Wave") : _("Residuary"), force.symbol, force.size,
         force_decimals},
        {"bulb_resistance", holtrop && powering->form.bulb_area > 0 ? _("Bulb") : NULL,
         force.symbol, force.size, force_decimals},
        {"transom_resistance", holtrop && powering->form.transom_area > 0 ? _("Transom") : NULL,
         force.symbol, force.size, force_decimals},
        {"correlation_resistance", _("Allowance"), force.symbol, force.size, force_decimals},
        {"margin_resistance", powering->margin != 0 ? _("Margin") : NULL, force.symbol, force.size,
         force_decimals},
        {"total_resistance", _("Total"), force.symbol, force.size, force_decimals},
        {"effective_power", _("Effective"), u->power.symbol, u->power.size, power_decimals},
        {"w", "w", NULL, 1, 4},
        {"t", "t", NULL, 1, 4},
        {"hull_efficiency", "ηH", NULL, 1, 3},
        {"rotative_efficiency", "ηR", NULL, 1, 3},
        {"open_water_efficiency", "η0", NULL, 1, 3},
        {"advance_ratio", "J", NULL, 1, 3},
        {"thrust", _("Thrust"), force.symbol, force.size, force_decimals},
        {"rate", _("Rate"), "rpm", 1 / 60.0, 1},
        {"delivered_power", _("Delivered"), u->power.symbol, u->power.size, power_decimals},
        {"brake_power", _("Brake"), u->power.symbol, u->power.size, power_decimals},
        {"knots"},
        {"friction_resistance"}};
    G_STATIC_ASSERT(G_N_ELEMENTS(columns) == N_ALL);
    for (size_t c = 0; c < N_ALL; c++) {
        bt_table_add_column(rows, c < N_RESISTANCE ? columns[c] : (BtColumn){columns[c].key});
        bt_table_add_column(propulsion,
                            (BtColumn){NULL, c == 0 || c >= N_RESISTANCE ? columns[c].title : NULL,
                                       columns[c].unit, columns[c].scale, columns[c].decimals});
    }
}

void bt_power_tables(const BtPowering *powering, const BtPower *power, GPtrArray *tables)
{
    const BtPowerUnits *u = bt_power_units(powering->notation);
    BtTable *rows = bt_table_new("rows", _("Resistance")),
            *propulsion = bt_table_new(NULL, _("Propulsion"));
    add_speed_columns(powering, power, rows, propulsion);
    for (size_t k = 0; k < power->rows->len; k++) {
        const BtPowerRow *p = &g_array_index(power->rows, BtPowerRow, k);
        const BtResistance *r = &p->resistance;
        const double values[N_ALL] = {p->speed,
                                      r->froude,
                                      r->friction * r->form_factor,
                                      r->appendages,
                                      r->wave,
                                      r->bulb,
                                      r->transom,
                                      r->correlation,
                                      r->total * powering->margin / (1 + powering->margin),
                                      r->total,
                                      p->effective_power,
                                      p->wake.w,
                                      p->wake.t,
                                      p->hull_efficiency,
                                      p->rotative_efficiency,
                                      p->open_water.efficiency,
                                      p->open_water.j,
                                      p->thrust,
                                      p->rate,
                                      p->delivered_power,
                                      p->brake_power,
                                      round(p->speed / BT_KNOT * 1e9) / 1e9,
                                      r->friction};
        bt_table_numbers(rows, values, N_ALL);
        bt_table_numbers(propulsion, values, N_ALL);
    }
    g_ptr_array_add(tables, rows);
    g_ptr_array_add(tables, propulsion);
    g_ptr_array_add(tables, propeller_table(power, u));
    g_ptr_array_add(tables, form_table(&powering->form, power, u));
}

char *bt_power_remark(const BtPowering *powering, const BtPower *power)
{
    const BtPowering *p = powering;
    const BtShownUnit unit = bt_power_units(p->notation)->power;
    GString *text = g_string_new(bt_resistance_title(p->method));
    const BtChart *const charts[] = {p->method == BT_RESIDUARY_CHART ? p->residuary : NULL, p->wake,
                                     p->thrust};
    const char *const names[] = {"CR", "w", "t"};
    for (size_t k = 0; k < G_N_ELEMENTS(charts); k++)
        if (charts[k])
            g_string_append_printf(text, _("; %s from '%s'"), names[k],
                                   bt_chart_labels(charts[k])->name);
    if (p->margin != 0)
        g_string_append_printf(text, _("; a sea margin of %s %%"),
                               bt_number_brief(100 * p->margin).text);
    if (p->engine > 0)
        g_string_append_printf(text, _("; an engine of %s %s"),
                               bt_number_brief(p->engine / unit.size).text, unit.symbol);
    g_string_append_c(text, '.');
    for (size_t k = 0; k < power->warnings->len; k++)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Warning: %s."),
                               (const char *)power->warnings->pdata[k]);
    return g_string_free(text, false);
}
