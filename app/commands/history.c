/* batten history: undoes and redoes steps of a project, and manages its named versions. */
#include "app/commands/commands.h"
#include "db/versions.h"

static bool apply_options(BtCall *call, BtProject *project)
{
    GError **error = &call->error;
    if (bt_call_has(call, "restore")) {
        g_autoptr(BtHull) hull =
            bt_project_version_hull(project, bt_call_text(call, "restore"), error);
        if (!hull || !bt_project_replace(project, "Go Back to Version", hull, error))
            return false;
    }
    return (!bt_call_has(call, "undo") || bt_project_undo(project, error)) &&
           (!bt_call_has(call, "redo") || bt_project_redo(project, error)) &&
           (!bt_call_has(call, "keep") ||
            bt_project_add_version(project, bt_call_text(call, "keep"), error)) &&
           (!bt_call_has(call, "forget") ||
            bt_project_remove_version(project, bt_call_text(call, "forget"), error));
}

static bool run(BtCall *call)
{
    g_autoptr(BtProject) project = bt_project_open(call->operand, &call->error);
    g_autoptr(GArray) versions =
        project && apply_options(call, project) ? bt_project_versions(project, &call->error) : NULL;
    bt_note_upgrade(project);
    if (!versions)
        return false;
    g_autoptr(GPtrArray) tables = bt_tables_new();
    BtTable *step_table = bt_table_new(NULL, "Steps"),
            *version_table = bt_table_new("versions", "Versions");
    g_ptr_array_add(tables, step_table);
    g_ptr_array_add(tables, version_table);
    bt_table_set_single_row(step_table);
    bt_table_add_columns(step_table,
                         (BtColumn[]){{"undo", "Next to undo"}, {"redo", "Next to redo"}}, 2);
    bt_table_text(step_table, bt_project_undo_label(project));
    bt_table_text(step_table, bt_project_redo_label(project));
    bt_table_add_columns(version_table, (BtColumn[]){{"name", "Name"}, {"made_at", "Made"}}, 2);
    for (size_t k = 0; k < versions->len; k++) {
        bt_table_text(version_table, g_array_index(versions, BtVersion, k).name);
        bt_table_text(version_table, g_array_index(versions, BtVersion, k).made_at);
    }
    bt_print_tables(call, tables);
    return true;
}

const BtCommand BT_HISTORY = {
    "history",
    "PROJECT",
    "Undo or redo a step, and keep or go back to named versions",
    NULL,
    "batten history ship.batten --keep 'As measured'",
    (const BtOption[]){{"undo", NULL, "Undo the last step"},
                       {"redo", NULL, "Redo the last that was undone"},
                       {"keep", "NAME", "Keep the hull as a version"},
                       {"restore", "NAME", "Go back to a version, as a step that can be undone"},
                       {"forget", "NAME", "Remove a version"},
                       BT_JSON_OPTION,
                       {NULL}},
    false,
    run};
