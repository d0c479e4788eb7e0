#include "core/plates/strake.h"

/* In radians: a strake that turns by less than this at a knuckle across the ship is not divided. */
static const double LEAST_CORNER = 0.04;

/* As a share of the hull's length: a strake ends where it is narrower than this. */
static const double NARROWEST = 4e-6;

static double break_at(const BtSurface *surface, const BtPatch *patch, BtDirection direction,
                       bool last)
{
    return g_array_index(bt_surface_body(surface, patch->body)->breaks[direction], double,
                         last ? patch->last[direction] : patch->first[direction]);
}

static double edge_v(const BtStrake *strake, bool upper)
{
    return break_at(strake->surface, &strake->panel->patch, BT_V, upper);
}

/* Beyond the panel's edges it runs straight on, as the mitre at a hollow knuckle needs. */
static BtSurfacePoint surface_point(const BtStrake *strake, const BtPatch *patch, double u,
                                    double v, BtXYZ *normal)
{
    const BtLocation location = bt_patch_locate(strake->surface, patch, u, v);
    BtSurfacePoint point = bt_surface_point(strake->surface, &location);
    const double area = bt_xyz_length(bt_xyz_cross(point.rate[BT_U], point.rate[BT_V]));
    *normal = area > 1e-6 * bt_xyz_dot(point.rate[BT_U], point.rate[BT_U])
                  ? bt_unit_normal(point.rate)
                  : bt_surface_normal(strake->surface, &location);
    point.at = bt_xyz_along(point.at, v - location.uv[BT_V], point.rate[BT_V]);
    return point;
}

static BtXYZ bottom_normal(const BtSurfacePoint *foot)
{
    const BtXYZ along = foot->rate[BT_U];
    const double length = hypot(along.x, along.z);
    return length > 0 ? (BtXYZ){along.z / length, 0, -along.x / length} : (BtXYZ){0, 0, -1};
}

/* An edge of the panel, with the normals on this side of it and on the other. */
typedef struct {
    BtSurfacePoint point;
    BtXYZ own, other;
} Edge;

static Edge edge_at(const BtStrake *strake, const BtPatch *patch, double u, bool upper)
{
    Edge edge;
    edge.point = surface_point(strake, patch, u, edge_v(strake, upper), &edge.own);
    edge.other = edge.own;
    if (patch->knuckle[BT_V][upper]) {
        BtPatch beyond = *patch;
        beyond.first[BT_V] = upper ? patch->last[BT_V] : patch->first[BT_V] - 1;
        beyond.last[BT_V] = beyond.first[BT_V] + 1;
        surface_point(strake, &beyond, u, edge_v(strake, upper), &edge.other);
    } else if (!upper && !bt_surface_body(strake->surface, patch->body)->paired) {
        edge.other = bottom_normal(&edge.point);
    }
    return edge;
}

/* From the edge to where the middles of the two skins meet. */
static BtXYZ mitre(const Edge *edge, double depth)
{
    return bt_xyz_scaled(bt_xyz_along(edge->own, 1, edge->other),
                         -depth / MAX(1 + bt_xyz_dot(edge->own, edge->other), 0.1));
}

/* The unit direction that is square to the lines of constant v, and in which v grows. */
static BtXYZ across(const BtSurfacePoint *point, BtXYZ normal)
{
    const BtXYZ way = bt_xyz_cross(point->rate[BT_U], normal);
    return bt_xyz_scaled(way, 1 / (bt_xyz_length(way) + 1e-300));
}

/* The change of v that moves a point this far across, held within the panel's own width. */
static double change_of_v(const BtStrake *strake, const BtSurfacePoint *point, BtXYZ normal,
                          double distance)
{
    const double most = edge_v(strake, true) - edge_v(strake, false);
    const double rate = fabs(bt_xyz_dot(point->rate[BT_V], across(point, normal)));
    return distance / (rate + 1e-3 * fabs(distance) / most + 1e-300);
}

static double mitred_v(const BtStrake *strake, const BtPatch *patch, double u, bool upper)
{
    if (strake->depth == 0)
        return edge_v(strake, upper);
    const Edge edge = edge_at(strake, patch, u, upper);
    const double distance = bt_xyz_dot(mitre(&edge, strake->depth), across(&edge.point, edge.own));
    const double most = edge_v(strake, true) - edge_v(strake, false);
    return edge_v(strake, upper) +
           CLAMP(change_of_v(strake, &edge.point, edge.own, distance), -most, most);
}

/* A seam that would cross the one below it runs along that instead. */
static double seam_v(const BtStrake *strake, size_t index, double u)
{
    double v = -INFINITY;
    for (size_t k = 0; k <= index; k++)
        v = MAX(v, bt_seam_curve_v(strake->seams[k], u));
    return v;
}

static void move_to(BtStrakeLength *length, double u)
{
    const BtStrake *strake = length->strake;
    const BtPatch *patch = &length->patch;
    if (u == length->u)
        return;
    double *v = length->v;
    BtXYZ normal;
    length->u = u;
    v[0] = mitred_v(strake, patch, u, false);
    v[1] = mitred_v(strake, patch, u, true);
    if (strake->index > 0)
        v[0] = MAX(v[0], seam_v(strake, strake->index - 1, u));
    if (strake->index < strake->n_seams) {
        const double seam = seam_v(strake, strake->index, u);
        const BtSurfacePoint point = surface_point(strake, patch, u, seam, &normal);
        v[1] = MIN(v[1], seam + change_of_v(strake, &point, normal, strake->lap));
    }
    const BtXYZ middle = surface_point(strake, patch, u, (v[0] + v[1]) / 2, &normal).at;
    length->width =
        copysign(bt_xyz_distance(middle, surface_point(strake, patch, u, v[0], &normal).at) +
                     bt_xyz_distance(middle, surface_point(strake, patch, u, v[1], &normal).at),
                 v[1] - v[0]);
}

static double clearance_of_butts(const BtStrakeLength *length, double x)
{
    return MIN(x - length->x[0], length->x[1] - x);
}

static BtStripPoint shell_point(void *data, double u, double s)
{
    BtStrakeLength *length = data;
    move_to(length, u);
    BtStripPoint point = {.u = u, .s = s};
    const BtXYZ outer = surface_point(length->strake, &length->patch, u,
                                      (1 - s) * length->v[0] + s * length->v[1], &point.normal)
                            .at;
    point.at = bt_xyz_along(outer, -length->strake->depth, point.normal);
    point.clearance = MIN(MIN(point.at.y, length->width - length->rounding),
                          clearance_of_butts(length, point.at.x));
    return point;
}

/* s runs from port to starboard. */
static BtStripPoint bottom_point(void *data, double u, double s)
{
    const BtStrakeLength *length = data;
    const Edge edge = edge_at(length->strake, &length->patch, u, false);
    const BtXYZ side = bt_xyz_along(edge.point.at, 1, mitre(&edge, length->strake->depth));
    return (BtStripPoint){{side.x, (2 * s - 1) * side.y, side.z},
                          edge.other,
                          u,
                          s,
                          MIN(2 * MIN(side.y, edge.point.at.y) - length->rounding,
                              clearance_of_butts(length, side.x))};
}

BtStrip bt_strake_strip(BtStrakeLength *length)
{
    const BtSurface *surface = length->strake->surface;
    return (BtStrip){length->strake->bottom ? bottom_point : shell_point,
                     length,
                     {break_at(surface, &length->patch, BT_U, false),
                      break_at(surface, &length->patch, BT_U, true)},
                     length->rounding};
}

/* Whether the strake turns where one length of it meets the next. */
static bool has_corner(BtStrakeLength *aft, BtStrakeLength *fore)
{
    const BtStrip strips[2] = {bt_strake_strip(aft), bt_strake_strip(fore)};
    for (int k = 0; k <= 8; k++) {
        const BtStripPoint a = strips[0].point(aft, strips[0].u[1], k / 8.0),
                           b = strips[1].point(fore, strips[0].u[1], k / 8.0);
        if (a.clearance > 0 && bt_xyz_distance(a.normal, b.normal) > LEAST_CORNER)
            return true;
    }
    return false;
}

static GArray *lengths_between_corners(const BtStrake *strake)
{
    GArray *lengths = g_array_new(false, false, sizeof(BtStrakeLength));
    g_autoptr(GArray) patches = bt_surface_patches(strake->surface);
    const BtPanel *panel = strake->panel;
    for (size_t k = 0; k < patches->len; k++) {
        BtStrakeLength next = {strake,
                               g_array_index(patches, BtPatch, k),
                               {-INFINITY, INFINITY},
                               NAN,
                               .rounding = NARROWEST * (panel->x[1] - panel->x[0])};
        if (next.patch.body != panel->patch.body ||
            next.patch.first[BT_V] != panel->patch.first[BT_V])
            continue;
        BtStrakeLength *last =
            lengths->len > 0 ? &g_array_index(lengths, BtStrakeLength, lengths->len - 1) : NULL;
        if (!last || has_corner(last, &next))
            g_array_append_val(lengths, next);
        else
            last->patch.last[BT_U] = next.patch.last[BT_U];
    }
    return lengths;
}

GArray *bt_strake_lengths(const BtStrake *strake, const double *butts, size_t n_butts)
{
    g_autoptr(GArray) whole = lengths_between_corners(strake);
    GArray *lengths = g_array_new(false, false, sizeof(BtStrakeLength));
    for (size_t k = 0; k < whole->len; k++)
        for (size_t i = 0; i <= n_butts; i++) {
            BtStrakeLength length = g_array_index(whole, BtStrakeLength, k);
            length.x[0] = i > 0 ? butts[i - 1] : -INFINITY;
            length.x[1] = i < n_butts ? butts[i] : INFINITY;
            length.u = NAN;
            g_array_append_val(lengths, length);
        }
    return lengths;
}

BtSeamPoint bt_strake_seam_point(const BtStrake *strake, double u, bool upper)
{
    const BtPatch *patch = &strake->panel->patch;
    if (!strake->bottom && (upper ? strake->index < strake->n_seams : strake->index > 0)) {
        BtXYZ normal;
        const double v = seam_v(strake, strake->index - !upper, u);
        return (BtSeamPoint){u, surface_point(strake, patch, u,
                                              CLAMP(v, edge_v(strake, false), edge_v(strake, true)),
                                              &normal)
                                    .at};
    }
    upper &= !strake->bottom;
    Edge edge = edge_at(strake, patch, u, upper);
    if (edge.point.at.y <= NARROWEST * (strake->panel->x[1] - strake->panel->x[0]))
        edge.other = (BtXYZ){edge.own.x, -edge.own.y, edge.own.z};
    const double sine = bt_xyz_dot(edge.other, across(&edge.point, edge.own)) * (upper ? 1 : -1);
    return (BtSeamPoint){u, edge.point.at, atan2(sine, bt_xyz_dot(edge.own, edge.other))};
}

double bt_strake_land(BtStrakeLength *length, double u)
{
    move_to(length, u);
    return (seam_v(length->strake, length->strake->index, u) - length->v[0]) /
           (length->v[1] - length->v[0]);
}
