/* Printing and its preview, measured on the PDF that the print operation makes. */
#include "tests/support/run.h"
#include "tests/window/driver.h"
#include "ui/draw/plot.h"
#include "ui/print.h"

static void assert_sheet_says(const char *pdf, const char *sheet, const char *words)
{
    g_autofree char *text =
        output_of((const char *[]){"pdftotext", "-f", sheet, "-l", sheet, pdf, "-", NULL});
    ck_assert_msg(strstr(text, words), "%s", text);
}

/* In millimetres: the longest level line on the first sheet that is shorter than its frame. */
static double longest_line(const Driver *d, const char *pdf, double paper_width)
{
    enum { DOTS_A_MM = 5 };
    g_free(output_of((const char *[]){"pdftoppm", "-r", "127", "-gray", "-singlefile", pdf,
                                      scratch_path(d->scratch, "sheet"), NULL}));
    g_autofree char *picture = NULL;
    size_t size;
    ck_assert(g_file_get_contents(scratch_path(d->scratch, "sheet.pgm"), &picture, &size, NULL));
    ck_assert_double_eq_tol(g_ascii_strtod(picture + 3, NULL) / DOTS_A_MM, paper_width, 0.5);
    double longest = 0;
    for (size_t k = 0, run = 0; k < size; k++) {
        const bool dark = (unsigned char)picture[k] < 110;
        if (!dark && (double)run / DOTS_A_MM < paper_width - 25)
            longest = fmax(longest, (double)run / DOTS_A_MM);
        run = dark ? run + 1 : 0;
    }
    return longest;
}

static bool draw_profile(void *plot, BtPages *pages, GError **error)
{
    return bt_plot_draw(plot, bt_plot_view_find("profile", NULL), pages, error);
}

/* As if this paper were chosen in the print dialog, upright. */
static void print_to_file(BtPlot *plot, const char *paper, const char *pdf, GError **error)
{
    const BtPrintJob job = {"Wigley", BT_A4, draw_profile, plot};
    g_autoptr(GtkPrintOperation) operation = bt_print_operation_new(&job, error);
    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    GtkPaperSize *size = gtk_paper_size_new(paper);
    gtk_page_setup_set_paper_size(setup, size);
    gtk_paper_size_free(size);
    gtk_print_operation_set_default_page_setup(operation, setup);
    gtk_print_operation_set_export_filename(operation, pdf);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_EXPORT, NULL, NULL);
}

/* The Wigley hull is 100 m long, with a straight keel and sheer. */
START_TEST(a_print_is_true_to_scale_on_any_paper)
{
    g_auto(Driver) d = driver_new();
    const char *pdf = scratch_path(d.scratch, "print.pdf");
    open_window(&d, "sample:wigley");
    const BtSnapshot *s = bt_document_snapshot(bt_window_document(d.window));
    BtPlot plot = {s->hull, s->surface, s->hydro, .scale = 500};
    g_autoptr(GError) error = NULL;
    print_to_file(&plot, GTK_PAPER_NAME_LETTER, pdf, &error);
    ck_assert_double_eq_tol(longest_line(&d, pdf, 279.4), 200, 0.7);
    plot.scale = 400;
    print_to_file(&plot, GTK_PAPER_NAME_LEGAL, pdf, &error);
    assert_no_error(error);
    ck_assert_double_eq_tol(longest_line(&d, pdf, 355.6), 250, 0.7);
    print_to_file(&plot, GTK_PAPER_NAME_A5, pdf, &error);
    assert_error_says(error, "too small");
}
END_TEST

START_TEST(a_line_of_the_body_plan_reaches_amidships_on_both_sides)
{
    BtXYZ points[] = {{0, 10, 0}, {8, 18, 4}};
    const BtProjection body = {BT_VIEW_BODY, {0, 0}, {1, 1}, 2};
    static const BtSpot EXPECTED[] = {{-10, 0}, {-12, -1}, {12, -1}, {18, -4}};
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    g_auto(BtPen) pen = bt_pen(cr, &BT_PRINT);
    bt_trace_path(&pen, &body, &(BtTrace){.points = points, .n = 2});
    cairo_path_t *path = cairo_copy_path(cr);
    ck_assert_int_eq(path->num_data, 8);
    for (size_t k = 0; k < G_N_ELEMENTS(EXPECTED); k++)
        ck_assert(path->data[2 * k + 1].point.x == EXPECTED[k].x &&
                  path->data[2 * k + 1].point.y == EXPECTED[k].y);
    cairo_path_destroy(path);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}
END_TEST

START_TEST(a_printed_file_is_named_after_the_ship)
{
    Driver d = driver_new();
    const BtPrintJob job = {"M/V Tern", BT_A4};
    g_autoptr(GtkPrintOperation) operation = bt_print_operation_new(&job, NULL);
    ck_assert_str_eq(gtk_print_settings_get(gtk_print_operation_get_print_settings(operation),
                                            GTK_PRINT_SETTINGS_OUTPUT_BASENAME),
                     "M V Tern");
    driver_clear(&d);
}
END_TEST

START_TEST(the_preview_has_the_drawing_or_the_results_in_hand)
{
    g_auto(Driver) d = driver_new();
    const char *pdf = scratch_path(d.scratch, "preview.pdf");
    g_autofree char *viewer = g_strdup_printf(
        "sh %s %%f", scratch_write(d.scratch, "viewer", "cd; mv \"$1\" new; mv new preview.pdf\n"));
    g_object_set(gtk_settings_get_default(), "gtk-print-preview-command", viewer, NULL);
    open_window(&d, "sample:wigley");
    keys("ctrl+shift+p");
    await_window("Print Preview");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find("product")), 4);
    fill_in("scale", "1:10\n");
    until(says("Problem", "1:10"));
    ck_assert(!g_file_test(pdf, G_FILE_TEST_EXISTS));
    fill_in("scale", "1:400\n");
    await_closed(&d, "Print Preview");
    until(g_file_test(pdf, G_FILE_TEST_EXISTS));
    ck_assert_double_eq_tol(longest_line(&d, pdf, 420), 250, 0.7);
    assert_sheet_says(pdf, "1", "1:400");

    ck_assert_int_eq(remove(pdf), 0);
    keys("alt+3");
    until(says("Answer", "Displacement"));
    keys("ctrl+shift+p");
    until(g_file_test(pdf, G_FILE_TEST_EXISTS));
    assert_sheet_says(pdf, "1", "Bonjean curves");
    assert_sheet_says(pdf, "2", "2847.2");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "print", (const TTest *[]){a_print_is_true_to_scale_on_any_paper,
                                   a_line_of_the_body_plan_reaches_amidships_on_both_sides,
                                   a_printed_file_is_named_after_the_ship,
                                   the_preview_has_the_drawing_or_the_results_in_hand, NULL});
}
