#include "ui/lines/fair-panel.h"

#include "core/base/language.h"
#include "core/hull/compare.h"
#include "core/report/fair-tables.h"
#include "core/report/place-tables.h"
#include "ui/draw/fairing-report.h"
#include "ui/lines/place-list.h"
#include "ui/lines/rule-list.h"
#include "ui/widgets/region-fields.h"
#include "ui/work.h"

#include <math.h>

/* The items of the "scope" choice. */
enum { WHOLE_HULL, ONE_LINE, SELECTION, REGION };

/* How many of the least fair lines are listed. */
enum { MOST_RANKED = 12 };

/* A move of less than this share of the least unfair place is not worth reporting. */
static const double NEGLIGIBLE = 0.25;

/* A fairing that was asked for. It is counted by references. */
typedef struct {
    BtHull *hull;
    BtFairOptions options;
    BtTrack track;
    BtRegion region;
    GArray *points;
    BtOutcome *outcome;
} Job;

struct _BtFairPanel {
    AdwBin parent;
    BtDocument *document;
    BtFields *fields;
    GtkWidget *slider, *preview, *report, *summary, *suggestion, *busy, *progress;
    GtkListBox *ranking;
    BtRuleList *rules;
    double remembered; /* the project's tolerance, as last put in its field */
    BtWork *work;
    guint progress_timer;
    BtOutcome *outcome; /* for the inputs as they are, or NULL */
    Job *job;           /* that it came from */
    BtOutcome *applied; /* the last that was stored, for its report */
    Job *applied_job;
    GArray *ranked;     /* of BtLineChange */
    bool applying;      /* the outcome is to be stored as soon as it is ready */
    bool only_selected; /* what is being stored is for the selection, whatever the scope */
    bool previewing;    /* the document's preview is this panel's */
    bool quiet;         /* the panel itself is causing signals, and ignores them */
    BtTrack track;      /* the line that was selected when the work started */
};

G_DEFINE_FINAL_TYPE(BtFairPanel, bt_fair_panel, ADW_TYPE_BIN)

static void job_clear(void *data)
{
    Job *job = data;
    bt_hull_free(job->hull);
    g_array_unref(job->points);
    bt_outcome_free(job->outcome);
}

static void job_unref(void *job)
{
    g_atomic_rc_box_release_full(job, job_clear);
}

static bool fair(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    job->options.progress = work ? bt_work_report_progress : NULL;
    job->options.progress_data = work;
    g_autoptr(BtHull) hull = bt_hull_copy(job->hull);
    /* With no tolerance given, the one that the hull remembers is dropped. */
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.tolerance = job->options.tolerance;
    if (bt_hull_set_particulars(hull, &ship, error))
        job->outcome = bt_outcome_new(hull, &job->options, NULL, false, error);
    return job->outcome != NULL;
}

static bool changes_hull(const BtOutcome *outcome)
{
    const BtPanelPoints panel = bt_outcome_panel_points(outcome);
    return outcome->summary.n_moved + panel.placed + panel.removed > 0;
}

/* After a space, unless it starts a line. */
G_GNUC_PRINTF(2, 3) static void add_sentence(GString *text, const char *format, ...)
{
    if (text->len > 0 && text->str[text->len - 1] != '\n')
        g_string_append_c(text, ' ');
    va_list values;
    va_start(values, format);
    g_string_append_vprintf(text, format, values);
    va_end(values);
}

/* What the fairing would do to the points, or has `done`: a sentence for each kind. */
static void describe_moves(GString *text, const BtOutcome *outcome, bool done)
{
    const BtNotation notation = bt_hull_particulars(outcome->hulls[0])->notation;
    const BtPanelPoints panel = bt_outcome_panel_points(outcome);
    const size_t n = outcome->summary.n_moved;
    const BtText largest = bt_gap_label(outcome->summary.largest_move, notation);
    if (!changes_hull(outcome))
        add_sentence(text, "%s",
                     done ? _("Nothing moved at this tolerance.")
                          : _("Nothing would move at this tolerance."));
    if (n > 0)
        add_sentence(
            text,
            done ? ngettext("%zu offset moved, by up to %s.", "%zu offsets moved, by up to %s.", n)
                 : ngettext("%zu offset would move, by up to %s.",
                            "%zu offsets would move, by up to %s.", n),
            n, largest.text);
    if (panel.placed > 0)
        add_sentence(text, "%s",
                     done ? _("The frames were curved to suit the panels.")
                          : _("The frames would be curved to suit the panels."));
    if (panel.removed > 0)
        add_sentence(text, "%s",
                     done ? _("Points that curved a panel were removed.")
                          : _("Points that curved a panel would be removed."));
}

static void describe_unfair_lines(GString *text, const BtOutcome *outcome)
{
    enum { MOST_NAMED = 3 };
    const BtNotation notation = bt_hull_particulars(outcome->hulls[0])->notation;
    for (size_t k = 0; k < MIN(outcome->unfair->len, MOST_NAMED); k++) {
        const BtUnfairLine *line = &g_array_index(outcome->unfair, BtUnfairLine, k);
        g_autofree char *name = bt_track_name(outcome->hulls[0], line->track);
        g_string_append_c(text, '\n');
        if (isinf(line->tolerance))
            add_sentence(text, _("%s stays unfair."), name);
        else
            add_sentence(text, _("%s needs %s."), name,
                         bt_gap_label(line->tolerance, notation).text);
    }
    const guint n = outcome->unfair->len;
    if (n > MOST_NAMED)
        add_sentence(g_string_append_c(text, '\n'),
                     ngettext("In all, %u line stays unfair.", "In all, %u lines stay unfair.", n),
                     n);
}

/* Whether nothing is wrong, and the moves are too small to matter to a builder. */
static bool is_already_fair(const BtOutcome *outcome)
{
    const BtLineChange *whole = &g_array_index(outcome->lines, BtLineChange, 0);
    const BtPanelPoints panel = bt_outcome_panel_points(outcome);
    return outcome->suspects->len + outcome->places[0]->len + outcome->places[1]->len +
                   outcome->unfair->len + outcome->rules->len + panel.placed + panel.removed ==
               0 &&
           whole->before.inflections <= whole->after.inflections &&
           outcome->summary.largest_move < NEGLIGIBLE * bt_least_unfairness(outcome->hulls[0]);
}

static char *describe(const BtOutcome *outcome)
{
    if (is_already_fair(outcome))
        return g_strdup(_("The lines are already fair. Nothing would move far enough to matter."));
    const BtLineChange *whole = &g_array_index(outcome->lines, BtLineChange, 0);
    const double percent = 100 * (outcome->hydrostatics[1].value[BT_HYDRO_VOLUME] /
                                      outcome->hydrostatics[0].value[BT_HYDRO_VOLUME] -
                                  1);
    g_autoptr(GString) text = g_string_new("");
    if (outcome->suspects->len > 0)
        add_sentence(text, "%s\n", _("Accept or dismiss the slips first."));
    describe_moves(text, outcome, false);
    if (changes_hull(outcome))
        add_sentence(text, _("Inflections %zu → %zu; displacement %s%s %%."),
                     whole->before.inflections, whole->after.inflections,
                     percent >= 0.0005 ? "+" : "", bt_number_fixed(percent, 3).text);
    g_autofree char *places = bt_places_summary(outcome->hulls[1], outcome->places[1]);
    add_sentence(text, _("That leaves %s."), places);
    if (outcome->places[1]->len > 0 && !changes_hull(outcome) && outcome->suspects->len == 0)
        add_sentence(text, "%s", _("Try a larger tolerance, or correct the offsets listed below."));
    describe_unfair_lines(text, outcome);
    return bt_join_units(text->str);
}

static void show_ranking(BtFairPanel *self)
{
    const BtHull *hull = self->outcome->hulls[0];
    const bool listed = self->outcome->summary.n_moved > 0 && !is_already_fair(self->outcome);
    bt_list_box_clear(self->ranking);
    g_array_set_size(self->ranked, 0);
    g_array_append_vals(self->ranked, &g_array_index(self->outcome->lines, BtLineChange, 1),
                        self->outcome->lines->len - 1);
    g_array_sort(self->ranked, bt_compare_line_changes);
    gtk_widget_set_visible(gtk_widget_get_prev_sibling(GTK_WIDGET(self->ranking)), listed);
    for (size_t k = 0; listed && k < MIN(self->ranked->len, MOST_RANKED) &&
                       g_array_index(self->ranked, BtLineChange, k).n_moved > 0;
         k++) {
        const BtLineChange *line = &g_array_index(self->ranked, BtLineChange, k);
        g_autofree char *name = bt_track_name(hull, line->track);
        GtkWidget *move = bt_styled(
            gtk_label_new(bt_gap_label(line->rms_move, bt_hull_particulars(hull)->notation).text),
            "dim-label");
        gtk_list_box_append(
            self->ranking, bt_padded(bt_row(6, bt_expanding(bt_label(name, NULL)), move, NULL), 3));
    }
}

static void show_preview(BtFairPanel *self)
{
    const bool wanted = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->preview));
    if ((wanted && !self->outcome) || (!wanted && !self->previewing))
        return;
    self->quiet = true;
    self->previewing =
        bt_document_preview(self->document, wanted ? self->outcome->hulls[1] : NULL, false) &&
        wanted;
    self->quiet = false;
}

static void store_outcome(BtFairPanel *self)
{
    g_autoptr(BtOutcome) outcome = g_steal_pointer(&self->outcome);
    self->applying = self->previewing = self->only_selected = false;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->preview), false);
    if (!bt_document_commit(self->document, N_("Fair"), self->job->hull, outcome->hulls[1], NULL))
        return;
    size_t broken = 0;
    for (size_t k = 0; k < outcome->rules->len; k++)
        broken += !g_array_index(outcome->rules, BtRuleResult, k).held;
    g_autofree char *places = bt_places_summary(outcome->hulls[1], outcome->places[1]);
    g_autoptr(GString) moves = g_string_new("");
    describe_moves(moves, outcome, true);
    /* The notice has one line, so a broken rule takes the place of the unfair places. */
    if (broken > 0)
        add_sentence(moves, "%s", _("Not every rule could be held."));
    else
        add_sentence(moves, _("That leaves %s."), places);
    bt_document_notify(self->document, "%s", moves->str);
    if (changes_hull(outcome)) {
        bt_outcome_free(self->applied);
        self->applied = g_steal_pointer(&outcome);
        g_clear_pointer(&self->applied_job, job_unref);
        self->applied_job = g_atomic_rc_box_acquire(self->job);
    }
}

static void stop_work(BtFairPanel *self)
{
    bt_work_cancel(&self->work);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    gtk_widget_hide(self->busy);
}

/* A tolerance to three digits, without the unit that its field shows. */
static BtText bare_gap(BtFairPanel *self, double metres)
{
    BtText gap =
        bt_gap_label(metres, bt_hull_particulars(bt_document_hull(self->document))->notation);
    g_strdelimit(gap.text, " ", '\0');
    return gap;
}

static void show_suggestion(BtFairPanel *self)
{
    const double tolerance = bt_outcome_suggested_tolerance(self->outcome);
    g_autofree char *label = g_strdup_printf(
        _("Try a Tolerance of %s"),
        bt_gap_label(tolerance, bt_hull_particulars(self->outcome->hulls[0])->notation).text);
    gtk_button_set_label(GTK_BUTTON(self->suggestion), label);
    gtk_widget_set_visible(self->suggestion, tolerance > 0);
}

static void faired(void *owner, void *data, const GError *error)
{
    BtFairPanel *self = owner;
    stop_work(self);
    self->outcome = g_steal_pointer(&((Job *)data)->outcome);
    g_clear_pointer(&self->job, job_unref);
    self->job = g_atomic_rc_box_acquire(data);
    g_autofree char *text = error ? g_strdup(error->message) : describe(self->outcome);
    bt_label_set_message(self->summary, text);
    if (error && self->applying)
        bt_document_notify(self->document, "%s", text);
    self->applying &= !error;
    if (error)
        return;
    gtk_widget_set_sensitive(self->report, true);
    self->quiet = true;
    gtk_range_set_value(GTK_RANGE(self->slider), log10(self->outcome->summary.tolerance));
    self->quiet = false;
    if (!*bt_fields_text(self->fields, "tolerance"))
        bt_fields_hint(self->fields, "tolerance",
                       bare_gap(self, self->outcome->summary.tolerance).text);
    show_suggestion(self);
    show_ranking(self);
    bt_rule_list_update(self->rules, self->outcome->rules);
    if (self->applying)
        store_outcome(self);
    else
        show_preview(self);
}

static gboolean show_progress(void *data)
{
    BtFairPanel *self = data;
    gtk_widget_show(self->busy);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), bt_work_progress(self->work));
    return G_SOURCE_CONTINUE;
}

/* An empty field gives 0. */
static bool read_tolerance(BtFairPanel *self, double *tolerance)
{
    g_autoptr(GError) error = NULL;
    *tolerance = bt_fields_positive(self->fields, "tolerance", 0);
    if (!bt_fields_are_valid(self->fields, &error))
        bt_label_set_message(self->summary, error->message);
    return !error;
}

static bool read_region(BtFairPanel *self, BtRegion *region)
{
    g_autoptr(GError) error = NULL;
    if (!bt_region_fields_read(self->fields, region, &error))
        bt_label_set_message(self->summary, error->message);
    return !error;
}

/* Puts the project's tolerance in its field whenever that changes, as by an undo. */
static void show_remembered(BtFairPanel *self)
{
    const BtParticulars *ship =
        bt_hull_particulars(bt_project_hull(bt_document_project(self->document)));
    bt_fields_set_notation(self->fields, ship->notation);
    if (ship->tolerance != self->remembered)
        bt_fields_set_length(self->fields, "tolerance",
                             ship->tolerance > 0 ? ship->tolerance : NAN);
    self->remembered = ship->tolerance;
}

/* A new array with the ids of the selected offsets and points of the profile. It is terminated, so
 * that its data is not NULL, which would mean every point. */
static GArray *selected_points(BtFairPanel *self)
{
    const GArray *range = bt_document_range(self->document);
    GArray *ids = g_array_new(true, false, sizeof(BtId));
    for (size_t k = 0; k < range->len; k++) {
        const BtId id = g_array_index(range, BtHandle, k).id;
        if (!bt_hull_find_line(bt_document_hull(self->document), id, NULL))
            g_array_append_val(ids, id);
    }
    return ids;
}

/* Starts fairing a copy of the hull with the present inputs, if the panel is shown or the result is
 * to be stored. */
static void restart(BtFairPanel *self)
{
    static const BtWorkKind FAIRING = {fair, faired, job_unref};
    self->only_selected &= self->applying;
    const size_t scope = self->only_selected ? SELECTION : bt_fields_index(self->fields, "scope");
    double tolerance = 0;
    BtRegion region;
    bt_document_set_region(self->document, NULL);
    show_remembered(self);
    bt_region_fields_show(self->fields, scope == REGION);
    bt_rule_list_update(self->rules, NULL);
    stop_work(self);
    g_clear_pointer(&self->outcome, bt_outcome_free);
    gtk_widget_set_sensitive(self->report, false);
    gtk_widget_hide(self->suggestion);
    if ((!gtk_widget_get_mapped(GTK_WIDGET(self)) && !self->applying) ||
        !read_tolerance(self, &tolerance) || !read_region(self, &region)) {
        if (self->applying)
            gtk_widget_grab_focus(bt_fields_widget(self->fields, "tolerance"));
        self->applying = false;
        return;
    }
    if (scope == REGION)
        bt_document_set_region(self->document, &region);
    Job *job = g_atomic_rc_box_new0(Job);
    job->hull = bt_hull_copy(bt_project_hull(bt_document_project(self->document)));
    job->region = region;
    job->track = self->track = bt_selected_track(bt_document_selection(self->document));
    job->points = selected_points(self);
    job->options = (BtFairOptions){tolerance,
                                   scope == ONE_LINE ? &job->track : NULL,
                                   1,
                                   scope == SELECTION ? (const BtId *)job->points->data : NULL,
                                   job->points->len,
                                   .hold_displacement = bt_fields_index(self->fields, "hold"),
                                   .region = scope == REGION ? &job->region : NULL};
    bt_work_start(&self->work, &FAIRING, self, job);
    self->progress_timer = g_timeout_add(250, show_progress, self);
}

void bt_fair_panel_apply(BtFairPanel *self)
{
    self->applying = true;
    if (self->outcome)
        store_outcome(self);
    else if (!self->work)
        restart(self);
}

void bt_fair_panel_apply_to_selection(BtFairPanel *self)
{
    self->applying = self->only_selected = true;
    restart(self);
}

static void on_hull_changed(BtFairPanel *self)
{
    if (self->quiet)
        return;
    self->previewing = false;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->preview), false);
    if (!bt_document_is_previewing(self->document))
        restart(self);
}

static void on_selected(BtFairPanel *self)
{
    const size_t scope = bt_fields_index(self->fields, "scope");
    const bool other_line =
        !bt_track_equal(self->track, bt_selected_track(bt_document_selection(self->document)));
    if (!self->quiet && !self->applying && !bt_document_pull(self->document) &&
        (scope == SELECTION || (scope == ONE_LINE && other_line)))
        restart(self);
}

static void preview_at(BtFairPanel *self, double tolerance)
{
    bt_fields_set_text(self->fields, "tolerance", bare_gap(self, tolerance).text);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->preview), true);
    restart(self);
}

static void on_slider_moved(BtFairPanel *self)
{
    if (!self->quiet)
        preview_at(self, pow(10, gtk_range_get_value(GTK_RANGE(self->slider))));
}

static void on_suggestion_taken(BtFairPanel *self)
{
    if (!self->outcome)
        return;
    gtk_widget_grab_focus(self->preview);
    preview_at(self, bt_outcome_suggested_tolerance(self->outcome));
}

static void on_cancel(BtFairPanel *self)
{
    stop_work(self);
    self->applying = false;
    bt_label_set_message(self->summary, _("Cancelled."));
}

static void on_ranked_line_chosen(BtFairPanel *self, GtkListBoxRow *row)
{
    const BtTrack track =
        g_array_index(self->ranked, BtLineChange, gtk_list_box_row_get_index(row)).track;
    if (bt_track_exists(bt_document_hull(self->document), track))
        bt_document_select_track(self->document, track);
}

/* An outcome holds its reasons as text, so for a file it is worked out again. */
static BtOutcome *fair_in_english(Job *job, GError **error)
{
    BT_USE_ENGLISH();
    return fair(job, NULL, error) ? g_steal_pointer(&job->outcome) : NULL;
}

static bool report(const BtOutcome *outcome, Job *job, const char *path, GError **error)
{
    if (!bt_is_translating())
        return bt_fairing_report_write(outcome, path, error);
    g_autoptr(BtOutcome) english = fair_in_english(job, error);
    return english && bt_fairing_report_write(english, path, error);
}

/* Reports the fairing that is proposed, or if that would move nothing, the one just applied. */
static void write_report(GtkWidget *owner, const char *path)
{
    BtFairPanel *self = BT_FAIR_PANEL(owner);
    const bool done =
        self->applied &&
        (!self->outcome || (!changes_hull(self->outcome) &&
                            bt_hull_equal(self->applied->hulls[1], self->outcome->hulls[0])));
    g_autoptr(GError) error = NULL;
    if ((done || self->outcome) && !report(done ? self->applied : self->outcome,
                                           done ? self->applied_job : self->job, path, &error))
        bt_alert(owner, _("The Report Was Not Written"), error->message);
}

static void on_report(BtFairPanel *self)
{
    g_autofree char *name = g_strconcat(bt_hull_particulars(bt_document_hull(self->document))->name,
                                        " fairing.pdf", NULL);
    bt_choose_file(GTK_WIDGET(self), _("Save Fairing Report"), name, "*.pdf", write_report);
}

static void on_unmap(BtFairPanel *self)
{
    if (!self->document)
        return;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->preview), false);
    bt_document_set_region(self->document, NULL);
}

static void on_map(BtFairPanel *self)
{
    if ((!self->outcome && !self->work) || bt_fields_index(self->fields, "scope") == REGION)
        restart(self);
}

BtFairPanel *bt_fair_panel_new(BtDocument *document)
{
    BtFairPanel *self = g_object_new(BT_TYPE_FAIR_PANEL, NULL);
    const double size = log10(bt_document_snapshot(document)->bounds.y_max);
    self->document = g_object_ref(document);
    self->fields = bt_fields_new();
    bt_fields_choice(self->fields, "scope", _("_What"),
                     (const char *[]){N_("The whole hull"), N_("The selected line"),
                                      N_("The selected cells"), N_("A range of x and z"), NULL});
    bt_region_fields_add(self->fields);
    bt_fields_check(self->fields, "hold", _("_Hold displacement and LCB"));
    bt_fields_gap_entry(self->fields, "tolerance", _("_Tolerance"));
    gtk_widget_set_tooltip_text(
        bt_fields_widget(self->fields, "tolerance"),
        _("The project remembers it. Leave it empty for one that suits the table's scatter"));
    self->rules = bt_rule_list_new(document);
    /* The slider holds log10 of the tolerance in metres, over a range that suits the hull's size.
     */
    self->slider =
        bt_named(gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, size - 4.3, size - 1.7, 0.05),
                 _("Tolerance"));
    self->preview = gtk_toggle_button_new_with_mnemonic(_("_Preview"));
    self->report = bt_button(_("_Report…"), G_CALLBACK(on_report), self);
    self->summary = bt_named(bt_label("", NULL), _("Fairing summary"));
    self->suggestion =
        bt_button(_("Try a Larger Tolerance"), G_CALLBACK(on_suggestion_taken), self);
    gtk_widget_hide(self->suggestion);
    self->progress =
        g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", true, "valign", GTK_ALIGN_CENTER, NULL);
    self->busy =
        bt_row(6, self->progress, bt_button(_("Cancel"), G_CALLBACK(on_cancel), self), NULL);
    self->ranking =
        GTK_LIST_BOX(bt_named(bt_styled(gtk_list_box_new(), "background"), _("Least fair lines")));
    GtkWidget *apply =
        bt_styled(bt_action_button(_("_Fair"), NULL, "win.fair"), "suggested-action");
    gtk_widget_set_hexpand(apply, true);
    gtk_widget_hide(self->busy);
    GtkWidget *column = bt_column(
        4, self->fields, self->slider, bt_row(6, apply, self->preview, self->report, NULL),
        self->busy, self->summary, self->suggestion, self->rules, bt_place_list_new(document),
        bt_styled(bt_label(_("Least Fair Lines"), "heading"), "spaced"), self->ranking, NULL);
    gtk_widget_hide(gtk_widget_get_prev_sibling(GTK_WIDGET(self->ranking)));
    adw_bin_set_child(ADW_BIN(self), bt_scrolled(bt_padded(column, 10), false));
    /* Until it is first shown it is not laid out, so that the window opens sooner. */
    gtk_widget_hide(column);
    g_signal_connect_swapped(self, "map", G_CALLBACK(gtk_widget_show), column);
    g_signal_connect_swapped(self->fields, "changed", G_CALLBACK(restart), self);
    g_signal_connect_swapped(self->slider, "value-changed", G_CALLBACK(on_slider_moved), self);
    g_signal_connect_swapped(self->preview, "toggled", G_CALLBACK(show_preview), self);
    g_signal_connect_swapped(self->ranking, "row-activated", G_CALLBACK(on_ranked_line_chosen),
                             self);
    g_signal_connect_after(self, "map", G_CALLBACK(on_map), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_unmap), NULL);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_hull_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(on_selected), self, G_CONNECT_SWAPPED);
    return self;
}

static void dispose(GObject *object)
{
    BtFairPanel *self = BT_FAIR_PANEL(object);
    bt_work_cancel(&self->work);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    g_clear_pointer(&self->outcome, bt_outcome_free);
    g_clear_pointer(&self->job, job_unref);
    g_clear_pointer(&self->applied_job, job_unref);
    g_clear_pointer(&self->applied, bt_outcome_free);
    g_clear_pointer(&self->ranked, g_array_unref);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(bt_fair_panel_parent_class)->dispose(object);
}

static void bt_fair_panel_class_init(BtFairPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void bt_fair_panel_init(BtFairPanel *self)
{
    self->ranked = g_array_new(false, false, sizeof(BtLineChange));
}
