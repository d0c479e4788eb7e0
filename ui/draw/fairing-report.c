#include "ui/draw/fairing-report.h"

#include "core/base/language.h"
#include "core/report/fair-tables.h"
#include "core/report/place-tables.h"
#include "ui/draw/hull-graphs.h"
#include "ui/draw/pages.h"
#include "ui/draw/place-marks.h"
#include "ui/draw/shade.h"

enum { COMB_POINTS = 300, GRAPHS_A_PAGE = 9, PIXELS_A_POINT = 2 };

static const char TITLE[] = "Fairing report";

static void draw_heading(BtPen *pen, BtBox room, const char *text)
{
    bt_pen_font(pen, 1.25, true);
    bt_pen_label(pen, (BtSpot){room.x, room.y}, (BtSpot){0, 0}, pen->style->ink, text);
    bt_pen_font(pen, 1, false);
}

/* The three views of the hull before fairing or after, with a ring at each unfair place. */
static void draw_places(const BtOutcome *outcome, bool after, BtPages *pages)
{
    static const BtViewKind ORDER[] = {BT_VIEW_BODY, BT_VIEW_PROFILE, BT_VIEW_PLAN};
    static const double TOPS[] = {0, 0.5, 0.76, 1}; /* as shares of the page */
    const BtHull *hull = outcome->hulls[after];
    g_autoptr(GArray) traces = bt_lines_plan(hull, outcome->surfaces[after]);
    g_autofree char *summary = bt_places_summary(hull, outcome->places[after]);
    g_autofree char *heading = g_strconcat(after ? "After" : "Before", " fairing: ", summary, NULL);
    /* The faired hull sets the scale of both pages, so that a gross slip does not shrink one. */
    const BtLinesPlan plan = {hull, bt_surface_bounds(outcome->surfaces[1]), traces};
    const BtBox room = bt_pages_room(pages);
    BtPen *pen = bt_pages_pen(pages);
    bt_pages_next(pages, TITLE,
                  "A ring marks each unfair place. They are numbered from the largest.");
    draw_heading(pen, room, heading);
    BtBox boxes[3];
    double scale = INFINITY; /* that the lengthwise views share */
    for (size_t k = 0; k < 3; k++) {
        boxes[k] = bt_box_inset(room, 30, TOPS[k] * room.height + (k == 0 ? 26 : 8), 30,
                                (1 - TOPS[k + 1]) * room.height + 12);
        if (k > 0)
            scale = MIN(scale, bt_projection(ORDER[k], plan.bounds, boxes[k], 0, false).scale.x);
    }
    for (size_t k = 0; k < 3; k++) {
        cairo_save(pen->cr);
        bt_pen_box(pen, bt_box_inset(boxes[k], -30, -10, -30, -16));
        cairo_clip(pen->cr);
        const BtProjection p =
            bt_projection(ORDER[k], plan.bounds, boxes[k], k > 0 ? scale : 0, false);
        bt_draw_grid(pen, &p, &plan);
        bt_draw_curves(pen, &p, &plan);
        bt_draw_places(pen, &p, outcome->places[after]);
        cairo_restore(pen->cr);
    }
}

/* From the bow and from the stern. */
static void draw_moves(const BtOutcome *outcome, BtPages *pages)
{
    g_autoptr(BtModel) model =
        bt_model_new(outcome->hulls[1], outcome->surfaces[1], outcome->surfaces[0]);
    const BtBox room = bt_pages_room(pages);
    BtPen *pen = bt_pages_pen(pages);
    bt_pages_next(
        pages, TITLE,
        "Moves are along the surface's normal. A ring marks each unfair place that is left.");
    for (int k = 0; k < 2; k++) {
        const BtCamera camera = {k == 0 ? 0.5 : -0.5, -0.3, 1.3, {0, 0}, BT_SHADE_MOVES, true};
        const double half = (room.height - 36) / 2;
        bt_model_draw(model, &camera, outcome->places[1], pen,
                      (BtBox){room.x, room.y + 6 + k * half, room.width, half}, PIXELS_A_POINT);
    }
    bt_model_draw_legend(model, BT_SHADE_MOVES, pen, room);
    draw_heading(pen, room, "How far the surface moved");
}

static void draw_curvatures(const BtOutcome *outcome, BtPages *pages)
{
    const BtHull *hull = outcome->hulls[1];
    g_autoptr(GPtrArray) graphs = bt_graphs_new();
    for (size_t k = 1; k < outcome->lines->len; k++) {
        const BtLineChange *line = &g_array_index(outcome->lines, BtLineChange, k);
        if (line->n_moved == 0)
            continue;
        g_ptr_array_add(graphs, bt_curvature_graph(hull, line->track));
        for (size_t after = 0; after < 2; after++) {
            g_autoptr(GArray) comb =
                bt_comb(outcome->hulls[after], outcome->surfaces[after], line->track, COMB_POINTS);
            bt_curvature_graph_add(graphs->pdata[graphs->len - 1], hull, line->track, comb,
                                   bt_surface_bounds(outcome->surfaces[1]),
                                   after ? "After" : "Before", after ? 0 : BT_GREY, after);
        }
    }
    bt_pages_graphs(pages, TITLE, "The curvature of each line that moved. Convex is positive.",
                    graphs, GRAPHS_A_PAGE);
}

static void draw_report(const BtOutcome *outcome, BtPages *pages)
{
    BT_USE_ENGLISH();
    g_autoptr(GPtrArray) tables = bt_tables_new();
    bt_outcome_tables(outcome, tables);
    bt_pages_tables(pages, TITLE, NULL, tables);
    const BtPanelPoints panel = bt_outcome_panel_points(outcome);
    const bool moved = g_array_index(outcome->lines, BtLineChange, 0).n_moved > 0 ||
                       outcome->summary.n_moved + panel.placed + panel.removed > 0;
    if (moved && outcome->places[0]->len > 0)
        draw_places(outcome, false, pages);
    draw_places(outcome, true, pages);
    if (moved)
        draw_moves(outcome, pages);
    draw_curvatures(outcome, pages);
}

bool bt_fairing_report_write(const BtOutcome *outcome, const char *path, GError **error)
{
    g_autoptr(BtPages) pages =
        bt_pages_new(path, BT_A4, bt_hull_particulars(outcome->hulls[1])->name, error);
    if (!pages)
        return false;
    draw_report(outcome, pages);
    return bt_pages_finish(pages, error);
}
