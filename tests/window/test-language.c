/* The real window in a pseudo-language that marks every vowel, so that English stands out. */
#include "core/base/language.h"
#include "core/export/export.h"
#include "tests/support/run.h"
#include "tests/window/tour.h"
#include "ui/draw/plot.h"

/* What is not to be translated: names that are stored, text as it must be typed, and GTK's own. */
static const char NAMES[] =
    "Batten|Hard-chine launch|Cargo ship, as measured|New hull|Keel|Chine|Sheer|Bottom to "
    "Side|Bottom|Side|Transom|bare\\.csv|"
    "guldhammer|wake|thrust-deduction|Holtrop|Computed from Guldhammer.*|Letter|Tabloid|rad|"
    "K=ignore|Rudder; 3; all|^\\(None\\)$";

/* The linker sends the program's own calls here, so that text on a canvas is seen too. */
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
static GString *drawn;
void __real_pango_layout_set_text(PangoLayout *layout, const char *text, int length);
void __wrap_pango_layout_set_text(PangoLayout *layout, const char *text, int length);
void __wrap_pango_layout_set_text(PangoLayout *layout, const char *text, int length)
{
    if (drawn)
        g_string_append_c(g_string_append_len(drawn, text, length), '\n');
    __real_pango_layout_set_text(layout, text, length);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static void use_pseudo_language(const Driver *d)
{
    const char *folder = scratch_path(d->scratch, ".");
    g_autofree char *script =
        g_build_filename(g_getenv("BT_SOURCE_DIR"), "tests/window/pseudo-language.py", NULL);
    g_free(output_of((const char *[]){"python3", script, folder, NULL}));
    /* LANGUAGE counts in any locale but C. */
    g_setenv("LC_ALL", "C.UTF-8", true);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, ""));
    g_setenv("LANGUAGE", "xx", true);
    bt_translate_from(folder);
    ck_assert_str_eq(_("Undo"), "Ùndò");
}

/* Appends each line that has a word of three letters or more with a plain vowel. */
static void list_english(const char *text, const char *place, GString *faults)
{
    g_autoptr(GRegex) names = g_regex_new(NAMES, 0, 0, NULL);
    g_autoptr(GRegex) english = g_regex_new(
        "(?<!\\pL)(?=[A-Za-z]{3})[A-Za-z]?[a-z]*([aeiouy]|(?<=[AEIOUY])[a-z]{2})", 0, 0, NULL);
    g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *rest = g_regex_replace_literal(names, *line, -1, 0, "", 0, NULL);
        if (g_regex_match(english, rest, 0, NULL) && !strstr(faults->str, *line))
            g_string_append_printf(faults, "\n%s: %s", place, *line);
    }
}

static void list_english_menu(GMenuModel *root, GString *faults)
{
    g_autoptr(GPtrArray) queue = g_ptr_array_new_with_free_func(g_object_unref);
    g_ptr_array_add(queue, g_object_ref(root));
    for (size_t k = 0; k < queue->len; k++)
        for (int item = 0; item < g_menu_model_get_n_items(queue->pdata[k]); item++) {
            g_autofree char *label = NULL;
            g_menu_model_get_item_attribute(queue->pdata[k], item, "label", "s", &label);
            list_english(label, "a menu", faults);
            g_autoptr(GMenuLinkIter) links = g_menu_model_iterate_item_links(queue->pdata[k], item);
            while (g_menu_link_iter_next(links))
                g_ptr_array_add(queue, g_menu_link_iter_get_value(links));
        }
}

static void list_english_widget(GtkWidget *w, const char *place, GString *faults)
{
    list_english(gtk_widget_get_tooltip_text(w), place, faults);
    if (GTK_IS_LABEL(w))
        list_english(gtk_label_get_text(GTK_LABEL(w)), place, faults);
    if (GTK_IS_ENTRY(w))
        list_english(gtk_entry_get_placeholder_text(GTK_ENTRY(w)), place, faults);
    if (GTK_IS_MENU_BUTTON(w))
        list_english_menu(gtk_menu_button_get_menu_model(GTK_MENU_BUTTON(w)), faults);
    GListModel *items = GTK_IS_DROP_DOWN(w) ? gtk_drop_down_get_model(GTK_DROP_DOWN(w)) : NULL;
    for (guint k = 0; items && k < g_list_model_get_n_items(items); k++)
        list_english(gtk_string_list_get_string(GTK_STRING_LIST(items), k), place, faults);
}

/* Hidden widgets count too, but not those whose text is GTK's own. */
static void inspect(GtkWindow *window, const char *place, GString *faults)
{
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_ptr_array_add(queue, window);
    list_english(gtk_window_get_title(window), place, faults);
    for (size_t k = 0; k < queue->len; k++)
        for (GtkWidget *w = gtk_widget_get_first_child(queue->pdata[k]); w;
             w = gtk_widget_get_next_sibling(w))
            if (!GTK_IS_POPOVER(w) && !GTK_IS_SHORTCUT_LABEL(w) && !GTK_IS_WINDOW_CONTROLS(w)) {
                list_english_widget(w, place, faults);
                g_ptr_array_add(queue, w);
            }
    list_english(drawn->str, place, faults);
    g_string_truncate(drawn, 0);
}

static char *text_of_file(const char *path)
{
    char *text = NULL;
    if (g_str_has_suffix(path, ".pdf"))
        return output_of((const char *[]){"pdftotext", path, "-", NULL});
    ck_assert(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void assert_english(const char *text, const char *words)
{
    ck_assert_msg(strstr(text, words), "no '%s' in %.2000s", words, text);
    ck_assert_msg(!g_regex_match_simple("[àèìòùỳ]", text, G_REGEX_CASELESS, 0), "%.2000s", text);
}

static void save_and_check(const Driver *d, const char *title, const char *name, const char *words)
{
    give_path(title, scratch_path(d->scratch, name));
    await_closed(d, title);
    g_autofree char *text = text_of_file(scratch_path(d->scratch, name));
    assert_english(text, words);
}

START_TEST(every_page_and_dialog_is_translated)
{
    g_auto(Driver) d = driver_new_unstarted();
    use_pseudo_language(&d);
    driver_start(&d);
    g_autoptr(GString) faults = g_string_new("");
    drawn = g_string_new("");
    tour(&d, (Inspector){inspect, faults});
    g_string_free(g_steal_pointer(&drawn), true);
    if (faults->len > 0)
        g_printerr("%s\n", faults->str);
    ck_assert_msg(faults->len == 0, "the texts above are not translated");
}
END_TEST

START_TEST(what_the_window_saves_is_in_english)
{
    g_auto(Driver) d = driver_new_unstarted();
    use_pseudo_language(&d);
    driver_start(&d);
    g_autoptr(GString) faults = g_string_new("");
    open_window(&d, "sample:cargo-rough");
    drawn = g_string_new("");
    activate(&d, "panel::fair");
    until(says(_("Fairing summary"), _("Accept or dismiss the slips first.")));
    inspect(GTK_WINDOW(d.window), "slips and fairing", faults);
    click_label(_("_Report…"));
    save_and_check(&d, _("Save Fairing Report"), "report.pdf", "off both its");
    activate(&d, "accept");
    ck_assert_str_eq(undo_label(&d), "Mend Slip");

    activate(&d, "page::stability");
    g_string_truncate(drawn, 0);
    fill_in("kg", "6");
    until(says(_("Answer"), "GM"));
    inspect(GTK_WINDOW(d.window), "stability", faults);
    click_label(_("_Save Results…"));
    save_and_check(&d, _("Save as PDF, SVG, PNG, CSV or XLSX"), "gz.csv", "Initial GM");

    activate(&d, "page::hydrostatics");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find("view")), 2);
    until(find(_("Features")));
    g_autofree char *inputs =
        bt_project_setting(bt_document_project(bt_window_document(d.window)), "hydrostatics");
    assert_english(inputs, "view=Shape");
    g_string_free(g_steal_pointer(&drawn), true);
    ck_assert_msg(faults->len == 0, "%s", faults->str);
}
END_TEST

/* Every export, less the time at which it was written, and the text of every drawing. */
static char *export_everything(const Driver *d)
{
    static const char *const FILES[] = {"a.csv", "a.dxf", "a.igs", "a.step", "a.gf", "a.txt"};
    const BtSnapshot *s = bt_document_snapshot(bt_window_document(d->window));
    g_autoptr(GRegex) time =
        g_regex_new("\\d{8}\\.\\d{6}|\\d{4}-\\d\\d-\\d\\dT[\\d:]+", 0, 0, NULL);
    g_autoptr(GError) error = NULL;
    drawn = g_string_new("");
    for (size_t k = 0; k < G_N_ELEMENTS(FILES); k++) {
        const char *path = scratch_path(d->scratch, FILES[k]);
        bt_export(s->hull, s->surface, &(BtExportOptions){.unit = BT_UNIT_M}, path, &error);
        assert_no_error(error);
        g_autofree char *text = text_of_file(path);
        g_autofree char *timeless = g_regex_replace_literal(time, text, -1, 0, "", 0, NULL);
        g_string_append(drawn, timeless);
    }
    g_autoptr(GArray) tracks = g_array_set_size(bt_hull_tracks(s->hull), 1);
    const BtPlot plot = {s->hull, s->surface, s->hydro, .tracks = tracks,
                         .condition = {s->design.value[BT_HYDRO_DRAFT]}};
    for (const BtPlotView *view = BT_PLOT_VIEWS; view->name; view++) {
        g_autoptr(BtPages) pages = bt_pages_new_recorded(BT_A3, "Boat");
        bt_plot_draw(&plot, view, pages, &error);
        assert_no_error(error);
    }
    return g_string_free(g_steal_pointer(&drawn), false);
}

START_TEST(exports_are_the_same_in_both_languages)
{
    g_auto(Driver) d = driver_new();
    open_window(&d, "sample:chine-boat");
    g_autofree char *english = export_everything(&d);
    use_pseudo_language(&d);
    g_autofree char *translated = export_everything(&d);
    assert_english(translated, "Body plan");
    ck_assert(g_str_equal(english, translated));

    const BtSnapshot *s = bt_document_snapshot(bt_window_document(d.window));
    g_autoptr(GError) error = NULL;
    bt_plot_write(&(BtPlot){s->hull, s->surface, s->hydro}, bt_plot_view_find("ends", NULL),
                  scratch_path(d.scratch, "a.pdf"), &error);
    assert_error_says(error, "ònè lìnè");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("language",
                         (const TTest *[]){every_page_and_dialog_is_translated,
                                           what_the_window_saves_is_in_english,
                                           exports_are_the_same_in_both_languages, NULL});
}
