/* Builds the tracing window, and handles its pictures, its history and its closing. */
#include "core/base/language.h"
#include "ui/tracing/tracing-private.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/loft/loft.h"
#include "ui/library.h"
#include "ui/manual.h"
#include "ui/tracing/picture-file.h"
#include "ui/widgets/term-tips.h"

#include <glib/gstdio.h>
#include <string.h>

enum { SIDEBAR = 310 };

G_DEFINE_FINAL_TYPE(BtTracing, bt_tracing, ADW_TYPE_WINDOW)

/* The first view but `except` that has a scan; BT_N_VIEWS if none has. */
static BtViewKind view_with_scan(BtProject *project, BtViewKind except)
{
    for (BtViewKind view = 0; view < BT_N_VIEWS; view++) {
        g_autoptr(BtScan) scan = view == except ? NULL : bt_project_scan(project, view, NULL);
        if (scan && scan->name)
            return view;
    }
    return BT_N_VIEWS;
}

static void drop_clicks(BtTracing *self)
{
    g_array_set_size(self->trace.clicks, 0);
    self->calibrate.marked = false;
}

static void show_step(BtTracing *self)
{
    gtk_stack_set_visible_child_name(self->steps,
                                     self->backdrop.calibrated ? "trace" : "calibrate");
}

/* Reads the view's scan. Clicks are in its pixels, so they go if it is another picture. */
static bool load_scan(BtTracing *self, GError **error)
{
    BtBackdrop *backdrop = &self->backdrop;
    g_autofree char *old = g_strdup(backdrop->scan ? backdrop->scan->digest : NULL);
    bool changed;
    const bool ok = bt_backdrop_update(backdrop, self->project, self->view, &changed, error);
    if (!ok || g_strcmp0(old, backdrop->scan->digest) != 0) {
        drop_clicks(self);
        bt_scan_area_fit(self);
        show_step(self);
    }
    return ok;
}

static void update_history(BtTracing *self)
{
    const char *undo =
                   self->trace.clicks->len > 0 ? N_("Click") : bt_project_undo_label(self->project),
               *redo = bt_project_redo_label(self->project);
    g_autofree char *undo_tip = undo ? g_strdup_printf(_("Undo %s"), _(undo)) : NULL;
    g_autofree char *redo_tip = redo ? g_strdup_printf(_("Redo %s"), _(redo)) : NULL;
    g_object_set(self->undo, "sensitive", undo != NULL, "tooltip-text", undo_tip, NULL);
    g_object_set(self->redo, "sensitive", redo != NULL, "tooltip-text", redo_tip, NULL);
}

/* Under the fields of the step in hand, or if there is no picture, under the button to open one. */
static void show_fault(BtTracing *self, const char *message)
{
    GtkWidget *const labels[] = {self->fault, self->calibrate.fault, self->trace.fault};
    size_t shown = 0;
    if (bt_backdrop_picture(&self->backdrop))
        shown = bt_tracing_is_calibrating(self) ? 1 : 2;
    for (size_t k = 0; k < G_N_ELEMENTS(labels); k++)
        bt_label_set_message(labels[k], k == shown ? message : NULL);
}

void bt_tracing_update(BtTracing *self, const GError *error)
{
    g_autoptr(GError) unreadable = NULL;
    load_scan(self, &unreadable);
    error = error ? error : unreadable;
    show_fault(self, error ? error->message : NULL);
    const bool has_scan = self->backdrop.scan && self->backdrop.scan->name;
    gtk_widget_set_visible(self->remove, has_scan);
    gtk_widget_set_visible(self->same,
                           !has_scan && view_with_scan(self->project, self->view) < BT_N_VIEWS);
    gtk_widget_set_sensitive(GTK_WIDGET(self->steps), bt_backdrop_picture(&self->backdrop) != NULL);
    update_history(self);
    bt_fields_set_index(self->choices, "units", bt_tracing_notation(self));
    bt_calibrate_panel_update(self);
    bt_trace_panel_update(self);
    gtk_widget_queue_draw(self->canvas.area);
}

static bool has_no_line_in_hand(const BtTracing *self, GError **error)
{
    return self->trace.clicks->len == 0 ||
           bt_fail(error, BT_ERROR_INVALID,
                   "add the line that you are tracing first, or press Escape to drop it");
}

static bool put_picture(BtProject *project, BtViewKind view, const char *path, GBytes *image,
                        GError **error)
{
    g_autofree char *name = g_filename_display_basename(path);
    return bt_project_put_scan(project, view, name, image, error);
}

static void on_picture_chosen(GtkWidget *window, const char *path)
{
    BtTracing *self = BT_TRACING(window);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) image = bt_picture_file_read(path, &error);
    if (image)
        put_picture(self->project, self->view, path, image, &error);
    bt_tracing_update(self, error);
}

static void choose_picture(GtkWidget *window)
{
    bt_choose_file(window, _("Choose a Scan"), NULL, BT_PICTURE_PATTERNS, on_picture_chosen);
}

/* A lines plan has all three views on one sheet. */
static void use_same_picture(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    const BtViewKind other = view_with_scan(self->project, self->view);
    g_autoptr(BtScan) scan = bt_project_scan(self->project, other, &error);
    g_autoptr(GBytes) image = scan ? bt_project_scan_image(self->project, other, &error) : NULL;
    if (image)
        bt_project_put_scan(self->project, self->view, scan->name, image, &error);
    bt_tracing_update(self, error);
}

static void remove_picture(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    bt_project_put_scan(self->project, self->view, NULL, NULL, &error);
    bt_tracing_update(self, error);
}

static bool set_notation(BtHull *hull, void *notation, GError **error)
{
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.notation = *(const BtNotation *)notation;
    return bt_hull_set_particulars(hull, &ship, error);
}

static void on_choice(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    const BtViewKind view = (BtViewKind)bt_fields_index(self->choices, "view");
    BtNotation notation = (BtNotation)bt_fields_index(self->choices, "units");
    if (notation != bt_tracing_notation(self)) {
        bt_project_edit(self->project, N_("Change Units"), set_notation, &notation, &error);
    } else if (view != self->view && has_no_line_in_hand(self, &error)) {
        self->view = view;
        self->trace.last_level = NAN;
        drop_clicks(self);
        load_scan(self, &error);
        show_step(self);
    }
    bt_fields_set_index(self->choices, "view", self->view);
    bt_tracing_update(self, error);
}

static void undo(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    if (self->trace.clicks->len > 0)
        bt_trace_panel_take_back(self);
    else if (bt_project_undo_label(self->project))
        bt_project_undo(self->project, &error);
    bt_tracing_update(self, error);
}

static void redo(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    if (bt_project_redo_label(self->project))
        bt_project_redo(self->project, &error);
    bt_tracing_update(self, error);
}

static bool has_surface(const BtProject *project, GError **error)
{
    const BtHull *hull = bt_project_hull(project);
    if (bt_hull_n_stations(hull) < 2)
        return bt_fail(error, BT_ERROR_INVALID,
                       "a hull needs at least two stations; trace them in the body plan");
    g_autoptr(BtSurface) surface = bt_loft(hull, error);
    return surface != NULL;
}

static void finish(BtTracing *self)
{
    g_autoptr(GError) error = NULL;
    if (has_no_line_in_hand(self, &error) && has_surface(self->project, &error))
        bt_tracing_finish(self);
    else
        bt_tracing_update(self, error);
}

/* A number that is typed outside the fields goes to the one that awaits it. */
static bool start_number(BtTracing *self, gunichar first)
{
    GtkWidget *entry = bt_tracing_is_calibrating(self) ? bt_calibrate_panel_entry(self)
                                                       : bt_trace_panel_entry(self);
    if (first == 0 || first > '9' || !strchr("0123456789.,-", (int)first) || !entry ||
        !gtk_widget_grab_focus(entry))
        return false;
    const char text[] = {'-', (char)first, '\0'};
    gtk_editable_set_text(GTK_EDITABLE(entry), text + !bt_scan_area_take_minus(self));
    gtk_editable_set_position(GTK_EDITABLE(entry), -1);
    return true;
}

static gboolean on_key(BtTracing *self, guint key, guint code, GdkModifierType state)
{
    const guint letter = state & GDK_CONTROL_MASK ? gdk_keyval_to_lower(key) : 0;
    if (key == GDK_KEY_Escape) {
        drop_clicks(self);
        bt_tracing_update(self, NULL);
    } else if (letter == GDK_KEY_z && state & GDK_SHIFT_MASK) {
        redo(self);
    } else if (letter == GDK_KEY_z) {
        undo(self);
    } else if (key == GDK_KEY_F1) {
        bt_manual_show(GTK_WIDGET(self), "tracing");
    } else if (letter == GDK_KEY_0) {
        bt_scan_area_fit(self);
    } else if (letter == GDK_KEY_w) {
        gtk_window_close(GTK_WINDOW(self));
    } else {
        return !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
               start_number(self, gdk_keyval_to_unicode(key));
    }
    return true;
}

static gboolean close_request(GtkWindow *window)
{
    g_autoptr(GError) error = NULL;
    if (has_no_line_in_hand(BT_TRACING(window), &error))
        return GTK_WINDOW_CLASS(bt_tracing_parent_class)->close_request(window);
    bt_tracing_update(BT_TRACING(window), error);
    return true;
}

static GtkWidget *icon_button(BtTracing *self, const char *name, const char *icon,
                              void (*clicked)(BtTracing *self))
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                     "focus-on-click", false, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(clicked), self);
    return bt_named(button, name);
}

static GtkWidget *build_header_bar(BtTracing *self)
{
    AdwHeaderBar *bar = ADW_HEADER_BAR(adw_header_bar_new());
    self->undo = icon_button(self, _("Undo"), "edit-undo-symbolic", undo);
    self->redo = icon_button(self, _("Redo"), "edit-redo-symbolic", redo);
    adw_header_bar_set_title_widget(
        bar,
        adw_window_title_new(_("Trace a Drawing"), _("Each point and line is kept as you add it")));
    adw_header_bar_pack_start(bar, self->undo);
    adw_header_bar_pack_start(bar, self->redo);
    adw_header_bar_pack_start(
        bar, icon_button(self, _("Fit the Picture"), "zoom-fit-best-symbolic", bt_scan_area_fit));
    adw_header_bar_pack_end(
        bar,
        bt_styled(bt_button(_("Show the _Lines"), G_CALLBACK(finish), self), "suggested-action"));
    return GTK_WIDGET(bar);
}

static GtkWidget *fault_label(void)
{
    return bt_named(bt_label("", "error"), _("Problem"));
}

static GtkWidget *build_sidebar(BtTracing *self)
{
    self->fault = fault_label();
    self->calibrate.fault = fault_label();
    self->trace.fault = fault_label();
    self->choices = bt_fields_new();
    bt_fields_choice(self->choices, "view", _("_View"),
                     (const char *[]){bt_view_title(BT_VIEW_BODY), bt_view_title(BT_VIEW_PLAN),
                                      bt_view_title(BT_VIEW_PROFILE), NULL});
    bt_fields_choice(self->choices, "units", _("_Units"), BT_NOTATION_TITLES);
    bt_fields_set_index(self->choices, "view", self->view);
    g_signal_connect_object(self->choices, "changed", G_CALLBACK(on_choice), self,
                            G_CONNECT_SWAPPED);
    self->same = bt_button(_("Use the _Same"), G_CALLBACK(use_same_picture), self);
    gtk_widget_set_tooltip_text(self->same, _("Use the picture that another view has"));
    self->remove = bt_button(_("_Remove It"), G_CALLBACK(remove_picture), self);
    GtkWidget *pictures =
        bt_row(6, bt_button(_("Open _Picture…"), G_CALLBACK(choose_picture), self), self->same,
               self->remove, NULL);
    self->steps = GTK_STACK(gtk_stack_new());
    g_object_set(gtk_stack_add_titled(self->steps, bt_calibrate_panel_new(self), "calibrate",
                                      _("1. _Calibrate")),
                 "use-underline", true, NULL);
    g_object_set(
        gtk_stack_add_titled(self->steps, bt_trace_panel_new(self), "trace", _("2. _Trace")),
        "use-underline", true, NULL);
    g_signal_connect_object(self->steps, "notify::visible-child", G_CALLBACK(gtk_widget_queue_draw),
                            self->canvas.area, G_CONNECT_SWAPPED);
    GtkWidget *column = bt_column(8, self->choices, pictures, self->fault,
                                  g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->steps, NULL),
                                  self->steps, NULL);
    GtkWidget *sidebar =
        bt_column(0, bt_expanding(bt_scrolled(bt_padded(column, 10), false)), NULL);
    g_object_set(sidebar, "width-request", SIDEBAR, "hexpand", false, NULL);
    return bt_styled(sidebar, "compact");
}

/* Takes the project. */
static void present(GtkWidget *parent, BtProject *project, BtPathFunc *show_hull)
{
    GtkWidget *root = GTK_WIDGET(gtk_widget_get_root(parent));
    BtTracing *self = g_object_new(BT_TYPE_TRACING, "title", _("Trace a Drawing"), "modal", true,
                                   "transient-for", root, "destroy-with-parent", true, NULL);
    int width, height;
    gtk_window_get_default_size(GTK_WINDOW(root), &width, &height);
    bt_prefer_size(GTK_WINDOW(self), root, MAX(width, gtk_widget_get_width(root)),
                   MAX(height, gtk_widget_get_height(root)));
    bt_explain_terms(GTK_WINDOW(self));
    self->project = project;
    self->show_hull = show_hull;
    self->view = view_with_scan(project, BT_N_VIEWS) % BT_N_VIEWS;
    if (show_hull)
        bt_project_allow_no_surface(project);
    GtkWidget *area = bt_scan_area_new(self);
    adw_window_set_content(ADW_WINDOW(self),
                           bt_column(0, build_header_bar(self),
                                     bt_row(0, area, gtk_separator_new(GTK_ORIENTATION_VERTICAL),
                                            build_sidebar(self), NULL),
                                     NULL));
    bt_listen(GTK_WIDGET(self), gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key),
              self);
    bt_tracing_update(self, NULL);
    gtk_window_set_focus(GTK_WINDOW(self), area);
    gtk_window_present(GTK_WINDOW(self));
}

void bt_tracing_open(GtkWidget *parent, const char *path, BtPathFunc *show_hull)
{
    g_autoptr(GError) error = NULL;
    BtProject *project = bt_project_open(path, &error);
    if (project)
        present(parent, project, show_hull);
    else
        bt_alert(parent, _("That Could Not Be Opened"), error->message);
}

static BtProject *project_of_picture(const char *picture, GError **error)
{
    g_autoptr(GBytes) image = bt_picture_file_read(picture, error);
    g_autoptr(BtHull) hull = bt_hull_new();
    g_autofree char *name = bt_path_stem(picture);
    if (!image || !bt_hull_set_particulars(hull, &(BtParticulars){.name = name}, error))
        return NULL;
    g_autoptr(BtProject) project = bt_untitled_project_new(hull, error);
    if (!project || put_picture(project, BT_VIEW_BODY, picture, image, error))
        return g_steal_pointer(&project);
    g_unlink(bt_project_path(project));
    return NULL;
}

void bt_tracing_start(GtkWidget *parent, const char *picture, BtPathFunc *show_hull)
{
    g_autoptr(GError) error = NULL;
    BtProject *project = project_of_picture(picture, &error);
    if (project)
        present(parent, project, show_hull);
    else
        bt_alert(parent, _("That Could Not Be Opened"), error->message);
}

bool bt_tracing_is_unfinished(const char *path)
{
    g_autoptr(BtProject) project = bt_is_project(path) ? bt_project_open(path, NULL) : NULL;
    return project &&
           (bt_hull_n_stations(bt_project_hull(project)) < 2 ||
            (view_with_scan(project, BT_N_VIEWS) < BT_N_VIEWS && !has_surface(project, NULL)));
}

static void finalize(GObject *object)
{
    BtTracing *self = BT_TRACING(object);
    g_clear_pointer(&self->canvas.background, cairo_surface_destroy);
    g_array_unref(self->trace.clicks);
    bt_backdrop_clear(&self->backdrop);
    bt_project_free(self->project);
    G_OBJECT_CLASS(bt_tracing_parent_class)->finalize(object);
}

static void bt_tracing_class_init(BtTracingClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GTK_WINDOW_CLASS(klass)->close_request = close_request;
}

static void bt_tracing_init(BtTracing *self)
{
}
