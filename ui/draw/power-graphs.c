#include "ui/draw/power-graphs.h"

#include "core/base/language.h"
#include "core/base/number.h"

#include <math.h>

enum { STEPS = 60 };

/* The figures that are plotted, by number: seven resistances in N, and then three powers in W. */
static double part_of(const BtPowerRow *row, size_t part)
{
    const BtResistance *r = &row->resistance;
    const double parts[] = {r->total,
                            r->friction * r->form_factor,
                            r->wave,
                            r->correlation,
                            r->appendages,
                            r->bulb,
                            r->transom,
                            row->brake_power,
                            row->delivered_power,
                            row->effective_power};
    return parts[part];
}

/* Adds a curve against speed for each of `n` parts from `first`, unless it is too small to see. */
static void add_parts(BtGraph *graph, const BtPower *power, const char *const *labels, size_t first,
                      size_t n, BtShownUnit unit)
{
    const BtPowerRow *rows = (const BtPowerRow *)power->rows->data, *end = rows + power->rows->len;
    for (size_t part = first; part < first + n; part++) {
        bool seen = false;
        for (const BtPowerRow *row = rows; row < end; row++)
            seen |= fabs(part_of(row, part)) > 1e-3 * row->resistance.total;
        if (!seen)
            continue;
        bt_graph_series(graph, labels[part - first],
                        part == first ? BT_SERIES_BOLD : BT_SERIES_LINE, part - first);
        for (const BtPowerRow *row = rows; row < end; row++)
            bt_graph_point(graph, row->speed / BT_KNOT, part_of(row, part) / unit.size);
    }
}

static BtGraph *open_water_graph(const BtPower *power)
{
    const BtPropeller *p = &power->propeller;
    g_autofree char *title = g_strdup_printf("B%.0f-%.0f, P/D %s", p->blades, 100 * p->area_ratio,
                                             bt_number_fixed(p->pitch_ratio, 2).text);
    BtGraph *graph = bt_graph_new(title, _("Advance ratio J"), _("In open water"));
    const char *const labels[] = {"KT", "10 KQ", "η0"};
    const double end = bt_zero_thrust(p);
    for (size_t s = 0; s < 3; s++) {
        bt_graph_series(graph, labels[s], BT_SERIES_LINE, s);
        for (int k = 0; k <= STEPS; k++) {
            const BtOpenWater point = bt_open_water(p, end * k / STEPS);
            const double values[] = {point.kt, 10 * point.kq, point.efficiency};
            bt_graph_point(graph, point.j, values[s]);
        }
    }
    bt_graph_series(graph, _("Design"), BT_SERIES_RINGS, 5);
    bt_graph_point(graph, power->design.open_water.j, power->design.open_water.efficiency);
    return graph;
}

/* Joins the engine's point to the curve, if it lies beyond the speeds that were asked for. */
static void lead_to_engine(BtGraph *graph, const BtPowering *powering, const BtPower *power)
{
    const BtPowerRow *first = &g_array_index(power->rows, BtPowerRow, 0),
                     *last = first + power->rows->len - 1,
                     *end = power->engine_speed > last->speed ? last : first;
    if (power->engine_speed >= first->speed && power->engine_speed <= last->speed)
        return;
    const double unit = bt_power_units(powering->notation)->power.size;
    bt_graph_series(graph, NULL, BT_SERIES_DASHED, 0);
    bt_graph_point(graph, end->speed / BT_KNOT, end->brake_power / unit);
    bt_graph_point(graph, power->engine_speed / BT_KNOT, powering->engine / unit);
}

GPtrArray *bt_power_graphs(const BtPowering *powering, const BtPower *power)
{
    const BtPowerUnits *units = bt_power_units(powering->notation);
    GPtrArray *graphs = bt_graphs_new();
    BtGraph *resistance = bt_graph_new(_("Resistance"), _("Speed (kn)"), units->force.symbol),
            *powers = bt_graph_new(_("Power"), _("Speed (kn)"), units->power.symbol);
    add_parts(resistance, power,
              (const char *[]){_("Total"), _("Viscous"),
                               powering->method == BT_RESIDUARY_CHART ? _("Residuary") : _("Wave"),
                               _("Allowance"), _("Appendages"), _("Bulb"), _("Transom")},
              0, 7, units->force);
    add_parts(powers, power, (const char *[]){_("Brake"), _("Delivered"), _("Effective")}, 7, 3,
              units->power);
    if (!isnan(power->engine_speed)) {
        lead_to_engine(powers, powering, power);
        bt_graph_series(powers, _("Engine"), BT_SERIES_RINGS, 5);
        bt_graph_point(powers, power->engine_speed / BT_KNOT, powering->engine / units->power.size);
    }
    g_ptr_array_add(graphs, resistance);
    g_ptr_array_add(graphs, powers);
    g_ptr_array_add(graphs, open_water_graph(power));
    return graphs;
}
