#include "core/loft/strake-surface.h"

#include "core/math/bspline.h"

/* A change of direction, in radians, that is a knuckle. */
static const double KNUCKLE = 0.08;

/* The strake and row of a break in v. */
static const BtStrake *find_row(const BtStrakes *all, size_t index, size_t *strake, size_t *row)
{
    const BtStrake *found = all->strakes->pdata[0];
    for (*strake = 0; index + 1 >= found->n_rows && *strake + 1 < all->strakes->len;) {
        index -= found->n_rows - 1;
        found = all->strakes->pdata[++*strake];
    }
    *row = index;
    return found;
}

/* Where the deck cuts a strake off, its s is scaled to end there. */
static BtXYZ point_at(const BtStrakes *all, size_t strake, double x, double s)
{
    g_auto(BtSlice) slice = bt_slice(all, x);
    const BtEdges edges = bt_slice_edges(&slice, strake);
    const BtYZ at = bt_slice_point(&slice, strake, edges, CLAMP(s, 0, 1) * edges.end);
    return (BtXYZ){x, at.y, at.z};
}

/* By differences towards the middle of the cell. */
static BtSurfacePoint differenced(const BtStrakes *all, const BtLocation *where, size_t strake,
                                  const double rows[2])
{
    const double x = where->uv[BT_U], s = where->uv[BT_V] - (double)strake;
    const double *stations = all->x + where->cell[BT_U];
    const double dx =
        copysign(1e-4 * (stations[1] - stations[0]), stations[0] + stations[1] - 2 * x);
    const double ds = copysign(1e-4 * (rows[1] - rows[0]), rows[0] + rows[1] - 2 * s);
    BtSurfacePoint point = {point_at(all, strake, x, s)};
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const double du = d == BT_U ? dx : 0, dv = d == BT_V ? ds : 0;
        const BtXYZ near = bt_xyz_minus(point_at(all, strake, x + du, s + dv), point.at);
        const BtXYZ far = bt_xyz_minus(point_at(all, strake, x + 2 * du, s + 2 * dv), point.at);
        point.rate[d] = bt_xyz_scaled(bt_xyz_along(near, -0.25, far), 2 / (du + dv));
    }
    return point;
}

static BtSurfacePoint evaluate(const void *data, const BtLocation *where)
{
    const BtStrakes *all = data;
    size_t index, row;
    const BtStrake *strake = find_row(all, where->cell[BT_V], &index, &row);
    if (all->top || all->n_pulls > 0)
        return differenced(all, where, index, strake->rows + row);
    const double x = where->uv[BT_U], s = CLAMP(where->uv[BT_V] - (double)index, 0, 1);
    const double *stations = all->x + where->cell[BT_U];
    /* On a station, the bay is the cell's own. */
    const bool on_next = x == stations[1];
    BtAlong along = on_next ? bt_along(stations, 2, x) : bt_along(all->x, all->n, x);
    along.bay += on_next ? where->cell[BT_U] : 0;
    const GArray *panels = strake->bays[along.bay].panels;
    const BtPanel *panel = &g_array_index(panels, BtPanel, 0);
    for (size_t n = panels->len; n > 1; n -= n / 2)
        panel += panel[n / 2].from <= s ? n / 2 : 0;
    if (panel->row > row && s - panel->from < 1e-12)
        panel--;
    const double height = panel->to - panel->from, t = (s - panel->from) / height;
    const BtPoly y = bt_strake_panel(strake, &along, panel, 0);
    const BtPoly y_x = bt_strake_panel(strake, &along, panel, 1);
    const GArray *lower = all->guides->pdata[index], *upper = all->guides->pdata[index + 1];
    const double low = bt_pieces_value(lower, x), high = bt_pieces_value(upper, x);
    const double low_x = bt_pieces_slope(lower, x, !on_next);
    const double high_x = bt_pieces_slope(upper, x, !on_next);
    const double share = strake->in_root ? s * s : s, breadth = bt_poly_value(&y, t);
    const bool flat = breadth > all->flat_of_side;
    return (BtSurfacePoint){
        {x, MIN(breadth, all->flat_of_side), share == 1 ? high : low + share * (high - low)},
        {{1, flat ? 0 : bt_poly_value(&y_x, t), low_x + share * (high_x - low_x)},
         {0, flat ? 0 : bt_poly_slope(&y, t) / height,
          (strake->in_root ? 2 * s : 1) * (high - low)}}};
}

static bool turns_at(const BtStrakes *all, size_t strake, double x, double s, double dx, double ds)
{
    BtTuple three[3];
    for (int i = 0; i < 3; i++) {
        const BtXYZ p = point_at(all, strake, x + (i - 1) * dx, s + (i - 1) * ds);
        three[i] = (BtTuple){{p.x, p.y, p.z}};
    }
    return three[1].at[1] > 0.01 * all->bounds.y_max && bt_next_corner(three, 3, 0, KNUCKLE) == 1;
}

static double small_step(const double *at)
{
    return 1e-4 * MIN(at[1] - at[0], at[0] - at[-1]);
}

static bool is_knuckle(const void *data, size_t body, BtDirection direction, size_t index)
{
    const BtStrakes *all = data;
    bool found = false;
    if (direction == BT_U) {
        for (size_t k = 0; k < all->strakes->len; k++) {
            const BtStrake *strake = all->strakes->pdata[k];
            for (size_t j = 0; j < strake->n_rows; j++)
                found |=
                    turns_at(all, k, all->x[index], strake->rows[j], small_step(all->x + index), 0);
        }
        return found;
    }
    size_t k, row;
    const BtStrake *strake = find_row(all, index, &k, &row);
    for (size_t i = 0; row > 0 && i < all->n; i++)
        found |= turns_at(all, k, all->x[i], strake->rows[row], 0, small_step(strake->rows + row));
    return found || row == 0;
}

static BtYZ curve_point(const void *data, guint32 id, double x)
{
    return bt_course_point(data, bt_strakes_course(data, id), x);
}

static void exact_section(const void *data, double x, GArray *segments)
{
    bt_strakes_section(data, x, segments);
}

BtSurface *bt_strakes_surface(BtStrakes *strakes, GDestroyNotify free_strakes)
{
    GArray *stations = g_array_new(false, false, sizeof(double));
    g_array_append_vals(stations, strakes->x, (guint)strakes->n);
    g_array_index(stations, double, 0) = strakes->bounds.x_min;
    g_array_index(stations, double, strakes->n - 1) = strakes->bounds.x_max;
    GArray *rows = g_array_new(false, false, sizeof(double));
    for (size_t k = 0; k < strakes->strakes->len; k++) {
        const BtStrake *strake = strakes->strakes->pdata[k];
        for (size_t j = k > 0; j < strake->n_rows; j++)
            g_array_append_vals(rows, &(double){(double)k + strake->rows[j]}, 1);
    }
    GArray *curves = g_array_new(false, false, sizeof(BtNamedCurve));
    for (size_t k = 0; k < strakes->courses->len; k++) {
        const BtCourse *course = &g_array_index(strakes->courses, BtCourse, k);
        g_array_append_vals(curves, &(BtNamedCurve){course->id, course->from, course->to}, 1);
    }
    const BtBody body = {{g_array_ref(stations), rows}};
    return bt_surface_new(&(BtSurfaceSource){
        g_array_append_val(g_array_new(false, false, sizeof(BtBody)), body), curves, stations,
        strakes->bounds, strakes, free_strakes, evaluate, is_knuckle, curve_point, exact_section});
}
