/* What the tests of the project file share. */
#pragma once

#include "core/base/file.h"
#include "core/hull/hull-plating.h"
#include "core/hull/track.h"
#include "db/project.h"
#include "tests/support/files.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

#include <sqlite3.h>

static inline BtProject *project_at(const char *path)
{
    g_autoptr(GError) error = NULL;
    BtProject *project = bt_project_open(path, &error);
    assert_no_error(error);
    return project;
}

/* Makes a project of a small Wigley hull. Its count, which count_up() raises, starts at 0. */
static inline void make_project(const char *path)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 7, 6.25, 4);
    g_autoptr(GError) error = NULL;
    bt_project_free(bt_project_create(path, hull, &error));
    assert_no_error(error);
}

/* An edit that adds 1 to a count, which it keeps in three tables, so that half an edit would show.
 */
static inline bool count_up(BtHull *hull, void *data, GError **error)
{
    BtParticulars ship = *bt_hull_particulars(hull);
    const BtPoint point = *bt_hull_cell(hull, 3, 3);
    ship.density += 1;
    const BtPlating plating = {.n_butts = 1, .butts = {ship.density}};
    return bt_hull_set_particulars(hull, &ship, error) &&
           bt_hull_set_plating(hull, &plating, error) &&
           bt_hull_enter(hull, point.station, (BtTrack){point.line}, 5 + ship.density / 65536,
                         error);
}

static inline int count_in(const char *path)
{
    g_autoptr(BtProject) project = project_at(path);
    const double count = bt_hull_particulars(bt_project_hull(project))->density;
    ck_assert_double_eq(bt_hull_cell(bt_project_hull(project), 3, 3)->at.y, 5 + count / 65536);
    ck_assert_double_eq(bt_hull_plating(bt_project_hull(project))->butts[0], count);
    return (int)count;
}

/* Each file in formats/ was written by a release, and is never changed. These tests must pass in
 * every later release. */
static inline GBytes *released_bytes(const char *name)
{
    g_autofree char *path =
        g_build_filename(g_getenv("BT_SOURCE_DIR"), "tests/db/formats", name, NULL);
    return file_bytes(path);
}

static inline BtProject *copy_of(Scratch *scratch, const char *name)
{
    g_autoptr(GBytes) bytes = released_bytes(name);
    ck_assert(bt_file_replace(scratch_path(scratch, name), g_bytes_get_data(bytes, NULL),
                              g_bytes_get_size(bytes), NULL));
    return project_at(scratch_path(scratch, name));
}

/* The format that the file's header states: the last byte of its user_version. */
static inline int format_of(const char *path)
{
    g_autoptr(GBytes) bytes = file_bytes(path);
    return ((const guint8 *)g_bytes_get_data(bytes, NULL))[63];
}

static inline void run_sql(const char *path, const char *sql)
{
    sqlite3 *db;
    ck_assert_int_eq(sqlite3_open(path, &db), SQLITE_OK);
    ck_assert_msg(sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK, "%s", sqlite3_errmsg(db));
    sqlite3_close(db);
}
