/* The real window on a screen of 1024 by 600, for a screen reader, and by keyboard alone. */
#include "tests/support/run.h"
#include "tests/window/driver.h"
#include "ui/dialogs/dialogs.h"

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

/* Inspects it with each item of its first choice, since that changes the other controls. */
static void inspect_choices(const Driver *d, GtkWindow *window, const char *place, GString *faults)
{
    GtkWidget *found = find("product") ? find("product") : find("view");
    GtkDropDown *choice = GTK_IS_DROP_DOWN(found) ? GTK_DROP_DOWN(found) : NULL;
    inspect(window, place, faults);
    for (guint k = 1; choice && k < g_list_model_get_n_items(gtk_drop_down_get_model(choice));
         k++) {
        gtk_drop_down_set_selected(choice, k);
        settle(d);
        inspect(window, place, faults);
    }
}

static void activate(const Driver *d, const char *detailed_action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    ck_assert(g_action_parse_detailed_name(detailed_action, &name, &target, NULL));
    g_action_group_activate_action(G_ACTION_GROUP(d->window), name, target);
    settle(d);
}

static void inspect_dialog(const Driver *d, const char *place, GString *faults)
{
    GtkWindow *dialog = await_window(NULL);
    ck_assert_msg(dialog != GTK_WINDOW(d->window), "%s opened no dialog", place);
    settle(d);
    inspect_choices(d, dialog, place, faults);
    gtk_window_destroy(dialog);
}

static void inspect_pages(const Driver *d, GString *faults)
{
    GtkStack *stack = GTK_STACK(
        gtk_widget_get_ancestor(GTK_WIDGET(bt_window_lines_page(d->window)), GTK_TYPE_STACK));
    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(stack)); page;
         page = gtk_widget_get_next_sibling(page)) {
        const char *name = gtk_stack_page_get_name(gtk_stack_get_page(stack, page));
        gtk_stack_set_visible_child(stack, page);
        until(gtk_widget_get_width(page) > 0);
        until(!find("Answer") || *gtk_label_get_text(GTK_LABEL(find("Answer"))));
        inspect_choices(d, GTK_WINDOW(d->window), name, faults);
    }
}

START_TEST(every_page_and_dialog_fits_and_names_its_controls)
{
    static const char *const PANELS[] = {"panel::slips", "panel::fair", "panel::line"};
    static const char *const DIALOGS[] = {
        "export",    "particulars",       "versions",     "vary",      "new-hull", "add::station",
        "add::line", "change-line::line", "compare-ends", "shortcuts", "print",    "trace"};
    /* This backend keeps the names, and needs no screen reader. */
    g_setenv("GTK_A11Y", "test", true);
    g_auto(Driver) d = driver_new();
    g_autoptr(GString) faults = g_string_new("");
    open_window(&d, NULL);
    inspect(GTK_WINDOW(d.window), "the start page", faults);
    bt_window_open(d.window, scratch_write(d.scratch, "bare.csv", "St,1,2\n0,1,2\n1,3,4\n2,1,2\n"),
                   false);
    settle(&d);
    inspect_dialog(&d, "import", faults);
    bt_window_open(d.window, "sample:chine-boat", true);
    settle(&d);
    for (size_t k = 0; k < G_N_ELEMENTS(PANELS); k++) {
        activate(&d, PANELS[k]);
        inspect(GTK_WINDOW(d.window), PANELS[k], faults);
    }
    for (size_t k = 0; k < G_N_ELEMENTS(DIALOGS); k++) {
        activate(&d, DIALOGS[k]);
        inspect_dialog(&d, DIALOGS[k], faults);
    }
    bt_rule_dialog(GTK_WIDGET(d.window), bt_window_document(d.window));
    inspect_dialog(&d, "rule", faults);
    inspect_pages(&d, faults);
    activate(&d, "page::charts");
    click("Edit…");
    inspect_dialog(&d, "chart", faults);
    activate(&d, "units::ft");
    open_window(&d, NULL);
    ck_assert_ptr_nonnull(find("Untitled Projects"));
    inspect(GTK_WINDOW(d.window), "the start page with an untitled project", faults);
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
