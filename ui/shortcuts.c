#include "ui/shortcuts.h"

#include "core/base/language.h"
#include "ui/dialogs/dialog.h"

/* A row without keys is a heading. Keys without an action are handled by the widget in focus. */
static const struct {
    const char *title, *keys, *action;
} SHORTCUTS[] = {
    {N_("Projects")},
    {N_("Open a project or table"), "<Control>o", "win.open"},
    {N_("Import a copied table"), "<Control><Shift>v", "win.paste-table"},
    {N_("Start page"), "<Control>n", "app.new-window"},
    {N_("New hull"), "<Control><Shift>n", "win.new-hull"},
    {N_("Save under a name"), "<Control>s", "win.save-as"},
    {N_("Save a copy"), "<Control><Shift>s", "win.save-copy"},
    {N_("Export"), "<Control>e", "win.export"},
    {N_("Print"), "<Control>p", "win.print"},
    {N_("Print preview"), "<Control><Shift>p", "win.print-preview"},
    {N_("Close"), "<Control>w", "win.close"},
    {N_("Quit"), "<Control>q", "app.quit"},
    {N_("The Hull")},
    {N_("Undo"), "<Control>z", "win.undo"},
    {N_("Redo"), "<Control><Shift>z", "win.redo"},
    {N_("Particulars"), "<Control>i", "win.particulars"},
    {N_("Versions"), "<Control>h", "win.versions"},
    {N_("Vary the hull"), "<Control>t", "win.vary"},
    {N_("Slips and Fairing")},
    {N_("Next suspect"), "F3", "win.next-suspect"},
    {N_("Previous suspect"), "<Shift>F3", "win.previous-suspect"},
    {N_("Accept it"), "<Control>Return", "win.accept"},
    {N_("Dismiss it"), "<Control><Shift>Return", "win.dismiss"},
    {N_("Fair"), "F5", "win.fair"},
    {N_("Fair the selected points"), "<Shift>F5", "win.fair-selection"},
    {N_("Slips panel"), "F7", "win.panel::slips"},
    {N_("Fairing panel"), "F8", "win.panel::fair"},
    {N_("Line panel"), "F9", "win.panel::line"},
    {N_("Offsets and Lines")},
    {N_("Nudge out or up"), "<Alt>Up", "win.nudge::10"},
    {N_("Nudge in or down"), "<Alt>Down", "win.nudge::-10"},
    {N_("Nudge out finely"), "<Alt><Shift>Up", "win.nudge::1"},
    {N_("Nudge in finely"), "<Alt><Shift>Down", "win.nudge::-1"},
    {N_("Lock"), "<Control>l", "win.lock"},
    {N_("Knuckle"), "<Control>k", "win.knuckle"},
    {N_("Corner"), "<Control><Shift>k", "win.corner"},
    {N_("Smooth"), "<Control>m", "win.smooth"},
    {N_("Straight run"), "<Control><Shift>l", "win.straighten"},
    {N_("Restore the original"), "<Control><Shift>r", "win.restore"},
    {N_("Work on the station"), "<Control>bracketleft", "win.along::station"},
    {N_("Work on the other line"), "<Control>bracketright", "win.along::line"},
    {N_("Add a station"), "Insert", "win.add::station"},
    {N_("The Table menu"), "<Alt>b"},
    {N_("Grid")},
    {N_("Edit the cell"), "F2"},
    {N_("Select a range"), "<Shift>Down"},
    {N_("Copy, paste"), "<Control>c <Control>v"},
    {N_("Fill down, right"), "<Control>d <Control>r"},
    {N_("No hull here"), "Delete"},
    {N_("Leave the grid"), "<Control>Tab"},
    {N_("Current offsets"), "<Control>1", "win.show::current"},
    {N_("Original offsets"), "<Control>2", "win.show::original"},
    {N_("Their difference"), "<Control>3", "win.show::difference"},
    {N_("Views")},
    {N_("Enlarge the body plan"), "<Control>4", "win.enlarge::body"},
    {N_("Enlarge the profile"), "<Control>5", "win.enlarge::profile"},
    {N_("Enlarge the plan"), "<Control>6", "win.enlarge::plan"},
    {N_("Foreshorten"), "<Control>7", "win.foreshorten"},
    {N_("Fit"), "<Control>0", "win.fit"},
    {N_("Zoom"), "plus minus"},
    {N_("Pan"), "<Control>Left"},
    {N_("Step along the line"), "Left Right"},
    {N_("Next, previous line"), "Page_Up Page_Down"},
    {N_("Go to the stem"), "p"},
    {N_("Add, remove a point"), "a Delete"},
    {N_("Less, more reach"), "bracketleft bracketright"},
    {N_("Show diagonals"), "d"},
    {N_("Cancel a drag"), "Escape"},
    {N_("Pages")},
    {N_("Lines"), "<Alt>1", "win.page::lines"},
    {N_("3D"), "<Alt>2", "win.page::model"},
    {N_("Hydrostatics"), "<Alt>3", "win.page::hydrostatics"},
    {N_("Stability"), "<Alt>4", "win.page::stability"},
    {N_("Charts"), "<Alt>5", "win.page::charts"},
    {N_("Power"), "<Alt>6", "win.page::power"},
    {N_("Parts"), "<Alt>7", "win.page::parts"},
    {N_("Main menu"), "F10"},
    {N_("The manual"), "F1", "win.manual"},
    {N_("These shortcuts"), "<Control>question", "win.shortcuts"},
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
    GtkWidget *title = bt_label(_(SHORTCUTS[k].title), NULL);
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
                           : bt_styled(bt_label(_(SHORTCUTS[k].title), "heading"), "spaced"));
    }
    GtkWidget *scroller = bt_scrolled(columns, false);
    BtDialog *dialog = bt_dialog_new(sizeof *dialog, GTK_WIDGET(parent), NULL);
    bt_dialog_present(dialog, _("Keyboard Shortcuts"), scroller, NULL, NULL);
    bt_prefer_size(dialog->window, GTK_WIDGET(parent), 1200, 670);
}
