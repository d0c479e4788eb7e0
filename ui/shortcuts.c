#include "ui/shortcuts.h"

#include "ui/dialogs/dialog.h"

/* A row without keys is a heading. Keys without an action are handled by the widget in focus. */
static const struct {
    const char *title, *keys, *action;
} SHORTCUTS[] = {
    {"Projects"},
    {"Open a project or table", "<Control>o", "win.open"},
    {"Import a copied table", "<Control><Shift>v", "win.paste-table"},
    {"Start page", "<Control>n", "app.new-window"},
    {"New hull", "<Control><Shift>n", "win.new-hull"},
    {"Save under a name", "<Control>s", "win.save-as"},
    {"Save a copy", "<Control><Shift>s", "win.save-copy"},
    {"Export", "<Control>e", "win.export"},
    {"Print", "<Control>p", "win.print"},
    {"Print preview", "<Control><Shift>p", "win.print-preview"},
    {"Close", "<Control>w", "win.close"},
    {"Quit", "<Control>q", "app.quit"},
    {"The Hull"},
    {"Undo", "<Control>z", "win.undo"},
    {"Redo", "<Control><Shift>z", "win.redo"},
    {"Particulars", "<Control>i", "win.particulars"},
    {"Versions", "<Control>h", "win.versions"},
    {"Vary the hull", "<Control>t", "win.vary"},
    {"Slips and Fairing"},
    {"Next suspect", "F3", "win.next-suspect"},
    {"Previous suspect", "<Shift>F3", "win.previous-suspect"},
    {"Accept it", "<Control>Return", "win.accept"},
    {"Dismiss it", "<Control><Shift>Return", "win.dismiss"},
    {"Fair", "F5", "win.fair"},
    {"Fair the selected points", "<Shift>F5", "win.fair-selection"},
    {"Slips panel", "F7", "win.panel::slips"},
    {"Fairing panel", "F8", "win.panel::fair"},
    {"Line panel", "F9", "win.panel::line"},
    {"Offsets and Lines"},
    {"Nudge out or up", "<Alt>Up", "win.nudge::10"},
    {"Nudge in or down", "<Alt>Down", "win.nudge::-10"},
    {"Nudge out finely", "<Alt><Shift>Up", "win.nudge::1"},
    {"Nudge in finely", "<Alt><Shift>Down", "win.nudge::-1"},
    {"Lock", "<Control>l", "win.lock"},
    {"Knuckle", "<Control>k", "win.knuckle"},
    {"Corner", "<Control><Shift>k", "win.corner"},
    {"Smooth", "<Control>m", "win.smooth"},
    {"Straight run", "<Control><Shift>l", "win.straighten"},
    {"Restore the original", "<Control><Shift>r", "win.restore"},
    {"Work on the station", "<Control>bracketleft", "win.along::station"},
    {"Work on the other line", "<Control>bracketright", "win.along::line"},
    {"Add a station", "Insert", "win.add::station"},
    {"The Table menu", "<Alt>b"},
    {"Grid"},
    {"Edit the cell", "F2"},
    {"Select a range", "<Shift>Down"},
    {"Copy, paste", "<Control>c <Control>v"},
    {"Fill down, right", "<Control>d <Control>r"},
    {"No hull here", "Delete"},
    {"Leave the grid", "<Control>Tab"},
    {"Current offsets", "<Control>1", "win.show::current"},
    {"Original offsets", "<Control>2", "win.show::original"},
    {"Their difference", "<Control>3", "win.show::difference"},
    {"Views"},
    {"Enlarge the body plan", "<Control>4", "win.enlarge::body"},
    {"Enlarge the profile", "<Control>5", "win.enlarge::profile"},
    {"Enlarge the plan", "<Control>6", "win.enlarge::plan"},
    {"Foreshorten", "<Control>7", "win.foreshorten"},
    {"Fit", "<Control>0", "win.fit"},
    {"Zoom", "plus minus"},
    {"Pan", "<Control>Left"},
    {"Step along the line", "Left Right"},
    {"Next, previous line", "Page_Up Page_Down"},
    {"Go to the stem", "p"},
    {"Add, remove a point", "a Delete"},
    {"Less, more reach", "bracketleft bracketright"},
    {"Show diagonals", "d"},
    {"Cancel a drag", "Escape"},
    {"Pages"},
    {"Lines", "<Alt>1", "win.page::lines"},
    {"3D", "<Alt>2", "win.page::model"},
    {"Hydrostatics", "<Alt>3", "win.page::hydrostatics"},
    {"Stability", "<Alt>4", "win.page::stability"},
    {"Charts", "<Alt>5", "win.page::charts"},
    {"Power", "<Alt>6", "win.page::power"},
    {"Main menu", "F10"},
    {"The manual", "F1", "win.manual"},
    {"These shortcuts", "<Control>question", "win.shortcuts"},
};

void bt_shortcuts_install(GtkApplication *application)
{
    for (size_t k = 0; k < G_N_ELEMENTS(SHORTCUTS); k++) {
        if (!SHORTCUTS[k].action)
            continue;
        g_auto(GStrv) keys = g_strsplit(SHORTCUTS[k].keys, " ", -1);
        gtk_application_set_accels_for_action(application, SHORTCUTS[k].action,
                                              (const char *const *)keys);
    }
}

static GtkWidget *row_of(size_t k)
{
    GtkWidget *title = bt_label(SHORTCUTS[k].title, NULL);
    gtk_widget_set_hexpand(title, true);
    gtk_label_set_wrap_mode(GTK_LABEL(title), PANGO_WRAP_WORD);
    return bt_row(12, title, gtk_shortcut_label_new(SHORTCUTS[k].keys), NULL);
}

/* Not a GtkShortcutsWindow: in GTK 4.8 that shuffles its groups, and raises warnings. */
void bt_shortcuts_show(GtkWindow *parent)
{
    enum { N_COLUMNS = 3 };
    GtkWidget *columns = bt_padded(bt_row(24, NULL), 18), *column = NULL;
    for (size_t k = 0, n = 0; k < G_N_ELEMENTS(SHORTCUTS); k++) {
        /* A new column starts at the first heading that is about its share of the way down the
         * list. */
        if (!SHORTCUTS[k].keys && (k + 6) * N_COLUMNS >= n * G_N_ELEMENTS(SHORTCUTS)) {
            column = bt_column(3, NULL);
            gtk_box_append(GTK_BOX(columns), column);
            n++;
        }
        gtk_box_append(GTK_BOX(column),
                       SHORTCUTS[k].keys
                           ? row_of(k)
                           : bt_styled(bt_label(SHORTCUTS[k].title, "heading"), "spaced"));
    }
    GtkWidget *scroller = bt_scrolled(columns, false);
    BtDialog *dialog = bt_dialog_new(sizeof *dialog, GTK_WIDGET(parent), NULL);
    bt_dialog_present(dialog, "Keyboard Shortcuts", scroller, NULL, NULL);
    bt_prefer_size(dialog->window, GTK_WIDGET(parent), 1200, 670);
}
