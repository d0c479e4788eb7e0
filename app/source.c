#include "app/source.h"

#include "app/print.h"
#include "core/base/file.h"
#include "core/export/export.h"
#include "core/fair/outcome.h"
#include "core/import/chart-file.h"
#include "core/import/option-list.h"
#include "core/loft/loft.h"
#include "samples/samples.h"

#include <glib/gstdio.h>
#include <string.h>

static bool lists_option(const BtOption *options, const char *name)
{
    for (const BtOption *option = options; option && option->name; option++)
        if (strcmp(option->name, name) == 0)
            return true;
    return false;
}

static bool has_own_option(const BtCommand *command, const char *name)
{
    return lists_option(command->options, name) || lists_option(command->shared_options, name);
}

static BtImportOptions import_options(BtCall *call)
{
    for (const char *const *heading = bt_call_texts(call, "heading"); heading && *heading;
         heading++)
        if (!bt_import_heading_text(*heading))
            (void)bt_call_fail(
                call,
                "--heading: write a column's letter or a row's number, '=' and the text, not '%s'",
                *heading);
    BtImportOptions options = {0};
    bt_call_read_options(call, BT_IMPORT_OPTIONS, &options);
    if (has_own_option(call->command, "tolerance"))
        options.tolerance = 0;
    return options;
}

static void import_file(BtSource *source, BtCall *call)
{
    const BtImportOptions options = import_options(call);
    g_autoptr(GBytes) bytes = call->error ? NULL : bt_import_bytes(call->operand, &call->error);
    if (!bytes)
        return;
    g_autoptr(BtImport) import = bt_import(bytes, call->operand, &options);
    if (import->summary && (import->notes->len > 0 || strcmp(call->command->name, "import") == 0))
        bt_warn("read %s", import->summary);
    for (size_t k = 0; k < import->notes->len; k++)
        bt_warn("note: %s", (const char *)import->notes->pdata[k]);
    call->error = g_steal_pointer(&import->error);
    source->hull = g_steal_pointer(&import->hull);
    source->surface = g_steal_pointer(&import->surface);
}

bool bt_source_open(BtSource *source, BtCall *call)
{
    if (call->error)
        return false;
    const bool sample = g_str_has_prefix(call->operand, BT_SAMPLE_PREFIX),
               is_project = !sample && bt_is_project(call->operand);
    for (const BtOption *option = BT_IMPORT_OPTIONS; (sample || is_project) && option->name;
         option++)
        if (bt_call_has(call, option->name) && !has_own_option(call->command, option->name))
            bt_warn("note: --%s is for reading tables, and has no effect on %s", option->name,
                    call->operand);
    if (is_project) {
        source->project = bt_project_open(call->operand, &call->error);
        source->hull = source->project ? bt_hull_copy(bt_project_hull(source->project)) : NULL;
    } else if (sample) {
        source->hull = bt_sample_hull(call->operand + strlen(BT_SAMPLE_PREFIX), &call->error);
    } else {
        import_file(source, call);
    }
    if (source->hull && !source->surface)
        source->surface = bt_loft(source->hull, &call->error);
    source->hydro = source->surface ? bt_hydro_new(source->hull, source->surface) : NULL;
    return source->hydro != NULL;
}

void bt_note_upgrade(BtProject *project)
{
    g_autofree char *note = project ? bt_project_take_upgrade_note(project) : NULL;
    if (note)
        bt_warn("note: %s", note);
}

void bt_source_clear(BtSource *source)
{
    bt_note_upgrade(source->project);
    bt_hydro_free(source->hydro);
    bt_surface_free(source->surface);
    bt_hull_free(source->hull);
    bt_project_free(source->project);
}

static bool is_nonempty_file(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0 && status.st_size > 0;
}

/* Stores `hull` as one undo step in the project at `path`. A new project starts as a copy of the
 * source. */
static bool save_as_project(BtSource *source, const char *path, const char *label,
                            const BtHull *hull, GError **error)
{
    const bool exists = is_nonempty_file(path);
    if (!exists && source->project && !bt_project_save_copy(source->project, path, error))
        return false;
    g_autoptr(BtProject) project = exists || source->project
                                       ? bt_project_open(path, error)
                                       : bt_project_create(path, source->hull, error);
    if (project && bt_project_replace(project, label, hull, error)) {
        bt_note_upgrade(project);
        return true;
    }
    if (!exists && project)
        g_unlink(path);
    return false;
}

bool bt_source_save(BtSource *source, BtCall *call, const char *label, BtEditFunc *edit, void *data)
{
    const char *path = bt_call_text(call, "output");
    if (source->project && bt_path_is_same_file(path, call->operand))
        return bt_project_edit(source->project, label, edit, data, &call->error);
    g_autoptr(BtHull) hull = bt_hull_copy(source->hull);
    if (edit && !edit(hull, data, &call->error))
        return false;
    g_autoptr(BtSurface) surface = bt_loft(hull, &call->error);
    if (!surface)
        return false;
    if (bt_path_has_extension(path, ".batten"))
        return save_as_project(source, path, label, hull, &call->error);
    return bt_export(hull, surface, &(BtExportOptions){.scale = 1}, path, &call->error);
}

double bt_source_draft(const BtSource *source, BtCall *call)
{
    const BtDatums datums = bt_hydro_datums(source->hydro);
    if (!bt_call_has(call, "draft") && !datums.draft_given)
        bt_warn("note: the hull has no design draft, so %s m is used; --draft gives another",
                bt_number_brief(datums.design_draft).text);
    return bt_call_length(call, "draft", datums.design_draft);
}

GArray *bt_call_tracks(const BtCall *call, const BtHull *hull, GError **error)
{
    g_autoptr(GArray) tracks = g_array_new(false, false, sizeof(BtTrack));
    for (const char *const *name = bt_call_texts(call, "line"); name && *name; name++) {
        g_autoptr(GArray) found = bt_hull_find_tracks(hull, *name, error);
        if (!found)
            return NULL;
        g_array_append_vals(tracks, found->data, found->len);
    }
    return g_steal_pointer(&tracks);
}

void bt_warn_of_ends(const BtHull *hull, const GArray *tracks)
{
    for (size_t k = 0; k < tracks->len; k++) {
        const BtTrack track = g_array_index(tracks, BtTrack, k);
        g_autofree char *name = bt_track_name(hull, track);
        g_autofree char *obstacle = bt_ends_obstacle(hull, track);
        if (obstacle)
            bt_warn("warning: %s: %s", name, obstacle);
    }
}

BtChart *bt_source_chart(const BtSource *source, const char *name, GError **error)
{
    BtChart *chart = bt_chart_named(source->project, name);
    if (chart)
        return chart;
    if (g_file_test(name, G_FILE_TEST_EXISTS))
        return bt_chart_read(name, NULL, error);
    g_set_error(error, BT_ERROR, BT_ERROR_INVALID,
                "there is no chart or file called '%s'; batten chart lists the charts", name);
    return NULL;
}
