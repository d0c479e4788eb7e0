/* The keyboard in a view: choosing lines and points, and moving, adding and removing them. */
#include "ui/lines/lines-view-private.h"

#include "ui/lines/edits.h"

/* A new array of BtHandleState: those of the line being worked on, in order. */
static GArray *handles_of_line(const BtLinesView *self)
{
    const BtSelection *selection = bt_document_selection(self->document);
    const BtHull *hull = bt_document_hull(self->document);
    if (selection->off_stations)
        return bt_profile_handles(hull);
    g_autoptr(GPtrArray) points = bt_track_points(hull, bt_selected_track(selection));
    GArray *states = g_array_set_size(g_array_new(false, true, sizeof(BtHandleState)), points->len);
    for (size_t k = 0; k < points->len; k++)
        bt_handle_find(hull, (BtHandle){((const BtPoint *)points->pdata[k])->id},
                       &g_array_index(states, BtHandleState, k));
    return states;
}

/* The index of the selected handle, or the array's length. */
static guint index_of_selected(const BtLinesView *self, const GArray *states)
{
    const BtHandle selected = bt_selected_handle(bt_document_selection(self->document));
    guint k = 0;
    while (k < states->len &&
           !bt_handle_equal(g_array_index(states, BtHandleState, k).handle, selected))
        k++;
    return k;
}

/* Selects the next point on the line being worked on, or with -1 the one before. */
static void step_along(BtLinesView *self, int direction, bool extend)
{
    const BtSelection *selection = bt_document_selection(self->document);
    g_autoptr(GArray) states = handles_of_line(self);
    const int k = (int)index_of_selected(self, states), n = (int)states->len;
    if (n == 0)
        return;
    const BtHandle next =
        g_array_index(states, BtHandleState, k < n ? CLAMP(k + direction, 0, n - 1) : 0).handle;
    g_autoptr(GArray) range = g_array_copy((GArray *)bt_document_range(self->document));
    if (bt_handles_index(range, next) == range->len)
        g_array_append_val(range, next);
    bt_document_select_handle(self->document, next, selection->column.axis,
                              selection->along_station, extend ? range : NULL);
}

static void select_whole_line(BtLinesView *self)
{
    g_autoptr(GArray) states = handles_of_line(self);
    g_autoptr(GArray) range = g_array_new(false, false, sizeof(BtHandle));
    for (size_t k = 0; k < states->len; k++)
        g_array_append_val(range, g_array_index(states, BtHandleState, k).handle);
    bt_document_select(self->document, *bt_document_selection(self->document), range);
}

static size_t selected_station(const BtLinesView *self)
{
    size_t i = 0;
    bt_hull_find_station(bt_document_hull(self->document),
                         bt_document_selection(self->document)->station, &i);
    return i;
}

static void step_station(BtLinesView *self, int direction)
{
    const BtHull *hull = bt_document_hull(self->document);
    const long i =
        CLAMP((long)selected_station(self) + direction, 0, (long)bt_hull_n_stations(hull) - 1);
    const BtSelection *old = bt_document_selection(self->document);
    bt_document_select(self->document,
                       (BtSelection){bt_hull_station(hull, (size_t)i)->id, old->column,
                                     .along_station = self->projection.kind == BT_VIEW_BODY},
                       NULL);
}

/* A grip on the scene's trace with this index, at the selected station. */
static BtPick pick_at_station(BtLinesView *self, size_t index)
{
    const BtScene scene = bt_lines_view_scene(self);
    const BtTrace *trace = bt_scene_trace(&scene, index);
    const double x = bt_hull_station(bt_document_hull(self->document), selected_station(self))->x;
    return trace ? bt_scene_pick_at_x(&scene, trace, x) : (BtPick){{BT_GRIP_NONE}};
}

BtPick bt_lines_view_chosen_cut(BtLinesView *self)
{
    return pick_at_station(self, self->cut);
}

/* Goes to the next line that crosses the selected station, or with -1 to the one before. */
static void step_line(BtLinesView *self, int direction)
{
    const BtScene scene = bt_lines_view_scene(self);
    const size_t n = scene.snapshot->traces->len + scene.diagonals->len;
    const BtId selected = bt_document_selection(self->document)->column.id;
    size_t from = self->cut;
    for (size_t t = 0; from >= n && t < n; t++)
        if (selected && pick_at_station(self, t).grip.line == selected)
            from = t;
    for (size_t k = 1; k <= n; k++) {
        const size_t index = (MIN(from, n) + (direction > 0 ? k : n - k)) % n;
        const BtGrip grip = pick_at_station(self, index).grip;
        if (grip.kind == BT_GRIP_NONE)
            continue;
        self->cut = grip.line ? BT_NO_CUT : index;
        bt_lines_view_select(self, &grip);
        return;
    }
}

/* `across` and `up` are steps in the view. A point that cannot move up moves out or forward. */
static void nudge(BtLinesView *self, double across, double up)
{
    const BtGrip cut = bt_lines_view_chosen_cut(self).grip;
    BtHandleState s;
    if (cut.kind != BT_GRIP_NONE) {
        const BtYZ d = cut.kind == BT_GRIP_PROFILE ? (BtYZ){0, 1} : cut.direction;
        if (up != 0)
            bt_document_nudge(self->document, &cut, (BtXYZ){0, up * d.y, up * d.z});
    } else if (bt_handle_find(bt_document_hull(self->document),
                              bt_selected_handle(bt_document_selection(self->document)), &s)) {
        BtGrip grip = bt_grip_on_handle(&s);
        if (across != 0 && self->projection.kind != BT_VIEW_BODY)
            grip = bt_grip_lengthwise(bt_document_hull(self->document), &grip);
        BtProjection unscaled = self->projection;
        unscaled.scale = (BtSpot){1, 1};
        BtXYZ steps = bt_grip_move(&unscaled, &grip, (BtSpot){across, -up});
        if (grip.kind == BT_GRIP_HANDLE && bt_xyz_dot(steps, s.axes) == 0)
            steps = bt_xyz_scaled(s.axes, across == 0 ? up : 0);
        if (bt_xyz_length(steps) > 0)
            bt_document_nudge(self->document, &grip, steps);
    }
}

/* Adds a point half-way from the selected one to the next, or on the chosen cut. */
static void add_point(BtLinesView *self)
{
    BtGrip grip = bt_lines_view_chosen_cut(self).grip;
    g_autoptr(GArray) states = handles_of_line(self);
    if (grip.kind == BT_GRIP_NONE && states->len > 1) {
        const BtHandleState *s = &g_array_index(
            states, BtHandleState, MIN(index_of_selected(self, states), states->len - 2));
        const BtSelection *selection = bt_document_selection(self->document);
        grip = bt_grip_between(bt_document_snapshot(self->document)->surface, s, s + 1,
                               bt_selected_track(selection).id);
    }
    self->cut = BT_NO_CUT;
    bt_edit_add_point(self->document, &grip, self->projection.kind);
}

static bool on_letter(BtLinesView *self, guint key)
{
    if (key == GDK_KEY_a) {
        add_point(self);
    } else if (key == GDK_KEY_d) {
        bt_document_show_diagonals(self->document, !bt_document_shows_diagonals(self->document));
    } else if (key == GDK_KEY_p) {
        self->cut = BT_NO_CUT;
        bt_edit_select_stem(self->document);
    } else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace || key == GDK_KEY_KP_Delete) {
        if (self->cut == BT_NO_CUT)
            bt_edit_remove_points(self->document);
    } else if (key == GDK_KEY_Escape) {
        self->cut = BT_NO_CUT;
        bt_document_select(self->document, *bt_document_selection(self->document), NULL);
    } else {
        return false;
    }
    return true;
}

static void on_arrow(BtLinesView *self, BtViewKey asked, GdkModifierType state)
{
    const double steps = state & GDK_SHIFT_MASK ? 1 : 10;
    if (state & GDK_CONTROL_MASK)
        bt_lines_view_pan(self, -40 * asked.across, 40 * asked.up);
    else if (asked.up || state & GDK_ALT_MASK)
        nudge(self, steps * asked.across, steps * asked.up);
    else if (self->cut != BT_NO_CUT)
        step_station(self, asked.across);
    else
        step_along(self, asked.across, state & GDK_SHIFT_MASK);
}

static void zoom_at_selection(BtLinesView *self, int closer)
{
    BtHandleState s;
    const bool found =
        bt_handle_find(bt_document_hull(self->document),
                       bt_selected_handle(bt_document_selection(self->document)), &s) &&
        !isnan(s.at.x);
    bt_lines_view_zoom(self, found ? bt_project(&self->projection, s.at) : self->pointer,
                       pow(1.4, closer));
}

gboolean bt_lines_view_key(BtLinesView *self, guint key, guint code, GdkModifierType state)
{
    const BtAddedLayer *layer = bt_lines_view_input_layer(self);
    if (layer && layer->functions->key &&
        layer->functions->key(layer->owner, &self->projection, key, state))
        return true;
    const BtViewKey asked = bt_view_key(key);
    const int wider = (key == GDK_KEY_bracketright) - (key == GDK_KEY_bracketleft),
              next = (key == GDK_KEY_Page_Up) - (key == GDK_KEY_Page_Down);
    if (wider) {
        bt_lines_view_step_reach(self, wider);
        return true;
    }
    if (self->target != BT_DRAG_NONE) {
        if (key == GDK_KEY_Escape)
            bt_lines_view_end_drag(self, false);
    } else if (asked.closer) {
        zoom_at_selection(self, asked.closer);
    } else if (asked.across || asked.up) {
        on_arrow(self, asked, state);
    } else if (next && self->projection.kind == BT_VIEW_BODY) {
        step_station(self, next);
    } else if (next) {
        step_line(self, next);
    } else if (key == GDK_KEY_a && state & GDK_CONTROL_MASK) {
        select_whole_line(self);
    } else if (layer || state & (GDK_CONTROL_MASK | GDK_ALT_MASK) ||
               !on_letter(self, gdk_keyval_to_lower(key))) {
        return false;
    }
    self->hover = (BtPick){{BT_GRIP_NONE}};
    gtk_widget_queue_draw(self->area);
    return true;
}
