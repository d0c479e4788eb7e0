/* The lines as DXF R12 polylines, which every CAD program reads: once in 3D, and once as a flat
 * lines plan at full size. */
#include "core/export/writers.h"

#include "core/export/dxf-file.h"
#include "core/lines/spacing.h"

#include <math.h>

/* Metres that a polyline may lie from its curve. Less makes a larger file. */
static const double TOLERANCE = 1e-4;

static const struct {
    const char *name;
    BtDxfColour colour;
} LAYERS[] = {
    [BT_TRACE_STATION] = {"STATIONS", BT_DXF_RED},
    {"WATERLINES", BT_DXF_BLUE},
    {"BUTTOCKS", BT_DXF_GREEN},
    {"DIAGONALS", BT_DXF_MAGENTA},
    {"NAMED", BT_DXF_ORANGE},
    {"OUTLINE", BT_DXF_WHITE},
};

/* The lines in 3D, and the three flat views of a lines plan. */
typedef enum { IN_3D, PROFILE, HALF_BREADTH, BODY_PLAN } View;

typedef struct {
    BtDxf dxf;
    BtBounds bounds;
    double gap; /* between the flat views, in metres */
} Drawing;

/* Where a point of the hull is drawn in a view. The flat views lie in the XY plane, clear of the 3D
 * lines. `side` is 1 for the right half of the body plan and -1 for the left. */
static BtXYZ in_view(const Drawing *d, View view, BtXYZ at, double side)
{
    const BtBounds *b = &d->bounds;
    /* Where the baseline of the profile and of the body plan is drawn. */
    const double baseline = -b->y_max - d->gap - b->z_max;
    if (view == HALF_BREADTH)
        return (BtXYZ){at.x, baseline + b->z_min - d->gap - b->y_max + at.y};
    if (view == BODY_PLAN)
        return (BtXYZ){b->x_max + d->gap + b->y_max + side * at.y, baseline + at.z};
    return view == PROFILE ? (BtXYZ){at.x, baseline + at.z} : at;
}

/* `layer_name` gets the prefix "3D-", or "PLAN-" in any view of the lines plan. `side` is as for
 * in_view(). */
static void put_polyline(Drawing *d, View view, const char *layer_name, const BtXYZ *points,
                         size_t n, double side)
{
    g_autofree char *layer = g_strconcat(view == IN_3D ? "3D-" : "PLAN-", layer_name, NULL);
    g_autofree BtXYZ *drawn = g_new(BtXYZ, n);
    for (size_t k = 0; k < n; k++)
        drawn[k] = in_view(d, view, points[k], side);
    bt_dxf_polyline(&d->dxf, layer, view == IN_3D ? BT_DXF_3D : BT_DXF_OPEN, drawn, n);
}

static void put_grid_line(Drawing *d, View view, BtXYZ from, BtXYZ to, const char *label)
{
    put_polyline(d, view, "GRID", (BtXYZ[]){from, to}, 2, 1);
    if (label)
        bt_dxf_text(&d->dxf, "PLAN-TEXT", in_view(d, view, to, 1), d->gap / 20, label);
}

/* Draws the plane of a station, waterline or buttock as a straight line in the two views that see
 * it edge on. */
static void put_grid(Drawing *d, const BtTrace *trace)
{
    const BtBounds *b = &d->bounds;
    const double level = trace->level;
    const BtText label = bt_number_brief(bt_from_metres(level, d->dxf.unit));
    if (trace->kind == BT_TRACE_STATION) {
        put_grid_line(d, PROFILE, (BtXYZ){level, 0, b->z_min}, (BtXYZ){level, 0, b->z_max}, NULL);
        put_grid_line(d, HALF_BREADTH, (BtXYZ){level}, (BtXYZ){level, b->y_max}, label.text);
    } else if (trace->kind == BT_TRACE_WATERLINE) {
        put_grid_line(d, PROFILE, (BtXYZ){b->x_min, 0, level}, (BtXYZ){b->x_max, 0, level}, NULL);
        put_grid_line(d, BODY_PLAN, (BtXYZ){0, -b->y_max, level}, (BtXYZ){0, b->y_max, level},
                      label.text);
    } else if (trace->kind == BT_TRACE_BUTTOCK) {
        put_grid_line(d, HALF_BREADTH, (BtXYZ){b->x_min, level}, (BtXYZ){b->x_max, level},
                      label.text);
        for (int side = -1; side <= 1; side += 2)
            put_grid_line(d, BODY_PLAN, (BtXYZ){0, side * level, b->z_min},
                          (BtXYZ){0, side * level, b->z_max}, NULL);
    }
}

/* Draws a line in each flat view that shows it as a curve. The body plan has the fore body on the
 * right and the after body on the left, so a line is split amidships there. */
static void put_in_flat_views(Drawing *d, const BtTrace *trace)
{
    const char *layer_name = LAYERS[trace->kind].name;
    const double middle = (d->bounds.x_min + d->bounds.x_max) / 2;
    const bool in_all_views = trace->kind == BT_TRACE_NAMED || trace->kind == BT_TRACE_OUTLINE;
    if (in_all_views || trace->kind == BT_TRACE_BUTTOCK)
        put_polyline(d, PROFILE, layer_name, trace->points, trace->n, 1);
    if (in_all_views || trace->kind == BT_TRACE_WATERLINE)
        put_polyline(d, HALF_BREADTH, layer_name, trace->points, trace->n, 1);
    if (!in_all_views && trace->kind != BT_TRACE_STATION)
        return;
    for (size_t first = 0, end = 0; first < trace->n; first = end) {
        const bool fore = trace->points[first].x > middle;
        double widest = 0;
        for (; end < trace->n && (trace->points[end].x > middle) == fore; end++)
            widest = MAX(widest, trace->points[end].y);
        if (end > first + 1 && widest > TOLERANCE)
            put_polyline(d, BODY_PLAN, layer_name, trace->points + first, end - first,
                         fore ? 1 : -1);
    }
}

static void put_layers(Drawing *d)
{
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(LAYERS); k++) {
        g_autofree char *name = g_strconcat(k % 2 ? "PLAN-" : "3D-", LAYERS[k / 2].name, NULL);
        bt_dxf_layer(&d->dxf, name, LAYERS[k / 2].colour);
    }
    bt_dxf_layer(&d->dxf, "PLAN-GRID", BT_DXF_GREY);
    bt_dxf_layer(&d->dxf, "PLAN-TEXT", BT_DXF_WHITE);
}

GBytes *bt_dxf_bytes(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                     GError **error)
{
    const BtBounds b = bt_surface_bounds(surface);
    Drawing d = {bt_dxf_start(options->unit), b, 0.06 * (b.x_max - b.x_min)};
    g_autoptr(GArray) traces =
        bt_chosen_lines(hull, surface, options->book.lines, MIN(TOLERANCE, bt_resolution(b)));
    put_layers(&d);
    for (size_t k = 0; k < traces->len; k++) {
        const BtTrace *trace = &g_array_index(traces, BtTrace, k);
        put_polyline(&d, IN_3D, LAYERS[trace->kind].name, trace->points, trace->n, 1);
        put_in_flat_views(&d, trace);
        /* One plane may cut the hull in several traces, but has one grid line. */
        if (k == 0 || trace[-1].kind != trace->kind || trace[-1].level != trace->level)
            put_grid(&d, trace);
    }
    put_grid_line(&d, BODY_PLAN, (BtXYZ){0, 0, b.z_min}, (BtXYZ){0, 0, b.z_max}, "CL");
    put_grid_line(&d, HALF_BREADTH, (BtXYZ){b.x_min}, (BtXYZ){b.x_max}, "CL");
    g_autofree char *title = g_strdup_printf("Full size, in %s: %s", bt_unit_symbol(options->unit),
                                             bt_hull_particulars(hull)->name);
    bt_dxf_text(&d.dxf, "PLAN-TEXT", in_view(&d, HALF_BREADTH, (BtXYZ){b.x_min, -d.gap / 2}, 1),
                d.gap / 6, title);
    return bt_dxf_finish(&d.dxf, NULL);
}
