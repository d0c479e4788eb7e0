#include "core/report/hydro-tables.h"

#include "core/base/language.h"
#include "core/base/list.h"

#include "core/hydro/frame.h"
#include "core/lines/spacing.h"

#include <math.h>

/* In metres and kilograms. */
static const double FOOT = 0.3048, LONG_TON = 1016.0469088;

/* Cubic metres. A smaller hull is weighed in kilograms or pounds, rather than tons. */
static const double SMALL_VOLUME = 8;

/* Kilograms in the unit that masses are shown in. */
static double mass_unit(bool feet, bool small)
{
    if (feet)
        return small ? BT_POUND : LONG_TON;
    return small ? 1 : 1000;
}

BtColumn bt_length_column(const char *key, const char *title, BtBounds bounds, BtNotation notation)
{
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    return (BtColumn){key, title, feet ? "ft" : "m", feet ? FOOT : 1,
                      bt_decimals_for(bt_resolution(bounds), 1)};
}

BtColumn bt_hydro_column(BtHydroQuantity quantity, BtBounds bounds, BtNotation notation)
{
    const BtHydroInfo *info = bt_hydro_info(quantity);
    const bool feet = bt_notation_unit(notation) == BT_UNIT_FT;
    /* Rough sizes, which only choose the units and decimals. */
    const double length = bounds.x_max - bounds.x_min, area = length * bounds.y_max;
    const double volume = area * (bounds.z_max - bounds.z_min) / 2, unit = feet ? FOOT : 1;
    const bool small = volume < SMALL_VOLUME;
    const double mass = mass_unit(feet, small);
    const double step = feet ? FOOT / 12 : 0.01; /* of sinkage or trim: an inch or a centimetre */
    /* Metric, small metric, imperial, small imperial. */
    static const char *const UNITS[][4] = {
        [BT_MEASURE_AREA] = {"m²", "m²", "ft²", "ft²"},
        [BT_MEASURE_VOLUME] = {"m³", "m³", "ft³", "ft³"},
        [BT_MEASURE_INERTIA] = {"m⁴", "m⁴", "ft⁴", "ft⁴"},
        [BT_MEASURE_MASS] = {"t", "kg", "LT", "lb"},
        [BT_MEASURE_SINKAGE] = {"t/cm", "kg/cm", "LT/in", "lb/in"},
        [BT_MEASURE_TRIM_MOMENT] = {"t·m/cm", "kg·m/cm", "LT·ft/in", "lb·ft/in"},
        [BT_MEASURE_ANGLE] = {"°", "°", "°", "°"},
    };
    /* The size of the unit shown, and a typical value, both in SI. */
    const double scales[][2] = {
        [BT_MEASURE_RATIO] = {1, 1},
        [BT_MEASURE_AREA] = {unit * unit, area},
        [BT_MEASURE_VOLUME] = {pow(unit, 3), volume},
        [BT_MEASURE_INERTIA] = {pow(unit, 4),
                                area * pow(quantity == BT_HYDRO_IT ? bounds.y_max : length / 3, 2)},
        [BT_MEASURE_MASS] = {mass, 1000 * volume},
        [BT_MEASURE_SINKAGE] = {mass / step, 1e4 * area},
        [BT_MEASURE_TRIM_MOMENT] = {mass * unit / step, 1000 * area * length},
        [BT_MEASURE_ANGLE] = {1, 1000},
    };
    if (info->measure == BT_MEASURE_LENGTH)
        return bt_length_column(info->key, _(info->symbol), bounds, notation);
    const double *scale = scales[info->measure];
    return (BtColumn){info->key, _(info->symbol), UNITS[info->measure][2 * feet + small], scale[0],
                      bt_decimals_for(scale[1] / scale[0], 5)};
}

BtTable *bt_hydro_table(const BtHydro *hydro, const GArray *drafts, BtCondition condition,
                        BtNotation notation)
{
    BtTable *table = bt_table_new("rows", _("Hydrostatics"));
    for (BtHydroQuantity q = 0; q < BT_N_HYDRO; q++)
        bt_table_add_column(
            table, bt_hydro_column(q, bt_surface_bounds(bt_hydro_surface(hydro)), notation));
    for (size_t k = 0; k < drafts->len; k++) {
        condition.draft = g_array_index(drafts, double, k);
        bt_table_numbers(table, bt_hydro_at(hydro, condition).value, BT_N_HYDRO);
    }
    return table;
}

BtTable *bt_hydro_comparison(const BtHydrostatics *first, const BtHydrostatics *second,
                             const char *const names[4], BtBounds bounds, BtNotation notation)
{
    BtTable *table = bt_table_new("hydrostatics", _("Hydrostatics"));
    bt_table_add_columns(table,
                         (BtColumn[]){{"quantity"},
                                      {NULL, _("Quantity")},
                                      {names[0], names[1]},
                                      {names[2], names[3]},
                                      {"difference", _("Difference")}},
                         5);
    for (BtHydroQuantity q = 0; q < BT_N_HYDRO; q++) {
        const BtColumn c = bt_hydro_column(q, bounds, notation);
        g_autofree char *title =
            g_strconcat(_(bt_hydro_info(q)->title), c.unit ? " (" : NULL, c.unit, ")", NULL);
        bt_table_text(table, c.key);
        bt_table_text(table, title);
        const double values[] = {first->value[q], second->value[q],
                                 second->value[q] - first->value[q]};
        for (size_t k = 0; k < 3; k++)
            bt_table_both(table, values[k],
                          isnan(values[k]) ? "-"
                                           : bt_number_fixed(values[k] / c.scale, c.decimals).text);
    }
    return table;
}

char *bt_hydro_conventions(const BtHydro *hydro, BtNotation notation)
{
    const BtDatums d = bt_hydro_datums(hydro);
    const double step = bt_resolution(bt_surface_bounds(bt_hydro_surface(hydro)));
    return g_strdup_printf(
        d.lpp_given ? _("CB, CP, CM and CWP use the waterline's own length and beam (LWL, BWL). "
                        "Draft is measured midway between the perpendiculars, at x = %s and %s; "
                        "trim is positive by the stern. LCB and LCF are x positions.")
                    : _("CB, CP, CM and CWP use the waterline's own length and beam (LWL, BWL). "
                        "Draft is measured midway between the end stations, at x = %s and %s; trim "
                        "is positive by the stern. LCB and LCF are x positions."),
        bt_length_label(d.aft, notation, step).text, bt_length_label(d.fore, notation, step).text);
}

BtTable *bt_lookup_comparison(const BtHydrostatics *integrated, const BtHydrostatics *interpolated,
                              BtBounds bounds, BtNotation notation)
{
    return bt_hydro_comparison(
        integrated, interpolated,
        (const char *[]){"direct", _("Integrated"), "interpolated", _("Interpolated")}, bounds,
        notation);
}

BtTable *bt_bonjean_table(const BtHydro *hydro, const BtLookup *lookup, const GArray *places,
                          BtCondition condition, BtNotation notation, GError **error)
{
    const BtSurface *surface = bt_hydro_surface(hydro);
    const BtBounds bounds = bt_surface_bounds(surface);
    const BtColumn area = bt_hydro_column(BT_HYDRO_MIDSHIP_AREA, bounds, notation);
    g_autoptr(BtTable) table = bt_table_new("areas", _("Bonjean areas"));
    bt_table_add_columns(
        table,
        (BtColumn[]){bt_length_column("x", "x", bounds, notation),
                     bt_length_column("z", _("Waterline"), bounds, notation),
                     {"direct", _("Integrated"), area.unit, area.scale, area.decimals + 1},
                     {"interpolated", _("Interpolated"), area.unit, area.scale, area.decimals + 1}},
        4);
    for (size_t k = 0; k < places->len; k++) {
        const double x = g_array_index(places, double, k),
                     z = bt_hydro_waterplane(hydro, condition, x);
        double interpolated_area;
        if (!bt_lookup_area(lookup, x, z, &interpolated_area, error))
            return NULL;
        bt_table_numbers(table, (double[]){x, z, bt_immerse(surface, x, z).area, interpolated_area},
                         4);
    }
    return g_steal_pointer(&table);
}
