#include "core/lines/shape.h"

#include "core/surface/section.h"
#include "core/surface/waterline.h"

/* Offsets this share of the half-breadth apart count as equal, so that a flat is found in a rough
 * table. More would take a slight curve for a flat. */
static const double SAME = 1.5e-3;

/* A bulb stands out by at least this share of the length. */
static const double LEAST_BULB = 3e-3;

/* A transom or flat bottom is at least this share of the half-breadth wide. */
static const double LEAST_FLAT = 0.05;

/* A section leaves the bottom level if its slope is less than the first, where it has risen by the
 * second share of its depth. */
static const double LEVEL_SLOPE = 0.035, FIRST_RISE = 2e-5;

/* A floor narrower than this share of the half-breadth is the edge of a vee. */
static const double LEAST_FLOOR = 1e-3;

/* The heights at which sections are compared and bulbs are sought. More finds a smaller bulb, but
 * is slower. */
enum { LEVELS = 64 };

static const BtFinding NOTHING = {false, NAN, NAN, NAN, NAN};

/* Extends a finding forward to x. It is present once it has some length. */
static void extend(BtFinding *finding, double x, double y, double z)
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
                extend(&flat, bt_hull_station(hull, i)->x, y_max, points[k].at.z);
    }
    return or_nothing(flat);
}

/* The z of level j. */
static double level(const BtBounds *bounds, size_t j)
{
    return bounds->z_min + (bounds->z_max - bounds->z_min) * ((double)j + 0.5) / LEVELS;
}

static bool same_sections(const BtSurface *surface, double a, double b)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    g_autoptr(BtSection) first = bt_section_new(surface, a);
    g_autoptr(BtSection) second = bt_section_new(surface, b);
    double sum = 0, n = 0;
    for (size_t j = 0; j < LEVELS; j++) {
        const double z = level(&bounds, j), y = fmax(bt_section_half_breadth(first, z), 0);
        sum += fabs(y - fmax(bt_section_half_breadth(second, z), 0));
        n += y > 0;
    }
    return sum < 0.2 * SAME * bounds.y_max * n;
}

/* The longest run of equal sections, unless it is only two that face each other across the
 * middle of a symmetric hull. */
static BtFinding find_midbody(const BtSurface *surface)
{
    const GArray *stations = bt_surface_stations(surface);
    const double *x = &g_array_index(stations, double, 0);
    BtFinding best = {false, 0, 0, NAN, NAN};
    for (size_t first = 0, i = 1; i < stations->len; i++)
        if (!same_sections(surface, x[first], x[i]) ||
            !same_sections(surface, x[i], (x[i - 1] + x[i]) / 2))
            first = i;
        else if (x[i] - x[first] > best.to - best.from)
            best = (BtFinding){true, x[first], x[i], NAN, NAN};
    best.present = best.to - best.from > 0.01 * (x[stations->len - 1] - x[0]);
    return or_nothing(best);
}

static BtFinding find_flat_end(const BtSurface *surface, BtSide side)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double x = side == BT_AFT ? bounds.x_min : bounds.x_max;
    g_autoptr(BtSection) section = bt_section_new(surface, x);
    BtFinding face = {false, x, x, 0, INFINITY};
    for (size_t k = 0; k < 2 * (size_t)section->segments->len; k++) {
        const BtYZ at = bt_segment_point(bt_segment(section, k / 2), (double)(k % 2));
        face.y = MAX(face.y, at.y);
        face.z = MIN(face.z, at.z);
    }
    face.present = face.y > LEAST_FLAT * bounds.y_max;
    return or_nothing(face);
}

/* `sign` is -1 at the stern and 1 at the bow, and `reach` is the x at which each level ends, times
 * that. A bulb is the peak of it that stands out most from the levels both above and below. */
static BtFinding find_bulb(const BtBounds *bounds, const double *reach, double sign)
{
    BtFinding bulb = NOTHING;
    double most = LEAST_BULB * (bounds->x_max - bounds->x_min);
    for (size_t j = 1; j + 1 < LEVELS; j++) {
        if (!(reach[j] > reach[j - 1] && reach[j] >= reach[j + 1]))
            continue;
        double least_above = reach[j], least_below = reach[j];
        for (size_t k = 0; k < j; k++)
            least_below = fmin(least_below, reach[k]);
        for (size_t k = j + 1; k < LEVELS; k++)
            least_above = fmin(least_above, reach[k]);
        if (MIN(reach[j] - least_above, reach[j] - least_below) > most) {
            most = MIN(reach[j] - least_above, reach[j] - least_below);
            bulb = (BtFinding){true, MIN(sign * least_above, sign * reach[j]),
                               MAX(sign * least_above, sign * reach[j]), NAN, level(bounds, j)};
        }
    }
    return bulb;
}

/* A waterline that ends on the deck edge is cut short by the sheer, and shows no hollow. */
static bool ends_at_deck(const BtSurface *surface, BtXYZ end)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    g_autoptr(BtSection) section = bt_section_new(surface, end.x);
    double z[2];
    return end.y > 1e-6 * bounds.y_max && bt_section_heights(section, z) &&
           z[1] < end.z + 1e-3 * (bounds.z_max - bounds.z_min);
}

static void find_bulbs(const BtSurface *surface, BtShape *shape)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    double reach[2][LEVELS];
    for (size_t j = 0; j < LEVELS; j++) {
        BtXYZ ends[2];
        const bool found = bt_waterline_extent(surface, level(&bounds, j), 0, ends);
        reach[BT_AFT][j] = found && !ends_at_deck(surface, ends[0]) ? -ends[0].x : NAN;
        reach[BT_FORE][j] = found && !ends_at_deck(surface, ends[1]) ? ends[1].x : NAN;
    }
    shape->features[BT_FEATURE_STERN_BULB] = find_bulb(&bounds, reach[BT_AFT], -1);
    shape->features[BT_FEATURE_BOW_BULB] = find_bulb(&bounds, reach[BT_FORE], 1);
}

/* The width of the level segments at height z. */
static double level_width(const BtSection *section, double z)
{
    const double rounding = bt_surface_rounding(section->cut.surface);
    double width = 0;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtYZ a = bt_segment_point(bt_segment(section, k), 0);
        const BtYZ b = bt_segment_point(bt_segment(section, k), 1);
        if (fabs(a.z - z) <= rounding && fabs(b.z - z) <= rounding)
            width += b.y - a.y;
    }
    return width;
}

static void find_bottom(const BtSurface *surface, BtShape *shape)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const GArray *stations = bt_surface_stations(surface);
    const double low = bounds.z_min + SAME * (bounds.z_max - bounds.z_min);
    BtFinding flat = NOTHING, keel = NOTHING;
    for (size_t i = 0; i < stations->len; i++) {
        g_autoptr(BtSection) section = bt_section_new(surface, g_array_index(stations, double, i));
        double z[2];
        if (!bt_section_heights(section, z))
            continue;
        if (level_width(section, z[0]) > LEAST_FLAT * bounds.y_max)
            extend(&flat, section->x, bt_section_half_breadth(section, z[0]), z[0]);
        if (z[0] <= low)
            extend(&keel, section->x, NAN, z[0]);
    }
    shape->flat_of_bottom = or_nothing(flat);
    shape->level_keel = or_nothing(keel);
    shape->overhangs[BT_AFT] = shape->level_keel.from - bounds.x_min;
    shape->overhangs[BT_FORE] = bounds.x_max - shape->level_keel.to;
}

BtShape bt_shape(const BtHull *hull, const BtSurface *surface)
{
    BtShape shape = {
        {[BT_FEATURE_FLAT_OF_SIDE] = find_flat_of_side(hull, bt_surface_bounds(surface).y_max),
         [BT_FEATURE_PARALLEL_MIDBODY] = find_midbody(surface),
         [BT_FEATURE_TRANSOM] = find_flat_end(surface, BT_AFT),
         [BT_FEATURE_SQUARE_BOW] = find_flat_end(surface, BT_FORE)}};
    find_bulbs(surface, &shape);
    find_bottom(surface, &shape);
    for (BtFeature feature = 0; feature < BT_N_FEATURES; feature++)
        if (bt_hull_particulars(hull)->features[feature] == BT_CHOICE_NO)
            shape.features[feature] = NOTHING;
    return shape;
}

BtBottom bt_shape_bottom(const BtSurface *surface, const BtStation *station)
{
    g_autoptr(BtSection) section = bt_section_new(surface, station->x);
    double z[2];
    if (!bt_section_heights(section, z))
        return BT_BOTTOM_AUTO;
    const double rise = FIRST_RISE * (z[1] - z[0]);
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        if (bt_segment_point(segment, 0).z > z[0] + rise ||
            bt_segment_point(segment, 1).z <= z[0] + rise)
            continue;
        const double t = bt_segment_at_height(segment, z[0] + rise);
        if (bt_poly_slope(&segment->z, t) < LEVEL_SLOPE * bt_poly_slope(&segment->y, t))
            return BT_BOTTOM_ROUND;
        return level_width(section, z[0]) > LEAST_FLOOR * bt_surface_bounds(surface).y_max
                   ? BT_BOTTOM_HARD
                   : BT_BOTTOM_VEE;
    }
    return BT_BOTTOM_HARD;
}

bool bt_shape_endings(const BtSurface *surface, double z, double x[2])
{
    BtXYZ ends[2];
    if (!bt_waterline_extent(surface, z, 0, ends))
        return false;
    x[BT_AFT] = ends[0].x;
    x[BT_FORE] = ends[1].x;
    return true;
}
