#include "ui/draw/hull-graphs.h"

#include "core/base/language.h"
#include "core/hydro/frame.h"
#include "core/math/statistics.h"
#include "core/math/subdivide.h"
#include "core/report/hydro-tables.h"
#include "ui/draw/view.h"

#include <math.h>

/* The steps of draft along each curve. */
enum { DRAFT_STEPS = 40 };

static double metres_per_unit(const BtHull *hull)
{
    return bt_length_column("", "", (BtBounds){0}, bt_hull_particulars(hull)->notation).scale;
}

static BtGraph *curvature_graph(const BtHull *hull, const char *name, const char *abscissa)
{
    const bool feet = metres_per_unit(hull) != 1;
    g_autofree char *along = g_strdup_printf("%s (%s)", abscissa, feet ? "ft" : "m");
    return bt_graph_new(name, along, feet ? _("Curvature (1/ft)") : _("Curvature (1/m)"));
}

BtGraph *bt_curvature_graph(const BtHull *hull, BtTrack track)
{
    g_autofree char *name = bt_track_name(hull, track);
    return curvature_graph(
        hull, name, bt_track_view(hull, track) == BT_VIEW_BODY ? _("Girth from the bottom") : "x");
}

BtGraph *bt_profile_curvature_graph(const BtHull *hull)
{
    return curvature_graph(hull, _("Profile"), _("Girth from aft"));
}

void bt_curvature_graph_add(BtGraph *graph, const BtHull *hull, BtTrack track, const GArray *comb,
                            BtBounds bounds, const char *label, size_t colour, bool principal)
{
    const double unit = metres_per_unit(hull), sign = track.axis == BT_AXIS_Y ? -1 : 1;
    const bool station = bt_track_view(hull, track) == BT_VIEW_BODY;
    const BtCombPoint *all = (const BtCombPoint *)comb->data;
    g_autofree double *along = g_new0(double, comb->len + 1);
    bt_graph_series(graph, label,
                    !principal && colour == BT_GREY ? BT_SERIES_DASHED : BT_SERIES_LINE, colour);
    for (size_t k = 0; k < comb->len; k++) {
        if (!station)
            along[k] = all[k].u;
        else if (k > 0)
            along[k] = along[k - 1] + hypot(all[k].u - all[k - 1].u, all[k].v - all[k - 1].v);
        if (all[k].first)
            bt_graph_point(graph, NAN, NAN);
        bt_graph_point(graph, along[k] / unit, sign * all[k].curvature * unit);
    }
    if (!principal)
        return;
    const double limit = 5 * bt_comb_scale(comb) * unit;
    bt_graph_limit(graph, -limit, limit);
    g_autoptr(GArray) inflections = g_array_new(false, false, sizeof(size_t));
    const size_t n = bt_fairness_of(comb, bounds, inflections).inflections;
    g_autofree char *count = g_strdup_printf(ngettext("%zu inflection", "%zu inflections", n), n);
    bt_graph_series(graph, count, BT_SERIES_RINGS, 1);
    for (size_t k = 0; k < n; k++) {
        const size_t at = g_array_index(inflections, size_t, k);
        const double share = all[at - 1].curvature / (all[at - 1].curvature - all[at].curvature);
        bt_graph_point(
            graph, (along[at - 1] + fmin(fmax(share, 0), 1) * (along[at] - along[at - 1])) / unit,
            0);
    }
}

BtGraph *bt_ends_graph(const BtHull *hull, BtTrack track, const GArray *trials, BtBounds bounds)
{
    BtGraph *graph = bt_curvature_graph(hull, track);
    for (size_t k = trials->len; k-- > 0;) {
        const BtEndsTrial *trial = &g_array_index(trials, BtEndsTrial, k);
        g_autofree char *name = bt_ends_to_string(trial->ends);
        bt_curvature_graph_add(graph, hull, track, trial->comb, bounds, name, k, k == 0);
    }
    return graph;
}

static char *axis_title(const char *name, BtColumn column)
{
    if (!column.unit)
        return g_strdup(name);
    return g_strdup_printf("%s%s(%s)", name, *name ? " " : "", column.unit);
}

GPtrArray *bt_hydrostatic_graphs(const BtHydro *hydro, BtCondition condition, BtNotation notation)
{
    static const struct {
        const char *title;
        BtHydroQuantity quantities[4]; /* ended by 0 if there are fewer */
    } GRAPHS[] = {
        {N_("Displacement"), {BT_HYDRO_DISPLACEMENT}},
        {N_("Centres"), {BT_HYDRO_LCB, BT_HYDRO_LCF}},
        {N_("Heights"), {BT_HYDRO_KB, BT_HYDRO_KMT}},
        {N_("Longitudinal metacentre"), {BT_HYDRO_KML}},
        {N_("Areas"), {BT_HYDRO_AWP, BT_HYDRO_WETTED_AREA}},
        {N_("Sinkage"), {BT_HYDRO_TPC}},
        {N_("Moment to trim"), {BT_HYDRO_MCT}},
        {N_("Form"), {BT_HYDRO_CB, BT_HYDRO_CP, BT_HYDRO_CM, BT_HYDRO_CWP}},
    };
    const BtBounds bounds = bt_surface_bounds(bt_hydro_surface(hydro));
    const BtColumn draft = bt_hydro_column(BT_HYDRO_DRAFT, bounds, notation);
    /* Stay clear of the keel, where the metacentres go to infinity, and of the deck, where the
     * waterplane vanishes. */
    const double top = bounds.z_min + 0.995 * (bounds.z_max - bounds.z_min),
                 bottom = bounds.z_min + 0.1 * (top - bounds.z_min);
    BtHydrostatics rows[DRAFT_STEPS + 1];
    size_t n = 0;
    for (; n <= DRAFT_STEPS && (n < 3 || !rows[n - 1].deck_immersed); n++) {
        condition.draft = bottom + (top - bottom) * (double)n / DRAFT_STEPS;
        rows[n] = bt_hydro_at(hydro, condition);
    }
    n -= rows[n - 1].deck_immersed;
    g_autofree char *up = axis_title(_("Draft"), draft);
    GPtrArray *graphs = bt_graphs_new();
    for (size_t g = 0; g < G_N_ELEMENTS(GRAPHS); g++) {
        const BtHydroQuantity *quantities = GRAPHS[g].quantities;
        const BtColumn column = bt_hydro_column(quantities[0], bounds, notation);
        g_autofree char *across = axis_title(quantities[1] ? "" : column.title, column);
        BtGraph *graph = bt_graph_new(_(GRAPHS[g].title), across, up);
        for (size_t q = 0; q < 4 && quantities[q]; q++) {
            bt_graph_series(graph, quantities[1] ? _(bt_hydro_info(quantities[q])->symbol) : NULL,
                            BT_SERIES_LINE, q);
            for (size_t k = 0; k < n; k++)
                bt_graph_point(graph, rows[k].value[quantities[q]] / column.scale,
                               rows[k].value[BT_HYDRO_DRAFT] / draft.scale);
        }
        g_ptr_array_add(graphs, graph);
    }
    return graphs;
}

BtGraph *bt_area_graph(BtGraph *graph, const BtHydro *hydro, BtCondition condition,
                       BtNotation notation, const char *label)
{
    const BtSurface *surface = bt_hydro_surface(hydro);
    const BtColumn area =
        bt_hydro_column(BT_HYDRO_MIDSHIP_AREA, bt_surface_bounds(surface), notation);
    const BtColumn length = bt_hydro_column(BT_HYDRO_LWL, bt_surface_bounds(surface), notation);
    g_autofree char *across = axis_title("x", length);
    g_autofree char *up = axis_title(_("Area"), area);
    const bool first = graph == NULL;
    if (first) {
        graph = bt_graph_new(_("Sectional areas"), across, up);
        bt_graph_include_zero(graph);
    }
    const BtText depth = bt_number_trimmed(bt_number_fixed(condition.draft / length.scale, 3));
    g_autofree char *draft = g_strdup_printf(_("Draft %s %s"), depth.text, length.unit);
    bt_graph_series(graph, label ? label : draft,
                    first && label ? BT_SERIES_DASHED : BT_SERIES_BOLD,
                    first && label ? BT_GREY : 0);
    g_autoptr(GArray) places = bt_subdivide(bt_surface_stations(surface), 160);
    for (size_t k = 0; k < places->len; k++) {
        const double x = g_array_index(places, double, k);
        bt_graph_point(graph, x / length.scale,
                       bt_immerse(surface, x, bt_hydro_waterplane(hydro, condition, x)).area /
                           area.scale);
    }
    return graph;
}

BtGraph *bt_bonjean_graph(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds b = bt_surface_bounds(surface);
    const BtColumn length = bt_hydro_column(BT_HYDRO_LWL, b, bt_hull_particulars(hull)->notation);
    const double unit = length.scale,
                 area_per_length = bt_round_step(2 * b.y_max * (b.z_max - b.z_min) /
                                                 (0.13 * (b.x_max - b.x_min)) / unit);
    g_autofree char *across = g_strdup_printf(
        _("x (%s); each curve stands out from its station by 1 %s for %s %s²"), length.unit,
        length.unit, bt_number_brief(area_per_length).text, length.unit);
    g_autofree char *up = axis_title("z", length);
    BtGraph *graph = bt_graph_new(_("Bonjean curves"), across, up);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i += 1 + bt_hull_n_stations(hull) / 45) {
        const double x = bt_hull_station(hull, i)->x;
        g_autoptr(BtFrame) frame = bt_frame_new(surface, x);
        bt_graph_series(graph, NULL, BT_SERIES_FAMILY, BT_GREY);
        bt_graph_point(graph, x / unit, b.z_min / unit);
        bt_graph_point(graph, x / unit, b.z_max / unit);
        bt_graph_series(graph, NULL, BT_SERIES_LINE, 0);
        for (int k = 0; k <= DRAFT_STEPS; k++) {
            const double z = b.z_min + (b.z_max - b.z_min) * k / DRAFT_STEPS,
                         area = bt_frame_immerse(frame, z).area;
            const bool starts =
                area > 0 || bt_frame_immerse(frame, z + (b.z_max - b.z_min) / DRAFT_STEPS).area > 0;
            bt_graph_point(graph, starts ? x / unit + area / (unit * unit) / area_per_length : NAN,
                           z / unit);
        }
    }
    return graph;
}
