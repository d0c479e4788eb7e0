/* The lines as DXF R12 polylines, which every CAD program reads: once in 3D, and once as a flat
 * lines plan at full size. A DXF file is pairs of lines, a group code and then its value. */
#include "core/export/writers.h"

#include "core/lines/spacing.h"

#include <math.h>

/* Metres that a polyline may lie from its curve. Less makes a larger file. */
static const double TOLERANCE = 1e-4;

/* Metres. Vertices closer than this could be written with the same digits. */
static const double SAME_VERTEX = 2e-6;

/* Bytes at which a text is cut, to keep within DXF's limit of 255. */
enum { LONGEST_TEXT = 240 };

/* DXF's numbers for colours. */
enum { RED = 1, GREEN = 3, BLUE = 5, MAGENTA = 6, WHITE = 7, GREY = 8, ORANGE = 30 };

static const struct {
    const char *name;
    int colour;
} LAYERS[] = {
    [BT_TRACE_STATION] = {"STATIONS", RED},
    {"WATERLINES", BLUE},
    {"BUTTOCKS", GREEN},
    {"DIAGONALS", MAGENTA},
    {"NAMED", ORANGE},
    {"OUTLINE", WHITE},
};

/* The lines in 3D, and the three flat views of a lines plan. */
typedef enum { IN_3D, PROFILE, HALF_BREADTH, BODY_PLAN } View;

typedef struct {
    GString *text;
    BtBounds bounds;
    BtUnit unit;
    double gap; /* between the flat views, in metres */
} Drawing;

static void put_point(Drawing *d, BtXYZ at)
{
    const double coordinates[] = {at.x, at.y, at.z};
    for (int c = 0; c < 3; c++)
        g_string_append_printf(
            d->text, "%d\n%s\n", 10 * (c + 1),
            bt_number_fixed(bt_from_metres(coordinates[c], d->unit), d->unit == BT_UNIT_MM ? 3 : 6)
                .text);
}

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

/* Flags, in group 70, of a polyline that is not flat and of its vertices. */
enum { POLYLINE_3D = 8, VERTEX_3D = 32 };

/* `layer_name` gets the prefix "3D-", or "PLAN-" in any view of the lines plan. `side` is as for
 * in_view(). */
static void put_polyline(Drawing *d, View view, const char *layer_name, const BtXYZ *points,
                         size_t n, double side)
{
    g_autofree char *layer = g_strconcat(view == IN_3D ? "3D-" : "PLAN-", layer_name, NULL);
    g_string_append_printf(d->text, "0\nPOLYLINE\n8\n%s\n66\n1\n70\n%d\n10\n0\n20\n0\n30\n0\n",
                           layer, view == IN_3D ? POLYLINE_3D : 0);
    BtXYZ last = {NAN};
    for (size_t k = 0; k < n; k++) {
        const BtXYZ at = in_view(d, view, points[k], side);
        if (fabs(at.x - last.x) + fabs(at.y - last.y) + fabs(at.z - last.z) < SAME_VERTEX)
            continue;
        g_string_append_printf(d->text, "0\nVERTEX\n8\n%s\n70\n%d\n", layer,
                               view == IN_3D ? VERTEX_3D : 0);
        put_point(d, at);
        last = at;
    }
    g_string_append_printf(d->text, "0\nSEQEND\n8\n%s\n", layer);
}

/* Characters beyond ASCII, and those that DXF takes for control codes, are written as \U+XXXX. */
static void put_text(Drawing *d, BtXYZ at, double height, const char *text)
{
    g_string_append(d->text, "0\nTEXT\n8\nPLAN-TEXT\n");
    put_point(d, at);
    g_string_append_printf(d->text, "40\n%s\n1\n",
                           bt_number_brief(bt_from_metres(height, d->unit)).text);
    for (const size_t start = d->text->len; *text && d->text->len - start < LONGEST_TEXT;
         text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        if (c < 0x7f && c != '%' && c != '^' && c != '\\')
            g_string_append_c(d->text, (char)(c < ' ' ? ' ' : c));
        else
            g_string_append_printf(d->text, "\\U+%04X", c <= 0xffff ? c : '?');
    }
    g_string_append_c(d->text, '\n');
}

static void put_grid_line(Drawing *d, View view, BtXYZ from, BtXYZ to, const char *label)
{
    put_polyline(d, view, "GRID", (BtXYZ[]){from, to}, 2, 1);
    if (label)
        put_text(d, in_view(d, view, to, 1), d->gap / 20, label);
}

/* Draws the plane of a station, waterline or buttock as a straight line in the two views that see
 * it edge on. */
static void put_grid(Drawing *d, const BtTrace *trace)
{
    const BtBounds *b = &d->bounds;
    const double level = trace->level;
    const BtText label = bt_number_brief(bt_from_metres(level, d->unit));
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

static void put_layer(Drawing *d, const char *prefix, const char *name, int colour)
{
    g_string_append_printf(d->text, "0\nLAYER\n2\n%s%s\n70\n0\n62\n%d\n6\nCONTINUOUS\n", prefix,
                           name, colour);
}

/* Declares the version, the unit, the one line type and the layers. */
static void put_preamble(Drawing *d)
{
    static const int UNITS[] = {
        [BT_UNIT_M] = 6, [BT_UNIT_CM] = 5, [BT_UNIT_MM] = 4, [BT_UNIT_FT] = 2, [BT_UNIT_IN] = 1};
    g_string_append_printf(
        d->text, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n%d\n0\nENDSEC\n",
        UNITS[d->unit]);
    g_string_append(d->text, "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n0\nLTYPE\n2\nCONTIN"
                             "UOUS\n70\n0\n3\nSolid line\n"
                             "72\n65\n73\n0\n40\n0\n0\nENDTAB\n0\nTABLE\n2\nLAYER\n70\n14\n");
    for (size_t k = 0; k < G_N_ELEMENTS(LAYERS); k++) {
        put_layer(d, "3D-", LAYERS[k].name, LAYERS[k].colour);
        put_layer(d, "PLAN-", LAYERS[k].name, LAYERS[k].colour);
    }
    put_layer(d, "PLAN-", "GRID", GREY);
    put_layer(d, "PLAN-", "TEXT", WHITE);
    g_string_append(d->text, "0\nENDTAB\n0\nENDSEC\n");
}

GBytes *bt_dxf_bytes(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                     GError **error)
{
    const BtBounds b = bt_surface_bounds(surface);
    Drawing d = {g_string_new(""), b, options->unit, 0.06 * (b.x_max - b.x_min)};
    g_autoptr(GArray) traces =
        bt_chosen_lines(hull, surface, options->book.lines, MIN(TOLERANCE, bt_resolution(b)));
    put_preamble(&d);
    g_string_append(d.text, "0\nSECTION\n2\nENTITIES\n");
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
    g_autofree char *title = g_strdup_printf("Full size, in %s: %s", bt_unit_symbol(d.unit),
                                             bt_hull_particulars(hull)->name);
    put_text(&d, in_view(&d, HALF_BREADTH, (BtXYZ){b.x_min, -d.gap / 2}, 1), d.gap / 6, title);
    return g_string_free_to_bytes(g_string_append(d.text, "0\nENDSEC\n0\nEOF\n"));
}
