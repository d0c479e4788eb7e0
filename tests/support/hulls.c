#include "tests/support/hulls.h"

#include "core/fair/check.h"
#include "core/loft/loft.h"
#include "samples/samples.h"
#include "tests/support/support.h"

BtHull *test_hull_at(HalfBreadthFunc *f, const double *x, size_t nx, const double *z, size_t nz)
{
    g_autoptr(GError) error = NULL;
    BtHull *hull = bt_hull_new();
    for (size_t j = 0; j < nz; j++)
        bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = z[j]}, &error);
    for (size_t i = 0; i < nx; i++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = x[i]}, &error);
        for (size_t j = 0; j < nz; j++) {
            const BtYZ at = {f(x[i], z[j]), z[j]};
            if (at.y > 0)
                bt_hull_add_offset(hull, station, bt_hull_line(hull, j)->id, at, &error);
        }
    }
    assert_no_error(error);
    return hull;
}

static double *evenly(double last, size_t n)
{
    double *values = g_new(double, n);
    for (size_t i = 0; i < n; i++)
        values[i] = last * (double)i / (double)(n - 1);
    return values;
}

BtHull *test_hull(HalfBreadthFunc *f, double length, size_t nx, double depth, size_t nz)
{
    g_autofree double *x = evenly(length, nx);
    g_autofree double *z = evenly(depth, nz);
    return test_hull_at(f, x, nx, z, nz);
}

double test_wigley(double x, double z)
{
    const double along = x / 50 - 1, down = 1 - z / 6.25;
    return 5 * (1 - along * along) * (1 - down * down);
}

BtHull *test_sample(const char *name)
{
    g_autoptr(GError) error = NULL;
    BtHull *hull = bt_sample_hull(name, &error);
    assert_no_error(error);
    return hull;
}

BtSurface *test_surface(const BtHull *hull)
{
    g_autoptr(GError) error = NULL;
    BtSurface *surface = bt_loft(hull, &error);
    assert_no_error(error);
    return surface;
}

BtHydrostatics test_hydrostatics(const BtHull *hull, double draft)
{
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    return bt_hydro_at(hydro, (BtCondition){draft});
}

const BtPoint *test_cell(const BtHull *hull, double x, double z)
{
    const BtPoint *point = NULL;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        for (size_t j = 0;
             fabs(bt_hull_station(hull, i)->x - x) < 1e-9 && j < bt_hull_n_waterlines(hull); j++)
            if (fabs(bt_hull_line(hull, j)->level - z) < 1e-9)
                point = bt_hull_cell(hull, i, j);
    if (!point)
        g_error("there is no offset at x = %g, z = %g", x, z);
    return point;
}

void test_mistype(BtHull *hull, double x, double z, double y)
{
    BtPoint point = *test_cell(hull, x, z);
    point.at = point.original = point.datum = (BtYZ){y, z};
    ck_assert(bt_hull_update_point(hull, &point, NULL));
}

double test_ship(double x, double z)
{
    const double section = z < 2 ? 6 + sqrt(4 - (2 - z) * (2 - z)) : 8,
                 t = fmax(fabs(x - 50) - 20, 0) / 30;
    return section * (1 - t * t * t * (1 - 0.004 * z * (x < 50 ? z : 0)));
}

BtHull *test_ship_hull(void)
{
    const double z[] = {0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9};
    g_autofree double *x = evenly(100, 21);
    return test_hull_at(test_ship, x, 21, z, G_N_ELEMENTS(z));
}

void test_roughen(BtHull *hull, double deviation, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
            if (!bt_hull_cell(hull, i, j))
                continue;
            BtPoint point = *bt_hull_cell(hull, i, j);
            const double radius = sqrt(-2 * log(1 - g_rand_double(random))),
                         noise = radius * cos(2 * G_PI * g_rand_double(random));
            point.at.y = fmax(round(1000 * (point.at.y + deviation * noise)), 1) / 1000;
            point.original = point.datum = point.at;
            bt_hull_update_point(hull, &point, NULL);
        }
}

double test_rms_gap(const BtHull *a, const BtHull *b, double *largest)
{
    double sum = 0, count = 0, most = 0;
    for (size_t i = 0, n; i < bt_hull_n_stations(a); i++) {
        const BtPoint *points = bt_hull_points(a, i, &n);
        for (size_t k = 0; k < n; k++) {
            const BtYZ other = bt_hull_find_point(b, points[k].id)->at;
            const double gap = hypot(points[k].at.y - other.y, points[k].at.z - other.z);
            sum += gap * gap;
            most = fmax(most, gap);
            count++;
        }
    }
    if (largest)
        *largest = most;
    return sqrt(sum / count);
}

static BtHull *import_bytes(GBytes *bytes, const char *name, const BtImportOptions *options)
{
    g_autoptr(BtImport) import = bt_import(bytes, name, options);
    assert_no_error(import->error);
    return g_steal_pointer(&import->hull);
}

BtHull *test_import(const char *text, const BtImportOptions *options)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autofree char *name = g_strndup(text, 60);
    return import_bytes(bytes, name, options);
}

BtHull *test_import_file(const char *path, const BtImportOptions *options)
{
    g_autoptr(GBytes) bytes = bt_import_bytes(path, NULL);
    ck_assert_ptr_nonnull(bytes);
    return import_bytes(bytes, path, options);
}

GArray *test_suspects(const BtHull *hull)
{
    GArray *all = bt_check(hull, NULL, NULL, NULL);
    return g_array_set_size(all, bt_count_suspects(all));
}
