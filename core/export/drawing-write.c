#include "core/export/drawing-write.h"

#include "core/export/dxf-file.h"
#include "core/plates/part.h"

/* Laser cutters tell operations apart by colour, so no two layers share one. */
static const struct {
    BtDxfColour dxf;
    const char *svg;
} COLOURS[BT_N_LAYERS] = {
    [BT_LAYER_CUT_OUTSIDE] = {BT_DXF_RED, "#ff0000"},
    [BT_LAYER_CUT_INSIDE] = {BT_DXF_MAGENTA, "#ff00ff"},
    [BT_LAYER_DRILL] = {BT_DXF_GREEN, "#00a000"},
    [BT_LAYER_MARK] = {BT_DXF_BLUE, "#0000ff"},
    [BT_LAYER_TEXT] = {BT_DXF_WHITE, "#000000"},
    [BT_LAYER_SHEET] = {BT_DXF_GREY, "#808080"},
    [BT_LAYER_SEAMS] = {BT_DXF_ORANGE, "#c64600"},
};

static bool is_used(const BtDrawing *drawing, BtLayer layer)
{
    for (size_t k = 0; k < drawing->paths->len; k++)
        if (g_array_index(drawing->paths, BtPath, k).layer == layer)
            return true;
    return layer == BT_LAYER_TEXT || (layer == BT_LAYER_DRILL && drawing->holes->len > 0);
}

/* The caller frees it. */
static char *caption(const BtDrawing *drawing, const BtDrawingFormat *format, BtUnit unit)
{
    return g_strdup_printf("%s. Scale 1:%s. Unit: %s. %s", drawing->title,
                           bt_number_brief(format->scale).text, bt_unit_symbol(unit),
                           format->subject);
}

static BtXYZ scaled(BtXY p, const BtDrawingFormat *format)
{
    return (BtXYZ){p.x / format->scale, p.y / format->scale};
}

static void put_dxf_path(BtDxf *dxf, const BtPath *path, const BtDrawingFormat *format)
{
    g_autofree BtXYZ *points = g_new(BtXYZ, path->points->len);
    for (size_t k = 0; k < path->points->len; k++)
        points[k] = scaled(bt_outline_point(path->points, k), format);
    bt_dxf_polyline(dxf, bt_layer_name(path->layer), path->closed ? BT_DXF_CLOSED : BT_DXF_OPEN,
                    points, path->points->len);
}

static void put_dxf_label(BtDxf *dxf, const BtLabel *label, const BtDrawingFormat *format)
{
    /* Some readers ignore the centre, and use only the start of the baseline. */
    const BtXY half = {bt_text_width(label->text, label->height) / 2, label->height / 2};
    bt_dxf_text(dxf, bt_layer_name(BT_LAYER_TEXT),
                scaled(bt_xy_minus(label->centre, bt_xy_turned(half, label->along)), format),
                label->height / format->scale, label->text);
    bt_dxf_centre_text(dxf, scaled(label->centre, format), atan2(label->along.y, label->along.x));
}

GBytes *bt_drawing_dxf(const BtDrawing *drawing, const BtDrawingFormat *format)
{
    BtDxf dxf = bt_dxf_start(format->unit);
    for (BtLayer layer = 0; layer < BT_N_LAYERS; layer++)
        if (is_used(drawing, layer) || layer == BT_LAYER_SHEET)
            bt_dxf_layer(&dxf, bt_layer_name(layer), COLOURS[layer].dxf);
    for (size_t k = 0; k < drawing->paths->len; k++)
        put_dxf_path(&dxf, &g_array_index(drawing->paths, BtPath, k), format);
    for (size_t k = 0; k < drawing->holes->len; k++)
        bt_dxf_circle(&dxf, bt_layer_name(BT_LAYER_DRILL),
                      scaled(bt_outline_point(drawing->holes, k), format),
                      BT_STITCH_HOLE_DIAMETER / 2 / format->scale);
    for (size_t k = 0; k < drawing->labels->len; k++)
        put_dxf_label(&dxf, &g_array_index(drawing->labels, BtLabel, k), format);
    g_autofree char *text = caption(drawing, format, format->unit);
    const double height = (drawing->high.x - drawing->low.x) / 120;
    bt_dxf_text(&dxf, bt_layer_name(BT_LAYER_SHEET),
                scaled((BtXY){drawing->low.x, drawing->low.y - 2 * height}, format),
                height / format->scale, text);
    return bt_dxf_finish(&dxf, BT_DRAWING_COMMENT);
}

typedef struct {
    GString *text;
    const BtDrawing *drawing;
    double scale;
} Svg;

static BtText svg_length(const Svg *svg, double metres)
{
    return bt_number_trimmed(bt_number_fixed(bt_from_metres(metres, BT_UNIT_MM) / svg->scale, 3));
}

static BtText svg_x(const Svg *svg, BtXY p)
{
    return svg_length(svg, p.x - svg->drawing->low.x);
}

static BtText svg_y(const Svg *svg, BtXY p)
{
    return svg_length(svg, svg->drawing->high.y - p.y);
}

/* XML cannot hold most control characters, even as references. */
static void put_svg_text(const Svg *svg, const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        if (c == '<' || c == '>' || c == '&')
            g_string_append_printf(svg->text, "&#%u;", c);
        else
            g_string_append_unichar(svg->text, c < ' ' || c == 0xfffe || c == 0xffff ? ' ' : c);
    }
}

static void put_svg_path(const Svg *svg, const BtPath *path)
{
    g_string_append(svg->text, "<path d=\"");
    for (size_t k = 0; k < path->points->len; k++) {
        const BtXY p = bt_outline_point(path->points, k);
        g_string_append_printf(svg->text, "%s%s,%s", k == 0 ? "M" : " L", svg_x(svg, p).text,
                               svg_y(svg, p).text);
    }
    g_string_append(svg->text, path->closed ? " Z\"/>\n" : "\"/>\n");
}

static void put_svg_label(const Svg *svg, const BtLabel *label)
{
    const BtXY base = bt_xy_along(label->centre, -label->height / 2, bt_xy_left(label->along));
    g_string_append_printf(
        svg->text, "<text transform=\"translate(%s,%s) rotate(%s)\" font-size=\"%s\">",
        svg_x(svg, base).text, svg_y(svg, base).text,
        bt_number_fixed(-atan2(label->along.y, label->along.x) * 180 / G_PI, 2).text,
        svg_length(svg, label->height / BT_CAPITAL_HEIGHT).text);
    put_svg_text(svg, label->text);
    g_string_append(svg->text, "</text>\n");
}

static void put_svg_layer(const Svg *svg, BtLayer layer)
{
    const BtDrawing *drawing = svg->drawing;
    g_string_append_printf(
        svg->text, "<g id=\"%s\" inkscape:groupmode=\"layer\" inkscape:label=\"%s\" %s=\"%s\">\n",
        bt_layer_name(layer), bt_layer_name(layer), layer == BT_LAYER_TEXT ? "fill" : "stroke",
        COLOURS[layer].svg);
    for (size_t k = 0; k < drawing->paths->len; k++)
        if (g_array_index(drawing->paths, BtPath, k).layer == layer)
            put_svg_path(svg, &g_array_index(drawing->paths, BtPath, k));
    for (size_t k = 0; layer == BT_LAYER_DRILL && k < drawing->holes->len; k++)
        g_string_append_printf(svg->text, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\"/>\n",
                               svg_x(svg, bt_outline_point(drawing->holes, k)).text,
                               svg_y(svg, bt_outline_point(drawing->holes, k)).text,
                               svg_length(svg, BT_STITCH_HOLE_DIAMETER / 2).text);
    for (size_t k = 0; layer == BT_LAYER_TEXT && k < drawing->labels->len; k++)
        put_svg_label(svg, &g_array_index(drawing->labels, BtLabel, k));
    g_string_append(svg->text, "</g>\n");
}

GBytes *bt_drawing_svg(const BtDrawing *drawing, const BtDrawingFormat *format)
{
    /* The order in which they are done, since a part moves once it is cut out. */
    static const BtLayer ORDER[BT_N_LAYERS] = {
        BT_LAYER_SHEET, BT_LAYER_MARK,       BT_LAYER_SEAMS,      BT_LAYER_TEXT,
        BT_LAYER_DRILL, BT_LAYER_CUT_INSIDE, BT_LAYER_CUT_OUTSIDE};
    const Svg svg = {g_string_new("<!-- " BT_DRAWING_COMMENT " -->\n"), drawing, format->scale};
    const BtXY size = bt_xy_minus(drawing->high, drawing->low);
    const BtText width = svg_length(&svg, size.x), height = svg_length(&svg, size.y);
    g_string_append_printf(
        svg.text,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"%smm\" "
        "height=\"%smm\" viewBox=\"0 0 %s %s\" fill=\"none\" stroke-width=\"%s\" "
        "font-family=\"sans-serif\" text-anchor=\"middle\">\n<title>",
        width.text, height.text, width.text, height.text, svg_length(&svg, size.x / 4000).text);
    g_autofree char *text = caption(drawing, format, BT_UNIT_MM);
    put_svg_text(&svg, text);
    g_string_append(svg.text, "</title>\n");
    for (size_t k = 0; k < BT_N_LAYERS; k++)
        if (is_used(drawing, ORDER[k]))
            put_svg_layer(&svg, ORDER[k]);
    return g_string_free_to_bytes(g_string_append(svg.text, "</svg>\n"));
}
