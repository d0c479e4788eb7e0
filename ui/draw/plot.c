#include "ui/draw/plot.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "core/report/hydro-tables.h"
#include "ui/draw/hull-graphs.h"
#include "ui/draw/shade.h"
#include "ui/draw/view.h"

#include <string.h>

enum { COMB_POINTS = 300, GRAPHS_A_PAGE = 9 };

static bool draw_body(const BtPlot *plot, BtPages *pages, GError **error)
{
    return bt_plot_one_view(plot, BT_VIEW_BODY, pages, error);
}

static bool draw_plan(const BtPlot *plot, BtPages *pages, GError **error)
{
    return bt_plot_one_view(plot, BT_VIEW_PLAN, pages, error);
}

static bool draw_profile(const BtPlot *plot, BtPages *pages, GError **error)
{
    return bt_plot_one_view(plot, BT_VIEW_PROFILE, pages, error);
}

static void draw_comb(const BtPlot *plot, BtTrack track, const GArray *comb, BtPen *pen, BtBox box)
{
    const BtStation *station = bt_hull_find_station(plot->hull, track.id, NULL);
    const BtBounds bounds = bt_surface_outer_bounds(plot->surface);
    g_autoptr(GArray) traces = bt_lines_plan(plot->hull, plot->surface);
    const BtProjection p = bt_projection(bt_track_view(plot->hull, track), bounds,
                                         bt_box_inset(box, 40, 34, 40, 34), 0, false);
    bt_draw_grid(pen, &p, &(BtLinesPlan){plot->hull, bounds, traces});
    bt_draw_comb(pen, &p, comb, station ? station->x : 0, bt_comb_scale(comb), 22);
    bt_comb_line_path(pen, &p, comb, station ? station->x : 0);
    bt_pen_stroke(pen, pen->style->ink, 2);
}

/* Graphs of curvature. A single line gets a page to itself, with its comb above the graph. */
static bool draw_curvature(const BtPlot *plot, BtPages *pages, GError **error)
{
    g_autoptr(GArray) all = bt_hull_tracks(plot->hull);
    const GArray *tracks = plot->tracks ? plot->tracks : all;
    g_autoptr(GPtrArray) graphs = bt_graphs_new();
    for (size_t k = 0; k < tracks->len; k++) {
        const BtTrack track = g_array_index(tracks, BtTrack, k);
        g_autoptr(GArray) comb = bt_comb(plot->hull, plot->surface, track, COMB_POINTS);
        if (comb->len == 0)
            continue;
        g_ptr_array_add(graphs, bt_curvature_graph(plot->hull, track));
        bt_curvature_graph_add(graphs->pdata[graphs->len - 1], plot->hull, track, comb,
                               bt_surface_bounds(plot->surface), NULL, 0, true);
        if (tracks->len > 1)
            continue;
        const BtBox room = bt_pages_room(pages);
        bt_pages_next(pages, "Curvature", "Convex is positive.");
        draw_comb(plot, track, comb, bt_pages_pen(pages),
                  bt_box_inset(room, 0, 0, 0, 0.42 * room.height));
        bt_graph_draw(graphs->pdata[0], bt_pages_pen(pages),
                      bt_box_inset(room, 0, 0.6 * room.height, 0, 0));
        return true;
    }
    bt_pages_graphs(pages, "Curvature", "Convex is positive.", graphs, GRAPHS_A_PAGE);
    return graphs->len > 0 || bt_fail(error, BT_ERROR_INVALID, "that line has no hull on it");
}

/* Draws the graph on a page of its own, and frees it. */
static bool draw_graph(BtPages *pages, const char *title, BtGraph *graph)
{
    bt_pages_next(pages, title, NULL);
    bt_graph_draw(graph, bt_pages_pen(pages), bt_pages_room(pages));
    bt_graph_free(graph);
    return true;
}

static bool draw_ends(const BtPlot *plot, BtPages *pages, GError **error)
{
    if (!plot->tracks || plot->tracks->len == 0)
        return bt_fail(error, BT_ERROR_INVALID,
                       "end conditions are compared on one line, which must be named");
    const BtTrack track = g_array_index(plot->tracks, BtTrack, 0);
    g_autoptr(GArray) trials = bt_compare_ends(plot->hull, track);
    return draw_graph(pages, "End conditions",
                      bt_ends_graph(plot->hull, track, trials, bt_surface_bounds(plot->surface)));
}

static bool draw_hydrostatics(const BtPlot *plot, BtPages *pages, GError **error)
{
    g_autoptr(GPtrArray) graphs =
        bt_hydrostatic_graphs(plot->hydro, plot->condition, plot->book.notation);
    g_autofree char *conventions = bt_hydro_conventions(plot->hydro, plot->book.notation);
    bt_pages_graphs(pages, "Hydrostatic curves", conventions, graphs, graphs->len);
    return true;
}

static bool draw_areas(const BtPlot *plot, BtPages *pages, GError **error)
{
    return draw_graph(pages, "Sectional area curve",
                      bt_area_graph(NULL, plot->hydro, plot->condition, plot->book.notation, NULL));
}

static bool draw_bonjean(const BtPlot *plot, BtPages *pages, GError **error)
{
    return draw_graph(pages, "Bonjean curves", bt_bonjean_graph(plot->hull, plot->surface));
}

static bool draw_shaded(const BtPlot *plot, BtPages *pages, BtShading shading, const char *title)
{
    g_autoptr(BtModel) model = bt_model_new(plot->hull, plot->surface, NULL);
    BtCamera camera = BT_USUAL_CAMERA;
    camera.shading = shading;
    bt_pages_next(pages, title, NULL);
    bt_model_draw(model, &camera, NULL, bt_pages_pen(pages), bt_pages_room(pages), 3);
    bt_model_draw_legend(model, shading, bt_pages_pen(pages), bt_pages_room(pages));
    return true;
}

static bool draw_solid(const BtPlot *plot, BtPages *pages, GError **error)
{
    return draw_shaded(plot, pages, BT_SHADE_PLAIN, "Hull");
}

static bool draw_gaussian(const BtPlot *plot, BtPages *pages, GError **error)
{
    return draw_shaded(plot, pages, BT_SHADE_GAUSSIAN, "Gaussian curvature");
}

static bool draw_book(const BtPlot *plot, BtPages *pages, GError **error)
{
    BtBookOptions options = plot->book;
    options.printed = true;
    g_autoptr(GPtrArray) sheets = bt_loft_book(plot->hull, plot->surface, &options, error);
    g_autofree char *remark = g_strdup_printf(
        "Offsets in %s, %s%s. x is forward, half-breadths are from the centreline, and heights are "
        "above the baseline.",
        options.notation == BT_NOTATION_EIGHTHS ? "feet-inches-eighths (+ adds a sixteenth)"
                                                : bt_notation_key(options.notation),
        options.thickness > 0 ? "inside a skin of " : "to the surface of the lines",
        options.thickness > 0 ? bt_gap_label(options.thickness, options.notation).text : "");
    for (size_t k = 0; sheets && k < sheets->len; k++)
        bt_pages_cells(pages, "Loft book", remark, sheets->pdata[k],
                       bt_cells_at(sheets->pdata[k], 0, 0).text[0] == 'x' ? 1 : 2);
    return sheets != NULL;
}

const BtPlotView BT_PLOT_VIEWS[] = {
    {"lines", true, bt_plot_lines},
    {"body", true, draw_body},
    {"half-breadth", true, draw_plan},
    {"profile", true, draw_profile},
    {"loft-book", false, draw_book},
    {"templates", false, bt_plot_templates},
    {"curvature", false, draw_curvature},
    {"ends", false, draw_ends},
    {"hydrostatics", false, draw_hydrostatics},
    {"areas", false, draw_areas},
    {"bonjean", false, draw_bonjean},
    {"3d", false, draw_solid},
    {"gaussian", false, draw_gaussian},
    {NULL},
};

const BtPlotView *bt_plot_view_find(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new("");
    for (const BtPlotView *view = BT_PLOT_VIEWS; view->name; view++) {
        if (g_ascii_strcasecmp(name, view->name) == 0)
            return view;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", view->name);
    }
    bt_set_error(error, BT_ERROR_INVALID, "there is no view '%s', only %s", name, names->str);
    return NULL;
}

const BtPaper *bt_plot_paper(const BtPlot *plot, const BtPlotView *view)
{
    if (plot->paper)
        return plot->paper;
    return view->large ? BT_A3 : BT_A4;
}

static bool draw_in_english(const BtPlot *plot, const BtPlotView *view, BtPages *pages)
{
    BT_USE_ENGLISH();
    return view->draw(plot, pages, NULL);
}

bool bt_plot_draw(const BtPlot *plot, const BtPlotView *view, BtPages *pages, GError **error)
{
    if (plot->book.thickness > 0 && view->draw != draw_book && view->draw != bt_plot_templates)
        return bt_fail(
            error, BT_ERROR_INVALID,
            "a thickness can be taken off a loft book or frame templates, but not off this view");
    /* A view that fails does so before it has drawn much, and is tried again for an error in the
     * user's language. */
    return draw_in_english(plot, view, pages) || view->draw(plot, pages, error);
}

bool bt_plot_write(const BtPlot *plot, const BtPlotView *view, const char *path, GError **error)
{
    g_autoptr(BtPages) pages =
        bt_pages_new(path, bt_plot_paper(plot, view), bt_hull_particulars(plot->hull)->name, error);
    return pages && bt_plot_draw(plot, view, pages, error) && bt_pages_finish(pages, error);
}

void bt_results_draw(const char *title, const char *remark, const GPtrArray *graphs,
                     const GPtrArray *tables, BtPages *pages)
{
    /* The remark may be a long list of warnings, so it goes above the graphs and not in the title
     * block. */
    BtPen *pen = bt_pages_pen(pages);
    const BtBox room = bt_pages_room(pages);
    bt_pages_next(pages, title, NULL);
    const double remark_height =
        *remark ? bt_pen_paragraph(pen, (BtBox){room.x, room.y, room.width, room.height / 2},
                                   pen->style->ink, remark) +
                      pen->font
                : 0;
    bt_graphs_draw(graphs, pen, bt_box_inset(room, 0, remark_height, 0, 0));
    if (tables)
        bt_pages_tables(pages, title, *remark ? "See the notes on sheet 1." : NULL, tables);
}

bool bt_results_write(const char *subject, const char *title, const char *remark,
                      const GPtrArray *graphs, const GPtrArray *tables, const char *path,
                      GError **error)
{
    if (bt_path_has_extension(path, ".csv") || bt_path_has_extension(path, ".xlsx"))
        return bt_tables_write(tables, remark, path, error);
    g_autoptr(BtPages) pages = bt_pages_new(path, BT_A4, subject, NULL);
    if (!pages)
        return bt_fail(
            error, BT_ERROR_INVALID,
            "cannot tell a format from the name %s; end it in .csv, .xlsx, .pdf, .svg or .png",
            path);
    bt_results_draw(title, remark, graphs, bt_path_has_extension(path, ".pdf") ? tables : NULL,
                    pages);
    return bt_pages_finish(pages, error);
}
