#include "core/import/model/iges-sweeps.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/math/polyline.h"

enum { PLANE = 108, RULED = 118, REVOLVED = 120, EXTRUDED = 122 };
enum { RULINGS = 200, MOST_ROW_POINTS = 5000 };

/* Radians between the rows of a revolved surface. */
static const double ANGLE_STEP = 0.02;

static bool add_plane(BtIgesWalk *walk, const BtIgesEntity *e, double reach, GArray *grid,
                      GError **error)
{
    BtXYZ normal = bt_iges_xyz(e, 0);
    double distance = bt_iges_number(e, 3);
    if (e->type != PLANE) {
        const BtIgesEntity *point = bt_iges_follow(walk, e, 0, error),
                           *direction = point ? bt_iges_follow(walk, e, 1, error) : NULL;
        if (!direction)
            return false;
        normal = bt_iges_xyz(direction, 0);
        distance = bt_xyz_dot(normal, bt_iges_xyz(point, 0));
    }
    const BtXYZ foot = bt_xyz_scaled(normal, distance / bt_xyz_dot(normal, normal));
    const bool along_x = fabs(normal.x) > 0.9 * bt_xyz_length(normal);
    const BtXYZ u = bt_xyz_cross(normal, (BtXYZ){!along_x, along_x, 0}),
                v = bt_xyz_cross(normal, u);
    for (int k = 0; k < 4; k++) {
        const BtXYZ p =
            bt_xyz_along(bt_xyz_along(foot, (k % 2 ? reach : -reach) / bt_xyz_length(u), u),
                         (k < 2 ? -reach : reach) / bt_xyz_length(v), v);
        g_array_append_val(grid, p);
    }
    return true;
}

static bool read_curve(BtIgesWalk *walk, const BtIgesEntity *e, size_t k, GArray *points,
                       GError **error)
{
    const BtIgesEntity *curve = bt_iges_follow(walk, e, k, error);
    if (!curve || !bt_iges_curve(walk, curve, points, error))
        return false;
    return (points->len >= 2 && points->len <= MOST_ROW_POINTS) ||
           bt_iges_fail(error, e, _("has a curve with too few or too many points"));
}

/* Appends points at equal distances along the curve. */
static void add_even_row(const GArray *curve, bool reversed, GArray *grid)
{
    g_autofree double *lengths = g_new0(double, curve->len);
    for (size_t k = 1; k < curve->len; k++)
        lengths[k] = lengths[k - 1] + bt_xyz_distance(*bt_point(curve, k - 1), *bt_point(curve, k));
    for (int i = 0; i <= RULINGS; i++) {
        const double s = lengths[curve->len - 1] * (reversed ? RULINGS - i : i) / RULINGS;
        size_t k = 1;
        while (k + 1 < curve->len && lengths[k] < s)
            k++;
        const BtXYZ *from = bt_point(curve, k - 1);
        const double t = fmin((s - lengths[k - 1]) / (lengths[k] - lengths[k - 1]), 1);
        const BtXYZ p = bt_xyz_along(*from, t, bt_xyz_minus(from[1], *from));
        g_array_append_val(grid, p);
    }
}

static void add_revolved(const BtIgesEntity *e, const GArray *axis, const GArray *curve,
                         GArray *grid)
{
    const BtXYZ origin = *bt_point(axis, 0),
                along = bt_xyz_minus(*bt_point(axis, axis->len - 1), origin),
                unit = bt_xyz_scaled(along, 1 / bt_xyz_length(along));
    const double start = bt_iges_number(e, 2),
                 sweep = fmin(fmax(bt_iges_number(e, 3) - start, -2 * G_PI), 2 * G_PI);
    const int n = (int)(fabs(sweep) / ANGLE_STEP) + 1;
    for (int j = 0; j <= n; j++)
        for (size_t k = 0; k < curve->len; k++) {
            const BtXYZ p = *bt_point(curve, k),
                        centre =
                            bt_xyz_along(origin, bt_xyz_dot(bt_xyz_minus(p, origin), unit), unit),
                        radius = bt_xyz_minus(p, centre);
            const double angle = start + sweep * j / n;
            const BtXYZ turned = bt_xyz_along(bt_xyz_along(centre, cos(angle), radius), sin(angle),
                                              bt_xyz_cross(unit, radius));
            g_array_append_val(grid, turned);
        }
}

/* Fills the grid row by row, and sets the number of points in a row. */
static bool add_sweep(BtIgesWalk *walk, const BtIgesEntity *e, GArray *grid, size_t *n,
                      GError **error)
{
    g_autoptr(GArray) first = bt_polyline_new();
    g_autoptr(GArray) second = bt_polyline_new();
    if (!read_curve(walk, e, 0, first, error) ||
        (e->type != EXTRUDED && !read_curve(walk, e, 1, second, error)))
        return false;
    if (e->type == RULED) {
        *n = RULINGS + 1;
        add_even_row(first, false, grid);
        add_even_row(second, bt_iges_number(e, 2) == 1, grid);
    } else if (e->type == REVOLVED) {
        *n = second->len;
        add_revolved(e, first, second, grid);
    } else {
        *n = first->len;
        const BtXYZ move = bt_xyz_minus(bt_iges_xyz(e, 1), *bt_point(first, 0));
        g_array_append_vals(grid, first->data, first->len);
        for (size_t k = 0; k < first->len; k++) {
            const BtXYZ p = bt_xyz_along(*bt_point(first, k), 1, move);
            g_array_append_val(grid, p);
        }
    }
    return true;
}

bool bt_iges_sweep(BtIgesWalk *walk, const BtIgesEntity *e, double reach, GArray *numbers,
                   BtNurbs *nurbs, GError **error)
{
    g_autoptr(GArray) grid = bt_polyline_new();
    size_t n = 2;
    if (!(bt_iges_is_plane(e->type) ? add_plane(walk, e, reach, grid, error)
                                    : add_sweep(walk, e, grid, &n, error)))
        return false;
    /* Both directions have the knots -1, 0, 1, 2 and so on. */
    const size_t sizes[2] = {n, grid->len / n}, n_knots = MAX(sizes[0], sizes[1]) + 2;
    for (size_t k = 0; k < n_knots + grid->len; k++)
        g_array_append_vals(numbers, &(double){k < n_knots ? (double)k - 1 : 1}, 1);
    g_array_append_vals(numbers, grid->data, 3 * grid->len);
    const double *all = &g_array_index(numbers, double, 0);
    for (size_t d = 0; d < 2; d++)
        nurbs->along[d] = (BtKnots){sizes[d], 1, all, {0, (double)sizes[d] - 1}};
    nurbs->weights = all + n_knots;
    nurbs->xyz = nurbs->weights + grid->len;
    return true;
}
