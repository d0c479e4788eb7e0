#include "core/export/drawing-files.h"

#include "core/base/error.h"
#include "core/base/file.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

/* Of ".dxf" and ".svg". */
enum { EXTENSION_LENGTH = 4 };

static char *sheet_path(const char *path, size_t sheet, size_t n, BtUnit unit)
{
    if (n == 1)
        return g_strdup(path);
    const size_t stem = strlen(path) - EXTENSION_LENGTH;
    /* Padded, so that the files sort in order. */
    return g_strdup_printf("%.*s-%0*zu-of-%zu-%s%s", (int)stem, path, (int)log10((double)n) + 1,
                           sheet + 1, n, bt_unit_symbol(unit), path + stem);
}

/* Whether sheet_path() could make `name` from `base`. Neither has a folder. */
static bool is_sheet_name(const char *name, const char *base)
{
    const size_t stem = strlen(base) - EXTENSION_LENGTH;
    return strcmp(name, base) == 0 ||
           (strncmp(name, base, stem) == 0 && bt_path_has_extension(name, base + stem) &&
            g_regex_match_simple("^-[0-9]+-of-[0-9]+-(mm|cm|m|ft|in)\\....$", name + stem,
                                 G_REGEX_RAW, 0));
}

static bool is_as_written(const char *path)
{
    char start[sizeof BT_DRAWING_COMMENT + 8] = "";
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_fopen(path, "rb") : NULL;
    if (!file)
        return false;
    const size_t n = fread(start, 1, sizeof start - 1, file);
    (void)fclose(file);
    return g_strstr_len(start, (gssize)n, BT_DRAWING_COMMENT);
}

/* The files of an earlier set that the new `paths` will not replace, as a new array of strings. */
static GPtrArray *find_earlier(const char *path, GPtrArray *paths, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path), *base = g_path_get_basename(path);
    g_autoptr(GPtrArray) earlier = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *found = g_build_filename(folder, name, NULL);
        bool stays = !is_sheet_name(name, base);
        for (size_t k = 0; !stays && k < paths->len; k++)
            stays = bt_path_is_same_file(found, paths->pdata[k]);
        if (stays)
            continue;
        if (!is_as_written(found)) {
            bt_set_error(error, BT_ERROR_IO,
                         "%s could be taken for one of the new sheets, but another program wrote "
                         "it; move it, or choose another name",
                         found);
            return NULL;
        }
        g_ptr_array_add(earlier, g_steal_pointer(&found));
    }
    return g_steal_pointer(&earlier);
}

GPtrArray *bt_drawings_write(const GPtrArray *drawings, const BtDrawingFormat *format,
                             const char *path, GError **error)
{
    const bool svg = bt_path_has_extension(path, ".svg");
    const size_t n = drawings->len;
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_autofree BtFileContents *files = g_new(BtFileContents, n);
    for (size_t k = 0; k < n; k++) {
        GBytes *bytes = (svg ? bt_drawing_svg : bt_drawing_dxf)(drawings->pdata[k], format);
        g_ptr_array_add(contents, bytes);
        g_ptr_array_add(paths, sheet_path(path, k, n, svg ? BT_UNIT_MM : format->unit));
        files[k] = (BtFileContents){paths->pdata[k], g_bytes_get_data(bytes, NULL),
                                    g_bytes_get_size(bytes)};
    }
    g_autoptr(GPtrArray) earlier = find_earlier(path, paths, error);
    if (!earlier || !bt_files_replace(files, n, error))
        return NULL;
    for (size_t k = 0; k < earlier->len; k++)
        if (g_unlink(earlier->pdata[k]) != 0) {
            bt_set_error(error, BT_ERROR_IO,
                         "the new sheets were written, but the earlier %s cannot be removed: %s",
                         (const char *)earlier->pdata[k], g_strerror(errno));
            return NULL;
        }
    return g_steal_pointer(&paths);
}
