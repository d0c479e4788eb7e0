#include "tests/window/tour.h"

#include "core/base/language.h"
#include "ui/dialogs/dialogs.h"

/* Inspects it with each item of its first choice, since that changes the other controls. */
static void inspect_choices(const Driver *d, GtkWindow *window, const char *place,
                            Inspector inspector)
{
    GtkWidget *found = find("product") ? find("product") : find("view");
    GtkDropDown *choice = GTK_IS_DROP_DOWN(found) ? GTK_DROP_DOWN(found) : NULL;
    inspector.inspect(window, place, inspector.faults);
    for (guint k = 1; choice && k < g_list_model_get_n_items(gtk_drop_down_get_model(choice));
         k++) {
        gtk_drop_down_set_selected(choice, k);
        settle(d);
        inspector.inspect(window, place, inspector.faults);
    }
}

void activate(const Driver *d, const char *detailed_action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    ck_assert(g_action_parse_detailed_name(detailed_action, &name, &target, NULL));
    g_action_group_activate_action(G_ACTION_GROUP(d->window), name, target);
    settle(d);
}

static void inspect_dialog(const Driver *d, const char *place, Inspector inspector)
{
    GtkWindow *dialog = await_window(NULL);
    ck_assert_msg(dialog != GTK_WINDOW(d->window), "%s opened no dialog", place);
    settle(d);
    inspect_choices(d, dialog, place, inspector);
    gtk_window_destroy(dialog);
}

static void inspect_pages(const Driver *d, Inspector inspector)
{
    GtkStack *stack = GTK_STACK(
        gtk_widget_get_ancestor(GTK_WIDGET(bt_window_lines_page(d->window)), GTK_TYPE_STACK));
    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(stack)); page;
         page = gtk_widget_get_next_sibling(page)) {
        const char *name = gtk_stack_page_get_name(gtk_stack_get_page(stack, page));
        gtk_stack_set_visible_child(stack, page);
        until(gtk_widget_get_width(page) > 0);
        until(!find(_("Answer")) || *gtk_label_get_text(GTK_LABEL(find(_("Answer")))));
        until(!find(_("Developing")));
        inspect_choices(d, GTK_WINDOW(d->window), name, inspector);
    }
}

void click_label(const char *label)
{
    g_autoptr(GString) shown = g_string_new(label);
    g_string_replace(shown, "_", "", 1);
    click(shown->str);
}

void tour(Driver *d, Inspector inspector)
{
    static const char *const PANELS[] = {"panel::slips", "panel::fair", "panel::line"};
    static const char *const DIALOGS[] = {
        "export",    "particulars",       "versions",     "vary",      "new-hull", "add::station",
        "add::line", "change-line::line", "compare-ends", "shortcuts", "print",    "trace",
        "overlay"};
    open_window(d, NULL);
    inspector.inspect(GTK_WINDOW(d->window), "the start page", inspector.faults);
    bt_window_open(d->window,
                   scratch_write(d->scratch, "bare.csv", "St,1,2\n0,1,2\n1,3,4\n2,1,2\n"), false);
    settle(d);
    inspect_dialog(d, "import", inspector);
    bt_window_open(d->window, "sample:chine-boat", true);
    settle(d);
    for (size_t k = 0; k < G_N_ELEMENTS(PANELS); k++) {
        activate(d, PANELS[k]);
        inspector.inspect(GTK_WINDOW(d->window), PANELS[k], inspector.faults);
    }
    for (size_t k = 0; k < G_N_ELEMENTS(DIALOGS); k++) {
        activate(d, DIALOGS[k]);
        inspect_dialog(d, DIALOGS[k], inspector);
    }
    bt_rule_dialog(GTK_WIDGET(d->window), bt_window_document(d->window));
    inspect_dialog(d, "rule", inspector);
    inspect_pages(d, inspector);
    click_label(_("_Export Parts…"));
    inspect_dialog(d, "export parts", inspector);
    activate(d, "page::charts");
    click_label(_("_Edit…"));
    inspect_dialog(d, "chart", inspector);
    activate(d, "units::ft");
    open_window(d, NULL);
    ck_assert_ptr_nonnull(find(_("Untitled Projects")));
    inspector.inspect(GTK_WINDOW(d->window), "the start page with an untitled project",
                      inspector.faults);
}
