/* Times the real window. With no arguments it launches copies of itself to time the first frame,
 * and then times dragging, scrolling and typing. With a project's path it shows one frame and
 * exits. */
#include "ui/window.h"
#include "bench/measure.h"
#include "core/math/statistics.h"
#include "ui/application.h"
#include "ui/lines/grid.h"

#include <glib/gstdio.h>

typedef struct {
    BtWindow *window;
    gint64 began;    /* when the latest frame began, in microseconds */
    gint64 painting; /* the microseconds spent in frames, summed */
    int frames, step;
} Screen;

static void on_frame_begun(Screen *s)
{
    s->began = g_get_monotonic_time();
}

static void on_frame_done(Screen *s)
{
    s->painting += g_get_monotonic_time() - s->began;
    s->frames++;
}

static void await_frame(Screen *s)
{
    for (const int before = s->frames; s->frames == before;)
        g_main_context_iteration(NULL, true);
}

static void show(Screen *s, GtkApplication *application, const char *path)
{
    s->window = bt_window_new(application);
    gtk_window_present(GTK_WINDOW(s->window));
    bt_window_open(s->window, path, true);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(s->window));
    g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(on_frame_begun), s);
    g_signal_connect_data(clock, "after-paint", G_CALLBACK(on_frame_done), s, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    await_frame(s);
    gdk_display_sync(gdk_display_get_default());
}

static void launch(void *argv)
{
    g_spawn_sync(NULL, argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, NULL, NULL, NULL, NULL);
}

/* Takes hold of an offset on the shoulder, with a tenth of the hull in reach. */
static void begin_drag(const Screen *s)
{
    BtDocument *document = bt_window_document(s->window);
    BtHandleState state;
    bt_handle_find(bt_document_hull(document),
                   (BtHandle){shoulder_of(bt_document_hull(document))->id}, &state);
    const BtGrip grip = bt_grip_on_handle(&state);
    bt_document_select_point(document, grip.handle.id, BT_AXIS_Y, false);
    bt_document_set_reach(document, BT_REACH_POINT, 0.1);
    bt_document_begin_drag(document, &grip);
}

static void drag(void *data)
{
    Screen *s = data;
    bt_document_drag(bt_window_document(s->window), (BtXYZ){0, 0.002 * s->step, 0});
}

static void scroll(void *data)
{
    Screen *s = data;
    bt_offsets_scroll_to_row(bt_lines_page_grid(bt_window_lines_page(s->window)),
                             3 * (size_t)s->step);
}

static void type(void *data)
{
    Screen *s = data;
    BtOffsets *grid = bt_lines_page_grid(bt_window_lines_page(s->window));
    const double value = bt_offsets_cursor_value(grid);
    bt_offsets_start_typing(grid, bt_number_fixed(value + 0.001, 3).text);
    bt_offsets_end_typing(grid, true);
}

/* The work of a step and of the frame that shows it, without the wait for the display's clock. */
static double frame_milliseconds(Screen *s, Task *task)
{
    double times[21];
    for (s->step = 1; s->step <= 21; s->step++) {
        while (!bt_document_is_settled(bt_window_document(s->window)))
            g_main_context_iteration(NULL, true);
        gtk_widget_queue_draw(GTK_WIDGET(s->window));
        await_frame(s);
        const gint64 start = g_get_monotonic_time();
        task(s);
        s->painting = g_get_monotonic_time() - start;
        await_frame(s);
        times[s->step - 1] = (double)s->painting / 1000;
    }
    return bt_quantile(times, G_N_ELEMENTS(times), 0.5);
}

static char *project_of(size_t n_stations, size_t n_waterlines)
{
    char *path = g_strdup_printf("%s/%zu.batten", g_get_user_data_dir(), n_stations);
    g_autoptr(BtHull) hull = bench_hull(n_stations, n_waterlines);
    bt_project_free(bt_project_create(path, hull, NULL));
    return path;
}

int main(int argc, char **argv)
{
    g_autoptr(GtkApplication) application = bt_application_new();
    g_application_register(G_APPLICATION(application), NULL, NULL);
    Screen small = {0}, large = {0};
    if (argc > 1) {
        show(&small, application, argv[1]);
        _Exit(0);
    }
    g_autofree char *usual = project_of(41, 25);
    g_autofree char *dense = project_of(400, 100);
    g_print("In the window, at 1356 x 758:\n");
    report("From the launch to the first frame, 41 x 25",
           1e3 * median_seconds(launch, (char *[]){argv[0], usual, NULL}, 2), "ms", 400, 0);
    show(&small, application, usual);
    bt_lines_page_show_panel(bt_window_lines_page(small.window), "line");
    begin_drag(&small);
    report("A drag step and the whole window's frame, 41 x 25", frame_milliseconds(&small, drag),
           "ms", 16, 0);
    gtk_window_destroy(GTK_WINDOW(small.window));
    show(&large, application, dense);
    bt_lines_page_show_panel(bt_window_lines_page(large.window), "line");
    report("Scrolling the grid, 400 x 100", frame_milliseconds(&large, scroll), "ms", 0, 0);
    report("Typing an offset, until it is stored and shown, 400 x 100",
           frame_milliseconds(&large, type), "ms", 0, 0);
    _Exit(0);
}
