/* The lines plan on paper, to a true scale. */
#include "core/base/error.h"
#include "core/report/hydro-tables.h"
#include "ui/draw/plot.h"
#include "ui/draw/view.h"

#include <math.h>

/* A metre at full size, in points. */
static const double METRE = 1000 * BT_MM;

/* In points: the margins round a view for its title and labels, and the width of the particulars.
 */
static const double SIDE = 34, ABOVE = 30, BELOW = 22, PANEL = 215;

/* The N of the largest customary scale 1:N at which a metre takes at most `most` points. */
static double usual_scale(double most, BtNotation notation)
{
    static const double METRIC[] = {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10};
    static const double IMPERIAL[] = {1,  2,  3,   4,   6,   8,   12,  16,  24,  32,  48,
                                      64, 96, 128, 192, 240, 384, 480, 600, 768, 1200};
    const double least = MAX(METRE / most, 1), power = pow(10, floor(log10(least)));
    for (size_t k = 0; bt_notation_unit(notation) == BT_UNIT_FT && k < G_N_ELEMENTS(IMPERIAL); k++)
        if (IMPERIAL[k] >= least)
            return IMPERIAL[k];
    size_t k = 0;
    while (k + 1 < G_N_ELEMENTS(METRIC) &&
           (METRIC[k] * power < least || fmod(METRIC[k] * power, power < 10 ? 0.5 : 5) != 0))
        k++;
    return METRIC[k] * power;
}

/* The scale that was asked for, or else the usual one. Fails if a metre would take more than `most`
 * points. */
static bool choose_scale(const BtPlot *plot, double most, double *scale, GError **error)
{
    *scale = plot->scale > 0 ? plot->scale : usual_scale(most, plot->book.notation);
    return METRE / *scale <= most * (1 + 1e-9) ||
           bt_fail(error, BT_ERROR_INVALID,
                   "at 1:%s the hull does not fit the paper; use 1:%s, or larger paper",
                   bt_number_brief(*scale).text,
                   bt_number_brief(usual_scale(most, plot->book.notation)).text);
}

static void draw_view(BtPen *pen, const BtLinesPlan *plan, BtViewKind kind, BtBox box, double scale)
{
    const BtProjection p = bt_projection(
        kind, plan->bounds, bt_box_inset(box, SIDE, ABOVE, SIDE, BELOW), METRE / scale, false);
    const BtSpot corner =
        bt_project(&p, (BtXYZ){plan->bounds.x_min, plan->bounds.y_max, plan->bounds.z_max});
    g_autofree char *title =
        g_strdup_printf("%s  1:%s", bt_view_title(kind), bt_number_brief(scale).text);
    bt_pen_font(pen, 1.15, true);
    bt_pen_text(pen, (BtSpot){corner.x, corner.y - 13}, (BtSpot){0, 1}, pen->style->ink, title);
    bt_draw_grid(pen, &p, plan);
    bt_draw_curves(pen, &p, plan);
    bt_draw_curve_labels(pen, &p, plan);
}

/* Writes one row at the top of `at`, and moves that down. A NAN is skipped. */
static void draw_particular(BtPen *pen, BtBox *at, const char *name, double value, BtColumn column)
{
    g_autofree char *text = g_strconcat(bt_number_fixed(value / column.scale, column.decimals).text,
                                        column.unit ? " " : NULL, column.unit, NULL);
    if (isnan(value))
        return;
    bt_pen_text(pen, (BtSpot){at->x, at->y}, (BtSpot){0, 0}, pen->style->dim, name);
    bt_pen_text(pen, (BtSpot){at->x + at->width, at->y}, (BtSpot){1, 0}, pen->style->ink, text);
    at->y += 1.4 * pen->font;
}

static void draw_particulars(const BtPlot *plot, BtPen *pen, BtBox box)
{
    static const BtHydroQuantity SHOWN[] = {
        BT_HYDRO_LWL, BT_HYDRO_DISPLACEMENT, BT_HYDRO_LCB, BT_HYDRO_WETTED_AREA,
        BT_HYDRO_CB,  BT_HYDRO_CP,           BT_HYDRO_CM};
    const BtBounds b = bt_surface_bounds(plot->surface);
    const BtDatums datums = bt_hydro_datums(plot->hydro);
    const BtHydrostatics h = bt_hydro_at(plot->hydro, plot->condition);
    const BtColumn length = bt_length_column("", "", b, plot->book.notation);
    bt_pen_font(pen, 1.15, true);
    bt_pen_text(pen, (BtSpot){box.x, box.y}, (BtSpot){0, 0}, pen->style->ink, "Particulars");
    box.y += 1.7 * pen->font;
    bt_pen_font(pen, 1, false);
    draw_particular(pen, &box, "Length overall", b.x_max - b.x_min, length);
    draw_particular(pen, &box, "Between perpendiculars",
                    datums.lpp_given ? datums.fore - datums.aft : NAN, length);
    draw_particular(pen, &box, "Beam", 2 * b.y_max, length);
    draw_particular(pen, &box, "Depth", b.z_max - b.z_min, length);
    const bool guessed = !datums.draft_given && plot->condition.draft == datums.design_draft;
    draw_particular(pen, &box, guessed ? "Draft to the keel, guessed" : "Draft to the keel",
                    plot->condition.draft - b.z_min, length);
    for (size_t k = 0; k < G_N_ELEMENTS(SHOWN); k++)
        draw_particular(pen, &box, bt_hydro_info(SHOWN[k])->title, h.value[SHOWN[k]],
                        bt_hydro_column(SHOWN[k], b, plot->book.notation));
}

/* A copy of the hull in the plot's notation, since the labels take theirs from the hull. */
static BtHull *hull_to_draw(const BtPlot *plot)
{
    BtHull *hull = bt_hull_copy(plot->hull);
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.notation = plot->book.notation;
    bt_hull_set_particulars(hull, &ship, NULL);
    return hull;
}

static void start_sheet(const BtPlot *plot, BtPages *pages, const char *title, double scale,
                        double body_scale)
{
    g_autofree char *remark = g_strdup_printf(
        "Scale 1:%s%s%s when printed at full size. Heights and breadths in %s.",
        bt_number_brief(scale).text, body_scale != scale ? ", and the body plan 1:" : "",
        body_scale != scale ? bt_number_brief(body_scale).text : "",
        bt_notation_key(plot->book.notation));
    bt_pages_next(pages, title, remark);
}

/* The profile stands over the half-breadth plan. Above both go the body plan, as large as there is
 * room for, and the particulars. */
bool bt_plot_lines(const BtPlot *plot, BtPages *pages, GError **error)
{
    const BtBounds b = bt_surface_outer_bounds(plot->surface);
    const BtBox room = bt_pages_room(pages);
    const double length = b.x_max - b.x_min, depth = b.z_max - b.z_min, extra = ABOVE + BELOW;
    const double most =
        MIN(MIN((room.width - 2 * SIDE) / length, (room.width - PANEL - 3 * SIDE) / (2 * b.y_max)),
            MIN((room.height - 3 * extra) / (2 * depth + b.y_max),
                (room.height - 2 * extra - 160) / (depth + b.y_max)));
    double scale;
    if (!choose_scale(plot, most, &scale, error))
        return false;
    g_autoptr(BtHull) hull = hull_to_draw(plot);
    g_autoptr(GArray) traces = bt_chosen_lines(hull, plot->surface, plot->book.lines, 4e-5 * scale);
    const BtLinesPlan plan = {hull, b, traces};
    const double heights[] = {depth * METRE / scale + extra, b.y_max * METRE / scale + extra},
                 spare = room.height - heights[0] - heights[1];
    const double large =
        usual_scale(MIN((spare - extra) / depth, (room.width - PANEL - 3 * SIDE) / (2 * b.y_max)),
                    plot->book.notation);
    const double body_scale = MIN(scale, large), top = MAX(depth * METRE / body_scale + extra, 160),
                 gap = (spare - top) / 4;
    BtPen *pen = bt_pages_pen(pages);
    start_sheet(plot, pages, "Lines plan", scale, body_scale);
    draw_view(pen, &plan, BT_VIEW_BODY,
              (BtBox){room.x, room.y + gap, room.width - PANEL - SIDE, top}, body_scale);
    draw_view(pen, &plan, BT_VIEW_PROFILE,
              (BtBox){room.x, room.y + 2 * gap + top, room.width, heights[0]}, scale);
    draw_view(pen, &plan, BT_VIEW_PLAN,
              (BtBox){room.x, room.y + 3 * gap + top + heights[0], room.width, heights[1]}, scale);
    draw_particulars(plot, pen,
                     (BtBox){room.x + room.width - PANEL - 8, room.y + gap + 6, PANEL, top});
    return true;
}

bool bt_plot_one_view(const BtPlot *plot, int kind, BtPages *pages, GError **error)
{
    const BtBounds b = bt_surface_outer_bounds(plot->surface);
    const BtBox room = bt_pages_room(pages);
    const BtSpot size = bt_view_size((BtViewKind)kind, b);
    double scale;
    if (!choose_scale(plot,
                      MIN((room.width - 2 * SIDE) / size.x, (room.height - ABOVE - BELOW) / size.y),
                      &scale, error))
        return false;
    g_autoptr(BtHull) hull = hull_to_draw(plot);
    g_autoptr(GArray) traces = bt_chosen_lines(hull, plot->surface, plot->book.lines, 4e-5 * scale);
    start_sheet(plot, pages, bt_view_title((BtViewKind)kind), scale, scale);
    draw_view(bt_pages_pen(pages), &(BtLinesPlan){hull, b, traces}, (BtViewKind)kind, room, scale);
    return true;
}
