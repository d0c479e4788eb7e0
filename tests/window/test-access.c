/* The real window on a screen of 1024 by 600, for a screen reader, and by keyboard alone. */
#include "tests/support/run.h"
#include "tests/window/tour.h"

static bool is_control(GtkWidget *w)
{
    return GTK_IS_BUTTON(w) || GTK_IS_CHECK_BUTTON(w) || GTK_IS_MENU_BUTTON(w) ||
           GTK_IS_DROP_DOWN(w) || GTK_IS_EDITABLE(w) || GTK_IS_TEXT_VIEW(w) || GTK_IS_SCALE(w) ||
           GTK_IS_SWITCH(w) || GTK_IS_DRAWING_AREA(w) || GTK_IS_LIST_BOX(w);
}

static bool has_name(GtkWidget *widget)
{
    GtkAccessible *a = GTK_ACCESSIBLE(widget);
    if (!gtk_test_accessible_has_property(a, GTK_ACCESSIBLE_PROPERTY_LABEL))
        return gtk_test_accessible_has_relation(a, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    g_autofree char *mismatch =
        gtk_test_accessible_check_property(a, GTK_ACCESSIBLE_PROPERTY_LABEL, "");
    return mismatch != NULL;
}

/* Appends a line for each shown control that has no name, and returns how many controls there are.
 */
static size_t list_nameless(GtkWidget *root, const char *place, GString *faults)
{
    size_t n = 0;
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_ptr_array_add(queue, root);
    for (size_t k = 0; k < queue->len; k++)
        for (GtkWidget *w = gtk_widget_get_first_child(queue->pdata[k]); w;
             w = gtk_widget_get_next_sibling(w)) {
            if (!gtk_widget_get_mapped(w))
                continue;
            n += is_control(w);
            if (is_control(w) && !has_name(w) &&
                !(GTK_IS_MENU_BUTTON(w) && has_name(gtk_widget_get_first_child(w))))
                g_string_append_printf(faults, "\n%s: a %s in a %s has no name", place,
                                       gtk_widget_get_name(w),
                                       gtk_widget_get_name(queue->pdata[k]));
            if (!is_control(w) || GTK_IS_LIST_BOX(w))
                g_ptr_array_add(queue, w);
        }
    return n;
}

static void inspect(GtkWindow *window, const char *place, GString *faults)
{
    GtkWidget *widget = GTK_WIDGET(window);
    int width, height;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    width = MAX(width, gdk_surface_get_width(gtk_native_get_surface(GTK_NATIVE(window))));
    gtk_widget_measure(widget, GTK_ORIENTATION_VERTICAL, width, &height, NULL, NULL, NULL);
    height = MAX(height, gdk_surface_get_height(gtk_native_get_surface(GTK_NATIVE(window))));
    if (width > 1024 || height > 600)
        g_string_append_printf(faults, "\n%s takes %d by %d", place, width, height);
    ck_assert_uint_gt(list_nameless(widget, place, faults), 0);
}

START_TEST(every_page_and_dialog_fits_and_names_its_controls)
{
    /* This backend keeps the names, and needs no screen reader. */
    g_setenv("GTK_A11Y", "test", true);
    g_auto(Driver) d = driver_new();
    g_autoptr(GString) faults = g_string_new("");
    tour(&d, (Inspector){inspect, faults});
    ck_assert_msg(faults->len == 0, "%s", faults->str);
}
END_TEST

START_TEST(the_main_job_needs_no_pointer)
{
    g_auto(Driver) d = driver_new();
    const char *folder = scratch_path(d.scratch, ".");
    run_expecting(0, folder, "export sample:wigley --plain -o table.csv");
    g_autofree char *text = NULL;
    ck_assert(g_file_get_contents(scratch_path(d.scratch, "table.csv"), &text, NULL, NULL));
    /* Amidships and 2.5 m up, the half-breadth is 5 (1 - 0.6²) = 3.2. */
    strstr(strstr(text, "\n50"), ",3.2")[1] = '2';
    open_window(&d, NULL);
    keys("ctrl+o");
    give_path("Open", scratch_write(d.scratch, "table.csv", text));
    await_window("Import");
    until(says("What was understood", "long"));
    keys("alt+i");
    await_closed(&d, "Import");
    ck_assert_double_eq(stored(&d, 50, 2.5), 2.2);
    keys("F3 ctrl+Return");
    settle(&d);
    ck_assert_double_eq_tol(stored(&d, 50, 2.5), 3.2, 0.005);
    keys("F8 alt+t");
    type_text("20");
    keys("F5");
    until(g_str_equal(undo_label(&d), "Fair"));
    keys("ctrl+e");
    await_window("Export");
    keys("Return");
    give_path("Export As", scratch_path(d.scratch, "book.csv"));
    await_closed(&d, "Export");
    run_expecting(0, folder, "check book.csv");
    run_expecting(1, folder, "check table.csv");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("access",
                         (const TTest *[]){every_page_and_dialog_fits_and_names_its_controls,
                                           the_main_job_needs_no_pointer, NULL});
}
