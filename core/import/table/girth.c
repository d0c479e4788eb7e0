/* A table does not say in what order a station's points go round the girth. Height order is right
 * unless the section turns downwards, as in a tunnel. The order of the chines' columns, or that of
 * the buttocks, is taken wherever it gives a shorter girth. */
#include "core/import/table/raw-table.h"
#include "core/math/polyline.h"

/* A path is an array of const BtPoint *. */

static BtXYZ place_of(const BtPoint *point)
{
    return (BtXYZ){0, point->at.y, point->at.z};
}

static double girth_of(const GPtrArray *path)
{
    double girth = 0;
    for (size_t k = 1; k < path->len; k++) {
        const BtPoint *a = path->pdata[k - 1], *b = path->pdata[k];
        girth += hypot(b->at.y - a->at.y, b->at.z - a->at.z);
    }
    return girth;
}

/* Appends the station's point on each line of this kind, in the order of the lines or against it.
 */
static void append_cells(GPtrArray *path, const BtHull *hull, size_t i, BtLineKind kind,
                         bool reversed)
{
    const size_t n = bt_hull_n_lines(hull);
    for (size_t k = 0; k < n; k++) {
        const size_t j = reversed ? n - 1 - k : k;
        const BtPoint *point =
            bt_hull_line(hull, j)->kind == kind ? bt_hull_cell(hull, i, j) : NULL;
        if (point)
            g_ptr_array_add(path, (void *)point);
    }
}

/* A new path from the centreline through the keel and the chines to the sheer. */
static GPtrArray *path_of_chines(const BtHull *hull, size_t i, bool reversed)
{
    GPtrArray *path = g_ptr_array_new();
    append_cells(path, hull, i, BT_LINE_BUTTOCK, false);
    g_ptr_array_set_size(path, path->len > 0 && ((BtPoint *)path->pdata[0])->at.y == 0);
    append_cells(path, hull, i, BT_LINE_KEEL, false);
    append_cells(path, hull, i, BT_LINE_CHINE, reversed);
    append_cells(path, hull, i, BT_LINE_SHEER, false);
    return path;
}

static int compare_breadths(const void *first, const void *second)
{
    const double a = (*(BtPoint *const *)first)->at.y, b = (*(BtPoint *const *)second)->at.y;
    return (a > b) - (a < b);
}

/* A new path outwards through the keel and the lowest point of each buttock. */
static GPtrArray *path_of_buttocks(const BtHull *hull, size_t i)
{
    GPtrArray *path = g_ptr_array_new();
    append_cells(path, hull, i, BT_LINE_KEEL, false);
    append_cells(path, hull, i, BT_LINE_BUTTOCK, false);
    g_ptr_array_sort(path, compare_breadths);
    return path;
}

static bool falls(const GPtrArray *path)
{
    for (size_t k = 1; k < path->len; k++)
        if (((BtPoint *)path->pdata[k])->at.z < ((BtPoint *)path->pdata[k - 1])->at.z)
            return true;
    return false;
}

/* Puts the station's other points into the path, each by the nearest chord. Returns whether the
 * path then turns downwards, and is shorter than the points are in height order. */
static bool complete_path(const BtHull *hull, size_t i, GPtrArray *path)
{
    if (!falls(path))
        return false;
    size_t n;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    g_autoptr(GPtrArray) by_height = g_ptr_array_new();
    g_autofree BtXYZ *chain = g_new(BtXYZ, n);
    for (size_t k = 0; k < n; k++)
        if (points[k].at.y > 0 || g_ptr_array_find(path, &points[k], NULL))
            g_ptr_array_add(by_height, (void *)&points[k]);
    if (!g_ptr_array_find(path, by_height->pdata[by_height->len - 1], NULL))
        g_ptr_array_add(path, by_height->pdata[by_height->len - 1]);
    for (size_t k = 0; k < by_height->len; k++) {
        if (g_ptr_array_find(path, by_height->pdata[k], NULL))
            continue;
        for (size_t m = 0; m < path->len; m++)
            chain[m] = place_of(path->pdata[m]);
        const size_t place = bt_polyline_place(chain, path->len, place_of(by_height->pdata[k]));
        g_ptr_array_insert(path, (int)MAX(place, 1), by_height->pdata[k]);
    }
    return girth_of(path) < girth_of(by_height);
}

/* The points that complete_path() passed over are on the centreline. Those below the path's start
 * go before it, and the others are put in by height. */
static void order_station(BtHull *hull, size_t i, GPtrArray *path)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, i, &n);
    for (size_t k = 0; k < n; k++) {
        if (g_ptr_array_find(path, &points[k], NULL))
            continue;
        guint place = path->len;
        while (place > 0 && ((BtPoint *)path->pdata[place - 1])->at.z > points[k].at.z)
            place--;
        const bool below = points[k].at.z <= ((BtPoint *)path->pdata[0])->at.z;
        g_ptr_array_insert(path, below ? 0 : (int)place, (void *)&points[k]);
    }
    g_autofree BtId *ids = g_new(BtId, n);
    for (size_t k = 0; k < n; k++)
        ids[k] = ((BtPoint *)path->pdata[k])->id;
    bt_hull_order_points(hull, ids, n, NULL);
}

/* Whether the chines are listed from the sheer down. */
static bool chines_are_reversed(const BtHull *hull)
{
    double gain = 0;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        g_autoptr(GPtrArray) forwards = path_of_chines(hull, i, false);
        g_autoptr(GPtrArray) backwards = path_of_chines(hull, i, true);
        gain += girth_of(forwards) - girth_of(backwards);
    }
    return gain > 0;
}

static bool has_chines(const BtHull *hull)
{
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (bt_hull_line(hull, j)->kind == BT_LINE_CHINE)
            return true;
    return false;
}

void bt_raw_order_points(BtRawTable *table)
{
    /* Keeps the time in bounds. No table of a real hull has so many lines. */
    enum { MOST_LINES = 150 };
    BtHull *hull = table->reading->hull;
    const size_t n = bt_hull_n_lines(hull) <= MOST_LINES ? bt_hull_n_stations(hull) : 0;
    const bool chined = has_chines(hull), reversed = n > 0 && chined && chines_are_reversed(hull);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autofree bool *shorter = g_new0(bool, n + 1);
    for (size_t i = 0; i < n; i++) {
        g_ptr_array_add(paths,
                        chined ? path_of_chines(hull, i, reversed) : path_of_buttocks(hull, i));
        shorter[i] = complete_path(hull, i, paths->pdata[i]);
    }
    /* Buttocks that fall at one station alone are more likely a slip than a tunnel. */
    for (size_t i = 0; i < n; i++)
        if (shorter[i] && (chined || shorter[i + 1] || (i > 0 && shorter[i - 1])))
            order_station(hull, i, paths->pdata[i]);
}
