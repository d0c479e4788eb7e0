/* The window's actions, which menus, buttons and shortcuts activate, and when each is enabled. */
#include "ui/window-private.h"

#include "ui/dialogs/dialogs.h"
#include "ui/dialogs/overlay-dialog.h"
#include "ui/lines/edits.h"
#include "ui/manual.h"
#include "ui/pages/results-page.h"
#include "ui/shortcuts.h"

#include <string.h>

/* What an action needs before it can be used. */
typedef enum { ALWAYS, DOCUMENT, LINES_PAGE, POINT, SUSPECT, SUSPECTS, SURE_SUSPECTS } Need;

typedef struct Action Action;
/* `target` is the action's string parameter, or NULL. */
typedef void ActionFunc(BtWindow *self, const Action *action, const char *target);

struct Action {
    const char *name;
    Need need;
    ActionFunc *run;
    const char *type, *state; /* as in GActionEntry */
    /* What `run` is to do. */
    union {
        void (*window)(BtWindow *self);
        void (*edit)(BtDocument *document);
        void (*dialog)(GtkWidget *parent, BtDocument *document);
        BtMark mark;
        int number;
    };
};

static GSimpleAction *action_named(BtWindow *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

static void set_state(BtWindow *self, const char *name, const char *state)
{
    g_simple_action_set_state(action_named(self, name), g_variant_new_string(state));
}

static bool is_on(BtWindow *self, const char *name)
{
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(action_named(self, name)));
    return g_variant_get_boolean(state);
}

/* The index of the word, or the number of words if it is not among them. */
static size_t index_of(const char *word, const char *const *words)
{
    size_t k = 0;
    while (words[k] && strcmp(word, words[k]) != 0)
        k++;
    return k;
}

static void run_window(BtWindow *self, const Action *action, const char *target)
{
    action->window(self);
}

static void run_edit(BtWindow *self, const Action *action, const char *target)
{
    action->edit(self->document);
}

static void run_dialog(BtWindow *self, const Action *action, const char *target)
{
    /* A dialog starts from what is stored. */
    bt_document_preview(self->document, NULL, false);
    action->dialog(GTK_WIDGET(self), self->document);
}

static void open_path(BtWindow *self, const Action *action, const char *target)
{
    bt_window_open(self, target, false);
}

/* Redoes if action->number is 1. Typing in a cell is cancelled instead, and an entry on a page of
 * results undoes its own text, unless the header bar's button was clicked. */
static void undo_or_redo(BtWindow *self, const Action *action, const char *target)
{
    const bool redo = action->number;
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
    const bool clicked =
        gtk_widget_get_state_flags(redo ? self->redo : self->undo) & GTK_STATE_FLAG_PRELIGHT;
    if (bt_offsets_is_typing(bt_lines_page_grid(self->lines))) {
        bt_offsets_end_typing(bt_lines_page_grid(self->lines), false);
    } else if (GTK_IS_TEXT(focus) && !gtk_widget_is_ancestor(focus, GTK_WIDGET(self->lines)) &&
               !clicked) {
        gtk_widget_activate_action(focus, redo ? "text.redo" : "text.undo", NULL);
    } else {
        BtProject *project = bt_document_project(self->document);
        GError *error = NULL;
        bool changed;
        if (redo)
            changed = bt_project_redo(project, &error);
        else
            changed = bt_project_undo(project, &error);
        if (changed || error)
            bt_document_reload(self->document, error);
    }
}

static void mark(BtWindow *self, const Action *action, const char *target)
{
    bt_edit_toggle_mark(self->document, action->mark);
}

static void nudge(BtWindow *self, const Action *action, const char *target)
{
    bt_edit_nudge(self->document, g_ascii_strtod(target, NULL));
}

static void step_suspect(BtWindow *self, const Action *action, const char *target)
{
    bt_lines_page_show_panel(self->lines, "slips");
    bt_go_to_suspect(self->document, action->number);
}

static void decide_suspect(BtWindow *self, const Action *action, const char *target)
{
    bt_edit_decide_suspect(self->document, action->number);
}

static void fair(BtWindow *self)
{
    bt_lines_page_show_panel(self->lines, "fair");
    bt_fair_panel_apply(bt_lines_page_fairing(self->lines));
}

static void fair_selection(BtWindow *self)
{
    bt_fair_panel_apply_to_selection(bt_lines_page_fairing(self->lines));
}

static void add_line(BtWindow *self, const Action *action, const char *target)
{
    bt_add_line_dialog(GTK_WIDGET(self), self->document, target);
}

static void set_units(BtWindow *self, const Action *action, const char *target)
{
    BtNotation notation;
    if (bt_notation_parse(target, &notation, NULL))
        bt_edit_set_notation(self->document, notation);
}

static void show_values(BtWindow *self, const Action *action, const char *target)
{
    set_state(self, action->name, target);
    bt_offsets_show(bt_lines_page_grid(self->lines),
                    (BtShow)index_of(target, (const char *[]){"current", "original", NULL}));
}

/* Works on the selected cell's station if `target` is "station", and otherwise on its lengthwise
 * line. */
static void choose_worked_line(BtWindow *self, const Action *action, const char *target)
{
    BtSelection selection = *bt_document_selection(self->document);
    g_autoptr(GArray) range = g_array_copy((GArray *)bt_document_range(self->document));
    selection.along_station = g_str_equal(target, "station");
    bt_document_select(self->document, selection, range);
}

static void change_line(BtWindow *self, const Action *action, const char *target)
{
    choose_worked_line(self, action, target);
    bt_change_line_dialog(GTK_WIDGET(self), self->document);
}

static void delete_line(BtWindow *self, const Action *action, const char *target)
{
    choose_worked_line(self, action, target);
    if (g_str_equal(target, "station") || bt_document_selection(self->document)->column.id)
        bt_edit_delete_line(self->document);
}

/* Enlarges a view, or shows all three again if it is enlarged already. */
static void enlarge(BtWindow *self, const Action *action, const char *target)
{
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(action_named(self, action->name)));
    const char *view = g_str_equal(g_variant_get_string(state, NULL), target) ? "" : target;
    set_state(self, action->name, view);
    bt_lines_page_enlarge(
        self->lines, (BtViewKind)index_of(view, (const char *[]){"body", "plan", "profile", NULL}));
}

static void fit(BtWindow *self)
{
    bt_lines_page_fit(self->lines, is_on(self, "foreshorten"));
}

static void toggle_foreshortening(BtWindow *self)
{
    g_simple_action_set_state(action_named(self, "foreshorten"),
                              g_variant_new_boolean(!is_on(self, "foreshorten")));
    fit(self);
}

static void show_panel(BtWindow *self, const Action *action, const char *target)
{
    bt_lines_page_show_panel(self->lines, target);
    bt_lines_page_focus_panel(self->lines);
}

static void show_page(BtWindow *self, const Action *action, const char *target)
{
    gtk_stack_set_visible_child_name(self->pages, target);
    if (!g_str_equal(target, "lines"))
        gtk_widget_child_focus(gtk_stack_get_visible_child(self->pages), GTK_DIR_TAB_FORWARD);
}

static void overlay(BtWindow *self)
{
    bt_overlay_dialog(self->lines, self->document);
}

static void compare_with_original(BtDocument *document)
{
    bt_document_compare_with(document, NULL);
}

static void show_shortcuts(BtWindow *self)
{
    bt_shortcuts_show(GTK_WINDOW(self));
}

/* Previews if action->number is 1. A page of results prints those, and the others a drawing. */
static void print(BtWindow *self, const Action *action, const char *target)
{
    GtkWidget *page = adw_bin_get_child(ADW_BIN(gtk_stack_get_visible_child(self->pages)));
    bt_document_preview(self->document, NULL, false);
    if (BT_IS_RESULTS_PAGE(page))
        bt_results_page_print(BT_RESULTS_PAGE(page), action->number);
    else
        bt_print_dialog(GTK_WIDGET(self), self->document, action->number);
}

static void show_manual(BtWindow *self)
{
    bt_manual_show(GTK_WIDGET(self),
                   self->pages ? gtk_stack_get_visible_child_name(self->pages) : NULL);
}

static void close_window(BtWindow *self)
{
    gtk_window_close(GTK_WINDOW(self));
}

static const Action ACTIONS[] = {
    {"open", ALWAYS, run_window, .window = bt_window_choose_and_open},
    {"open-path", ALWAYS, open_path, "ay"},
    {"paste-table", ALWAYS, run_window, .window = bt_window_paste_table},
    {"new-hull", ALWAYS, run_window, .window = bt_window_new_hull},
    {"trace-drawing", ALWAYS, run_window, .window = bt_window_trace_drawing},
    {"shortcuts", ALWAYS, run_window, .window = show_shortcuts},
    {"manual", ALWAYS, run_window, .window = show_manual},
    {"close", ALWAYS, run_window, .window = close_window},
    {"save-as", DOCUMENT, run_window, .window = bt_window_save_as},
    {"save-copy", DOCUMENT, run_window, .window = bt_window_save_copy},
    {"export", DOCUMENT, run_dialog, .dialog = bt_export_dialog},
    {"print", DOCUMENT, print, .number = 0},
    {"print-preview", DOCUMENT, print, .number = 1},
    {"particulars", DOCUMENT, run_dialog, .dialog = bt_particulars_dialog},
    {"versions", DOCUMENT, run_dialog, .dialog = bt_versions_dialog},
    {"vary", DOCUMENT, run_dialog, .dialog = bt_vary_dialog},
    {"trace", DOCUMENT, run_window, .window = bt_window_trace_into_project},
    {"undo", DOCUMENT, undo_or_redo, .number = 0},
    {"redo", DOCUMENT, undo_or_redo, .number = 1},
    {"units", DOCUMENT, set_units, "s", "'m'"},
    {"page", DOCUMENT, show_page, "s"},
    {"panel", LINES_PAGE, show_panel, "s"},
    {"show", LINES_PAGE, show_values, "s", "'current'"},
    {"along", LINES_PAGE, choose_worked_line, "s", "'line'"},
    {"enlarge", LINES_PAGE, enlarge, "s", "''"},
    {"foreshorten", LINES_PAGE, run_window, NULL, "false", .window = toggle_foreshortening},
    {"fit", LINES_PAGE, run_window, .window = fit},
    {"compare-original", LINES_PAGE, run_edit, .edit = compare_with_original},
    {"overlay", LINES_PAGE, run_window, .window = overlay},
    {"fair", LINES_PAGE, run_window, .window = fair},
    {"fair-selection", POINT, run_window, .window = fair_selection},
    {"add", LINES_PAGE, add_line, "s"},
    {"change-line", LINES_PAGE, change_line, "s"},
    {"delete-line", LINES_PAGE, delete_line, "s"},
    {"compare-ends", LINES_PAGE, run_dialog, .dialog = bt_ends_dialog},
    {"lock", POINT, mark, NULL, "false", .mark = BT_MARK_LOCKED},
    {"knuckle", POINT, mark, NULL, "false", .mark = BT_MARK_KNUCKLE},
    {"corner", POINT, mark, NULL, "false", .mark = BT_MARK_CORNER},
    {"smooth", POINT, mark, NULL, "false", .mark = BT_MARK_SMOOTH},
    {"straighten", POINT, run_edit, .edit = bt_edit_straighten},
    {"restore", POINT, run_edit, .edit = bt_edit_restore},
    {"nudge", POINT, nudge, "s"},
    {"next-suspect", SUSPECTS, step_suspect, .number = 1},
    {"previous-suspect", SUSPECTS, step_suspect, .number = -1},
    {"accept-all", SURE_SUSPECTS, run_edit, .edit = bt_edit_accept_all},
    {"accept", SUSPECT, decide_suspect, .number = 1},
    {"dismiss", SUSPECT, decide_suspect, .number = 0},
};

static void on_activate(GSimpleAction *simple, GVariant *parameter, void *data)
{
    BtWindow *self = data;
    const Action *action = ACTIONS;
    while (!g_str_equal(action->name, g_action_get_name(G_ACTION(simple))))
        action++;
    /* What is being typed in a cell is stored before any action but undo and redo. */
    if (self->lines && action->run != undo_or_redo &&
        !bt_offsets_end_typing(bt_lines_page_grid(self->lines), true))
        return;
    const char *target = NULL;
    if (action->run == open_path)
        target = g_variant_get_bytestring(parameter);
    else if (parameter)
        target = g_variant_get_string(parameter, NULL);
    action->run(self, action, target);
}

void bt_window_add_actions(BtWindow *self)
{
    for (const Action *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++)
        g_action_map_add_action_entries(
            G_ACTION_MAP(self),
            &(GActionEntry){action->name, on_activate, action->type, action->state}, 1, self);
    bt_window_update_actions(self);
}

void bt_window_update_actions(BtWindow *self)
{
    BtDocument *document = self->document;
    const bool on_lines_page =
        document && g_strcmp0(gtk_stack_get_visible_child_name(self->pages), "lines") == 0;
    const bool need_is_met[] = {true,
                                document != NULL,
                                on_lines_page,
                                on_lines_page && bt_document_range(document)->len > 0,
                                on_lines_page && bt_document_suspect(document),
                                on_lines_page && bt_document_suspects(document)->len > 0,
                                on_lines_page &&
                                    bt_count_suspects(bt_document_suspects(document)) > 0};
    for (const Action *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++) {
        bool enabled = need_is_met[action->need];
        if (enabled && action->run == undo_or_redo) {
            BtProject *project = bt_document_project(document);
            const char *step =
                action->number ? bt_project_redo_label(project) : bt_project_undo_label(project);
            enabled = step != NULL;
        }
        g_simple_action_set_enabled(action_named(self, action->name), enabled);
        if (document && action->run == mark)
            g_simple_action_set_state(
                action_named(self, action->name),
                g_variant_new_boolean(bt_selection_has_mark(document, action->mark)));
    }
    if (!document)
        return;
    set_state(self, "units",
              bt_notation_key(bt_hull_particulars(bt_document_hull(document))->notation));
    set_state(self, "along",
              bt_selected_track(bt_document_selection(document)).id ==
                      bt_document_selection(document)->station
                  ? "station"
                  : "line");
}
