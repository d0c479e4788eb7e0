#include "db/scans.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "db/project-private.h"
#include "db/schema.h"

enum { FIRST_FORMAT_WITH_SCANS = 3 };

typedef struct {
    unsigned view;
    const char *name;
    GBytes *image;
    const GArray *points;
} Change;

static unsigned id_of(unsigned view)
{
    return view + 1;
}

static bool read_scan(sqlite3 *db, unsigned view, BtScan *scan, GError **error)
{
    g_autoptr(sqlite3_stmt) rows =
        bt_sql_prepare(db, error,
                       "SELECT name, digest, pixel_x, pixel_y, across, up FROM scan "
                       "LEFT JOIN scan_point ON scan = id WHERE id = %u ORDER BY number",
                       id_of(view));
    bool ok = rows != NULL;
    while (ok && bt_sql_next(rows, &ok, error)) {
        if (!scan->name) {
            scan->name = g_utf8_make_valid(bt_sql_text(rows, 0), -1);
            scan->digest = g_strdup(bt_sql_text(rows, 1));
        }
        const bool has_point = sqlite3_column_type(rows, 2) != SQLITE_NULL;
        const BtKnownPoint point = {
            {sqlite3_column_double(rows, 2), sqlite3_column_double(rows, 3)},
            {sqlite3_column_double(rows, 4), sqlite3_column_double(rows, 5)}};
        if (has_point)
            g_array_append_val(scan->points, point);
    }
    return ok;
}

BtScan *bt_project_scan(BtProject *project, unsigned view, GError **error)
{
    g_autoptr(BtScan) scan = g_new0(BtScan, 1);
    scan->points = g_array_new(false, false, sizeof(BtKnownPoint));
    int format;
    if (!bt_schema_format(project->db, &format, error) ||
        (format >= FIRST_FORMAT_WITH_SCANS && !read_scan(project->db, view, scan, error)))
        return NULL;
    return g_steal_pointer(&scan);
}

void bt_scan_free(BtScan *scan)
{
    if (!scan)
        return;
    g_free(scan->name);
    g_free(scan->digest);
    g_array_unref(scan->points);
    g_free(scan);
}

/* A statement that stands on this column of the view's scan. */
static sqlite3_stmt *find_scan(sqlite3 *db, unsigned view, const char *column, GError **error)
{
    g_autoptr(sqlite3_stmt) row =
        bt_sql_prepare(db, error, "SELECT %s FROM scan WHERE id = %u", column, id_of(view));
    bool ok = false;
    if (row && bt_sql_next(row, &ok, error))
        return g_steal_pointer(&row);
    if (ok)
        bt_set_error(error, BT_ERROR_INVALID, "that view has no picture");
    return NULL;
}

GBytes *bt_project_scan_image(BtProject *project, unsigned view, GError **error)
{
    g_autoptr(sqlite3_stmt) row = find_scan(project->db, view, "image", error);
    if (!row)
        return NULL;
    const void *bytes = sqlite3_column_blob(row, 0);
    return g_bytes_new(bytes, (size_t)sqlite3_column_bytes(row, 0));
}

static bool move_to_history(BtStep *step, const char *group, unsigned view, GError **error)
{
    g_autoptr(GArray) ids = g_array_new(false, false, sizeof(gint64));
    g_array_append_vals(ids, &(gint64){id_of(view)}, 1);
    return bt_step_save_rows(step, group, ids, error);
}

static bool store_scan(BtProject *project, void *data, BtHull **hull, GError **error)
{
    const Change *change = data;
    BtStep step = {project->db, change->image ? N_("Add Picture") : N_("Remove Picture"),
                   BT_NO_ENTRY};
    if (!move_to_history(&step, "scan", change->view, error) ||
        !move_to_history(&step, "scan_point", change->view, error))
        return false;
    if (!change->image)
        return true;
    g_autoptr(sqlite3_stmt) insert = bt_sql_prepare(
        project->db, error, "INSERT INTO scan VALUES (%u, ?, ?, ?)", id_of(change->view));
    if (!insert)
        return false;
    sqlite3_bind_text(insert, 1, change->name, -1, NULL);
    sqlite3_bind_text(insert, 2, g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, change->image), -1,
                      g_free);
    sqlite3_bind_blob64(insert, 3, g_bytes_get_data(change->image, NULL),
                        g_bytes_get_size(change->image), NULL);
    return bt_sql_finish(insert, error);
}

bool bt_project_put_scan(BtProject *project, unsigned view, const char *name, GBytes *image,
                         GError **error)
{
    if (image && g_bytes_get_size(image) > BT_MAX_SCAN_BYTES)
        return bt_fail(error, BT_ERROR_INVALID, "a picture may have at most %d MB",
                       BT_MAX_SCAN_BYTES >> 20);
    return bt_project_change(project, store_scan, &(Change){view, name, image}, error);
}

static bool store_points(BtProject *project, void *data, BtHull **hull, GError **error)
{
    const Change *change = data;
    sqlite3_stmt *scan = find_scan(project->db, change->view, "id", error);
    const bool found = scan != NULL;
    sqlite3_finalize(scan);
    if (!found || !move_to_history(&(BtStep){project->db, N_("Calibrate Picture"), BT_NO_ENTRY},
                                   "scan_point", change->view, error))
        return false;
    g_autoptr(sqlite3_stmt) insert =
        bt_sql_prepare(project->db, error, "INSERT INTO scan_point VALUES (%u, ?, ?, ?, ?, ?)",
                       id_of(change->view));
    bool ok = insert != NULL;
    for (guint k = 0; ok && k < change->points->len; k++) {
        const BtKnownPoint *point = &g_array_index(change->points, BtKnownPoint, k);
        sqlite3_bind_int64(insert, 1, k + 1);
        sqlite3_bind_double(insert, 2, point->pixel.x);
        sqlite3_bind_double(insert, 3, point->pixel.y);
        sqlite3_bind_double(insert, 4, point->place.across);
        sqlite3_bind_double(insert, 5, point->place.up);
        ok = bt_sql_finish(insert, error);
    }
    return ok;
}

bool bt_project_calibrate_scan(BtProject *project, unsigned view, const GArray *points,
                               GError **error)
{
    return bt_project_change(project, store_points, &(Change){view, .points = points}, error);
}
