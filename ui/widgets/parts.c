#include "ui/widgets/parts.h"

#include <math.h>

static GtkWidget *box_of(GtkOrientation orientation, int spacing, va_list children)
{
    GtkWidget *box = gtk_box_new(orientation, spacing);
    for (GtkWidget *child; (child = va_arg(children, GtkWidget *));)
        gtk_box_append(GTK_BOX(box), child);
    return box;
}

GtkWidget *bt_column(int spacing, ...)
{
    va_list children;
    va_start(children, spacing);
    GtkWidget *box = box_of(GTK_ORIENTATION_VERTICAL, spacing, children);
    va_end(children);
    return box;
}

GtkWidget *bt_row(int spacing, ...)
{
    va_list children;
    va_start(children, spacing);
    GtkWidget *box = box_of(GTK_ORIENTATION_HORIZONTAL, spacing, children);
    va_end(children);
    return box;
}

GtkWidget *bt_padded(GtkWidget *widget, int margin)
{
    g_object_set(widget, "margin-start", margin, "margin-end", margin, "margin-top", margin,
                 "margin-bottom", margin, NULL);
    return widget;
}

GtkWidget *bt_expanding(GtkWidget *widget)
{
    g_object_set(widget, "hexpand", true, "vexpand", true, NULL);
    return widget;
}

GtkWidget *bt_styled(GtkWidget *widget, const char *css_class)
{
    if (css_class)
        gtk_widget_add_css_class(widget, css_class);
    return widget;
}

void bt_set_css_class(GtkWidget *widget, const char *css_class, bool on)
{
    if (on)
        gtk_widget_add_css_class(widget, css_class);
    else
        gtk_widget_remove_css_class(widget, css_class);
}

GtkWidget *bt_named(GtkWidget *widget, const char *accessible_name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   accessible_name, -1);
    gtk_widget_set_name(widget, accessible_name);
    return widget;
}

GtkWidget *bt_scrolled(GtkWidget *child, bool sideways)
{
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy",
                        sideways ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER, "vexpand", true, NULL);
}

GtkRequisition bt_screen_room(GtkWidget *widget)
{
    enum { BORDERS = 10, PANEL = 30 };
    GdkDisplay *display = gtk_widget_get_display(widget);
    GtkNative *native = gtk_widget_get_native(widget);
    GdkSurface *surface = native ? gtk_native_get_surface(native) : NULL;
    g_autoptr(GdkMonitor) first = g_list_model_get_item(gdk_display_get_monitors(display), 0);
    GdkMonitor *monitor = surface ? gdk_display_get_monitor_at_surface(display, surface) : NULL;
    GdkRectangle screen = {0, 0, 1024, 600};
    if (monitor || first)
        gdk_monitor_get_geometry(monitor ? monitor : first, &screen);
    return (GtkRequisition){screen.width - BORDERS, screen.height - BORDERS - PANEL};
}

void bt_prefer_size(GtkWindow *window, GtkWidget *beside, int width, int height)
{
    const GtkRequisition room = bt_screen_room(beside);
    gtk_window_set_default_size(window, MIN(width, room.width), MIN(height, room.height));
}

GtkWidget *bt_label(const char *text, const char *css_class)
{
    return bt_styled(g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", true,
                                  "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, NULL),
                     css_class);
}

char *bt_sentence(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    /* The first word keeps its case if it may be a file's name, or a symbol such as "x". */
    if (!g_regex_match_simple("^(a|\\p{Ll}{2,})( |$)", valid, 0, 0))
        return g_steal_pointer(&valid);
    GString *sentence = g_string_new(g_utf8_next_char(valid));
    g_string_prepend_unichar(sentence, g_unichar_totitle(g_utf8_get_char(valid)));
    return g_string_free(sentence, false);
}

char *bt_join_units(const char *text)
{
    g_autoptr(GRegex) space = g_regex_new("(?<=[0-9]) (?=(mm|m|in|ft)\\b|%)", 0, 0, NULL);
    return g_regex_replace_literal(space, text, -1, 0, "\u00a0", 0, NULL);
}

void bt_label_set_message(GtkWidget *label, const char *text)
{
    g_autofree char *sentence = bt_sentence(text ? text : "");
    gtk_label_set_text(GTK_LABEL(label), sentence);
    gtk_widget_set_visible(label, *sentence != '\0');
}

GtkWidget *bt_button(const char *label, GCallback clicked, void *data)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(label);
    g_signal_connect_swapped(button, "clicked", clicked, data);
    return button;
}

GtkWidget *bt_action_button(const char *label, const char *icon, const char *action)
{
    GtkWidget *button = icon ? bt_named(gtk_button_new_from_icon_name(icon), label)
                             : gtk_button_new_with_mnemonic(label);
    gtk_widget_set_tooltip_text(button, icon ? label : NULL);
    gtk_widget_set_focus_on_click(button, false);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

GtkWidget *bt_action_toggle(const char *label, const char *action)
{
    GtkWidget *button = gtk_toggle_button_new_with_mnemonic(label);
    gtk_widget_set_focus_on_click(button, false);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

static const BtStyle *screen_style(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default()) ? &BT_DARK : &BT_LIGHT;
}

typedef struct {
    BtPaintFunc *paint;
    void *data;
} Painter;

static void draw_canvas(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const Painter *painter = data;
    g_auto(BtPen) pen = bt_pen(cr, screen_style());
    painter->paint(painter->data, &pen, (BtBox){0, 0, width, height});
}

GtkWidget *bt_canvas(const char *accessible_name, BtPaintFunc *paint, void *data)
{
    GtkWidget *area = bt_styled(
        g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL),
        "paper");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_canvas,
                                   g_memdup2(&(Painter){paint, data}, sizeof(Painter)), g_free);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    return bt_named(area, accessible_name);
}

static void paint_graph(void *data, BtPen *pen, BtBox box)
{
    BtGraph *const *graph = data;
    if (*graph)
        bt_graph_draw(*graph, pen, bt_box_inset(box, 10, 10, 10, 8));
}

GtkWidget *bt_graph_canvas(const char *accessible_name, BtGraph **graph)
{
    return bt_canvas(accessible_name, paint_graph, graph);
}

void bt_add_scrollbars(GtkGrid *grid, GtkAdjustment *scrolls[2])
{
    for (int k = 0; k < 2; k++) {
        scrolls[k] = gtk_adjustment_new(0, 0, 1, 1, 1, 1);
        gtk_grid_attach(grid,
                        gtk_scrollbar_new(k ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL,
                                          scrolls[k]),
                        k, !k, 1, 1);
    }
}

void bt_list_box_clear(GtkListBox *list)
{
    /* Keys would go on being sent to a focused widget in a removed row, and be lost. */
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(list));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(list)))
        gtk_root_set_focus(root, NULL);
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}

void *bt_listen(GtkWidget *widget, void *controller, const char *signal, GCallback callback,
                void *data)
{
    g_signal_connect_swapped(controller, signal, callback, data);
    gtk_widget_add_controller(widget, controller);
    return controller;
}

BtViewKey bt_view_key(guint key)
{
    return (BtViewKey){(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                       (key == GDK_KEY_Up) - (key == GDK_KEY_Down),
                       (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add) -
                           (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)};
}

double bt_wheel_zoom(GtkEventControllerScroll *controller, double dy)
{
    return pow(
        1.25,
        -dy / (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL ? 1 : 20));
}
