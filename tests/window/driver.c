#include "tests/window/driver.h"

#include "tests/support/hulls.h"
#include "ui/application.h"
#include "ui/lines/grid.h"
#include "ui/lines/lines-view.h"

#include <gdk/x11/gdkx.h>

enum { TIMEOUT_S = 40 };

Driver driver_new_unstarted(void)
{
    Driver d = {scratch_new()};
    const char *const homes[] = {"HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME"};
    for (size_t k = 0; k < G_N_ELEMENTS(homes); k++)
        g_setenv(homes[k], scratch_path(d.scratch, "."), true);
    g_set_prgname("batten-gtk");
    d.application = bt_application_new();
    return d;
}

void driver_start(const Driver *d)
{
    ck_assert(g_application_register(G_APPLICATION(d->application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", false, "gtk-cursor-blink",
                 false, NULL);
}

Driver driver_new(void)
{
    const Driver d = driver_new_unstarted();
    driver_start(&d);
    return d;
}

static void pause_ms(int ms)
{
    gdk_display_sync(gdk_display_get_default());
    for (const gint64 end = g_get_monotonic_time() + 1000L * ms;;) {
        if (g_main_context_iteration(NULL, false))
            continue;
        if (g_get_monotonic_time() >= end)
            return;
        g_usleep(2500);
    }
}

void driver_clear(Driver *d)
{
    while (gtk_application_get_windows(d->application))
        gtk_window_destroy(gtk_application_get_windows(d->application)->data);
    pause_ms(300);
    g_object_unref(d->application);
    scratch_free(d->scratch);
}

void run_loop_once(gint64 since, const char *condition)
{
    if (g_get_monotonic_time() - since > TIMEOUT_S * (gint64)G_USEC_PER_SEC)
        ck_abort_msg("this never came true: %s", condition);
    pause_ms(5);
}

void xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strconcat("xdotool ", words, NULL);
    g_auto(GStrv) argv = NULL;
    ck_assert(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char *const *)argv, G_SUBPROCESS_FLAGS_NONE, NULL);
    until(!g_subprocess_get_identifier(process));
    ck_assert_msg(g_subprocess_get_successful(process), "%s failed", line);
    pause_ms(40);
}

void keys(const char *names)
{
    g_auto(GStrv) each = g_strsplit(names, " ", -1);
    for (char **name = each; *name; name++)
        xdotool("key %s", *name);
}

void type_text(const char *text)
{
    /* For xdotool, only a carriage return is the Return key. */
    g_autofree char *quoted = g_strdelimit(g_shell_quote(text), "\n", '\r');
    xdotool("type --delay 4 -- %s", quoted);
}

/* The newest shown window whose title starts with this; with NULL, the newest of all. */
static GtkWindow *window_titled(const char *title)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint k = g_list_model_get_n_items(windows); k-- > 0;) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, k);
        if (gtk_widget_get_mapped(GTK_WIDGET(window)) &&
            gtk_widget_get_width(GTK_WIDGET(window)) > 0 &&
            (!title ||
             g_str_has_prefix(gtk_window_get_title(window) ? gtk_window_get_title(window) : "",
                              title)))
            return window;
    }
    return NULL;
}

static unsigned long id_of(GtkWidget *widget)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget)));
}

static void focus(GtkWindow *window)
{
    until(gtk_widget_get_width(GTK_WIDGET(window)) > 0 &&
          gdk_surface_get_mapped(gtk_native_get_surface(GTK_NATIVE(window))));
    xdotool("windowfocus %lu", id_of(GTK_WIDGET(window)));
    until(gtk_window_is_active(window));
}

GtkWindow *await_window(const char *title)
{
    until(window_titled(title));
    focus(window_titled(title));
    return window_titled(title);
}

void await_closed(const Driver *d, const char *title)
{
    until(!window_titled(title));
    focus(GTK_WINDOW(d->window));
    settle(d);
}

void settle(const Driver *d)
{
    until(!bt_window_document(d->window) || bt_document_is_settled(bt_window_document(d->window)));
    pause_ms(40);
}

void open_window(Driver *d, const char *path)
{
    d->window = bt_window_new(d->application);
    gtk_window_present(GTK_WINDOW(d->window));
    if (path)
        bt_window_open(d->window, path, true);
    until(window_titled(NULL));
    focus(window_titled(NULL));
    settle(d);
}

void close_window(Driver *d)
{
    keys("ctrl+w");
    until(!g_list_find(gtk_application_get_windows(d->application), d->window));
    d->window = NULL;
}

static bool is_called(GtkWidget *widget, const char *name)
{
    return g_str_equal(gtk_widget_get_name(widget), name) ||
           (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), name));
}

GtkWidget *find(const char *name)
{
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_ptr_array_add(queue, window_titled(NULL));
    for (size_t k = 0; k < queue->len; k++)
        for (GtkWidget *child = gtk_widget_get_first_child(queue->pdata[k]); child;
             child = gtk_widget_get_next_sibling(child)) {
            if (gtk_widget_get_mapped(child) && is_called(child, name))
                return child;
            g_ptr_array_add(queue, child);
        }
    return NULL;
}

bool says(const char *name, const char *words)
{
    return find(name) && strstr(gtk_label_get_text(GTK_LABEL(find(name))), words);
}

void point_at(GtkWidget *widget, BtSpot at)
{
    double x, y, dx, dy;
    GtkNative *native = gtk_widget_get_native(widget);
    ck_assert(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), at.x, at.y, &x, &y));
    gtk_native_get_surface_transform(native, &dx, &dy);
    xdotool("mousemove --window %lu %ld %ld", id_of(widget), lround(x + dx), lround(y + dy));
}

void click(const char *name)
{
    const gint64 start = g_get_monotonic_time();
    while (!find(name) || gtk_widget_get_width(find(name)) == 0 ||
           !gtk_widget_is_sensitive(find(name)))
        run_loop_once(start, name);
    /* Where a pop-up has just closed, one jump may not tell GTK what is under the pointer. */
    int nudge = 0;
    do {
        run_loop_once(start, name);
        point_at(find(name), (BtSpot){gtk_widget_get_width(find(name)) / 2.0 + nudge,
                                      gtk_widget_get_height(find(name)) / 2.0});
        nudge = !nudge;
    } while (!(gtk_widget_get_state_flags(find(name)) & GTK_STATE_FLAG_PRELIGHT));
    xdotool("click 1");
}

void fill_in(const char *name, const char *text)
{
    click(name);
    keys("ctrl+a BackSpace");
    type_text(text);
}

void choose(const char *name, int index)
{
    click(name);
    GtkWidget *choice = find(name), *list = gtk_widget_get_last_child(choice);
    until(gtk_widget_get_mapped(list) && gtk_widget_get_width(list) > 0);
    keys("Home");
    for (int k = 0; k < index; k++)
        keys("Down");
    keys("Return");
    until(!gtk_widget_get_mapped(list));
    ck_assert_int_eq(gtk_drop_down_get_selected(GTK_DROP_DOWN(choice)), index);
}

/* GTK's file chooser leaks, from stacks that LeakSanitizer cannot follow far enough to suppress.
 * So a case that has opened one is checked for everything but leaks. */
#define CHOOSER_OPENED "BT_TEST_CHOOSER_OPENED"

int __lsan_is_turned_off(void);
__attribute__((visibility("default"))) int __lsan_is_turned_off(void)
{
    return g_getenv(CHOOSER_OPENED) != NULL;
}

void give_path(const char *title, const char *path)
{
    g_setenv(CHOOSER_OPENED, "1", true);
    await_window(title);
    pause_ms(300);
    keys("ctrl+l ctrl+a");
    type_text(path);
    /* The chooser ignores Return until it has looked the folder up. */
    for (const gint64 start = g_get_monotonic_time(); window_titled(title);
         run_loop_once(start, title)) {
        pause_ms(400);
        if (window_titled(title))
            keys("Return");
        pause_ms(400);
    }
}

void click_cell(const Driver *d, double x, double z)
{
    BtDocument *document = bt_window_document(d->window);
    bt_document_select_point(document, test_cell(bt_document_hull(document), x, z)->id, BT_AXIS_Y,
                             false);
    BtOffsets *grid = bt_lines_page_grid(bt_window_lines_page(d->window));
    const BtBox cell = bt_offsets_cursor_box(grid);
    point_at(GTK_WIDGET(grid), (BtSpot){cell.x + cell.width / 2, cell.y + cell.height / 2});
    xdotool("click 1");
}

double point_at_offset(const Driver *d, BtViewKind view, double x, double z)
{
    GtkWidget *area = find(bt_view_title(view));
    const BtProjection *p =
        bt_lines_view_projection(BT_LINES_VIEW(gtk_widget_get_ancestor(area, BT_TYPE_LINES_VIEW)));
    point_at(
        area,
        bt_project(
            p,
            (BtXYZ){x, test_cell(bt_document_hull(bt_window_document(d->window)), x, z)->at.y, z}));
    return p->scale.x;
}

BtHull *stored_hull(const Driver *d)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtProject) project = bt_project_open(
        bt_project_path(bt_document_project(bt_window_document(d->window))), &error);
    assert_no_error(error);
    return bt_hull_copy(bt_project_hull(project));
}

double stored(const Driver *d, double x, double z)
{
    g_autoptr(BtHull) hull = stored_hull(d);
    return test_cell(hull, x, z)->at.y;
}

const char *undo_label(const Driver *d)
{
    const char *label = bt_project_undo_label(bt_document_project(bt_window_document(d->window)));
    return label ? label : "";
}
