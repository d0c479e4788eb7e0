/* The parts on the hull in three dimensions, where the seams are dragged. */
#include "ui/parts/parts-page-private.h"

/* In pixels: how near the pointer must be to a handle, and to a frame's line. */
static const double REACH = 8, LINE_REACH = 2.5;

/* The share of the girth by which a key moves a handle. */
static const double NUDGE = 0.005;

static BtXYZ on_side(BtXYZ p, double side)
{
    return (BtXYZ){p.x, side * p.y, p.z};
}

static BtXYZ centre_of(const BtPartsPage *self)
{
    const BtBounds *b = &self->shown->snapshot->bounds;
    return (BtXYZ){(b->x_min + b->x_max) / 2, 0, (b->z_min + b->z_max) / 2};
}

static BtRasterCorner project(const BtPartsPage *self, BtXYZ at, double side)
{
    const BtXYZ p = bt_xyz_minus(on_side(at, side), centre_of(self)), *axes = self->hull.axes;
    return (BtRasterCorner){
        bt_pane_spot(&self->hull.pane, (BtXY){bt_xyz_dot(p, axes[0]), bt_xyz_dot(p, axes[1])}),
        bt_xyz_dot(p, axes[2])};
}

/* The scale does not depend on the direction of view, so the hull keeps its size as it turns. */
static void set_up_view(BtPartsPage *self, BtBox box)
{
    BtPane *pane = &self->hull.pane;
    const BtBounds *b = &self->shown->snapshot->bounds;
    const double sy = sin(pane->yaw), cy = cos(pane->yaw), sp = sin(pane->pitch),
                 cp = cos(pane->pitch), length = b->x_max - b->x_min;
    /* Starboard is to the right of someone who faces forward. */
    self->hull.axes[0] = (BtXYZ){cy, -sy, 0};
    self->hull.axes[1] = (BtXYZ){-sy * sp, -cy * sp, cp};
    self->hull.axes[2] = (BtXYZ){sy * cp, cy * cp, sp};
    const BtXY half = {0.51 * hypot(length, 2 * b->y_max),
                       0.12 * length + 0.5 * (b->z_max - b->z_min) + 0.3 * b->y_max};
    bt_pane_fit(pane, box, (BtXY){-half.x, -half.y}, half);
}

/* Each side of each part has its own. */
static unsigned owner_of(size_t part, double side)
{
    return 2 * (unsigned)part + (side > 0 ? 2 : 3);
}

static void fill_part(BtPartsPage *self, const BtStyle *style, size_t index, double side)
{
    const BtPart *part = self->shown->parts->parts->pdata[index];
    const BtStripMesh *mesh = part->mesh;
    g_autofree BtRasterCorner *all = g_new0(BtRasterCorner, mesh->vertices->len);
    for (size_t k = 0; k < mesh->vertices->len; k++) {
        const BtStripPoint *point = &bt_strip_vertex(mesh, k)->point;
        const double facing = bt_xyz_dot(on_side(point->normal, side), self->hull.axes[2]);
        all[k] = project(self, point->at, side);
        /* The inside is darker. */
        all[k].light = facing > 0 ? 0.72 + 0.32 * facing : 0.6 - 0.2 * facing;
    }
    for (size_t t = 0; t < mesh->triangles->len; t++) {
        const guint *c = g_array_index(mesh->triangles, BtTriangle, t).corners;
        bt_raster_fill(self->hull.raster, (BtRasterCorner[]){all[c[0]], all[c[1]], all[c[2]]},
                       bt_face_colour(self, style, part, t), owner_of(index, side));
    }
}

static const GArray *seat_of(const BtPartsPage *self, size_t part)
{
    return self->shown->seats->pdata[part];
}

/* Fills from side to side, which would be wrong for one hull of several. */
static void fill_transom(BtPartsPage *self, const BtStyle *style, size_t index)
{
    const BtPart *part = self->shown->parts->parts->pdata[index];
    const GArray *seat = seat_of(self, index);
    if (part->mirrored || bt_surface_n_bodies(self->shown->snapshot->surface) > 1)
        return;
    for (size_t k = 0; k + 1 < seat->len; k += 2) {
        BtRasterCorner corners[4];
        for (size_t i = 0; i < 4; i++) {
            corners[i] = project(self, g_array_index(seat, BtXYZ, k + i % 2), i < 2 ? 1 : -1);
            corners[i].light = 0.72 + 0.25 * fabs(self->hull.axes[2].x);
        }
        bt_raster_fill(self->hull.raster, corners, style->panel, owner_of(index, 1));
        bt_raster_fill(self->hull.raster, corners + 1, style->panel, owner_of(index, 1));
    }
}

static void paint_parts(BtPartsPage *self, BtPen *pen, BtBox box)
{
    GPtrArray *parts = self->shown->parts->parts;
    bt_raster_free(self->hull.raster);
    self->hull.raster = bt_raster_new(box.width, box.height);
    for (size_t k = 0; k < parts->len; k++) {
        const BtPart *part = parts->pdata[k];
        if (part->mesh)
            fill_part(self, pen->style, k, 1);
        if (part->mesh && part->mirrored)
            fill_part(self, pen->style, k, -1);
        if (part->kind == BT_PART_TRANSOM)
            fill_transom(self, pen->style, k);
    }
    bt_raster_outline(self->hull.raster, 0, pen->style->dim);
    guint chosen;
    if (g_ptr_array_find(parts, self->chosen.part, &chosen)) {
        bt_raster_outline(self->hull.raster, owner_of(chosen, 1), pen->style->accent);
        bt_raster_outline(self->hull.raster, owner_of(chosen, -1), pen->style->accent);
    }
    bt_raster_paint(self->hull.raster, pen);
}

/* Writes where a point of the surface is drawn. False if the hull hides it. */
static bool is_seen(const BtPartsPage *self, BtXYZ at, double side, BtSpot *spot)
{
    const BtRasterCorner corner = project(self, at, side);
    /* The mesh is of the middle of the skin, and is only as fine as the pixels. */
    const double slack = bt_developed_plating(self->shown)->thickness +
                         0.02 * self->shown->snapshot->bounds.y_max + 3 / self->hull.pane.scale;
    *spot = corner.at;
    return bt_raster_shows(self->hull.raster, corner.at, corner.depth + slack);
}

/* Handles are counted by seam, then by point, then by side. */
static size_t n_handles(const BtPartsPage *self)
{
    return 2 * (size_t)self->hull.seams->len * BT_SEAM_POINTS;
}

static BtSeamHandle handle_at(size_t index)
{
    return (BtSeamHandle){index / 2 / BT_SEAM_POINTS, index / 2 % BT_SEAM_POINTS};
}

static double side_at(size_t index)
{
    return index % 2 ? -1 : 1;
}

static bool handle_is_seen(const BtPartsPage *self, size_t index, BtSpot *spot)
{
    BtXYZ at;
    return bt_seam_handle_place(self->shown->girths, self->hull.seams, handle_at(index), &at) &&
           is_seen(self, at, side_at(index), spot);
}

static void draw_chosen_seam(const BtPartsPage *self, BtPen *pen)
{
    g_autoptr(GArray) line = bt_seam_line(
        self->shown->girths, &g_array_index(self->hull.seams, BtSeam, self->hull.handle.seam));
    for (size_t side = 0; side < 2; side++) {
        bool drawing = false;
        for (size_t k = 0; k < line->len; k++) {
            BtSpot spot;
            const bool seen = is_seen(self, g_array_index(line, BtXYZ, k), side_at(side), &spot);
            if (seen)
                bt_pen_extend(pen, spot, !drawing);
            drawing = seen;
        }
    }
    bt_pen_stroke(pen, pen->style->comb, 2.5);
}

/* Writes the ends of one line of a part's seat; they are counted by line and then by side. */
static bool seat_is_seen(const BtPartsPage *self, const GArray *seat, size_t index, BtSpot ends[2])
{
    const BtXYZ *line = &g_array_index(seat, BtXYZ, index - index % 2);
    return is_seen(self, line[0], side_at(index), &ends[0]) &&
           is_seen(self, line[1], side_at(index), &ends[1]);
}

/* Frames are inside the hull, so they are shown by their lines on the skin. */
static void draw_seats(const BtPartsPage *self, BtPen *pen)
{
    for (size_t k = 0; k < self->shown->seats->len; k++) {
        BtSpot ends[2];
        for (size_t i = 0; i < seat_of(self, k)->len; i++)
            if (seat_is_seen(self, seat_of(self, k), i, ends))
                bt_pen_line(pen, ends[0], ends[1]);
        const bool chosen = self->shown->parts->parts->pdata[k] == self->chosen.part;
        bt_pen_stroke(pen, chosen ? pen->style->accent : pen->style->series[0], chosen ? 3 : 0.8);
    }
}

static void draw_handles(const BtPartsPage *self, BtPen *pen)
{
    for (size_t k = 0; k < n_handles(self); k++) {
        const BtSeamHandle handle = handle_at(k);
        const bool on_chosen = self->hull.has_handle && handle.seam == self->hull.handle.seam,
                   chosen = on_chosen && handle.point == self->hull.handle.point;
        BtSpot spot;
        if (!handle_is_seen(self, k, &spot))
            continue;
        cairo_new_sub_path(pen->cr);
        cairo_arc(pen->cr, spot.x, spot.y, on_chosen ? 4.5 : 2.5, 0, 2 * G_PI);
        bt_pen_colour(pen, chosen ? pen->style->comb : BT_LIGHT.paper, 1);
        cairo_fill_preserve(pen->cr);
        bt_pen_stroke(pen, BT_LIGHT.ink, 1);
    }
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    BtPartsPage *self = data;
    if (!self->shown)
        return;
    set_up_view(self, bt_box_inset(box, 4, 4, 4, BT_STRAIN_LEGEND_LINES * pen->style->font));
    paint_parts(self, pen, box);
    draw_seats(self, pen);
    if (self->hull.has_handle)
        draw_chosen_seam(self, pen);
    draw_handles(self, pen);
    BtSpot spot;
    for (size_t side = 0; self->chosen.vertex && side < 2; side++)
        if (is_seen(self, self->chosen.vertex->point.at, side_at(side), &spot))
            bt_draw_problem_mark(pen, spot);
    bt_draw_strain_legend(pen, box, bt_plating_most_strain(bt_developed_plating(self->shown)));
}

static const BtPart *part_at(const BtPartsPage *self, BtSpot at)
{
    const GPtrArray *parts = self->shown->parts->parts;
    BtSpot ends[2];
    for (size_t k = 0; k < parts->len; k++)
        for (size_t i = 0; i < seat_of(self, k)->len; i++)
            if (seat_is_seen(self, seat_of(self, k), i, ends) &&
                bt_xy_distance_to_side((BtXY){at.x, at.y}, (BtXY){ends[0].x, ends[0].y},
                                       (BtXY){ends[1].x, ends[1].y}) < LINE_REACH)
                return parts->pdata[k];
    const unsigned owner = bt_raster_owner(self->hull.raster, at);
    return owner ? parts->pdata[owner / 2 - 1] : NULL;
}

static void click(void *data, BtSpot at)
{
    BtPartsPage *self = data;
    bt_parts_select(self, (BtPartPlace){self->hull.raster ? part_at(self, at) : NULL});
}

static bool grab(void *data, BtSpot at)
{
    BtPartsPage *self = data;
    double least = REACH;
    BtSpot spot;
    for (size_t k = 0; self->hull.raster && k < n_handles(self); k++)
        if (handle_is_seen(self, k, &spot) && hypot(spot.x - at.x, spot.y - at.y) < least) {
            least = hypot(spot.x - at.x, spot.y - at.y);
            self->hull.has_handle = true;
            self->hull.handle = handle_at(k);
            self->hull.side = side_at(k);
        }
    bt_parts_update(self);
    return least < REACH;
}

static void drag(void *data, BtSpot from, BtSpot to, bool shift)
{
    BtPartsPage *self = data;
    if (!self->hull.has_handle)
        return;
    const BtXY p = bt_pane_point(&self->hull.pane, to);
    const BtXYZ *axes = self->hull.axes,
                through = bt_xyz_along(bt_xyz_along(centre_of(self), p.x, axes[0]), p.y, axes[1]);
    bt_seam_drag(self->shown->girths, self->hull.seams, self->hull.handle,
                 on_side(through, self->hull.side), on_side(axes[2], self->hull.side));
    gtk_widget_queue_draw(self->hull.pane.canvas);
}

static bool set_seams(BtPlating *plating, void *seams, GError **error)
{
    return bt_plating_set_seams(plating, seams, error);
}

static void save_seams(BtPartsPage *self, const char *label)
{
    g_autoptr(GArray) seams = g_array_copy(self->hull.seams);
    bt_parts_edit(self, label, set_seams, seams, NULL);
}

static void save_move(BtPartsPage *self)
{
    save_seams(self, N_("Move Seam"));
}

static void drop(void *data)
{
    if (BT_PARTS_PAGE(data)->hull.has_handle)
        save_move(data);
}

void bt_hull_pane_add_seam(BtPartsPage *self)
{
    bt_parts_save_now(self);
    const BtStripVertex *middle = self->chosen.part ? bt_part_middle(self->chosen.part) : NULL;
    if (!middle)
        return;
    bt_seam_split(self->shown->girths, self->hull.seams, middle->point.at);
    self->hull.has_handle = false;
    save_seams(self, N_("Add Seam"));
}

void bt_hull_pane_remove_seam(BtPartsPage *self)
{
    bt_parts_save_now(self);
    if (!self->hull.has_handle)
        return;
    g_array_remove_index(self->hull.seams, (guint)self->hull.handle.seam);
    self->hull.has_handle = false;
    save_seams(self, N_("Remove Seam"));
}

static void step_seam(BtPartsPage *self, bool up)
{
    const size_t n = self->hull.seams->len;
    BtSeamHandle *handle = &self->hull.handle;
    if (self->hull.has_handle)
        handle->seam = (handle->seam + (up ? 1 : n - 1)) % n;
    else
        *handle = (BtSeamHandle){up ? 0 : n - 1, BT_SEAM_POINTS / 2};
    self->hull.has_handle = true;
}

static bool key(void *data, guint key, bool shift)
{
    BtPartsPage *self = data;
    const BtViewKey asked = bt_view_key(key);
    BtSeamHandle *handle = &self->hull.handle;
    const bool held = self->hull.has_handle;
    if ((key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down) && self->hull.seams->len > 0) {
        step_seam(self, key == GDK_KEY_Page_Up);
    } else if (held && asked.across) {
        handle->point = (size_t)CLAMP((int)handle->point + asked.across, 0, BT_SEAM_POINTS - 1);
    } else if (held && asked.up) {
        bt_parts_save_soon(self, save_move);
        bt_seam_nudge(self->shown->girths, self->hull.seams, *handle,
                      asked.up * (shift ? NUDGE / 5 : NUDGE));
    } else if (held && key == GDK_KEY_Delete) {
        bt_hull_pane_remove_seam(self);
    } else if (held && key == GDK_KEY_Escape) {
        self->hull.has_handle = false;
        bt_parts_save_now(self);
        if (self->hull.pane.holding)
            bt_hull_pane_load(self);
    } else {
        return false;
    }
    bt_parts_update(self);
    return true;
}

void bt_hull_pane_load(BtPartsPage *self)
{
    g_clear_pointer(&self->hull.raster, bt_raster_free);
    /* A seam that is being moved stays where the user has it. */
    if (self->shown && self->hull.has_handle &&
        (self->hull.pane.holding || self->unsaved == save_move))
        return;
    g_array_set_size(self->hull.seams, 0);
    if (self->shown)
        g_array_append_vals(self->hull.seams, self->shown->seams->data, self->shown->seams->len);
    self->hull.has_handle &= self->hull.handle.seam < self->hull.seams->len;
}

void bt_hull_pane_face(BtPartsPage *self, const BtStripPoint *point)
{
    BtPane *pane = &self->hull.pane;
    bt_pane_reset(pane);
    /* Not quite square on, so that the rest of the hull can still be made out. */
    pane->yaw = CLAMP(atan2(point->normal.x, fabs(point->normal.y) + 0.2), -1.1, 1.1);
    pane->pitch = 0.8 * asin(CLAMP(point->normal.z, -1, 1));
}

const BtPaneKind BT_HULL_PANE = {
    N_("Parts on the hull"), paint, click, grab, drag, drop, key, true};
