#include "core/lines/shape.h"

#include "core/lines/lines.h"
#include "core/loft/surface-private.h"
#include "core/surface/section.h"

#include <math.h>

/* Offsets this share of the half-breadth apart count as equal, so that a rough flat is seen. */
static const double SAME = 1.5e-3;

/* A bulb stands out by at least this share of the length. */
static const double LEAST_BULB = 3e-3;

enum { LEVELS = 64 };

static const BtFinding NOTHING = {false, NAN, NAN, NAN, NAN};

static void include(BtFinding *finding, double x, double y, double z)
{
    *finding = (BtFinding){finding->from < x, fmin(finding->from, x), x, fmax(finding->y, y),
                           fmin(finding->z, z)};
}

static BtFinding or_nothing(BtFinding finding)
{
    return finding.present ? finding : NOTHING;
}

static BtFinding find_flat_of_side(const BtHull *hull, double y_max)
{
    BtFinding flat = NOTHING;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        size_t n;
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k + 1 < n; k++)
            if (MIN(points[k].at.y, points[k + 1].at.y) >= (1 - SAME) * y_max &&
                points[k].at.z < points[k + 1].at.z)
                include(&flat, bt_hull_station(hull, i)->x, y_max, points[k].at.z);
    }
    return or_nothing(flat);
}

static double level(const BtBounds *bounds, size_t j)
{
    return bounds->z_min + (bounds->z_max - bounds->z_min) * ((double)j + 0.5) / LEVELS;
}

static bool same_sections(const BtSurface *surface, double a, double b)
{
    double sum = 0, n = 0;
    for (size_t j = 0; j < LEVELS; j++) {
        const double z = level(&surface->bounds, j);
        const double first = fmax(bt_surface_half_breadth(surface, a, z), 0);
        sum += fabs(first - fmax(bt_surface_half_breadth(surface, b, z), 0));
        n += first > 0;
    }
    return sum < 0.2 * SAME * surface->bounds.y_max * n;
}

/* The longest run of equal sections, unless it is only two that face each other across the
 * middle of a symmetric hull. */
static BtFinding find_midbody(const BtSurface *surface)
{
    const double *x = surface->x;
    BtFinding best = {false, 0, 0, NAN, NAN};
    for (size_t first = 0, i = 1; i < surface->n; i++)
        if (!same_sections(surface, x[first], x[i]) ||
            !same_sections(surface, x[i], (x[i - 1] + x[i]) / 2))
            first = i;
        else if (x[i] - x[first] > best.to - best.from)
            best = (BtFinding){true, x[first], x[i], NAN, NAN};
    best.present = best.to - best.from > 0.01 * (x[surface->n - 1] - x[0]);
    return or_nothing(best);
}

static BtFinding find_transom(const BtSurface *surface)
{
    const double x = surface->bounds.x_min;
    g_autoptr(GArray) section = bt_section_new();
    bt_section_cut(section, surface, x);
    BtFinding transom = {false, x, x, 0, INFINITY};
    for (size_t k = 0; k < 2 * (size_t)section->len; k++) {
        const BtYZ at = bt_segment_point(bt_segment(section, k / 2), (double)(k % 2));
        transom.y = MAX(transom.y, at.y);
        transom.z = MIN(transom.z, at.z);
    }
    transom.present = transom.y > 0.05 * surface->bounds.y_max;
    return or_nothing(transom);
}

/* `reach` is how far each level extends towards that end. A bulb falls back above and below. */
static BtFinding find_bulb(const BtBounds *bounds, const double *reach, double sign)
{
    BtFinding bulb = NOTHING;
    double most = LEAST_BULB * (bounds->x_max - bounds->x_min);
    for (size_t j = 1; j + 1 < LEVELS; j++) {
        if (!(reach[j] > reach[j - 1] && reach[j] >= reach[j + 1]))
            continue;
        double hollow = reach[j], heel = reach[j];
        for (size_t k = 0; k < LEVELS; k++)
            *(k > j ? &hollow : &heel) = fmin(k > j ? hollow : heel, reach[k]);
        if (MIN(reach[j] - hollow, reach[j] - heel) > most) {
            most = MIN(reach[j] - hollow, reach[j] - heel);
            bulb = (BtFinding){true, MIN(sign * hollow, sign * reach[j]),
                               MAX(sign * hollow, sign * reach[j]), NAN, level(bounds, j)};
        }
    }
    return bulb;
}

static void find_bulbs(const BtSurface *surface, BtShape *shape)
{
    double reach[2][LEVELS];
    for (size_t j = 0; j < LEVELS; j++) {
        double x[2] = {NAN, NAN};
        const double z = level(&surface->bounds, j);
        bt_shape_endings(surface, z, x);
        /* A waterline that the sheer cuts short shows no hollow. */
        for (BtSide side = BT_AFT; side <= BT_FORE; side++)
            if (!isnan(x[side]) && bt_surface_edge(surface, true, x[side]).z <
                                       z + 1e-3 * (surface->bounds.z_max - surface->bounds.z_min))
                x[side] = NAN;
        reach[BT_AFT][j] = -x[BT_AFT];
        reach[BT_FORE][j] = x[BT_FORE];
    }
    shape->features[BT_FEATURE_STERN_BULB] = find_bulb(&surface->bounds, reach[BT_AFT], -1);
    shape->features[BT_FEATURE_BOW_BULB] = find_bulb(&surface->bounds, reach[BT_FORE], 1);
}

static void find_bottom(const BtSurface *surface, BtShape *shape)
{
    const BtBounds *bounds = &surface->bounds;
    const double low = bounds->z_min + SAME * (bounds->z_max - bounds->z_min);
    g_autoptr(GArray) section = bt_section_new();
    BtFinding flat = NOTHING, keel = NOTHING;
    for (size_t i = 0; i < surface->n; i++) {
        bt_section_cut(section, surface, surface->x[i]);
        if (section->len == 0)
            continue;
        const BtYZ start = bt_segment_point(bt_segment(section, 0), 0);
        const double y = bt_surface_half_breadth(surface, surface->x[i], start.z);
        if (y > 0.05 * bounds->y_max)
            include(&flat, surface->x[i], y, start.z);
        if (start.z <= low)
            include(&keel, surface->x[i], NAN, start.z);
    }
    shape->flat_of_bottom = or_nothing(flat);
    shape->level_keel = or_nothing(keel);
    shape->overhangs[BT_AFT] = shape->level_keel.from - bounds->x_min;
    shape->overhangs[BT_FORE] = bounds->x_max - shape->level_keel.to;
}

BtShape bt_shape(const BtHull *hull, const BtSurface *surface)
{
    BtShape shape = {{[BT_FEATURE_FLAT_OF_SIDE] = find_flat_of_side(hull, surface->bounds.y_max),
                      [BT_FEATURE_PARALLEL_MIDBODY] = find_midbody(surface),
                      [BT_FEATURE_TRANSOM] = find_transom(surface)}};
    find_bulbs(surface, &shape);
    find_bottom(surface, &shape);
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++)
        if (bt_hull_particulars(hull)->features[feature] == BT_CHOICE_NO)
            shape.features[feature] = NOTHING;
    return shape;
}

BtBottom bt_shape_bottom(const BtSurface *surface, const BtStation *station)
{
    g_autoptr(GArray) section = bt_section_new();
    bt_section_cut(section, surface, station->x);
    const BtStrake *strake = surface->strakes->pdata[0];
    for (size_t i = 0; section->len > 0 && i < surface->n; i++) {
        if (surface->ids[i] != station->id)
            continue;
        /* Between a keel and a chine at one height, the whole strake is the flat. */
        const BtSegment *first = bt_segment(section, 0);
        const bool level = fabs(first->z.c[1]) + fabs(first->z.c[2]) <= surface->hair;
        return level ? BT_BOTTOM_HARD : strake->bottoms[i];
    }
    return BT_BOTTOM_AUTO;
}

bool bt_shape_endings(const BtSurface *surface, double z, double x[2])
{
    g_autoptr(GArray) runs = bt_waterline_runs(surface, z, 0);
    if (runs->len == 0)
        return false;
    x[BT_AFT] = g_array_index(runs, BtRun, 0).from;
    x[BT_FORE] = g_array_index(runs, BtRun, runs->len - 1).to;
    return true;
}
