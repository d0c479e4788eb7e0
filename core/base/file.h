/* Reading files, and writing them safely. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The contents of a file or pipe. Fails if there are more than `limit` bytes. */
GBytes *bt_file_read(const char *path, size_t limit, GError **error);

/* Replaces `path` with `size` bytes, durably and all at once, or leaves it as it was. A link is
 * followed, and the old file's permissions are kept. */
bool bt_file_replace(const char *path, const void *bytes, size_t size, GError **error);

typedef struct {
    const char *path;
    const void *bytes;
    size_t size;
} BtFileContents;

/* The same for several files. None is replaced until all have been written in full. */
bool bt_files_replace(const BtFileContents *files, size_t n, GError **error);

/* Whether `path` ends in `extension` (such as ".csv"), in any letter case. */
bool bt_path_has_extension(const char *path, const char *extension);

/* Whether both paths lead to one existing file. */
bool bt_path_is_same_file(const char *first, const char *second);

/* The file's name without its folder or extension, as UTF-8. The caller frees it. */
char *bt_path_stem(const char *path);
