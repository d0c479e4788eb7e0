/* Tracing in the real window, from nothing but a scan to a faired hull. */
#include "core/lines/plan.h"
#include "core/math/polyline.h"
#include "core/tracing/traced-line.h"
#include "tests/support/hulls.h"
#include "tests/tracing/drawings.h"
#include "tests/window/driver.h"
#include "ui/library.h"
#include "ui/tracing/picture-file.h"
#include "ui/tracing/tracing.h"

#include <gdk/x11/gdkx.h>

#define TITLE "Trace a Drawing"

/* An A4 sheet in points, and the pixels to a point at 200 dpi. */
enum { WIDTH = 842, HEIGHT = 595 };
static const double DOTS = 200.0 / 72;

typedef struct {
    BtHull *hull;
    BtBounds bounds;
    GArray *traces;
    BtProjection projection; /* onto the sheet */
    cairo_matrix_t scanner;  /* from the sheet to the scan's pixels */
    GRand *random;
} Drawing;

static void drawing_clear(Drawing *drawing)
{
    bt_hull_free(drawing->hull);
    g_array_unref(drawing->traces);
    g_rand_free(drawing->random);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, drawing_clear)

/* Plots the sample's body plan, and then turns, stretches, skews and speckles the plot. */
static Drawing scan_of(const char *sample, const char *path)
{
    Drawing d = {test_sample(sample), .random = g_rand_new_with_seed(17)};
    g_autoptr(BtSurface) surface = test_surface(d.hull);
    d.bounds = bt_surface_bounds(surface);
    d.traces = bt_lines_plan(d.hull, surface);
    d.projection =
        bt_projection(BT_VIEW_BODY, d.bounds, (BtBox){60, 50, WIDTH - 120, HEIGHT - 100}, 0, false);
    cairo_t *plot = new_sheet((int)(DOTS * WIDTH), (int)(DOTS * HEIGHT)),
            *scan = new_sheet((int)(DOTS * WIDTH), (int)(DOTS * HEIGHT));
    cairo_scale(plot, DOTS, DOTS);
    g_auto(BtPen) pen = bt_pen(plot, &BT_PRINT);
    const BtLinesPlan plan = {d.hull, d.bounds, d.traces};
    bt_draw_grid(&pen, &d.projection, &plan);
    bt_draw_curves(&pen, &d.projection, &plan);
    bt_draw_curve_labels(&pen, &d.projection, &plan);
    cairo_rotate(scan, -2 * G_PI / 180);
    cairo_transform(scan, &(cairo_matrix_t){1.02, 0, 0.006, 0.985, -50, 50});
    cairo_set_source_surface(scan, cairo_get_target(plot), 0, 0);
    cairo_paint(scan);
    cairo_scale(scan, DOTS, DOTS);
    cairo_get_matrix(scan, &d.scanner);
    speckle(scan, d.random);
    ck_assert(cairo_surface_write_to_png(cairo_get_target(scan), path) == CAIRO_STATUS_SUCCESS);
    cairo_destroy(plot);
    cairo_destroy(scan);
    return d;
}

/* Clicks each point as a hand would: up to two pixels of the screen off, each way. */
static void click_points(const Drawing *d, const BtXYZ *points, size_t n)
{
    GtkWidget *area = find("Scan");
    GtkNative *window = gtk_widget_get_native(area);
    g_autoptr(GString) moves = g_string_new("");
    for (size_t k = 0; k < n; k++) {
        BtSpot at = bt_project(&d->projection, points[k]), border;
        cairo_matrix_transform_point(&d->scanner, &at.x, &at.y);
        at = bt_tracing_spot(BT_TRACING(window), (BtPixel){at.x, at.y});
        gtk_widget_translate_coordinates(area, GTK_WIDGET(window), at.x, at.y, &at.x, &at.y);
        gtk_native_get_surface_transform(window, &border.x, &border.y);
        g_string_append_printf(moves, " mousemove --window %lu %ld %ld mousedown 1 mouseup 1",
                               gdk_x11_surface_get_xid(gtk_native_get_surface(window)),
                               lround(at.x + border.x + g_rand_double_range(d->random, -1.5, 1.5)),
                               lround(at.y + border.y + g_rand_double_range(d->random, -1.5, 1.5)));
    }
    xdotool("%s", moves->str);
}

static void calibrate_at(const Drawing *d, double y, double z)
{
    click_points(d, &(BtXYZ){y < 0 ? d->bounds.x_min : d->bounds.x_max, fabs(y), z}, 1);
    g_autofree char *numbers = g_strdup_printf("%s\n%s\n", bt_number(y).text, bt_number(z).text);
    type_text(numbers);
}

/* The level of the grid line of this kind that is nearest to `wanted`. */
static double grid_line(const Drawing *d, BtTraceKind kind, double wanted)
{
    double nearest = INFINITY;
    for (size_t k = 0; k < d->traces->len; k++) {
        const BtTrace *trace = &g_array_index(d->traces, BtTrace, k);
        if (trace->kind == kind && fabs(trace->level - wanted) < fabs(nearest - wanted))
            nearest = trace->level;
    }
    return nearest;
}

static void calibrate(const Drawing *d)
{
    const double y = grid_line(d, BT_TRACE_BUTTOCK, 0.8 * d->bounds.y_max),
                 low = grid_line(d, BT_TRACE_WATERLINE, 0.15 * d->bounds.z_max),
                 high = grid_line(d, BT_TRACE_WATERLINE, 0.85 * d->bounds.z_max);
    calibrate_at(d, -y, low);
    calibrate_at(d, y, high);
    until(says("Calibration", "A third point"));
    calibrate_at(d, y, low);
    calibrate_at(d, -y, high);
    until(find("Remove Point 4"));
}

/* A new array of BtXYZ: the ends of the station's section, and points between them that are closer
 * where it bends. It is empty if the section is only a point. */
static GArray *points_to_click(const Drawing *d, size_t station)
{
    GArray *points = bt_polyline_new();
    for (size_t k = 0; k < d->traces->len; k++) {
        const BtTrace *run = &g_array_index(d->traces, BtTrace, k);
        if (run->kind != BT_TRACE_STATION || run->id != bt_hull_station(d->hull, station)->id)
            continue;
        g_autofree BtXYZ *shape = g_memdup2(run->points, run->n * sizeof *shape);
        const size_t n = bt_polyline_simplify(shape, run->n, d->bounds.y_max / 400);
        g_array_append_vals(points, shape, (guint)n);
    }
    return points;
}

static void trace_station(const Drawing *d, size_t station)
{
    g_autoptr(GArray) points = points_to_click(d, station);
    size_t n;
    const BtPoint *head = bt_hull_points(d->hull, station, &n);
    if (points->len == 0)
        g_array_append_vals(points, &(BtXYZ){bt_hull_station(d->hull, station)->x, 0, head->at.z},
                            1);
    click_points(d, (const BtXYZ *)points->data, points->len);
    xdotool("type --delay 4 -- '%s\r'", bt_number(bt_hull_station(d->hull, station)->x).text);
}

static void await_tracing(void)
{
    await_window(TITLE);
    until(find("Scan") && gtk_widget_get_width(find("Scan")) > 0);
}

static double volume_at(const BtHull *hull, double draft)
{
    return test_hydrostatics(hull, draft).value[BT_HYDRO_VOLUME];
}

START_TEST(a_traced_and_faired_body_plan_has_the_volume_of_its_hull)
{
    g_auto(Driver) d = driver_new();
    const char *path = scratch_path(d.scratch, "Old boat.png");
    g_auto(Drawing) drawing = scan_of("yacht", path);
    open_window(&d, path);
    await_tracing();
    calibrate(&drawing);
    ck_assert(says("Calibration", "The points agree") && says("Calibration", "2.0° of turn"));
    click("2. Trace");
    for (size_t i = 0; i < bt_hull_n_stations(drawing.hull); i++)
        trace_station(&drawing, i);
    click("Show the Lines");
    await_closed(&d, TITLE);
    ck_assert_ptr_nonnull(find("Show the Scans"));
    ck_assert(gtk_widget_activate_action(GTK_WIDGET(d.window), "win.fair", NULL));
    until(g_str_has_prefix(undo_label(&d), "Fair"));
    g_autoptr(BtHull) traced = stored_hull(&d);
    const double draft = bt_hull_particulars(drawing.hull)->design_draft;
    ck_assert_uint_eq(bt_hull_n_stations(traced), bt_hull_n_stations(drawing.hull));
    assert_close(volume_at(traced, draft), volume_at(drawing.hull, draft), 0.005);
}
END_TEST

/* Traces a section of the chine boat with a stray click, which is taken back, and a knuckle. */
static void trace_with_knuckle(const Drawing *drawing, const BtXYZ *points)
{
    click_points(drawing, points, 2);
    keys("k");
    click_points(drawing, &(BtXYZ){points[0].x, 0.1, 1}, 1);
    keys("ctrl+z");
    click_points(drawing, points + 2, 1);
    keys("ctrl+w");
    until(says("Problem", "Add the line that you are tracing"));
    keys("Return");
    until(says("Problem", "Type how far"));
    click_points(drawing, &(BtXYZ){points[0].x, 0.1, 1}, 1);
    type_text("6\n");
    until(says("Stations", "(1): 6"));
}

START_TEST(one_station_is_kept_and_is_no_hull_yet)
{
    g_auto(Driver) d = driver_new();
    const char *path = scratch_path(d.scratch, "boat.png");
    g_auto(Drawing) drawing = scan_of("chine-boat", path);
    open_window(&d, path);
    await_tracing();
    calibrate(&drawing);
    keys("alt+t");
    size_t station;
    bt_hull_find_station(drawing.hull, bt_hull_station_at(drawing.hull, 6)->id, &station);
    g_autoptr(GArray) points = points_to_click(&drawing, station);
    ck_assert_uint_eq(points->len, 3);
    trace_with_knuckle(&drawing, (const BtXYZ *)points->data);
    click("Show the Lines");
    until(says("Problem", "at least two stations"));
    keys("ctrl+w");
    await_closed(&d, TITLE);
    ck_assert_ptr_null(bt_window_document(d.window));

    g_autoptr(GPtrArray) kept = bt_untitled_paths();
    ck_assert_uint_eq(kept->len, 1);
    g_autoptr(BtProject) project = bt_project_open(kept->pdata[0], NULL);
    size_t n;
    const BtPoint *stored_points = bt_hull_points(bt_project_hull(project), 0, &n);
    ck_assert(bt_hull_n_stations(bt_project_hull(project)) == 1 && n == 3);
    ck_assert(stored_points[1].marks & BT_MARK_KNUCKLE);
    ck_assert_double_eq_tol(stored_points[1].at.y, g_array_index(points, BtXYZ, 1).y, 0.002);
    ck_assert_double_eq_tol(stored_points[1].at.z, g_array_index(points, BtXYZ, 1).z, 0.002);

    bt_window_open(d.window, kept->pdata[0], false);
    await_tracing();
    ck_assert(says("Stations", "(1): 6"));
    keys("ctrl+z");
    until(says("Stations", "no stations"));
}
END_TEST

START_TEST(a_bow_that_is_cut_off_is_run_on_to_a_stem)
{
    g_auto(Driver) d = driver_new();
    const char *path = scratch_path(d.scratch, "boat.png");
    g_auto(Drawing) drawing = scan_of("chine-boat", path);
    open_window(&d, path);
    await_tracing();
    calibrate(&drawing);
    keys("alt+t");
    /* Stations 10 to 11.5, with x from station 11, so that two of them are negative. */
    static const char *const PLACES[] = {"-0.6\n", "-.3\n", "0\n", "0.3\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(PLACES); i++) {
        g_autoptr(GArray) points = points_to_click(&drawing, 10 + i);
        for (guint k = 0; k < points->len; k++) {
            click_points(&drawing, &g_array_index(points, BtXYZ, k), 1);
            if (k == 1 && points->len == 3)
                keys("k");
        }
        type_text(PLACES[i]);
    }
    until(says("Stations", "(4): -0.6, -0.3, 0, 0.3"));
    click("Show the Lines");
    await_window("The Bow Is Cut Off Square");
    keys("Return");
    await_closed(&d, TITLE);
    g_autoptr(BtHull) traced = stored_hull(&d);
    g_autoptr(BtSurface) surface = test_surface(traced);
    ck_assert_double_eq_tol(bt_surface_bounds(surface).x_max, 0.6, 0.05);
    ck_assert_str_eq(bt_hull_line(traced, 1)->name, "Chine");
}
END_TEST

/* A picture that is black in its top left corner. */
static GBytes *encoded(const char *format, int width, int height)
{
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, false, 8, width, height);
    g_autoptr(GdkPixbuf) corner = gdk_pixbuf_new_subpixbuf(pixbuf, 0, 0, 8, 8);
    gdk_pixbuf_fill(pixbuf, 0xFFFFFFFF);
    gdk_pixbuf_fill(corner, 0x000000FF);
    char *bytes;
    size_t size;
    ck_assert(gdk_pixbuf_save_to_buffer(pixbuf, &bytes, &size, format, NULL, NULL));
    return g_bytes_new_take(bytes, size);
}

START_TEST(a_photograph_is_turned_as_its_camera_says)
{
    /* The start of a JPEG file, and an Exif block with orientation 6: turn it clockwise. */
    static const char START[] = "\xFF\xD8\xFF\xE1\0\x22"
                                "Exif\0\0MM\0*\0\0\0\x08\0\x01"
                                "\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    g_autoptr(GBytes) plain = encoded("jpeg", 64, 32);
    GByteArray *file =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)START, sizeof START - 1);
    g_byte_array_append(file, (const guint8 *)g_bytes_get_data(plain, NULL) + 2,
                        (guint)g_bytes_get_size(plain) - 2);
    g_autoptr(GBytes) noted = g_byte_array_free_to_bytes(file);
    g_autoptr(BtPicture) picture = bt_picture_decode(noted, NULL);
    ck_assert(picture->width == 32 && picture->height == 64);
    ck_assert_double_gt(bt_picture_ink(picture, (BtPixel){28, 4}), 0.9);
    ck_assert_double_lt(bt_picture_ink(picture, (BtPixel){4, 4}), 0.1);
}
END_TEST

static void assert_refused(GBytes *image, const char *words)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(bt_picture_decode(image, &error));
    assert_error_says(error, words);
}

START_TEST(a_bad_picture_is_refused_with_the_reason)
{
    g_autoptr(GBytes) text = g_bytes_new_static("GIF89a", 6);
    assert_refused(text, "not a PNG or JPEG");
    static const char *const FORMATS[] = {"png", "jpeg"};
    for (size_t k = 0; k < G_N_ELEMENTS(FORMATS); k++) {
        g_autoptr(GBytes) wide = encoded(FORMATS[k], 32001, 8);
        assert_refused(wide, "32001 by 8 pixels");
        g_autoptr(GBytes) whole = encoded(FORMATS[k], 64, 32);
        for (size_t size = 4; size < g_bytes_get_size(whole) - 4; size += 7) {
            g_autoptr(GBytes) part = g_bytes_new_from_bytes(whole, 0, size);
            assert_refused(part, "cut short");
        }
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("tracing",
                         (const TTest *[]){a_traced_and_faired_body_plan_has_the_volume_of_its_hull,
                                           one_station_is_kept_and_is_no_hull_yet,
                                           a_bow_that_is_cut_off_is_run_on_to_a_stem,
                                           a_photograph_is_turned_as_its_camera_says,
                                           a_bad_picture_is_refused_with_the_reason, NULL});
}
