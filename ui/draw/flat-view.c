#include "ui/draw/flat-view.h"

#include "core/base/language.h"
#include "core/base/number.h"

/* A strain map has this many shades of each colour. */
enum { SHADES = 10 };

/* In the pen's units: the height of the smallest capitals that are drawn, and of the smallest name;
 * and the font size at which text is laid out before it is scaled. */
static const double SMALLEST_TEXT = 1.5, SMALLEST_NAME = 3.4, LAYOUT_SIZE = 40;

/* A name that was enlarged more times than this would cover the parts beside its own. */
static const double MOST_ENLARGED = 4;

BtFlatView bt_flat_view(const BtDrawing *drawing, BtBox box)
{
    return drawing->paths->len > 0 ? bt_flat_view_of(drawing->low, drawing->high, box)
                                   : bt_flat_view_of((BtXY){0, 0}, (BtXY){1, 1}, box);
}

BtFlatView bt_flat_view_of(BtXY low, BtXY high, BtBox box)
{
    const BtXY size = bt_xy_minus(high, low), middle = bt_xy_along(low, 0.5, size);
    const double scale = MIN(box.width / size.x, box.height / size.y);
    return (BtFlatView){
        {box.x + box.width / 2 - scale * middle.x, box.y + box.height / 2 + scale * middle.y},
        {scale, scale}};
}

void bt_flat_path(BtPen *pen, const BtFlatView *view, const GArray *points, bool closed)
{
    for (size_t k = 0; k < points->len; k++)
        bt_pen_extend(pen, bt_flat_spot(view, bt_outline_point(points, k)), k == 0);
    if (closed)
        cairo_close_path(pen->cr);
}

static bool is_cut(const BtPath *path)
{
    return path->layer == BT_LAYER_CUT_OUTSIDE || path->layer == BT_LAYER_CUT_INSIDE;
}

void bt_draw_material(BtPen *pen, const BtFlatView *view, const BtDrawing *drawing)
{
    for (size_t k = 0; k < drawing->paths->len; k++)
        if (is_cut(&g_array_index(drawing->paths, BtPath, k)))
            bt_flat_path(pen, view, g_array_index(drawing->paths, BtPath, k).points, true);
    cairo_save(pen->cr);
    cairo_set_fill_rule(pen->cr, CAIRO_FILL_RULE_EVEN_ODD);
    bt_pen_colour(pen, pen->style->panel, 1);
    cairo_fill(pen->cr);
    cairo_restore(pen->cr);
}

/* Whether anything within `reach` of the rectangle with these corners can be seen. */
static bool is_in_view(const BtPen *pen, BtSpot a, BtSpot b, double reach)
{
    double left, top, right, bottom;
    cairo_clip_extents(pen->cr, &left, &top, &right, &bottom);
    return MAX(a.x, b.x) > left - reach && MIN(a.x, b.x) < right + reach &&
           MAX(a.y, b.y) > top - reach && MIN(a.y, b.y) < bottom + reach;
}

static void draw_path(BtPen *pen, const BtFlatView *view, const BtPath *path)
{
    BtXY low, high;
    bt_outline_bounds(path->points, &low, &high);
    if (!is_in_view(pen, bt_flat_spot(view, low), bt_flat_spot(view, high), pen->style->line))
        return;
    bt_flat_path(pen, view, path->points, path->closed);
    if (path->layer == BT_LAYER_SHEET)
        bt_pen_dashed(pen, pen->style->dim, 1);
    else if (path->layer == BT_LAYER_MARK)
        bt_pen_stroke(pen, pen->style->series[0], 0.7);
    else
        bt_pen_stroke(pen, pen->style->ink, 1.4);
}

static void draw_label(BtPen *pen, const BtFlatView *view, const BtLabel *label)
{
    const BtSpot at = bt_flat_spot(view, label->centre);
    const double own = label->height * view->scale.y,
                 height = label->is_name ? CLAMP(SMALLEST_NAME, own, MOST_ENLARGED * own) : own,
                 room = bt_text_width(label->text, height);
    if (height < SMALLEST_TEXT || !is_in_view(pen, at, at, room / 2 + height))
        return;
    const BtSpot size = bt_pen_measure(pen, label->text);
    const double scale = height / BT_CAPITAL_HEIGHT / LAYOUT_SIZE,
                 baseline = (double)pango_layout_get_baseline(pen->layout) / PANGO_SCALE;
    cairo_save(pen->cr);
    cairo_translate(pen->cr, at.x, at.y);
    cairo_rotate(pen->cr, -atan2(label->along.y, label->along.x));
    cairo_scale(pen->cr, MIN(scale, room / size.x), scale);
    bt_pen_text(pen, (BtSpot){0, BT_CAPITAL_HEIGHT * LAYOUT_SIZE / 2 - baseline}, (BtSpot){0.5, 0},
                pen->style->ink, label->text);
    cairo_restore(pen->cr);
}

void bt_draw_flat(BtPen *pen, const BtFlatView *view, const BtDrawing *drawing)
{
    for (size_t k = 0; k < drawing->paths->len; k++)
        draw_path(pen, view, &g_array_index(drawing->paths, BtPath, k));
    const double radius = BT_STITCH_HOLE_DIAMETER / 2 * view->scale.x;
    for (size_t k = 0; k < drawing->holes->len; k++) {
        const BtSpot at = bt_flat_spot(view, bt_outline_point(drawing->holes, k));
        cairo_new_sub_path(pen->cr);
        if (is_in_view(pen, at, at, radius))
            cairo_arc(pen->cr, at.x, at.y, radius, 0, 2 * G_PI);
    }
    bt_pen_stroke(pen, pen->style->ink, 1);
    bt_pen_font(pen, LAYOUT_SIZE / pen->style->font, false);
    for (size_t k = 0; k < drawing->labels->len; k++)
        draw_label(pen, view, &g_array_index(drawing->labels, BtLabel, k));
    bt_pen_font(pen, 1, false);
}

/* From -SHADES for shrinking to SHADES for stretching. */
static int shade_of(const BtFaceStrain *strain, double full)
{
    const double most = strain->stretch > strain->shrink ? strain->stretch : -strain->shrink;
    return (int)lround(SHADES * fmax(fmin(most / full, 1), -1));
}

static BtColour shade_colour(const BtStyle *style, int shade)
{
    const BtColour from = style->panel, to = shade > 0 ? style->warning : style->series[0];
    /* Short of the full colour, so that labels can be read on it. */
    const double t = 0.75 * abs(shade) / SHADES;
    return (BtColour){from.r + t * (to.r - from.r), from.g + t * (to.g - from.g),
                      from.b + t * (to.b - from.b)};
}

BtColour bt_strain_colour(const BtStyle *style, const BtFaceStrain *strain, double full)
{
    return shade_colour(style, shade_of(strain, full));
}

double bt_strain_range(const BtPart *part, double limit)
{
    return fmax(limit, fmax(part->stretch.value, part->shrink.value));
}

void bt_draw_strain(BtPen *pen, const BtFlatView *view, const BtPart *part, double full)
{
    if (!part->mesh || part->outline->len == 0)
        return;
    const GArray *strains = part->mesh->strains;
    /* One fill for each shade, so that no gaps show between its triangles. */
    for (int shade = -SHADES; shade <= SHADES; shade++) {
        for (size_t t = 0; t < strains->len; t++) {
            if (shade_of(&g_array_index(strains, BtFaceStrain, t), full) != shade)
                continue;
            for (size_t k = 0; k < 3; k++)
                bt_pen_extend(pen, bt_flat_spot(view, bt_strip_corner(part->mesh, t, k)->flat),
                              k == 0);
        }
        bt_pen_colour(pen, shade_colour(pen->style, shade), 1);
        cairo_fill(pen->cr);
    }
}

void bt_draw_strain_legend(BtPen *pen, BtBox box, double full)
{
    static const char *const NAMES[] = {N_("Shrunk"), N_("No strain"), N_("Stretched")};
    const double font = pen->style->font, step = font;
    const BtBox bar = {box.x + 3 * font, box.y + box.height - 2.6 * font, (2 * SHADES + 1) * step,
                       0.9 * font};
    for (int k = 0; k <= 2 * SHADES; k++)
        bt_pen_fill(pen, (BtBox){bar.x + k * step, bar.y, bar.width - k * step, bar.height},
                    shade_colour(pen->style, k - SHADES), 1);
    bt_pen_font(pen, 0.9, false);
    for (int k = 0; k < 3; k++) {
        const double x = bar.x + bar.width * k / 2;
        g_autofree char *value = g_strdup_printf(
            "%s %%", bt_number_trimmed(bt_number_fixed(k == 1 ? 0 : 100 * full, 3)).text);
        bt_pen_text(pen, (BtSpot){x, bar.y + 1.2 * bar.height}, (BtSpot){0.5, 0}, pen->style->dim,
                    value);
        bt_pen_text(pen, (BtSpot){x, bar.y - 0.3 * bar.height}, (BtSpot){0.5, 1}, pen->style->ink,
                    _(NAMES[k]));
    }
    bt_pen_font(pen, 1, false);
}
