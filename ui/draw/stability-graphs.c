#include "ui/draw/stability-graphs.h"

#include "core/base/language.h"
#include "core/report/hydro-tables.h"

#include <math.h>

enum { MOST_CURVES = 24 };

BtGraph *bt_gz_graph(const BtStability *stability, double flooding, const GArray *heels,
                     BtNotation notation)
{
    const BtColumn length = bt_length_column("", "", (BtBounds){0}, notation);
    g_autofree char *up = g_strdup_printf("GZ (%s)", length.unit);
    BtGraph *graph = bt_graph_new(_("Righting lever"), _("Heel (°)"), up);
    double end = isnan(stability->vanishing) ? 180 : MAX(stability->vanishing + 10, 60);
    for (size_t k = 0; heels && k < heels->len; k++)
        end = MAX(end, g_array_index(heels, double, k));
    const double most = MAX(stability->largest_gz, 0) / length.scale;
    bt_graph_series(graph, "GZ", BT_SERIES_BOLD, 0);
    for (const BtLever *lever = stability->curve;
         lever < stability->curve + BT_CURVE_POINTS && lever->heel <= end; lever++)
        bt_graph_point(graph, lever->heel, lever->gz / length.scale);
    /* The tangent at the origin, which reaches GM at one radian. */
    const double slope = stability->gm / length.scale * G_PI / 180,
                 reach = fmin(180 / G_PI, slope > 0 && most > 0 ? 1.15 * most / slope : 20);
    bt_graph_series(graph, "GM", BT_SERIES_DASHED, BT_GREY);
    bt_graph_point(graph, 0, 0);
    bt_graph_point(graph, reach, slope * reach);
    bt_graph_series(graph, _("Largest"), BT_SERIES_RINGS, 1);
    bt_graph_point(graph, stability->angle_of_largest, most);
    if (flooding > 0) {
        bt_graph_series(graph, _("Downflooding"), BT_SERIES_DASHED, 5);
        bt_graph_point(graph, flooding, 0);
        bt_graph_point(graph, flooding, most);
    }
    return graph;
}

BtGraph *bt_cross_curves_graph(const BtHeeler *heeler, const BtLoading *loading,
                               const GArray *asked, BtNotation notation)
{
    enum { N_DRAFTS = 16 };
    const double *all = asked ? (const double *)asked->data : BT_USUAL_HEELS;
    const size_t n_all = asked ? asked->len : BT_N_USUAL_HEELS;
    double heels[MOST_CURVES];
    size_t n = 0;
    for (size_t k = 0; k < n_all; k += (n_all + MOST_CURVES - 1) / MOST_CURVES)
        if (all[k] != 0)
            heels[n++] = all[k];
    const BtHydro *hydro = bt_heeler_hydro(heeler);
    const BtBounds bounds = bt_surface_bounds(bt_hydro_surface(hydro));
    const BtColumn length = bt_length_column("", "", bounds, notation),
                   mass = bt_hydro_column(BT_HYDRO_DISPLACEMENT, bounds, notation);
    g_autofree char *across = g_strdup_printf(_("Displacement (%s)"), mass.unit);
    g_autofree char *up = g_strdup_printf("KN (%s)", length.unit);
    BtGraph *graph = bt_graph_new(_("Cross curves"), across, up);
    BtLever levers[N_DRAFTS][MOST_CURVES] = {{{0}}};
    double masses[N_DRAFTS];
    for (size_t d = 0; d < N_DRAFTS; d++) {
        BtLoading each = {loading->upright, loading->kg, NAN, loading->fixed_trim};
        each.upright.draft = bounds.z_min + (bounds.z_max - bounds.z_min) *
                                                (0.15 + 0.7 * (double)d / (N_DRAFTS - 1));
        masses[d] = bt_levers(heeler, &each, heels, n, levers[d], NULL)
                        ? bt_hydro_at(hydro, each.upright).value[BT_HYDRO_DISPLACEMENT]
                        : NAN;
    }
    for (size_t h = 0; h < n; h++) {
        g_autofree char *label = g_strconcat(bt_number_brief(heels[h]).text, "°", NULL);
        bt_graph_series(graph, label, BT_SERIES_FAMILY, h);
        for (size_t d = 0; d < N_DRAFTS; d++)
            bt_graph_point(graph, masses[d] / mass.scale, levers[d][h].kn / length.scale);
    }
    return graph;
}
