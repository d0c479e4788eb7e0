#include "core/base/file.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static bool fail_with(int cause, const char *verb, const char *path, GError **error)
{
    return bt_fail(error, BT_ERROR_IO, "cannot %s %s: %s", verb, path, g_strerror(cause));
}

/* The helpers that return an int give 0 or an errno. */

static int read_all(int fd, size_t limit, GByteArray *bytes)
{
    guint8 block[1 << 16];
    while (bytes->len <= limit) {
        const ssize_t n = read(fd, block, sizeof block);
        if (n == 0)
            return 0;
        if (n > 0)
            g_byte_array_append(bytes, block, (guint)n);
        else if (errno != EINTR)
            return errno;
    }
    return EFBIG;
}

GBytes *bt_file_read(const char *path, size_t limit, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    const int cause = fd < 0 ? errno : read_all(fd, limit, bytes);
    if (fd >= 0)
        close(fd);
    if (cause == 0)
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    if (cause == EFBIG)
        bt_set_error(error, BT_ERROR_IO, "cannot read %s: it is over the limit of %zu kB", path,
                     limit / 1000);
    else
        fail_with(cause, "read", path, error);
    return NULL;
}

/* The path that `path` leads to through symbolic links, as a new string. Unlike realpath(), this
 * also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (int depth = 0; depth < MOST_LINKS; depth++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

static int write_all(int fd, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t n = write(fd, bytes + done, size - done);
        if (n >= 0)
            done += (size_t)n;
        else if (errno != EINTR)
            return errno;
    }
    return fsync(fd) == 0 ? 0 : errno;
}

/* Makes a rename durable. Not every file system can, and the file is whole either way. */
static void sync_folder(const char *folder)
{
    const int fd = open(folder, O_RDONLY | O_CLOEXEC);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

/* Creates and fills a file from the template `temporary`, or leaves none. `old` is the status of
 * the file that it will replace, or NULL. */
static int write_temporary(char *temporary, const struct stat *old, const BtFileContents *file)
{
    const int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (fd < 0)
        return errno;
    if (old) {
        /* Failures are ignored: only root may change the owner, and some file systems have no
         * permissions. */
        G_GNUC_UNUSED const int given =
            fchown(fd, geteuid() ? (uid_t)-1 : old->st_uid, old->st_gid);
        fchmod(fd, old->st_mode & 0777);
    }
    int cause = write_all(fd, file->bytes, file->size);
    if (close(fd) != 0 && cause == 0)
        cause = errno;
    if (cause != 0)
        unlink(temporary);
    return cause;
}

/* Writes the contents beside the file that they are for, and adds the new file's path. */
static bool write_beside(const BtFileContents *file, GPtrArray *temporaries, GError **error)
{
    const char *path = file->path;
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return fail_with(errno, "write", path, error);
    if (exists && !S_ISREG(old.st_mode))
        return bt_fail(error, BT_ERROR_IO, "cannot write %s: it is not an ordinary file", path);
    /* A rename would go through even if the file is write-protected. */
    if (exists && faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0)
        return fail_with(errno, "write", path, error);
    g_autofree char *target = follow_links(path), *folder = g_path_get_dirname(target);
    g_autofree char *temporary = g_build_filename(folder, ".batten-XXXXXX", NULL);
    const int cause = write_temporary(temporary, exists ? &old : NULL, file);
    if (cause != 0)
        return fail_with(cause, "write", path, error);
    g_ptr_array_add(temporaries, g_steal_pointer(&temporary));
    return true;
}

static bool rename_over(const char *temporary, const char *path, GError **error)
{
    g_autofree char *target = follow_links(path), *folder = g_path_get_dirname(target);
    if (rename(temporary, target) != 0)
        return fail_with(errno, "write", path, error);
    sync_folder(folder);
    return true;
}

bool bt_files_replace(const BtFileContents *files, size_t n, GError **error)
{
    g_autoptr(GPtrArray) temporaries = g_ptr_array_new_with_free_func(g_free);
    bool done = true;
    for (size_t k = 0; done && k < n; k++)
        done = write_beside(&files[k], temporaries, error);
    for (size_t k = 0; k < n && k < temporaries->len; k++) {
        done = done && rename_over(temporaries->pdata[k], files[k].path, error);
        if (!done)
            unlink(temporaries->pdata[k]);
    }
    return done;
}

bool bt_file_replace(const char *path, const void *bytes, size_t size, GError **error)
{
    return bt_files_replace(&(BtFileContents){path, bytes, size}, 1, error);
}

bool bt_path_has_extension(const char *path, const char *extension)
{
    const size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && g_ascii_strcasecmp(path + length - tail, extension) == 0;
}

bool bt_path_is_same_file(const char *first, const char *second)
{
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

char *bt_path_stem(const char *path)
{
    char *name = g_filename_display_basename(path), *dot = strrchr(name, '.');
    if (dot && dot > name)
        *dot = '\0';
    return name;
}
