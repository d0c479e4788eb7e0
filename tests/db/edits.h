/* What the tests of the project file share. */
#pragma once

#include "core/hull/track.h"
#include "db/project.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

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

/* An edit that adds 1 to a count, which it keeps in two tables, so that half an edit would show. */
static inline bool count_up(BtHull *hull, void *data, GError **error)
{
    BtParticulars ship = *bt_hull_particulars(hull);
    const BtPoint point = *bt_hull_cell(hull, 3, 3);
    ship.density += 1;
    return bt_hull_set_particulars(hull, &ship, error) &&
           bt_hull_enter(hull, point.station, (BtTrack){point.line}, 5 + ship.density / 65536,
                         error);
}

static inline int count_in(const char *path)
{
    g_autoptr(BtProject) project = project_at(path);
    const double count = bt_hull_particulars(bt_project_hull(project))->density;
    ck_assert_double_eq(bt_hull_cell(bt_project_hull(project), 3, 3)->at.y, 5 + count / 65536);
    return (int)count;
}
