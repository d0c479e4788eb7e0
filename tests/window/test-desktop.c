/* Units in fields, the meaning of abbreviations, and the manual. */
#include "core/report/hydro-tables.h"
#include "core/report/terms.h"
#include "tests/window/driver.h"
#include "ui/widgets/fields.h"

#include <glib/gstdio.h>

static BtFields *sample_fields(void)
{
    BtFields *fields = g_object_ref_sink(bt_fields_new());
    bt_fields_gap_entry(fields, "gap", "Gap");
    bt_fields_length_entry(fields, "one", "One");
    bt_fields_lengths_entry(fields, "list", "List", BT_LENGTH_LIST);
    bt_fields_lengths_entry(fields, "diagonals", "Diagonals", BT_HEIGHT_ANGLES);
    bt_fields_entry(fields, "mass", "Mass", "t");
    return fields;
}

static void assert_same_quantities(BtFields *fields)
{
    g_autoptr(GArray) list = bt_fields_list(fields, "list");
    ck_assert_double_eq(bt_fields_number(fields, "gap", 0), 0.02);
    ck_assert_double_eq(bt_fields_number(fields, "one", 0), 1.524);
    ck_assert_uint_eq(list->len, 9);
    ck_assert_double_eq(g_array_index(list, double, 8), 7);
    ck_assert_double_eq(bt_fields_number(fields, "mass", 0), 2000);
}

START_TEST(a_field_keeps_its_quantity_when_the_units_change)
{
    G_GNUC_UNUSED g_auto(Driver) d = driver_new();
    g_autoptr(BtFields) fields = sample_fields();
    bt_fields_set_unit(fields, "mass", "t", 1000);
    bt_fields_load(fields,
                   "[inputs]\ngap=20\none=1,524\nlist=-3.048,0:7:1\ndiagonals=3.048:45\nmass=2\n");
    bt_fields_set_notation(fields, BT_NOTATION_EIGHTHS);
    bt_fields_set_unit(fields, "mass", "kg", 1);
    ck_assert_str_eq(bt_fields_text(fields, "gap"), "0.7874");
    ck_assert_str_eq(bt_fields_text(fields, "one"), "5");
    ck_assert_str_eq(bt_fields_text(fields, "list"), "-10,0:22.96588:3.28084");
    ck_assert_str_eq(bt_fields_text(fields, "diagonals"), "10:45");
    assert_same_quantities(fields);

    g_autofree char *saved = bt_fields_save(fields);
    g_autoptr(BtFields) loaded = sample_fields();
    bt_fields_load(loaded, saved);
    bt_fields_set_unit(loaded, "mass", "t", 1000);
    ck_assert_str_eq(bt_fields_text(loaded, "gap"), "20");
    ck_assert_str_eq(bt_fields_text(loaded, "list"), "-3.048,0:7:1");
    assert_same_quantities(loaded);

    bt_fields_set_text(fields, "gap", "2");
    ck_assert_double_eq(bt_fields_number(fields, "gap", 0), 0.0508);
}
END_TEST

START_TEST(a_tolerance_keeps_its_length_in_feet)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:wigley");
    keys("F8 alt+t");
    type_text("20");
    g_action_group_activate_action(G_ACTION_GROUP(d.window), "units", g_variant_new_string("ft"));
    until(find("in") &&
          g_str_equal(gtk_editable_get_text(GTK_EDITABLE(find("tolerance"))), "0.7874"));
    keys("F5");
    until(g_str_equal(undo_label(&d), "Fair"));
    g_autoptr(BtHull) hull = stored_hull(&d);
    ck_assert_double_eq(bt_hull_particulars(hull)->tolerance, 0.02);
}
END_TEST

static double number_after(const char *words)
{
    until(says("Answer", words));
    return g_ascii_strtod(
        strstr(gtk_label_get_text(GTK_LABEL(find("Answer"))), words) + strlen(words), NULL);
}

START_TEST(powering_follows_the_display_units)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:wigley");
    keys("alt+6");
    gtk_editable_set_text(GTK_EDITABLE(find("engine")), "745.7");
    gtk_editable_set_text(GTK_EDITABLE(find("appendage-area")), "9.290304");
    const double knots = number_after("gives"), kilowatts = number_after("needs");
    g_action_group_activate_action(G_ACTION_GROUP(d.window), "units", g_variant_new_string("ft"));
    until(says("Answer", " hp "));
    ck_assert_double_eq(number_after("gives"), knots);
    assert_close(number_after("needs"), kilowatts / 0.7457, 2e-3);
    ck_assert_str_eq(gtk_editable_get_text(GTK_EDITABLE(find("engine"))), "1000");
    ck_assert_str_eq(gtk_editable_get_text(GTK_EDITABLE(find("appendage-area"))), "100");
    ck_assert(find("Total (lbf)") && find("Brake (hp)") && says("Remarks", "14.35 ft"));
}
END_TEST

START_TEST(abbreviations_are_explained_and_units_are_not_taken_for_them)
{
    for (BtHydroQuantity q = 0; q < BT_N_HYDRO; q++) {
        const char *symbol = bt_hydro_info(q)->symbol;
        ck_assert_msg(g_ascii_islower(symbol[1]) || bt_term_at(symbol, 0), "%s", symbol);
    }
    ck_assert_ptr_nonnull(strstr(bt_term_at("t = 0.19", 0), "thrust deduction"));
    ck_assert_ptr_nonnull(strstr(bt_term_at("Fn\nηH", 4), "hull efficiency"));
    ck_assert_ptr_null(bt_terms_explained("It weighs 12 t, and takes 3 kN at 9 kn; 4 t/cm"));

    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:wigley");
    GtkLabel *status = GTK_LABEL(find("Hydrostatics at the design draft"));
    const char *text = gtk_label_get_text(status);
    PangoRectangle letter;
    int left, top;
    pango_layout_index_to_pos(gtk_label_get_layout(status), (int)(strstr(text, " CB") + 2 - text),
                              &letter);
    gtk_label_get_layout_offsets(status, &left, &top);
    point_at(GTK_WIDGET(status), (BtSpot){left + PANGO_PIXELS(letter.x), top + 6});
    until(find(bt_term_at("CB", 0)));
}
END_TEST

/* Presses F1, and checks the page and the place in it that the browser is given. */
static void assert_manual_opens(const Driver *d, const char *words)
{
    const char *log = scratch_path(d->scratch, "opened");
    g_autofree char *uri = NULL;
    g_autofree char *html = NULL;
    keys("F1");
    until(g_file_get_contents(log, &uri, NULL, NULL));
    g_remove(log);
    g_auto(GStrv) parts = g_strsplit(uri, "#", 2);
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(parts[0]);
    g_autofree char *heading = parts[1] ? g_strdup_printf("id=\"%s\">%s</h", parts[1], words)
                                        : g_strdup_printf(">%s</h1>", words);
    ck_assert_msg(g_file_get_contents(g_file_peek_path(file), &html, NULL, NULL) &&
                      strstr(html, heading),
                  "%s", uri);
}

START_TEST(f1_opens_the_manual_at_the_page_in_hand)
{
    static const char *const HEADINGS[][2] = {{"lines", "A first fairing"},
                                              {"model", "See the surface"},
                                              {"hydrostatics", "Hydrostatics and stability"},
                                              {"stability", "Stability"},
                                              {"charts", "Charts"},
                                              {"power", "Speed and power"}};
    g_auto(Driver) d = driver_new();
    g_autofree char *command = g_strconcat(
        "sh ", scratch_write(d.scratch, "browser", "cd; printf %s \"$1\" >new; mv new opened\n"),
        NULL);
    g_autoptr(GAppInfo) browser = g_app_info_create_from_commandline(
        command, "Browser", G_APP_INFO_CREATE_SUPPORTS_URIS, NULL);
    ck_assert(g_app_info_set_as_default_for_type(browser, "x-scheme-handler/http", NULL));
    open_window(&d, NULL);
    assert_manual_opens(&d, "Batten");
    bt_window_open(d.window, "sample:wigley", true);
    for (size_t k = 0; k < G_N_ELEMENTS(HEADINGS); k++) {
        g_action_group_activate_action(G_ACTION_GROUP(d.window), "page",
                                       g_variant_new_string(HEADINGS[k][0]));
        assert_manual_opens(&d, HEADINGS[k][1]);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "desktop",
        (const TTest *[]){a_field_keeps_its_quantity_when_the_units_change,
                          a_tolerance_keeps_its_length_in_feet, powering_follows_the_display_units,
                          abbreviations_are_explained_and_units_are_not_taken_for_them,
                          f1_opens_the_manual_at_the_page_in_hand, NULL});
}
