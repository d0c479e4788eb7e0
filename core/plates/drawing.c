#include "core/plates/drawing.h"

#include <string.h>

/* In metres. */
static const double SAME_POINT = 1e-5;

const char *bt_layer_name(BtLayer layer)
{
    static const char *const NAMES[BT_N_LAYERS] = {"CUT-OUTSIDE", "CUT-INSIDE", "DRILL", "MARK",
                                                   "TEXT",        "SHEET",      "SEAMS"};
    return NAMES[layer];
}

/* In heights of a capital. */
static double letter_width(gunichar c)
{
    if (c >= 0x80 || strchr("MWmw%@&#+<=>~^", (int)c))
        return 1.4;
    if (strchr(" !'(),-./:;Ifijlrt", (int)c))
        return 0.55;
    return g_ascii_isupper(c) ? 1.08 : 0.88;
}

double bt_text_width(const char *text, double height)
{
    double width = 0;
    for (; *text; text = g_utf8_next_char(text))
        width += letter_width(g_utf8_get_char(text));
    return width * height;
}

static void path_clear(void *path)
{
    g_array_unref(((BtPath *)path)->points);
}

static void label_clear(void *label)
{
    g_free(((BtLabel *)label)->text);
}

BtDrawing *bt_drawing_new(const char *title)
{
    BtDrawing *drawing = g_new(BtDrawing, 1);
    *drawing = (BtDrawing){g_strdup(title),      g_array_new(false, false, sizeof(BtPath)),
                           bt_outline_new(),     g_array_new(false, false, sizeof(BtLabel)),
                           {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    g_array_set_clear_func(drawing->paths, path_clear);
    g_array_set_clear_func(drawing->labels, label_clear);
    return drawing;
}

void bt_drawing_free(BtDrawing *drawing)
{
    if (!drawing)
        return;
    g_free(drawing->title);
    g_array_unref(drawing->paths);
    g_array_unref(drawing->holes);
    g_array_unref(drawing->labels);
    g_free(drawing);
}

GPtrArray *bt_drawings_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)bt_drawing_free);
}

static void extend_bounds(BtDrawing *drawing, BtXY p)
{
    drawing->low = (BtXY){MIN(drawing->low.x, p.x), MIN(drawing->low.y, p.y)};
    drawing->high = (BtXY){MAX(drawing->high.x, p.x), MAX(drawing->high.y, p.y)};
}

void bt_drawing_add_path(BtDrawing *drawing, BtLayer layer, const BtXY *points, size_t n,
                         bool closed)
{
    g_autoptr(GArray) kept = bt_outline_new();
    for (size_t k = 0; k < n; k++)
        if (k == 0 || bt_xy_distance(points[k], bt_outline_point(kept, kept->len - 1)) > SAME_POINT)
            g_array_append_val(kept, points[k]);
    if (kept->len > 2 &&
        bt_xy_distance(points[0], bt_outline_point(kept, kept->len - 1)) <= SAME_POINT) {
        g_array_set_size(kept, kept->len - 1);
        closed = true;
    }
    if (kept->len < 2)
        return;
    for (size_t k = 0; k < kept->len; k++)
        extend_bounds(drawing, bt_outline_point(kept, k));
    const BtPath path = {layer, closed, g_steal_pointer(&kept)};
    g_array_append_val(drawing->paths, path);
}

void bt_drawing_add_label(BtDrawing *drawing, const char *text, BtXY centre, BtXY along,
                          double height)
{
    const BtLabel label = {g_strdup(text), centre, along, height};
    g_array_append_val(drawing->labels, label);
    const double width = bt_text_width(text, height);
    for (int k = 0; k < 4; k++) {
        const BtXY corner = {(k & 1 ? 0.5 : -0.5) * width, (k & 2 ? 0.5 : -0.5) * height};
        extend_bounds(drawing, bt_xy_along(centre, 1, bt_xy_turned(corner, along)));
    }
}
