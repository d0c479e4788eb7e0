#include "core/base/file.h"
#include "tests/support/files.h"
#include "tests/support/support.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

START_TEST(a_link_and_permissions_are_kept)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *link = scratch_path(scratch, "link"), *real = scratch_path(scratch, "real");
    ck_assert_int_eq(symlink("real", link), 0);
    ck_assert(bt_file_replace(link, "first", 5, NULL));
    ck_assert_int_eq(chmod(real, 0662), 0);
    ck_assert(bt_file_replace(link, "new", 3, NULL));

    struct stat status;
    ck_assert_int_eq(stat(real, &status), 0);
    ck_assert_uint_eq(status.st_mode & 0777, 0662);
    assert_file_says(real, "new");
    ck_assert(bt_path_is_same_file(link, real));
    ck_assert(!bt_path_is_same_file(link, scratch_write(scratch, "other", "new")));
    ck_assert_uint_eq(count_files_beside(real), 3);
}
END_TEST

START_TEST(a_full_disk_leaves_the_old_file)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GError) error = NULL;
    const char *path = scratch_write(scratch, "table.csv", "old");
    limit_file_size(4);
    const bool written = bt_file_replace(path, "much longer", 11, &error);
    limit_file_size(0);
    ck_assert(!written);
    assert_error_says(error, "table.csv");
    assert_file_says(path, "old");
    ck_assert_uint_eq(count_files_beside(path), 1);
}
END_TEST

START_TEST(what_may_not_be_replaced_is_not)
{
    obey_permissions(true);
    Scratch *scratch = scratch_new();
    const char *kept = scratch_write(scratch, "kept", "old"), *pipe = scratch_path(scratch, "pipe");
    ck_assert_int_eq(chmod(kept, 0444), 0);
    ck_assert_int_eq(mkfifo(pipe, 0666), 0);
    const char *const paths[] = {kept, pipe, scratch_path(scratch, "no/folder")};
    for (size_t k = 0; k < G_N_ELEMENTS(paths); k++) {
        g_autoptr(GError) error = NULL;
        ck_assert(!bt_file_replace(paths[k], "new", 3, &error));
        assert_error_says(error, paths[k]);
    }
    assert_file_says(kept, "old");
    scratch_free(scratch);
    obey_permissions(false);
}
END_TEST

START_TEST(a_missing_folder_is_given_as_the_cause)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_file_replace(scratch_path(scratch, "no/folder"), "new", 3, &error));
    assert_error_says(error, g_strerror(ENOENT));
}
END_TEST

START_TEST(reading_stops_at_the_limit)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GError) error = NULL;
    const char *path = scratch_write(scratch, "five", "12345");
    g_autoptr(GBytes) bytes = bt_file_read(path, 5, NULL);
    ck_assert_uint_eq(g_bytes_get_size(bytes), 5);
    ck_assert_ptr_null(bt_file_read(path, 4, &error));
    assert_error_says(error, "limit");
}
END_TEST

START_TEST(extensions_ignore_letter_case)
{
    ck_assert(bt_path_has_extension("a/SHIP.Csv", ".csv"));
    ck_assert(!bt_path_has_extension("ship.csv.bak", ".csv"));
    ck_assert(!bt_path_has_extension("sv", ".csv"));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "file",
        (const TTest *[]){a_link_and_permissions_are_kept, a_full_disk_leaves_the_old_file,
                          what_may_not_be_replaced_is_not, a_missing_folder_is_given_as_the_cause,
                          reading_stops_at_the_limit, extensions_ignore_letter_case, NULL});
}
