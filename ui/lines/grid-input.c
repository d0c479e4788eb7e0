/* The grid's keyboard, mouse and clipboard. */
#include "core/base/language.h"
#include "ui/lines/grid-private.h"

#include <math.h>

static bool is_tab(guint key)
{
    return key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab;
}

/* Moves the cursor by rows and columns. As in a spreadsheet, Enter returns to the column where a
 * run of Tabs began. */
static void move_by(BtOffsets *self, guint key, const long by[2], bool extend)
{
    const long from = (long)self->cursor.column, tabs = self->tabs;
    const bool enters = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    bt_offsets_move_cursor(self, (long)self->cursor.row + by[0], from + by[1] - (enters ? tabs : 0),
                           extend);
    self->tabs = is_tab(key) ? tabs + (long)self->cursor.column - from : 0;
}

static bool enter_in_range(BtOffsets *self, const char *label, const char *text)
{
    return bt_offsets_can_change(self) &&
           bt_document_edit(self->document, label, bt_grid_enter,
                            &(BtGridEntry){bt_offsets_range(self), text}, NULL);
}

static void copy(BtOffsets *self)
{
    g_autofree char *text = bt_grid_copy(&self->model, bt_offsets_range(self), self->show);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(self->area), text);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, void *data)
{
    g_autoptr(BtOffsets) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!text || !*text || !self->document || !enter_in_range(self, N_("Paste"), text))
        return;
    /* What was pasted is left selected. */
    BtGridRange range = bt_offsets_range(self);
    BtGridPlace last = range.low;
    for (const char *at = text; *at; at++) {
        last.column += *at == '\t' && last.row == range.low.row;
        last.row += *at == '\n' && at[1];
    }
    self->anchor =
        (BtGridPlace){MIN(MAX(last.row, range.high.row), self->model.n_rows - 1),
                      MIN(MAX(last.column, range.high.column), self->model.columns->len - 1)};
    bt_offsets_move_cursor(self, (long)range.low.row, (long)range.low.column, true);
}

/* Copies the first row or column of the range over the rest. If the range has only one, copies the
 * one before it. */
static void fill(BtOffsets *self, bool down)
{
    BtGridRange source = bt_offsets_range(self);
    if (down) {
        if (source.low.row == source.high.row && source.low.row > 0)
            source.low.row--;
        source.high.row = source.low.row;
    } else {
        if (source.low.column == source.high.column && source.low.column > 0)
            source.low.column--;
        source.high.column = source.low.column;
    }
    g_autofree char *text = bt_grid_copy(&self->model, source, BT_SHOW_CURRENT);
    enter_in_range(self, N_("Fill"), text);
}

static void on_action(GSimpleAction *action, GVariant *parameter, void *data)
{
    BtOffsets *self = data;
    const char *name = g_action_get_name(G_ACTION(action));
    if (g_str_equal(name, "copy") || g_str_equal(name, "cut"))
        copy(self);
    if (g_str_equal(name, "clear") || g_str_equal(name, "cut"))
        enter_in_range(self, N_("Clear Offsets"), "");
    if (g_str_equal(name, "paste"))
        gdk_clipboard_read_text_async(gtk_widget_get_clipboard(self->area), NULL, on_pasted,
                                      g_object_ref(self));
    if (g_str_has_prefix(name, "fill"))
        fill(self, g_str_equal(name, "fill-down"));
    if (g_str_equal(name, "all")) {
        self->anchor = (BtGridPlace){self->model.n_stations - 1, self->model.columns->len - 1};
        bt_offsets_move_cursor(self, 0, 0, true);
    }
}

static void show_menu(BtOffsets *self, double x, double y)
{
    if (!self->menu) {
        GtkApplication *application =
            gtk_window_get_application(GTK_WINDOW(gtk_widget_get_root(self->area)));
        self->menu = gtk_popover_menu_new_from_model(
            G_MENU_MODEL(gtk_application_get_menu_by_id(application, "cells")));
        g_object_set(self->menu, "has-arrow", false, "halign", GTK_ALIGN_START, NULL);
        gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

/* Sets `by` to the rows and columns that the key moves the cursor. Returns false for any other key.
 */
static bool movement_of_key(BtOffsets *self, guint key, GdkModifierType state, long by[2])
{
    const long far = state & GDK_CONTROL_MASK ? G_MAXINT : 1,
               back = state & GDK_SHIFT_MASK ? -1 : 1;
    const long page = MAX(
                   (long)(gtk_adjustment_get_page_size(self->scrolls[1]) / BT_CELL_HEIGHT) - 1, 1),
               whole = far > 1 ? far : 0;
    const struct {
        guint keys[2];
        long rows, columns;
    } moves[] = {{{GDK_KEY_Up, GDK_KEY_KP_Up}, -far, 0},
                 {{GDK_KEY_Down, GDK_KEY_KP_Down}, far, 0},
                 {{GDK_KEY_Left, GDK_KEY_KP_Left}, 0, -far},
                 {{GDK_KEY_Right, GDK_KEY_KP_Right}, 0, far},
                 {{GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up}, -page, 0},
                 {{GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down}, page, 0},
                 {{GDK_KEY_Home, GDK_KEY_KP_Home}, -whole, -G_MAXINT},
                 {{GDK_KEY_End, GDK_KEY_KP_End}, whole, G_MAXINT},
                 {{GDK_KEY_Return, GDK_KEY_KP_Enter}, back, 0},
                 {{GDK_KEY_Tab, GDK_KEY_ISO_Left_Tab}, 0, back}};
    for (size_t k = 0; k < G_N_ELEMENTS(moves); k++)
        if (key == moves[k].keys[0] || key == moves[k].keys[1]) {
            by[0] = moves[k].rows;
            by[1] = moves[k].columns;
            return true;
        }
    return false;
}

static gboolean on_key(BtOffsets *self, guint key, guint code, GdkModifierType state)
{
    const gunichar character = gdk_keyval_to_unicode(key);
    const bool advances = is_tab(key) || key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    long by[2];
    /* Control-Tab leaves the grid. */
    if (state & GDK_ALT_MASK || (advances && state & GDK_CONTROL_MASK))
        return false;
    if (movement_of_key(self, key, state, by)) {
        move_by(self, key, by, state & GDK_SHIFT_MASK && !advances);
    } else if (key == GDK_KEY_F2) {
        bt_offsets_start_typing(self, NULL);
    } else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && state & GDK_SHIFT_MASK)) {
        const BtBox cell = bt_offsets_cell_box(self, self->cursor);
        show_menu(self, cell.x + cell.width / 2, cell.y + cell.height);
    } else if (g_unichar_isgraph(character) && !(state & GDK_CONTROL_MASK)) {
        char text[8] = "";
        g_unichar_to_utf8(character, text);
        bt_offsets_start_typing(self, text);
    } else {
        return false;
    }
    return true;
}

static gboolean on_entry_key(BtOffsets *self, guint key, guint code, GdkModifierType state)
{
    long by[2];
    if (key == GDK_KEY_Escape)
        return bt_offsets_end_typing(self, false);
    if (!movement_of_key(self, key, state, by) ||
        (by[0] == 0 && !is_tab(key) && (!self->overtyping || labs(by[1]) > 1)))
        return false;
    if (bt_offsets_end_typing(self, true))
        move_by(self, key, by, false);
    return true;
}

/* Stores what was typed once the entry has lost the focus. It runs when idle, because doing so
 * during the change of focus would pull the focus back to the grid. */
static gboolean commit_later(void *data)
{
    BtOffsets *self = data;
    GtkRoot *root = self->document ? gtk_widget_get_root(GTK_WIDGET(self)) : NULL;
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (root && !(focus && gtk_widget_is_ancestor(focus, self->entry)))
        bt_offsets_end_typing(self, true);
    return G_SOURCE_REMOVE;
}

static void on_entry_left(BtOffsets *self)
{
    if (self->typing)
        g_idle_add_full(G_PRIORITY_HIGH, commit_later, g_object_ref(self), g_object_unref);
}

/* The row and column under a pixel, which may lie outside the table. */
static void cell_at(BtOffsets *self, double x, double y, long place[2])
{
    const BtBox first = bt_offsets_cell_box(self, (BtGridPlace){0, 0});
    place[0] = (long)floor((y - first.y) / BT_CELL_HEIGHT);
    place[1] = (long)floor((x - first.x) / BT_CELL_WIDTH);
}

/* A heading selects its whole line. */
static void press_heading(BtOffsets *self, bool row, const long place[2], bool extend)
{
    const BtGridPlace anchor = self->anchor;
    bt_offsets_move_cursor(self, row ? place[0] : (long)self->cursor.row,
                           row ? (long)self->cursor.column : place[1], false);
    const BtGridPlace far = {self->model.n_stations - 1, self->model.columns->len - 1};
    if (row) {
        self->anchor = (BtGridPlace){extend ? anchor.row : self->cursor.row, far.column};
        self->cursor.column = 0;
    } else {
        self->anchor = (BtGridPlace){far.row, extend ? anchor.column : self->cursor.column};
        self->cursor.row = 0;
    }
    bt_offsets_select(self, row);
}

static void on_pressed(BtOffsets *self, int n_presses, double x, double y,
                       GtkGestureSingle *gesture)
{
    const bool extend =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
        GDK_SHIFT_MASK;
    const bool menu = gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY,
               heading = x < BT_HEAD_WIDTH || y < BT_HEAD_HEIGHT;
    if (!bt_offsets_end_typing(self, true))
        return;
    gtk_widget_grab_focus(self->area);
    long place[2];
    cell_at(self, x, y, place);
    const BtGridRange range = bt_offsets_range(self);
    const bool inside = place[0] >= (long)range.low.row && place[0] <= (long)range.high.row &&
                        place[1] >= (long)range.low.column && place[1] <= (long)range.high.column;
    if (x < BT_HEAD_WIDTH && y < BT_HEAD_HEIGHT)
        gtk_widget_activate_action(self->area, "grid.all", NULL);
    else if (heading)
        press_heading(self, x < BT_HEAD_WIDTH, place, extend);
    else if (!menu || !inside)
        bt_offsets_move_cursor(self, place[0], place[1], extend);
    if (menu)
        show_menu(self, x, y);
    else if (n_presses == 2 && heading)
        gtk_widget_activate_action(self->area, "win.change-line", "s",
                                   x < BT_HEAD_WIDTH ? "station" : "line");
    else if (n_presses == 2)
        bt_offsets_start_typing(self, NULL);
}

static void on_dragged(BtOffsets *self, double dx, double dy, GtkGestureDrag *gesture)
{
    double x, y;
    long place[2];
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    cell_at(self, x + dx, y + dy, place);
    if (x >= BT_HEAD_WIDTH && y >= BT_HEAD_HEIGHT && !self->typing && fabs(dx) + fabs(dy) > 3 &&
        (place[0] != (long)self->cursor.row || place[1] != (long)self->cursor.column))
        bt_offsets_move_cursor(self, place[0], place[1], true);
}

static gboolean on_wheel(BtOffsets *self, double dx, double dy,
                         GtkEventControllerScroll *controller)
{
    const bool sideways =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller)) &
        GDK_SHIFT_MASK;
    const double speed = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL
                             ? 3 * BT_CELL_HEIGHT
                             : 1;
    for (size_t k = 0; k < 2; k++)
        gtk_adjustment_set_value(self->scrolls[k], gtk_adjustment_get_value(self->scrolls[k]) +
                                                       speed * ((k == 1) != sideways ? dy : dx));
    return true;
}

void bt_offsets_listen(BtOffsets *self)
{
    static const char *const ACTIONS[][2] = {
        {"copy", "<Control>c"},      {"cut", "<Control>x"},
        {"paste", "<Control>v"},     {"clear", "Delete|BackSpace|KP_Delete"},
        {"fill-down", "<Control>d"}, {"fill-right", "<Control>r"},
        {"all", "<Control>a"}};
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    GtkEventController *shortcuts = gtk_shortcut_controller_new();
    for (size_t k = 0; k < G_N_ELEMENTS(ACTIONS); k++) {
        g_autofree char *name = g_strconcat("grid.", ACTIONS[k][0], NULL);
        g_action_map_add_action_entries(G_ACTION_MAP(group),
                                        &(GActionEntry){ACTIONS[k][0], on_action}, 1, self);
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(shortcuts),
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(ACTIONS[k][1]),
                             gtk_named_action_new(name)));
    }
    gtk_widget_insert_action_group(GTK_WIDGET(self), "grid", G_ACTION_GROUP(group));
    gtk_widget_add_controller(self->area, shortcuts);
    bt_listen(self->area, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
    gtk_gesture_single_set_button(
        bt_listen(self->area, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_pressed), self), 0);
    bt_listen(self->area, gtk_gesture_drag_new(), "drag-update", G_CALLBACK(on_dragged), self);
    bt_listen(self->area, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
              "scroll", G_CALLBACK(on_wheel), self);
    gtk_event_controller_set_propagation_phase(
        bt_listen(self->entry, gtk_event_controller_key_new(), "key-pressed",
                  G_CALLBACK(on_entry_key), self),
        GTK_PHASE_CAPTURE);
    bt_listen(self->entry, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_entry_left),
              self);
    g_signal_connect(self->area, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}
