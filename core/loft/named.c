#include "core/loft/named.h"

#include "core/hull/track.h"
#include "core/math/poly.h"
#include "core/math/spline.h"

enum { NEWTON_STEPS = 30 };

static void named_line_clear(void *data)
{
    BtNamedLine *line = data;
    g_clear_pointer(&line->v, g_array_unref);
    g_clear_pointer(&line->through[BT_AXIS_Y], g_array_unref);
    g_clear_pointer(&line->through[BT_AXIS_Z], g_array_unref);
}

static GArray *spline_pieces(const double *x, const double *y, size_t n, BtEnds ends,
                             GError **error)
{
    g_autoptr(BtSpline) spline = bt_spline_new(x, y, n, ends, error);
    GArray *pieces = spline ? g_array_new(false, false, sizeof(BtPiece)) : NULL;
    for (size_t k = 0; spline && k + 1 < n; k++) {
        const double h = x[k + 1] - x[k];
        const BtPiece piece = {x[k], x[k + 1],
                               bt_poly_cubic(y[k], h * bt_spline_derivative(spline, x[k], 1),
                                             y[k + 1],
                                             h * bt_spline_derivative(spline, x[k + 1], 1))};
        g_array_append_val(pieces, piece);
    }
    return pieces;
}

/* The v of the sample that a point became; NAN if it is not on the body. */
static double v_of(const BtLoftedBody *body, double x, BtYZ at)
{
    const BtNetStation *station = bt_net_station(body->net, bt_net_bay(body->net, x));
    station += station->x != x;
    for (size_t k = station->samples->len; station->x == x && k-- > 0;) {
        const BtFitSample *sample = bt_fit_sample_at(station->samples, k);
        if (sample->kind == BT_FIT_OFFSET &&
            hypot(sample->at.y - at.y, sample->at.z - at.z) < 1e-8 * body->net->space.breadth)
            return sample->uv[BT_V];
    }
    return NAN;
}

static bool add_line(GArray *lines, const BtHull *hull, const BtLine *own, const GPtrArray *bodies,
                     GError **error)
{
    g_autoptr(GPtrArray) points = bt_track_points(hull, (BtTrack){own->id});
    const size_t most = points->len;
    g_autofree double *x = g_new0(double, 4 * most + 1);
    double *y = x + most, *z = y + most, *v = z + most;
    BtNamedLine line = {.on_centreline = true};
    size_t n = 0;
    for (size_t k = 0; k < most; k++) {
        const BtPoint *point = points->pdata[k], *first = points->pdata[0];
        x[n] = bt_hull_find_station(hull, point->station, NULL)->x;
        if (point->body != first->body || (n > 0 && x[n] == x[n - 1]))
            continue;
        if (n == 0)
            line.body = bodies->pdata[point->body];
        y[n] = point->at.y;
        z[n] = point->at.z;
        v[n] = line.body ? v_of(line.body, x[n], point->at) : NAN;
        line.body = isnan(v[n]) ? NULL : line.body;
        line.on_centreline &= y[n++] == 0;
    }
    if (n < 2)
        return true;
    line.range = (BtNamedCurve){own->id, x[0], x[n - 1]};
    line.v = line.body ? spline_pieces(x, v, n, (BtEnds){0}, NULL) : NULL;
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++) {
        line.through[axis] = spline_pieces(x, axis == BT_AXIS_Y ? y : z, n, own->ends[axis], error);
        if (!line.through[axis]) {
            g_autofree char *name = bt_line_track_name(own, axis);
            g_prefix_error(error, "%s: ", name);
            named_line_clear(&line);
            return false;
        }
    }
    g_array_append_val(lines, line);
    return true;
}

GArray *bt_named_lines_new(const BtHull *hull, const GPtrArray *bodies, GError **error)
{
    g_autoptr(GArray) lines = g_array_new(false, false, sizeof(BtNamedLine));
    g_array_set_clear_func(lines, named_line_clear);
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        if (bt_line_is_named(bt_hull_line(hull, j)) &&
            !add_line(lines, hull, bt_hull_line(hull, j), bodies, error))
            return NULL;
    return g_steal_pointer(&lines);
}

const BtNamedLine *bt_named_line_find(const GArray *lines, BtId id)
{
    for (size_t k = 0; k < lines->len; k++)
        if (g_array_index(lines, BtNamedLine, k).range.id == id)
            return &g_array_index(lines, BtNamedLine, k);
    return NULL;
}

/* By Newton's method: u brings the point to x, and on the centreline v brings it to y = 0. */
BtYZ bt_named_line_point(const BtNamedLine *line, double x)
{
    if (!line->body)
        return (BtYZ){MAX(bt_pieces_value(line->through[BT_AXIS_Y], x), 0),
                      bt_pieces_value(line->through[BT_AXIS_Z], x)};
    const BtNet *net = line->body->net;
    double uv[2] = {bt_fit_space_x(&net->space, x), bt_pieces_value(line->v, x)};
    BtSurfacePoint p = bt_lofted_body_at(line->body, uv);
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const BtXYZ a = p.rate[BT_U], b = p.rate[BT_V];
        const double dx = x - p.at.x, area = a.x * b.y - a.y * b.x;
        const double dv = line->on_centreline && area > 0 ? -(a.x * p.at.y + a.y * dx) / area : 0;
        const double old[2] = {uv[BT_U], uv[BT_V]}, most = 0.05 * net->girth;
        uv[BT_V] += CLAMP(dv, -most, most);
        uv[BT_U] += fmin(fmax((dx - b.x * CLAMP(dv, -most, most)) / a.x, -most), most);
        p = bt_lofted_body_at(line->body, uv);
        if (fabs(uv[BT_U] - old[BT_U]) + fabs(uv[BT_V] - old[BT_V]) < 1e-13)
            break;
    }
    return (BtYZ){line->on_centreline ? 0 : MAX(p.at.y, 0), p.at.z};
}
