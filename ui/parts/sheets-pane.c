/* The sheets of stock, where pieces are moved and turned. */
#include "ui/parts/parts-page-private.h"

/* What a key moves a piece by, in pixels, and turns it by, in degrees. */
static const double STEP = 2, TURN = 5;

static const BtStockSheet *sheet_at(const BtPartsPage *self, size_t index)
{
    return &g_array_index(self->shown->nest->sheets, BtStockSheet, index);
}

/* The spare sheet, which comes last, is of the stock's size. */
static BtXY size_of(const BtPartsPage *self, size_t index)
{
    const double *size = index < self->shown->nest->sheets->len ? sheet_at(self, index)->size
                                                                : self->shown->nest->stock;
    return (BtXY){size[0], size[1]};
}

static size_t n_sheets(const BtPartsPage *self)
{
    return self->shown->nest->sheets->len + (self->shown->nest->stock[0] > 0);
}

static BtXY origin_of(const BtPartsPage *self, size_t sheet)
{
    return g_array_index(self->sheets.origins, BtXY, sheet);
}

static BtXY chosen_centre(const BtPartsPage *self)
{
    return (BtXY){self->sheets.place.x, self->sheets.place.y};
}

static const BtColour *tint_of(const BtPen *pen, const BtNestPiece *piece)
{
    return piece->placed_by_user ? &pen->style->accent : &pen->style->dim;
}

static void draw_sheet(const BtPartsPage *self, size_t index, BtPen *pen)
{
    const BtPane *pane = &self->sheets.pane;
    const BtXY size = size_of(self, index);
    const BtSpot foot = bt_pane_spot(pane, origin_of(self, index));
    const BtBox box = {foot.x, foot.y - pane->scale * size.y, pane->scale * size.x,
                       pane->scale * size.y};
    const bool spare = index == self->shown->nest->sheets->len;
    if (!spare)
        bt_pen_fill(pen, box, pen->style->panel, 1);
    bt_pen_box(pen, box);
    if (spare)
        bt_pen_dashed(pen, pen->style->dim, 1);
    else
        bt_pen_stroke(pen, pen->style->dim, 1);
    for (size_t k = 0; !spare && k < sheet_at(self, index)->pieces->len; k++) {
        const BtNestPiece *piece = &g_array_index(sheet_at(self, index)->pieces, BtNestPiece, k);
        if (piece != self->sheets.piece)
            bt_draw_flat_part(pen, pane, piece->part, (BtPose){{1, 0}, origin_of(self, index)},
                              tint_of(pen, piece), false);
    }
    g_autofree char *number = g_strdup_printf("%zu", index + 1);
    bt_pen_font(pen, 0.85, true);
    if (spare)
        bt_pen_label(pen, (BtSpot){box.x + box.width / 2, box.y + box.height / 2},
                     (BtSpot){0.5, 0.5}, pen->style->dim, _("Spare"));
    else if (box.height > 2 * pen->font)
        bt_pen_text(pen, (BtSpot){box.x + box.width - 2, box.y}, (BtSpot){1, 0}, pen->style->dim,
                    number);
    bt_pen_font(pen, 1, false);
}

static void draw_chosen(const BtPartsPage *self, BtPen *pen)
{
    const BtNestPiece *piece = self->sheets.piece;
    const double angle = self->sheets.place.angle - piece->angle;
    const BtXY turn = bt_xy_at_angle(angle),
               centre = bt_xy_along(origin_of(self, self->sheets.sheet), 1, chosen_centre(self));
    bt_draw_flat_part(
        pen, &self->sheets.pane, piece->part,
        (BtPose){turn,
                 bt_xy_minus(centre, bt_xy_turned(bt_outline_centre(piece->part->outline), turn))},
        bt_sheets_pane_fault(self) ? &pen->style->warning : tint_of(pen, piece), true);
}

static void paint(void *data, BtPen *pen, BtBox box)
{
    BtPartsPage *self = data;
    if (!self->shown || n_sheets(self) == 0)
        return;
    g_autoptr(GArray) sizes = g_array_new(false, false, sizeof(BtXY));
    for (size_t k = 0; k < n_sheets(self); k++)
        g_array_append_vals(sizes, (BtXY[]){size_of(self, k)}, 1);
    bt_lay_in_rows(&self->sheets.pane, bt_box_inset(box, 10, 10, 10, 10), sizes,
                   0.04 * size_of(self, 0).x, false, self->sheets.origins);
    for (size_t k = 0; k < n_sheets(self); k++)
        draw_sheet(self, k, pen);
    if (self->sheets.piece)
        draw_chosen(self, pen);
}

/* `piece` may be NULL. */
static void set_chosen(BtPartsPage *self, const BtNestPiece *piece, size_t sheet)
{
    self->sheets.piece = piece;
    self->sheets.sheet = sheet;
    self->sheets.moved = false;
    if (piece)
        self->sheets.place = bt_nest_placement(self->shown->nest, piece, sheet, (BtXY){0, 0}, 0);
}

/* The pieces are counted through the sheets in order. NULL past the last. */
static const BtNestPiece *piece_at(const BtPartsPage *self, size_t index, size_t *sheet)
{
    for (*sheet = 0; self->shown && *sheet < self->shown->nest->sheets->len; ++*sheet) {
        const GArray *pieces = sheet_at(self, *sheet)->pieces;
        if (index < pieces->len)
            return &g_array_index(pieces, BtNestPiece, index);
        index -= pieces->len;
    }
    return NULL;
}

static void choose(BtPartsPage *self, const BtNestPiece *piece, size_t sheet)
{
    bt_parts_save_now(self);
    set_chosen(self, piece, sheet);
    bt_parts_select(self, (BtPartPlace){piece ? piece->whole : NULL});
}

/* Shows the selected piece moved and turned from where it is shown now, on this sheet. */
static void move(BtPartsPage *self, size_t sheet, BtXY shift, double angle)
{
    const BtNestPiece *piece = self->sheets.piece;
    const BtXY before = bt_xy_minus(chosen_centre(self), bt_outline_centre(piece->part->outline));
    self->sheets.sheet = sheet;
    self->sheets.moved = true;
    self->sheets.place =
        bt_nest_placement(self->shown->nest, piece, sheet, bt_xy_along(before, 1, shift),
                          self->sheets.place.angle - piece->angle + angle);
    bt_parts_update(self);
}

const char *bt_sheets_pane_fault(const BtPartsPage *self)
{
    if (!self->sheets.piece || !self->sheets.moved)
        return NULL;
    switch (bt_nest_fit(self->shown->nest, &self->sheets.place)) {
    case BT_FIT_OVERLAPS:
        return _("It is too near a piece that you have placed. Move it clear, or press Escape.");
    case BT_FIT_OFF_SHEET:
        return _("It is over the edge of the sheet. Move it clear, or press Escape.");
    case BT_FIT_THICKNESS:
        return _("That sheet is of another thickness. Move it to another, or press Escape.");
    default:
        return NULL;
    }
}

static bool place(BtPlating *plating, void *placement, GError **error)
{
    return bt_plating_place(plating, placement, error);
}

static void save_move(BtPartsPage *self)
{
    BtPlacement placement = self->sheets.place;
    if (self->sheets.piece && self->sheets.moved && !bt_sheets_pane_fault(self))
        bt_parts_edit(self, N_("Move Piece"), place, &placement, NULL);
}

static bool holds(const BtPartsPage *self, const BtNestPiece *piece, size_t sheet, BtXY p)
{
    if (piece != self->sheets.piece)
        return bt_part_contains(piece->part, bt_xy_minus(p, origin_of(self, sheet)));
    const double back = piece->angle - self->sheets.place.angle;
    const BtXY off =
        bt_xy_minus(bt_xy_minus(p, origin_of(self, self->sheets.sheet)), chosen_centre(self));
    return bt_part_contains(piece->part, bt_xy_along(bt_outline_centre(piece->part->outline), 1,
                                                     bt_xy_turned(off, bt_xy_at_angle(back))));
}

static bool grab(void *data, BtSpot at)
{
    BtPartsPage *self = data;
    if (self->sheets.origins->len == 0)
        return false;
    const BtXY p = bt_pane_point(&self->sheets.pane, at);
    const BtNestPiece *piece = self->sheets.piece;
    if (piece && holds(self, piece, 0, p))
        return true;
    for (size_t k = 0, sheet; (piece = piece_at(self, k, &sheet)); k++)
        if (holds(self, piece, sheet, p)) {
            choose(self, piece, sheet);
            return true;
        }
    return false;
}

static void click(void *data, BtSpot at)
{
    choose(data, NULL, 0);
}

/* A piece belongs to the sheet that its centre was last over. */
static void drag(void *data, BtSpot from, BtSpot to, bool shift)
{
    BtPartsPage *self = data;
    if (!self->sheets.piece || self->sheets.origins->len == 0)
        return;
    size_t sheet = self->sheets.sheet;
    const BtXY a = bt_pane_point(&self->sheets.pane, from),
               b = bt_pane_point(&self->sheets.pane, to), origin = origin_of(self, sheet),
               centre = bt_xy_along(origin, 1, chosen_centre(self));
    if (shift) {
        const BtXY p = bt_xy_minus(a, centre), q = bt_xy_minus(b, centre);
        move(self, sheet, (BtXY){0, 0}, atan2(bt_xy_cross(p, q), bt_xy_dot(p, q)));
        return;
    }
    const BtXY by = bt_xy_minus(b, a);
    for (size_t k = 0; k < n_sheets(self); k++) {
        const BtXY p = bt_xy_minus(bt_xy_along(centre, 1, by), origin_of(self, k));
        if (p.x >= 0 && p.y >= 0 && p.x <= size_of(self, k).x && p.y <= size_of(self, k).y)
            sheet = k;
    }
    move(self, sheet, bt_xy_along(by, 1, bt_xy_minus(origin, origin_of(self, sheet))), 0);
}

static void drop(void *data)
{
    save_move(data);
}

static void move_by_key(BtPartsPage *self, size_t sheet, BtXY shift, double degrees)
{
    bt_parts_save_soon(self, save_move);
    move(self, sheet, shift, degrees * G_PI / 180);
}

void bt_sheets_pane_turn(BtPartsPage *self)
{
    if (self->sheets.piece)
        move_by_key(self, self->sheets.sheet, (BtXY){0, 0}, 90);
}

/* Of the piece with this name, or of all if it is NULL. */
static bool forget_placements(BtPlating *plating, void *name, GError **error)
{
    unsigned kept = 0;
    for (size_t k = 0; name && k < plating->n_placements; k++)
        if (!g_str_equal(plating->placements[k].piece, name))
            plating->placements[kept++] = plating->placements[k];
    plating->n_placements = kept;
    return true;
}

void bt_sheets_pane_put_back(BtPartsPage *self)
{
    bt_parts_save_now(self);
    BtPlacement placement = self->sheets.place;
    self->sheets.moved = false;
    bt_parts_edit(self, N_("Put Back"), forget_placements,
                  self->sheets.piece ? placement.piece : NULL, NULL);
}

static void choose_next(BtPartsPage *self, bool backwards)
{
    size_t n = 0, now = 0, sheet;
    for (const BtNestPiece *piece; (piece = piece_at(self, n, &sheet)); n++)
        now = piece == self->sheets.piece ? n : now;
    if (n == 0)
        return;
    const size_t step = backwards ? n - 1 : 1;
    const BtNestPiece *next = piece_at(self, self->sheets.piece ? (now + step) % n : 0, &sheet);
    choose(self, next, sheet);
}

static bool key(void *data, guint key, bool shift)
{
    BtPartsPage *self = data;
    const BtViewKey asked = bt_view_key(key);
    const size_t sheet = self->sheets.sheet;
    const double step = (shift ? STEP / 5 : STEP) / self->sheets.pane.scale;
    key = gdk_keyval_to_lower(key);
    if (key != GDK_KEY_n && !self->sheets.piece)
        return false;
    if (key == GDK_KEY_n)
        choose_next(self, shift);
    else if (asked.across || asked.up)
        move_by_key(self, sheet, (BtXY){asked.across * step, asked.up * step}, 0);
    else if (key == GDK_KEY_l || key == GDK_KEY_r)
        move_by_key(self, sheet, (BtXY){0, 0},
                    (key == GDK_KEY_l ? 1 : -1) * (shift ? TURN / 10 : TURN));
    else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
        move_by_key(self,
                    (sheet + (key == GDK_KEY_Page_Down ? 1 : n_sheets(self) - 1)) % n_sheets(self),
                    (BtXY){0, 0}, 0);
    else if (key == GDK_KEY_Delete)
        bt_sheets_pane_put_back(self);
    else if (key == GDK_KEY_Escape)
        choose(self, NULL, 0);
    else
        return false;
    return true;
}

void bt_sheets_pane_load(BtPartsPage *self)
{
    const BtPlacement before = self->sheets.place;
    const size_t sheet_before = self->sheets.sheet;
    const bool had_piece = self->sheets.piece != NULL,
               moving = self->sheets.pane.holding || self->unsaved == save_move;
    set_chosen(self, NULL, 0);
    const BtNestPiece *piece;
    for (size_t k = 0, sheet; (piece = piece_at(self, k, &sheet)); k++) {
        if (piece->whole != self->chosen.part)
            continue;
        const bool same = had_piece && g_str_equal(piece->part->name, before.piece);
        if (same || !self->sheets.piece)
            set_chosen(self, piece, sheet);
        /* A piece that is being moved stays where the user has it. */
        if (same && moving && sheet_before < n_sheets(self))
            move(self, sheet_before, bt_xy_minus((BtXY){before.x, before.y}, chosen_centre(self)),
                 before.angle - piece->angle);
    }
}

const BtPaneKind BT_SHEETS_PANE = {N_("Nested sheets"), paint, click, grab, drag, drop, key};
