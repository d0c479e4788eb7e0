/* The lines plan on paper, to a true scale. */
#include "core/base/error.h"
#include "core/report/hydro-tables.h"
#include "ui/draw/plot.h"
#include "ui/draw/sheet-view.h"

#include <math.h>

/* On paper wider than this, in points, the lettering and the lines grow. */
static const double USUAL_WIDTH = 400 * BT_MM;

/* The body plan has a scale of its own only if that makes it this many times larger, since heights
 * can then no longer be carried across to the profile. */
static const double LEAST_GAIN = 2;

/* In the table of stations: the width of a column, and the height of its two rows. */
static const double STATION_WIDTH = 42, STATION_HEIGHT = 2 * BT_SHEET_ROW + 6;

/* What a sheet is drawn from. */
typedef struct {
    const BtPlot *plot;
    double zoom; /* the points in one of the pen's units */
    BtSheet sheet;
    BtHull *hull;
    GArray *traces;
    GArray *diagonals; /* of BtDiagonal, or NULL */
    double side;       /* of the centreline that they are drawn on: -1 is under it */
} Drawing;

static void drawing_clear(Drawing *d)
{
    bt_hull_free(d->hull);
    g_clear_pointer(&d->traces, g_array_unref);
    g_clear_pointer(&d->diagonals, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, drawing_clear)

/* Takes the diagonals, and makes room for them under the centreline. */
static void set_diagonals(Drawing *d, GArray *diagonals)
{
    g_autoptr(GArray) traces = bt_traces_new();
    d->diagonals = diagonals;
    d->side = -1;
    d->sheet.diagonals = bt_expand_diagonals(d->plot->surface, diagonals, d->side, traces);
}

/* Its hull is a copy in the plot's notation, since the labels take theirs from the hull. */
static Drawing drawing_of(const BtPlot *plot, const BtPages *pages)
{
    const BtBox room = bt_pages_room(pages);
    const double zoom = fmax(pow(room.width / USUAL_WIDTH, 0.6), 1);
    Drawing d = {plot,
                 zoom,
                 {{room.x / zoom, room.y / zoom, room.width / zoom, room.height / zoom},
                  1000 * BT_MM / zoom,
                  plot->book.notation,
                  bt_surface_outer_bounds(plot->surface)},
                 bt_hull_copy(plot->hull)};
    BtParticulars ship = *bt_hull_particulars(d.hull);
    ship.notation = plot->book.notation;
    bt_hull_set_particulars(d.hull, &ship, NULL);
    if (plot->book.lines.diagonals)
        set_diagonals(&d, g_array_copy((GArray *)plot->book.lines.diagonals));
    return d;
}

/* The scale that was asked for, or else the usual one. Fails if a metre would take more than
 * `most`. */
static bool choose_scale(const Drawing *d, double most, double *scale, GError **error)
{
    if (!(most > 0))
        return bt_fail(error, BT_ERROR_INVALID, "the paper is too small for a lines plan");
    const double usual = bt_sheet_scale(&d->sheet, most);
    *scale = d->plot->scale > 0 ? d->plot->scale : usual;
    return d->sheet.metre / *scale <= most * (1 + 2e-9) ||
           bt_fail(error, BT_ERROR_INVALID,
                   "at 1:%s the hull does not fit the paper; use 1:%s, or larger paper",
                   bt_number_brief(*scale).text, bt_number_brief(usual).text);
}

/* Diagonals show little of a hull with a chine or several bodies. */
static bool suits_diagonals(const BtHull *hull)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (bt_hull_line(hull, j)->kind == BT_LINE_CHINE)
            return false;
    return bt_hull_n_bodies(hull) == 1;
}

/* Adds those of the loft book if the scale allows: under the centreline, or else among the
 * waterlines. */
static void add_usual_diagonals(Drawing *d)
{
    const double scale =
        d->plot->scale > 0 ? d->plot->scale : bt_sheet_scale(&d->sheet, bt_sheet_most(&d->sheet));
    set_diagonals(d, bt_usual_diagonals(d->plot->surface, d->plot->book.notation));
    if (bt_sheet_most(&d->sheet) >= d->sheet.metre / scale)
        return;
    d->side = 1;
    d->sheet.diagonals = fmax(d->sheet.diagonals - d->sheet.bounds.y_max, 0);
    if (bt_sheet_most(&d->sheet) >= d->sheet.metre / scale)
        return;
    g_clear_pointer(&d->diagonals, g_array_unref);
    d->sheet.diagonals = 0;
}

/* Traces the lines, starts the page, and zooms the pen, which the caller must restore. */
static BtSheetLines start_sheet(Drawing *d, BtPages *pages, const char *title, double scale,
                                double body_scale)
{
    const BtPlot *plot = d->plot;
    const char *unit = bt_notation_key(plot->book.notation);
    g_autofree char *remark =
        body_scale != scale
            ? g_strdup_printf("Scale 1:%s, and the body plan 1:%s, when printed at full size. "
                              "Heights and breadths in %s.",
                              bt_number_brief(scale).text, bt_number_brief(body_scale).text, unit)
            : g_strdup_printf("Scale 1:%s when printed at full size. Heights and breadths in %s.",
                              bt_number_brief(scale).text, unit);
    BtLineChoice choice = plot->book.lines;
    choice.diagonals = NULL;
    d->traces = bt_chosen_lines(d->hull, plot->surface, choice, 4e-5 * body_scale);
    if (!choice.waterlines)
        bt_add_design_waterline(d->hull, plot->surface, d->traces);
    if (d->diagonals)
        bt_expand_diagonals(plot->surface, d->diagonals, d->side, d->traces);
    bt_pages_next(pages, title, remark);
    cairo_save(bt_pages_pen(pages)->cr);
    cairo_scale(bt_pages_pen(pages)->cr, d->zoom, d->zoom);
    return (BtSheetLines){{d->hull, d->sheet.bounds, d->traces, true,
                           d->side < 0 ? d->sheet.diagonals : 0,
                           d->side > 0 ? d->sheet.diagonals : 0},
                          d->diagonals};
}

typedef struct {
    const char *name;
    double value;
    BtColumn column;
} Particular;

static void add_particular(GArray *rows, const char *name, double value, BtColumn column)
{
    if (!isnan(value))
        g_array_append_vals(rows, &(Particular){name, value, column}, 1);
}

/* A new array of Particular. */
static GArray *particulars_of(const BtPlot *plot)
{
    static const BtHydroQuantity SHOWN[] = {
        BT_HYDRO_LWL, BT_HYDRO_DISPLACEMENT, BT_HYDRO_LCB, BT_HYDRO_WETTED_AREA,
        BT_HYDRO_CB,  BT_HYDRO_CP,           BT_HYDRO_CM,  BT_HYDRO_CWP};
    const BtBounds b = bt_surface_bounds(plot->surface);
    const BtDatums datums = bt_hydro_datums(plot->hydro);
    const BtHydrostatics h = bt_hydro_at(plot->hydro, plot->condition);
    const BtColumn length = bt_length_column("", "", b, plot->book.notation);
    const bool guessed = !datums.draft_given && plot->condition.draft == datums.design_draft;
    g_autoptr(BtSection) midship = bt_section_new(plot->surface, (datums.aft + datums.fore) / 2);
    double z[2];
    GArray *rows = g_array_new(false, false, sizeof(Particular));
    add_particular(rows, "Length overall", b.x_max - b.x_min, length);
    add_particular(rows, "Between perpendiculars",
                   datums.lpp_given ? datums.fore - datums.aft : NAN, length);
    add_particular(rows, "Beam", 2 * b.y_max, length);
    add_particular(rows, "Depth amidships", bt_section_heights(midship, z) ? z[1] - b.z_min : NAN,
                   length);
    add_particular(rows, guessed ? "Draft to the keel, guessed" : "Draft to the keel",
                   plot->condition.draft - b.z_min, length);
    for (size_t k = 0; k < G_N_ELEMENTS(SHOWN); k++)
        add_particular(rows, bt_hydro_info(SHOWN[k])->title, h.value[SHOWN[k]],
                       bt_hydro_column(SHOWN[k], b, plot->book.notation));
    return rows;
}

/* In a frame, and down each column in turn. */
static void draw_particulars(BtPen *pen, const GArray *rows, BtBox box, size_t columns)
{
    const size_t each = (rows->len + columns) / columns;
    bt_pen_box(pen, box);
    bt_pen_stroke(pen, pen->style->ink, 1);
    bt_pen_font(pen, 0.9, true);
    bt_pen_text(pen, (BtSpot){box.x + 6, box.y + 4}, (BtSpot){0, 0}, pen->style->ink,
                "Particulars");
    bt_pen_font(pen, 0.9, false);
    for (size_t k = 1; k <= rows->len; k++) {
        const Particular *row = &g_array_index(rows, Particular, k - 1);
        const size_t column = k / each;
        const BtSpot at = {box.x + 6 + (double)column * BT_SHEET_COLUMN,
                           box.y + 4 + (double)(k % each) * BT_SHEET_ROW};
        g_autofree char *text =
            g_strconcat(bt_number_fixed(row->value / row->column.scale, row->column.decimals).text,
                        row->column.unit ? " " : NULL, row->column.unit, NULL);
        bt_pen_text(pen, at, (BtSpot){0, 0}, pen->style->dim, row->name);
        bt_pen_text(pen, (BtSpot){at.x + BT_SHEET_COLUMN - 12, at.y}, (BtSpot){1, 0},
                    pen->style->ink, text);
    }
}

/* A body plan at the profile's scale stands level with it, if it is beside it. */
static BtSheetLayout layout_of(const BtSheet *sheet, double scale)
{
    BtSheetLayout layout = bt_sheet_layout(sheet, scale);
    if (scale >= LEAST_GAIN * layout.body_scale)
        return layout;
    layout.body_scale = scale;
    const BtBox profile = layout.profile;
    if (layout.body.x > profile.x && profile.y + profile.height <= layout.particulars.y)
        layout.body = (BtBox){layout.body.x, profile.y, layout.body.width, profile.height};
    return layout;
}

bool bt_plot_lines(const BtPlot *plot, BtPages *pages, GError **error)
{
    g_auto(Drawing) d = drawing_of(plot, pages);
    g_autoptr(GArray) particulars = particulars_of(plot);
    d.sheet.n_particulars = particulars->len + 1;
    if (!plot->book.lines.diagonals && suits_diagonals(plot->hull))
        add_usual_diagonals(&d);
    double scale;
    if (!choose_scale(&d, bt_sheet_most(&d.sheet), &scale, error))
        return false;
    const BtSheetLayout layout = layout_of(&d.sheet, scale);
    BtSheetLines lines = start_sheet(&d, pages, "Lines plan", scale, layout.body_scale);
    lines.has_profile = true;
    BtPen *pen = bt_pages_pen(pages);
    bt_draw_sheet_view(pen, &d.sheet, &lines, BT_VIEW_PROFILE, layout.profile, scale);
    bt_draw_sheet_view(pen, &d.sheet, &lines, BT_VIEW_PLAN, layout.plan, scale);
    bt_draw_sheet_view(pen, &d.sheet, &lines, BT_VIEW_BODY, layout.body, layout.body_scale);
    draw_particulars(pen, particulars, layout.particulars, layout.columns);
    cairo_restore(pen->cr);
    return true;
}

/* A new array of the stations that the body plan labels by name, and so not by their x. */
static GPtrArray *named_stations(const BtHull *hull)
{
    GPtrArray *stations = g_ptr_array_new();
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        if (*bt_hull_station(hull, i)->name)
            g_ptr_array_add(stations, (void *)bt_hull_station(hull, i));
    return stations;
}

/* How many stations go beside the headings, across the sheet. */
static size_t stations_across(const Drawing *d)
{
    return (size_t)fmax(d->sheet.room.width / STATION_WIDTH - 2, 1);
}

static void draw_station_cell(BtPen *pen, BtBox box, const char *name, const char *x)
{
    bt_pen_box(pen, box);
    bt_pen_stroke(pen, pen->style->dim, 0.6);
    for (int row = 0; row < 2; row++)
        bt_pen_text(pen, (BtSpot){box.x + box.width / 2, box.y + 2 + row * BT_SHEET_ROW},
                    (BtSpot){0.5, 0}, pen->style->ink, row ? x : name);
}

/* Each station's x under its name, in as many bands as that takes, from `top` down. */
static void draw_stations(BtPen *pen, const Drawing *d, const BtLinesPlan *plan,
                          const GPtrArray *stations, double top)
{
    const size_t across = MIN(stations_across(d), stations->len);
    const double left =
        d->sheet.room.x + (d->sheet.room.width - (double)(across + 2) * STATION_WIDTH) / 2;
    g_autofree char *heading = g_strdup_printf("x in %s", bt_notation_key(d->sheet.notation));
    bt_pen_font(pen, 0.85, false);
    for (size_t k = 0; k < stations->len; k++) {
        const BtStation *station = stations->pdata[k];
        const size_t band = k / across, column = k % across;
        const BtBox cell = {left + (double)(column + 2) * STATION_WIDTH,
                            top + (double)band * STATION_HEIGHT, STATION_WIDTH, STATION_HEIGHT - 3};
        const BtTrace trace = {.kind = BT_TRACE_STATION, .id = station->id, .level = station->x};
        if (column == 0)
            draw_station_cell(pen, (BtBox){left, cell.y, 2 * STATION_WIDTH, cell.height}, "Station",
                              heading);
        draw_station_cell(pen, cell, bt_trace_label(pen, plan, &trace).text,
                          bt_length_brief(station->x, d->sheet.notation, 0.001).text);
    }
}

/* The most that a metre can take, if the view leaves this height free at the foot of the sheet. */
static double most_for_view(const Drawing *d, BtViewKind kind, double foot)
{
    const BtBox room = bt_box_inset(d->sheet.room, BT_SHEET_SIDE, BT_SHEET_ABOVE, BT_SHEET_SIDE,
                                    BT_SHEET_BELOW + foot);
    const BtSpot size = bt_view_size(kind, d->sheet.bounds);
    return fmin(room.width / size.x,
                room.height / (size.y + (kind == BT_VIEW_PLAN ? d->sheet.diagonals : 0)));
}

/* That of the table of n stations; 0 if it would crowd the body plan, or not let it have the scale
 * that was asked for. */
static double stations_height(const Drawing *d, size_t n)
{
    const double height = STATION_HEIGHT * ceil((double)n / (double)stations_across(d));
    const bool fits = height < d->sheet.room.height / 3 &&
                      (!(d->plot->scale > 0) ||
                       d->sheet.metre / d->plot->scale <= most_for_view(d, BT_VIEW_BODY, height));
    return fits ? height : 0;
}

bool bt_plot_one_view(const BtPlot *plot, int kind, BtPages *pages, GError **error)
{
    g_auto(Drawing) d = drawing_of(plot, pages);
    g_autoptr(GPtrArray) stations = named_stations(d.hull);
    const double foot = kind == BT_VIEW_BODY ? stations_height(&d, stations->len) : 0;
    const BtBox room = bt_box_inset(d.sheet.room, 0, 0, 0, foot);
    double scale;
    if (!choose_scale(&d, most_for_view(&d, (BtViewKind)kind, foot), &scale, error))
        return false;
    const BtSheetLines lines =
        start_sheet(&d, pages, bt_view_title((BtViewKind)kind), scale, scale);
    bt_draw_sheet_view(bt_pages_pen(pages), &d.sheet, &lines, (BtViewKind)kind, room, scale);
    if (foot > 0)
        draw_stations(bt_pages_pen(pages), &d, &lines.plan, stations, room.y + room.height);
    cairo_restore(bt_pages_pen(pages)->cr);
    return true;
}
