#include "ui/library.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "db/versions.h"
#include "samples/samples.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

enum {
    MOST_RECENT = 8,
    SUFFIX = 9, /* the dot and the random characters that make an untitled project's name unique */
    LARGEST_SAMPLE = 200000, /* bytes; a larger file is listed without being opened */
};

/* The folder of untitled projects. Users already have work in it, so its name cannot change. */
#define UNTITLED_FOLDER "drafts"

static char *data_path(const char *name)
{
    return g_build_filename(g_get_user_data_dir(), "batten", name, NULL);
}

BtProject *bt_untitled_project_new(const BtHull *hull, GError **error)
{
    g_autofree char *folder = data_path(UNTITLED_FOLDER);
    if (g_mkdir_with_parents(folder, 0700) != 0) {
        bt_set_error(error, BT_ERROR_IO, "cannot make %s to keep your work in: %s", folder,
                     g_strerror(errno));
        return NULL;
    }
    const char *ship = bt_hull_particulars(hull)->name;
    g_autofree char *name =
        g_strdelimit(g_utf8_substring(ship, 0, MIN(g_utf8_strlen(ship, -1), 50)), "/\\\n\r", ' ');
    g_autofree char *unique = g_uuid_string_random();
    g_autofree char *path = g_strdup_printf("%s/%s.%.*s.batten", folder, name, SUFFIX - 1, unique);
    return bt_project_create(path, hull, error);
}

bool bt_is_untitled(const char *path)
{
    g_autofree char *untitled = data_path(UNTITLED_FOLDER);
    g_autofree char *folder = g_path_get_dirname(path);
    return bt_path_is_same_file(folder, untitled);
}

bool bt_is_untouched_sample(BtProject *project)
{
    g_autofree char *source = bt_project_setting(project, "source");
    g_autoptr(GArray) versions = bt_project_versions(project, NULL);
    return bt_is_untitled(bt_project_path(project)) && source &&
           g_str_has_prefix(source, BT_SAMPLE_PREFIX) && !bt_project_undo_label(project) &&
           !bt_project_redo_label(project) && versions && versions->len == 0;
}

char *bt_untitled_ship_name(const char *path)
{
    char *name = bt_path_stem(path), *dot = strrchr(name, '.');
    if (dot && strlen(dot) == SUFFIX)
        *dot = '\0';
    return name;
}

static int compare_newest_first(const void *first, const void *second)
{
    GStatBuf a = {0}, b = {0};
    g_stat(*(char *const *)first, &a);
    g_stat(*(char *const *)second, &b);
    return (a.st_mtime < b.st_mtime) - (a.st_mtime > b.st_mtime);
}

GPtrArray *bt_untitled_paths(void)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *folder = data_path(UNTITLED_FOLDER);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        GStatBuf status;
        if (!bt_path_has_extension(name, ".batten") || g_stat(path, &status) != 0)
            continue;
        g_autoptr(BtProject) project =
            status.st_size < LARGEST_SAMPLE ? bt_project_open(path, NULL) : NULL;
        if (!project || !bt_is_untouched_sample(project))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    g_ptr_array_sort(paths, compare_newest_first);
    return paths;
}

GPtrArray *bt_recent_paths(void)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *list = data_path("recent");
    g_autofree char *text = NULL;
    g_auto(GStrv) uris =
        g_strsplit(g_file_get_contents(list, &text, NULL, NULL) ? text : "", "\n", -1);
    for (char **uri = uris; *uri; uri++) {
        g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
        if (path && g_file_test(path, G_FILE_TEST_EXISTS))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    return paths;
}

void bt_recent_add(const char *path)
{
    g_autoptr(GPtrArray) paths = bt_recent_paths();
    g_ptr_array_insert(paths, 0, g_canonicalize_filename(path, NULL));
    g_autoptr(GString) text = g_string_new("");
    for (size_t k = 0; k < MIN(paths->len, MOST_RECENT); k++) {
        g_autofree char *uri = g_filename_to_uri(paths->pdata[k], NULL, NULL);
        if (uri && (k == 0 || !bt_path_is_same_file(paths->pdata[k], path)))
            g_string_append_printf(text, "%s\n", uri);
    }
    g_autofree char *folder = data_path("");
    g_autofree char *list = data_path("recent");
    /* The list is a convenience, and not worth an error. */
    if (g_mkdir_with_parents(folder, 0700) == 0)
        bt_file_replace(list, text->str, text->len, NULL);
}
