#include "core/hull/compare.h"
#include "db/scans.h"
#include "db/versions.h"
#include "tests/db/edits.h"
#include "tests/support/files.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/support.h"

#include <signal.h>
#include <sqlite3.h>
#include <sys/wait.h>
#include <unistd.h>

/* Edits until it is killed. It writes a byte to the pipe at the start, and after each finished
 * edit. */
static void edit_until_killed(const char *path, int pipe_end)
{
    BtProject *project = bt_project_open(path, NULL);
    while (project && write(pipe_end, "", 1) == 1 &&
           bt_project_edit(project, "Count", count_up, NULL, NULL))
        continue;
    _exit(1);
}

START_TEST(no_finished_edit_is_lost_to_200_kills)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    g_autoptr(GRand) random = g_rand_new_with_seed(200);
    make_project(path);
    for (int kills = 0, count = 0; kills < 200; kills++) {
        int ends[2], status;
        char mark;
        ck_assert_int_eq(pipe(ends), 0);
        const pid_t child = fork();
        if (child == 0)
            edit_until_killed(path, ends[1]);
        close(ends[1]);
        ck_assert_int_eq(read(ends[0], &mark, 1), 1);
        g_usleep((gulong)g_rand_int_range(random, 0, 12000));
        ck_assert(child > 0 && kill(child, SIGKILL) == 0 && waitpid(child, &status, 0) == child &&
                  WIFSIGNALED(status));
        while (read(ends[0], &mark, 1) == 1)
            count++;
        close(ends[0]);
        const int stored = count_in(path);
        ck_assert_msg(stored == count || stored == count + 1,
                      "%d edits were finished, and %d are stored", count, stored);
        count = stored;
    }
    g_autoptr(BtProject) project = project_at(path);
    ck_assert(bt_project_edit(project, "Count", count_up, NULL, NULL) &&
              count_files_beside(path) == 1);
}
END_TEST

/* SQLite's own file system, except that the write or sync that ends the countdown fails. */
typedef struct {
    sqlite3_vfs vfs, *real;
    sqlite3_io_methods methods[2], originals[2]; /* of the database, and of its journal */
    int countdown, code;
    bool lasting; /* every later one fails too, as on a full disk */
    bool fatal;   /* the process is killed there instead */
} Faults;

/* SQLite passes its callbacks no context, so they find this by name. */
static Faults *faults(void)
{
    return (Faults *)sqlite3_vfs_find("faulty");
}

static int fault(void)
{
    Faults *f = faults();
    return --f->countdown == 0 || (f->lasting && f->countdown < 0) ? f->code : SQLITE_OK;
}

static const sqlite3_io_methods *original(const sqlite3_file *file)
{
    return &faults()->originals[file->pMethods - faults()->methods];
}

static int die_if_fatal(int code)
{
    if (code && faults()->fatal)
        (void)raise(SIGKILL);
    return code;
}

static int faulty_write(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 offset)
{
    const int code = fault(),
              written = original(file)->xWrite(file, bytes, code ? size / 2 : size, offset);
    return code ? die_if_fatal(code) : written;
}

static int faulty_sync(sqlite3_file *file, int flags)
{
    return die_if_fatal(fault());
}

static int faulty_open(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags,
                       int *out_flags)
{
    Faults *f = faults();
    const int code = f->real->xOpen(f->real, name, file, flags, out_flags),
              k = !(flags & SQLITE_OPEN_MAIN_DB);
    if (code != SQLITE_OK)
        return code;
    f->methods[k] = f->originals[k] = *file->pMethods;
    f->methods[k].xWrite = faulty_write;
    f->methods[k].xSync = faulty_sync;
    file->pMethods = &f->methods[k];
    return SQLITE_OK;
}

static void install_faults(Faults *f)
{
    *f = (Faults){*sqlite3_vfs_find(NULL), sqlite3_vfs_find(NULL), .countdown = G_MAXINT};
    f->vfs.zName = "faulty";
    f->vfs.xOpen = faulty_open;
    sqlite3_vfs_register(&f->vfs, true);
}

/* Fails each call in turn, until the step needs no more. Returns how many it made. */
static int fail_each_call(Faults *f, const char *path, bool undo)
{
    for (int n = 1;; n++) {
        const int before = count_in(path);
        g_autoptr(BtProject) project = project_at(path);
        g_autoptr(GError) error = NULL;
        f->countdown = n;
        const bool done = undo ? bt_project_undo(project, &error)
                               : bt_project_edit(project, "Count", count_up, NULL, &error);
        const bool reached = f->countdown <= 0;
        f->countdown = G_MAXINT;
        const int after = count_in(path);
        const int change = undo ? -1 : 1;
        ck_assert_msg(after == before + (done ? change : 0), "call %d: %d became %d", n, before,
                      after);
        ck_assert_double_eq(bt_hull_particulars(bt_project_hull(project))->density, after);
        if (!reached)
            return n - 1;
        assert_error_says(error, f->lasting ? "full" : "cannot write");
    }
}

START_TEST(every_write_and_sync_may_fail)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    make_project(path);
    Faults f;
    install_faults(&f);
    for (int way = 0; way < 4; way++) {
        f.lasting = way >= 2;
        f.code = f.lasting ? SQLITE_FULL : SQLITE_IOERR_WRITE;
        ck_assert_int_gt(fail_each_call(&f, path, way % 2), 15);
    }
    sqlite3_vfs_unregister(&f.vfs);
}
END_TEST

/* The size of the body plan's image plus the number of its known points. */
static size_t scan_state(const char *path)
{
    g_autoptr(BtProject) project = project_at(path);
    g_autoptr(BtScan) scan = bt_project_scan(project, 0, NULL);
    g_autoptr(GBytes) image = bt_project_scan_image(project, 0, NULL);
    return g_bytes_get_size(image) + scan->points->len;
}

START_TEST(a_failed_write_keeps_the_old_scan_with_its_points)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    g_autoptr(GBytes) old = g_bytes_new_take(g_malloc0(10000), 10000);
    g_autoptr(GBytes) image = g_bytes_new_take(g_malloc0(20000), 20000);
    g_autoptr(GArray) points = g_array_set_size(g_array_new(false, true, sizeof(BtKnownPoint)), 3);
    make_project(path);
    Faults f;
    install_faults(&f);
    f.code = SQLITE_IOERR_WRITE;
    BtProject *project = project_at(path);
    ck_assert(bt_project_put_scan(project, 0, "old.png", old, NULL) &&
              bt_project_calibrate_scan(project, 0, points, NULL));
    int n = 0;
    for (bool done = false; !done;) {
        f.countdown = ++n;
        done = bt_project_put_scan(project, 0, "new.png", image, NULL);
        f.countdown = G_MAXINT;
        ck_assert_uint_eq(scan_state(path), done ? 20000 : 10003);
    }
    ck_assert_int_gt(n, 15);
    bt_project_free(project);
    sqlite3_vfs_unregister(&f.vfs);
}
END_TEST

/* Replaces the hull in a process of its own, with a fault at the nth write or sync. */
static bool upgrade_with_fault(Faults *f, int n, const char *path, const BtHull *hull)
{
    const pid_t child = fork();
    if (child == 0) {
        BtProject *project = bt_project_open(path, NULL);
        /* Lofting the hull at every fault would take most of the time, and writes nothing. */
        bt_project_allow_no_surface(project);
        f->countdown = n;
        const bool done = bt_project_replace(project, "Replace", hull, NULL);
        const bool says_so = bt_project_take_upgrade_note(project) != NULL;
        _exit(done == says_so ? !done : 2);
    }
    int status;
    ck_assert(waitpid(child, &status, 0) == child);
    ck_assert(WIFSIGNALED(status) ? f->fatal : WEXITSTATUS(status) < 2);
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

/* Returns how many writes and syncs the upgrade makes. */
static int fault_each_call_of_upgrade(Faults *f, const BtHull *trimaran)
{
    static const char NAME[] = "version-1.batten";
    g_autoptr(GBytes) released = released_bytes(NAME);
    for (int n = 1;; n++) {
        g_autoptr(Scratch) scratch = scratch_new();
        const char *path = scratch_path(scratch, NAME);
        BtProject *old = copy_of(scratch, NAME);
        g_autoptr(BtHull) before = bt_hull_copy(bt_project_hull(old));
        bt_project_free(old);
        const bool done = upgrade_with_fault(f, n, path, trimaran);
        g_autoptr(BtProject) project = project_at(path);
        if (format_of(path) == 1) {
            ck_assert(!done);
            assert_file_has(path, released);
            bt_project_allow_no_surface(project);
            ck_assert(bt_project_replace(project, "Replace", trimaran, NULL));
        }
        ck_assert(bt_hull_equal(bt_project_hull(project), trimaran));
        ck_assert(bt_project_undo(project, NULL) &&
                  bt_hull_equal(bt_project_hull(project), before));
        if (done)
            return n - 1;
    }
}

START_TEST(an_upgrade_may_fail_or_be_killed_at_every_write_and_sync)
{
    g_autoptr(BtHull) trimaran = test_trimaran_hull();
    Faults f;
    install_faults(&f);
    for (int way = 0; way < 3; way++) {
        f.lasting = way == 1;
        f.fatal = way == 2;
        f.code = f.lasting ? SQLITE_FULL : SQLITE_IOERR_WRITE;
        ck_assert_int_gt(fault_each_call_of_upgrade(&f, trimaran), 40);
    }
    sqlite3_vfs_unregister(&f.vfs);
}
END_TEST

START_TEST(a_full_disk_loses_nothing)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    make_project(path);
    g_autoptr(GBytes) empty = file_bytes(path);
    g_autoptr(BtProject) project = project_at(path);
    g_autoptr(GError) error = NULL;
    int count = 0;
    limit_file_size(g_bytes_get_size(empty) + 100);
    while (count < 1000 && bt_project_edit(project, "Count", count_up, NULL, &error))
        count++;
    limit_file_size(5000);
    const bool copied = bt_project_save_copy(project, scratch_path(scratch, "copy.batten"), NULL);
    limit_file_size(0);
    assert_error_says(error, "cannot write");
    ck_assert(!copied && count > 0 && count_in(path) == count && count_files_beside(path) == 1);
    ck_assert(bt_project_edit(project, "Count", count_up, NULL, NULL));
}
END_TEST

START_TEST(two_programs_editing_at_once_lose_no_update)
{
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "ship.batten");
    make_project(path);
    const pid_t child = fork();
    BtProject *project = bt_project_open(path, NULL);
    int done = 0, status;
    for (int k = 0; project && k < 40; k++) {
        done += bt_project_edit(project, "Count", count_up, NULL, NULL);
        g_usleep(500);
    }
    bt_project_free(project);
    if (child == 0)
        _exit(done);
    ck_assert(waitpid(child, &status, 0) == child);
    ck_assert_int_eq(done + WEXITSTATUS(status), 80);
    ck_assert_int_eq(count_in(path), 80);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("durability",
                         (const TTest *[]){no_finished_edit_is_lost_to_200_kills,
                                           every_write_and_sync_may_fail,
                                           a_failed_write_keeps_the_old_scan_with_its_points,
                                           an_upgrade_may_fail_or_be_killed_at_every_write_and_sync,
                                           a_full_disk_loses_nothing,
                                           two_programs_editing_at_once_lose_no_update, NULL});
}
