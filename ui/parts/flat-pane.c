/* Every part laid flat, at one scale. */
#include "ui/parts/parts-page-private.h"

/* From this zoom on, parts have all their lettering, and not just their names. */
static const double LETTERED = 2.5;

BtColour bt_face_colour(const BtPartsPage *self, const BtStyle *style, const BtPart *part,
                        size_t triangle)
{
    if (part->outline->len == 0)
        return style->dim;
    if (triangle >= part->mesh->strains->len)
        return style->panel;
    return bt_strain_colour(style, &g_array_index(part->mesh->strains, BtFaceStrain, triangle),
                            bt_plating_most_strain(bt_developed_plating(self->shown)));
}

void bt_draw_problem_mark(BtPen *pen, BtSpot at)
{
    for (int inner = 0; inner < 2; inner++) {
        cairo_new_sub_path(pen->cr);
        cairo_arc(pen->cr, at.x, at.y, 10, 0, 2 * G_PI);
        bt_pen_stroke(pen, inner ? pen->style->ink : pen->style->paper, inner ? 2 : 5);
    }
}

static BtSpot spot_of(const BtPane *pane, BtPose pose, BtXY p)
{
    return bt_pane_spot(pane, bt_xy_along(pose.shift, 1, bt_xy_turned(p, pose.turn)));
}

static void add_points(BtPen *pen, const BtPane *pane, BtPose pose, const GArray *points)
{
    for (size_t k = 0; k < points->len; k++)
        bt_pen_extend(pen, spot_of(pane, pose, g_array_index(points, BtXY, k)), k == 0);
}

static void add_edges(BtPen *pen, const BtPane *pane, BtPose pose, const BtPart *part)
{
    for (size_t k = 0; k <= part->openings->len; k++) {
        add_points(pen, pane, pose, bt_part_ring(part, k));
        cairo_close_path(pen->cr);
    }
}

/* Writes the name if it fits. A curved plank may not cover the centre of its area, so it goes
 * between the edges that are above and below that. */
static void draw_name(BtPen *pen, const BtPane *pane, BtPose pose, const BtPart *part)
{
    const BtSpot centre = spot_of(pane, pose, bt_outline_centre(part->outline));
    double left = centre.x, right = centre.x, top = INFINITY, bottom = -INFINITY;
    for (size_t k = 0; k < part->outline->len; k++) {
        const BtSpot a = spot_of(pane, pose, bt_outline_point(part->outline, k)),
                     b = spot_of(pane, pose, bt_outline_point(part->outline, k + 1));
        left = fmin(left, a.x);
        right = fmax(right, a.x);
        if ((a.x < centre.x) != (b.x < centre.x)) {
            const double y = a.y + (b.y - a.y) * (centre.x - a.x) / (b.x - a.x);
            top = fmin(top, y);
            bottom = fmax(bottom, y);
        }
    }
    bt_pen_font(pen, 0.85, false);
    const BtSpot size = bt_pen_measure(pen, part->name);
    if (size.x < right - left && 0.7 * size.y < bottom - top)
        bt_pen_label(pen, (BtSpot){centre.x, (top + bottom) / 2}, (BtSpot){0.5, 0.5},
                     pen->style->ink, part->name);
    bt_pen_font(pen, 1, false);
}

void bt_draw_flat_part(BtPen *pen, const BtPane *pane, const BtPart *part, BtPose pose,
                       const BtColour *fill, bool selected)
{
    if (fill) {
        add_edges(pen, pane, pose, part);
        cairo_set_fill_rule(pen->cr, CAIRO_FILL_RULE_EVEN_ODD);
        bt_pen_colour(pen, *fill, 0.3);
        cairo_fill(pen->cr);
    }
    for (size_t k = 0; k < part->lines->len; k++)
        add_points(pen, pane, pose, g_array_index(part->lines, BtPartLine, k).points);
    bt_pen_stroke(pen, pen->style->series[0], 0.4);
    add_edges(pen, pane, pose, part);
    bt_pen_stroke(pen, selected ? pen->style->accent : pen->style->dim, selected ? 3 : 1);
    draw_name(pen, pane, pose, part);
}

/* Returns the size of the whole, whose top left corner is at the origin. */
static BtXY fill_rows(const GArray *sizes, double gap, double width, GArray *corners)
{
    BtXY whole = {0, 0}, next = {0, 0};
    g_array_set_size(corners, sizes->len);
    for (size_t k = 0; k < sizes->len; k++) {
        const BtXY size = g_array_index(sizes, BtXY, k);
        if (next.x > 0 && next.x + size.x > width)
            next = (BtXY){0, whole.y + gap};
        g_array_index(corners, BtXY, k) = (BtXY){next.x, -next.y - size.y};
        whole = (BtXY){fmax(whole.x, next.x + size.x), fmax(whole.y, next.y + size.y)};
        next.x += size.x + gap;
    }
    return whole;
}

void bt_lay_in_rows(BtPane *pane, BtBox box, const GArray *sizes, double gap, bool upwards,
                    GArray *corners)
{
    enum { TRIALS = 40 };
    double widest = 0, best = 0, least = INFINITY;
    for (size_t k = 0; k < sizes->len; k++)
        widest = fmax(widest, g_array_index(sizes, BtXY, k).x);
    for (int k = 0; k < TRIALS; k++) {
        const double width = widest * pow(1.1, k);
        const BtXY whole = fill_rows(sizes, gap, width, corners);
        const double extent = fmax(whole.x / box.width, whole.y / box.height);
        if (extent < least) {
            least = extent;
            best = width;
        }
    }
    const BtXY whole = fill_rows(sizes, gap, best, corners);
    for (size_t k = 0; upwards && k < sizes->len; k++) {
        double *y = &g_array_index(corners, BtXY, k).y;
        *y = -whole.y - *y - g_array_index(sizes, BtXY, k).y;
    }
    bt_pane_fit(pane, box, (BtXY){0, -whole.y}, (BtXY){whole.x, 0});
}

static void lay_out(BtPartsPage *self, BtBox box)
{
    const GPtrArray *parts = self->shown->parts->parts;
    const BtBounds *bounds = &self->shown->snapshot->bounds;
    g_autoptr(GArray) sizes = g_array_new(false, false, sizeof(BtXY));
    g_autofree BtXY *lows = g_new0(BtXY, parts->len + 1);
    for (size_t k = 0; k < parts->len; k++) {
        const BtPart *part = parts->pdata[k];
        BtXY high = {0, 0};
        if (part->outline->len > 0)
            bt_outline_bounds(part->outline, &lows[k], &high);
        g_array_append_vals(sizes, (BtXY[]){bt_xy_minus(high, lows[k])}, 1);
    }
    GArray *origins = self->flat.origins;
    bt_lay_in_rows(&self->flat.pane, box, sizes, 0.008 * (bounds->x_max - bounds->x_min), true,
                   origins);
    for (size_t k = 0; k < parts->len; k++)
        g_array_index(origins, BtXY, k) = bt_xy_minus(g_array_index(origins, BtXY, k), lows[k]);
}

static BtPose pose_of(const BtPartsPage *self, size_t part)
{
    return (BtPose){{1, 0}, g_array_index(self->flat.origins, BtXY, part)};
}

static void fill_mesh(const BtPartsPage *self, size_t index, const BtStyle *style, BtRaster *raster)
{
    const BtPart *part = self->shown->parts->parts->pdata[index];
    for (size_t t = 0; t < part->mesh->triangles->len; t++) {
        BtRasterCorner corners[3];
        for (size_t k = 0; k < 3; k++)
            corners[k] = (BtRasterCorner){spot_of(&self->flat.pane, pose_of(self, index),
                                                  bt_strip_corner(part->mesh, t, k)->flat),
                                          0, 1};
        bt_raster_fill(raster, corners, bt_face_colour(self, style, part, t), 1);
    }
}

static void draw_part(const BtPartsPage *self, size_t index, BtPen *pen)
{
    const BtPart *part = self->shown->parts->parts->pdata[index];
    const BtPane *pane = &self->flat.pane;
    const BtPose pose = pose_of(self, index);
    const BtFlatView view = {bt_pane_spot(pane, pose.shift), {pane->scale, pane->scale}};
    const bool chosen = part == self->chosen.part;
    if (part->outline->len == 0)
        return;
    if (!part->mesh)
        bt_draw_material(pen, &view, self->shown->drawings->pdata[index]);
    if (pane->zoom < LETTERED) {
        bt_draw_flat_part(pen, pane, part, pose, NULL, chosen);
    } else {
        bt_draw_flat(pen, &view, self->shown->drawings->pdata[index]);
        if (chosen)
            add_edges(pen, pane, pose, part);
        bt_pen_stroke(pen, pen->style->accent, 3);
    }
    if (chosen && self->chosen.vertex)
        bt_draw_problem_mark(pen, spot_of(pane, pose, self->chosen.vertex->flat));
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    BtPartsPage *self = data;
    if (!self->shown)
        return;
    const GPtrArray *parts = self->shown->parts->parts;
    lay_out(self, bt_box_inset(box, 10, 10, 10, 10));
    g_autoptr(BtRaster) raster = bt_raster_new(box.width, box.height);
    for (size_t k = 0; k < parts->len; k++) {
        const BtPart *part = parts->pdata[k];
        if (part->mesh && part->outline->len > 0)
            fill_mesh(self, k, pen->style, raster);
    }
    bt_raster_paint(raster, pen);
    for (size_t k = 0; k < parts->len; k++)
        draw_part(self, k, pen);
}

static void click(void *data, BtSpot at)
{
    BtPartsPage *self = data;
    const BtPart *picked = NULL;
    for (size_t k = 0; k < self->flat.origins->len; k++) {
        const BtPart *part = self->shown->parts->parts->pdata[k];
        if (part->outline->len > 0 &&
            bt_part_contains(
                part, bt_xy_minus(bt_pane_point(&self->flat.pane, at), pose_of(self, k).shift)))
            picked = part;
    }
    bt_parts_select(self, (BtPartPlace){picked});
}

const BtPaneKind BT_FLAT_PANE = {N_("Flat parts"), paint, click};
