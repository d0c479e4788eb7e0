/* Edits the open project, and keeps its snapshot and its suspects up to date. */
#include "core/base/language.h"
#include "ui/document-private.h"

#include "core/base/error.h"
#include "core/export/loft-book.h"
#include "core/hull/compare.h"
#include "core/loft/loft.h"

/* With more points than this, the surface is rebuilt off the main thread. */
enum { MOST_POINTS_ON_MAIN_THREAD = 3000 };

/* How often the file is checked for changes by other processes. */
enum { WATCH_MS = 700 };

/* How long a drag must rest before all the lines are traced again. */
enum { PAUSE_MS = 90 };

G_DEFINE_FINAL_TYPE(BtDocument, bt_document, G_TYPE_OBJECT)

typedef struct {
    BtHull *hull;
    BtSnapshot *snapshot;
    BtSnapshot *stored; /* that is being checked */
    GArray *suspects, *places;
} Job;

static Job *job_new(const BtHull *hull)
{
    Job *job = g_new0(Job, 1);
    job->hull = bt_hull_copy(hull);
    return job;
}

static void job_free(void *data)
{
    Job *job = data;
    bt_hull_free(job->hull);
    bt_snapshot_unref(job->snapshot);
    bt_snapshot_unref(job->stored);
    g_clear_pointer(&job->suspects, g_array_unref);
    g_clear_pointer(&job->places, g_array_unref);
    g_free(job);
}

/* Off the main thread: finds the suspects and the unfair places, and lofts the original offsets for
 * the reference lines.
 */
static bool check(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    g_autoptr(BtHull) original = bt_hull_original(job->hull);
    g_autoptr(GArray) no_traces = bt_traces_new();
    job->snapshot = original ? bt_snapshot_new(original, no_traces, NULL) : NULL;
    job->places = bt_find_unfair_places(job->hull, job->stored->surface);
    job->suspects = bt_check(job->hull, bt_stage_progress,
                             &(BtStage){bt_work_report_progress, work, 0.5, 1}, error);
    return job->suspects != NULL;
}

static void checked(void *owner, void *data, const GError *error)
{
    BtDocument *self = owner;
    Job *job = data;
    bt_snapshot_unref(self->original);
    self->original = g_steal_pointer(&job->snapshot);
    g_array_unref(self->suspects);
    self->suspects = g_steal_pointer(&job->suspects);
    g_array_unref(self->places);
    self->places = g_steal_pointer(&job->places);
    g_signal_emit_by_name(self, "checked");
    bt_document_update_focus(self, true);
}

static bool loft(void *data, BtWork *work, GError **error)
{
    Job *job = data;
    job->snapshot = bt_snapshot_new(job->hull, NULL, error);
    return job->snapshot != NULL;
}

static void lofted(void *owner, void *data, const GError *error)
{
    static const BtWorkKind CHECKING = {check, checked, job_free};
    BtDocument *self = owner;
    Job *job = data;
    if (error) {
        bt_document_notify(self, _("The lines cannot be drawn: %s"), error->message);
    } else {
        bt_snapshot_unref(self->stored);
        self->stored = g_steal_pointer(&job->snapshot);
        Job *next = job_new(job->hull);
        next->stored = bt_snapshot_ref(self->stored);
        bt_work_start(&self->checking, &CHECKING, self, next);
    }
    bt_document_update_focus(self, false);
    g_signal_emit_by_name(self, "changed");
}

/* Drops the suspects whose offsets have been changed, dismissed or locked. The others stay listed
 * until the new search ends. */
static void drop_stale_suspects(BtDocument *self, const BtHull *hull)
{
    for (guint k = self->suspects->len; k-- > 0;) {
        const BtSuspect *suspect = &g_array_index(self->suspects, BtSuspect, k);
        const BtPoint *point = bt_hull_find_point(hull, suspect->point);
        if (!point || bt_yz_get(point->at, suspect->axis) != suspect->value ||
            point->marks & (BT_MARK_TRUSTED | BT_MARK_LOCKED))
            g_array_remove_index(self->suspects, k);
    }
}

void bt_document_reload(BtDocument *self, GError *error)
{
    static const BtWorkKind LOFTING = {loft, lofted, job_free};
    if (error)
        bt_document_notify(self, "%s", error->message);
    g_clear_error(&error);
    const BtHull *hull = bt_project_hull(self->project);
    g_clear_pointer(&self->preview, bt_snapshot_unref);
    g_clear_handle_id(&self->pause, g_source_remove);
    bt_work_cancel(&self->checking);
    bt_work_cancel(&self->lofting);
    drop_stale_suspects(self, hull);
    Job *job = job_new(hull);
    if (bt_hull_n_points(hull) > MOST_POINTS_ON_MAIN_THREAD && self->stored) {
        bt_work_start(&self->lofting, &LOFTING, self, job);
        bt_document_update_focus(self, true);
        g_signal_emit_by_name(self, "changed");
    } else {
        loft(job, NULL, &error);
        if (self->stored || !error)
            lofted(self, job, error);
        g_clear_error(&error);
        job_free(job);
    }
    g_signal_emit_by_name(self, "checked");
}

static gboolean watch(void *data)
{
    BtDocument *self = data;
    bool changed;
    if (bt_project_refresh(self->project, &changed, NULL) && changed)
        bt_document_reload(self, NULL);
    g_autofree char *note = bt_project_take_upgrade_note(self->project);
    if (note)
        bt_document_notify(self, "%s", note);
    return G_SOURCE_CONTINUE;
}

BtDocument *bt_document_new(BtProject *project, GError **error)
{
    g_autoptr(BtDocument) self = g_object_new(BT_TYPE_DOCUMENT, NULL);
    self->project = project;
    bt_document_reload(self, NULL);
    if (!self->stored) {
        /* Lofts again only to get the error. */
        bt_surface_free(bt_loft(bt_project_hull(project), error));
        return NULL;
    }
    self->watch = g_timeout_add(WATCH_MS, watch, self);
    return g_steal_pointer(&self);
}

static void finalize(GObject *object)
{
    BtDocument *self = BT_DOCUMENT(object);
    bt_work_cancel(&self->lofting);
    bt_work_cancel(&self->checking);
    g_clear_handle_id(&self->watch, g_source_remove);
    g_clear_handle_id(&self->pause, g_source_remove);
    bt_focus_clear(&self->focus);
    bt_drag_clear(&self->drag);
    g_free(self->region);
    g_array_unref(self->diagonals);
    g_clear_pointer(&self->diagonals_of, g_array_unref);
    bt_loft_cache_free(self->loft_cache);
    BtSnapshot *const snapshots[] = {self->stored, self->preview, self->original, self->compared};
    for (size_t k = 0; k < G_N_ELEMENTS(snapshots); k++)
        bt_snapshot_unref(snapshots[k]);
    g_array_unref(self->suspects);
    g_array_unref(self->places);
    g_array_unref(self->preview_places);
    g_array_unref(self->range);
    bt_project_free(self->project);
    G_OBJECT_CLASS(bt_document_parent_class)->finalize(object);
}

static void bt_document_class_init(BtDocumentClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    const char *const plain[] = {"changed", "selected", "checked", "marked"};
    for (size_t k = 0; k < G_N_ELEMENTS(plain); k++)
        g_signal_new(plain[k], BT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
    g_signal_new("message", BT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
}

static void bt_document_init(BtDocument *self)
{
    for (BtReachKind kind = 0; kind < BT_N_REACHES; kind++)
        self->reaches[kind] = bt_usual_reach(kind);
    self->drags_alone = true;
    self->suspects = g_array_new(false, false, sizeof(BtSuspect));
    self->places = g_array_new(false, false, sizeof(BtUnfairPlace));
    self->preview_places = g_array_new(false, false, sizeof(BtUnfairPlace));
    self->range = g_array_new(false, false, sizeof(BtHandle));
    self->diagonals = bt_traces_new();
}

BtProject *bt_document_project(BtDocument *self)
{
    return self->project;
}

void bt_document_move(BtDocument *self, BtProject *project)
{
    bt_project_free(self->project);
    self->project = project;
    bt_document_reload(self, NULL);
}

const BtHull *bt_document_hull(BtDocument *self)
{
    return self->preview ? self->preview->hull : bt_project_hull(self->project);
}

BtSnapshot *bt_document_snapshot(BtDocument *self)
{
    return self->preview ? self->preview : self->stored;
}

bool bt_document_is_settled(BtDocument *self)
{
    return !self->lofting && !self->checking;
}

bool bt_document_edit(BtDocument *self, const char *label, BtEditFunc *edit, void *data,
                      GError **error)
{
    GError *failure = NULL;
    const bool done = bt_project_edit(self->project, label, edit, data, error ? error : &failure);
    bt_document_reload(self, failure);
    return done;
}

typedef struct {
    BtProject *project;
    const BtHull *expected, *replacement;
} Replacement;

/* It compares the stored hull, since the one that an edit is given may also have what was
 * recognised in it. */
static bool replace_if_unchanged(BtHull *hull, void *data, GError **error)
{
    const Replacement *r = data;
    if (!bt_hull_equal(bt_project_hull(r->project), r->expected))
        return bt_fail(error, BT_ERROR_INVALID, "the hull changed in the meantime; try again");
    if (!bt_hull_equal(r->replacement, r->expected))
        bt_hull_assign(hull, r->replacement);
    return true;
}

bool bt_document_commit(BtDocument *self, const char *label, const BtHull *base, const BtHull *hull,
                        GError **error)
{
    g_autoptr(BtHull) before = bt_hull_copy(base);
    g_autoptr(BtHull) after = bt_hull_copy(hull);
    return bt_document_edit(self, label, replace_if_unchanged,
                            &(Replacement){self->project, before, after}, error);
}

static gboolean trace_preview(void *data)
{
    BtDocument *self = data;
    /* The kept fit follows a point that moves along the ship only part of the way. */
    if (self->drag.pull && bt_pull_grip(self->drag.pull)->at.y == 0) {
        bt_loft_cache_free(self->loft_cache);
        self->loft_cache = bt_loft_cache_new();
    }
    BtSnapshot *traced = bt_snapshot_with(self->loft_cache, self->preview->hull, NULL, NULL);
    self->pause = 0;
    if (traced) {
        bt_snapshot_unref(self->preview);
        self->preview = traced;
        bt_document_update_focus(self, true);
        g_signal_emit_by_name(self, "changed");
    }
    return G_SOURCE_REMOVE;
}

bool bt_document_preview(BtDocument *self, const BtHull *hull, bool live)
{
    if (!hull && !self->preview)
        return true;
    GArray *traces = live ? bt_document_snapshot(self)->traces : NULL;
    /* The steps of one drag share a cache. */
    if (!live || !self->preview)
        g_clear_pointer(&self->loft_cache, bt_loft_cache_free);
    if (live && !self->loft_cache)
        self->loft_cache = bt_loft_cache_new();
    BtSnapshot *snapshot = hull ? bt_snapshot_with(self->loft_cache, hull, traces, NULL) : NULL;
    if (hull && !snapshot)
        return false;
    bt_snapshot_unref(self->preview);
    self->preview = snapshot;
    g_array_set_size(self->preview_places, 0);
    g_clear_handle_id(&self->pause, g_source_remove);
    if (snapshot && live)
        self->pause = g_timeout_add(PAUSE_MS, trace_preview, self);
    if (snapshot && !live) {
        g_array_unref(self->preview_places);
        self->preview_places = bt_find_unfair_places(snapshot->hull, snapshot->surface);
    }
    bt_document_update_focus(self, true);
    g_signal_emit_by_name(self, "changed");
    return true;
}

bool bt_document_is_previewing(BtDocument *self)
{
    return self->preview != NULL;
}

void bt_document_compare_with(BtDocument *self, const BtHull *hull)
{
    g_autoptr(GArray) no_traces = bt_traces_new();
    bt_snapshot_unref(self->compared);
    self->compared = hull ? bt_snapshot_new(hull, no_traces, NULL) : NULL;
    bt_document_update_focus(self, true);
}

BtSnapshot *bt_document_reference(BtDocument *self)
{
    if (self->preview)
        return self->stored;
    return self->compared ? self->compared : self->original;
}

const GArray *bt_document_places(BtDocument *self)
{
    return self->preview ? self->preview_places : self->places;
}

bool bt_document_has_places(BtDocument *self)
{
    /* Only a drag's preview has a cache. */
    return self->preview ? !self->loft_cache : bt_document_is_settled(self);
}

const GArray *bt_document_diagonals(BtDocument *self)
{
    const BtSnapshot *snapshot = bt_document_snapshot(self);
    if (!self->shows_diagonals || self->diagonals_of == snapshot->traces)
        return self->diagonals;
    g_clear_pointer(&self->diagonals_of, g_array_unref);
    self->diagonals_of = g_array_ref(snapshot->traces);
    g_array_set_size(self->diagonals, 0);
    const BtTracer tracer = bt_tracer(snapshot->surface, 200);
    g_autoptr(GArray) usual =
        bt_usual_diagonals(self->stored->surface, bt_snapshot_notation(snapshot));
    for (guint k = 0; k < usual->len; k++) {
        const BtDiagonal diagonal = g_array_index(usual, BtDiagonal, k);
        const size_t first = self->diagonals->len;
        bt_tracer_diagonal(&tracer, diagonal.z, diagonal.angle, self->diagonals);
        for (size_t t = first; t < self->diagonals->len; t++)
            g_array_index(self->diagonals, BtTrace, t).id = k + 1;
    }
    return self->diagonals;
}

bool bt_document_shows_diagonals(BtDocument *self)
{
    return self->shows_diagonals;
}

void bt_document_show_diagonals(BtDocument *self, bool shown)
{
    if (shown == self->shows_diagonals)
        return;
    self->shows_diagonals = shown;
    g_array_set_size(self->diagonals, 0);
    g_clear_pointer(&self->diagonals_of, g_array_unref);
    g_signal_emit_by_name(self, "marked");
}

const BtRegion *bt_document_region(BtDocument *self)
{
    return self->region;
}

void bt_document_set_region(BtDocument *self, const BtRegion *region)
{
    g_free(self->region);
    self->region = g_memdup2(region, sizeof *region);
    g_signal_emit_by_name(self, "marked");
}

const GArray *bt_document_suspects(BtDocument *self)
{
    return self->suspects;
}

void bt_document_notify(BtDocument *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit_by_name(self, "message", text);
}
