#include "core/import/model/slice.h"

/* Whether the facet crosses the plane on which coordinate `axis` is `level`; if so, `ends` are the
 * ends of the cut. A corner on the plane counts as on the side that `sign` gives. */
static bool cut_facet(const BtXYZ *facet, size_t axis, double level, double sign, BtXYZ ends[2])
{
    size_t n = 0;
    for (size_t k = 0; k < 3; k++) {
        const BtXYZ a = facet[k], b = facet[(k + 1) % 3];
        const double at_a = bt_coordinate(a, axis), at_b = bt_coordinate(b, axis);
        if ((sign * (at_a - level) >= 0) == (sign * (at_b - level) >= 0))
            continue;
        /* From the lower corner, so that both facets on an edge give exactly the same point. */
        const BtXYZ low = at_a < at_b ? a : b, high = at_a < at_b ? b : a;
        const double t = (level - MIN(at_a, at_b)) / fabs(at_b - at_a);
        ends[n++ % 2] = t == 1 ? high : bt_xyz_along(low, t, bt_xyz_minus(high, low));
    }
    return n == 2;
}

/* Gives the outline a run for each facet that its plane cuts. Facets that only touch the plane
 * count if there are no others, as at the tip of a bow. */
static void cut_section(const GArray *corners, double sign, BtOutline *outline)
{
    const double x = outline->x;
    for (int touching = 0; touching < 2 && outline->vertices->len == 0; touching++)
        for (size_t k = 0; k < corners->len; k += 3) {
            const BtXYZ *f = bt_point(corners, k);
            BtXYZ ends[2];
            if ((f[0].x < x && f[1].x < x && f[2].x < x) ||
                (f[0].x > x && f[1].x > x && f[2].x > x) || !cut_facet(f, BT_X, x, sign, ends))
                continue;
            const BtYZ from = {ends[0].y, ends[0].z}, to = {ends[1].y, ends[1].z};
            if (touching || !bt_same_place(from, to)) {
                bt_outline_add(outline, (BtVertex){from, .starts_run = true});
                bt_outline_add(outline, (BtVertex){to});
            }
        }
}

GArray *bt_slice_sections(const GArray *corners, const GArray *stations, double crack)
{
    const double aft = bt_box_of(corners).low.x;
    GArray *outlines = bt_outlines_new();
    for (size_t i = 0; i < stations->len; i++) {
        BtOutline *outline = bt_outlines_add(outlines, g_array_index(stations, double, i));
        outline->crack = crack;
        cut_section(corners, outline->x > aft ? 1 : -1, outline);
    }
    return outlines;
}

/* Whether a waterline that ends at x runs out through the top of a wide section, as it does where
 * the sheer falls below it. */
static bool ends_at_sheer(const GArray *corners, BtBox box, double x, double level)
{
    if (x <= box.low.x || x >= box.high.x)
        return false;
    g_autoptr(GArray) vertices = bt_run_new();
    cut_section(corners, 1, &(BtOutline){x, vertices});
    const BtExtent e = bt_run_extent(vertices);
    return e.high.z - level < 0.02 * bt_box_size(box).z &&
           e.high.y - e.low.y > 0.3 * bt_box_size(box).y;
}

void bt_slice_endings(const GArray *corners, BtHull *hull)
{
    const BtBox box = bt_box_of(corners);
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        BtLine line = *bt_hull_line(hull, j);
        double x[2] = {INFINITY, -INFINITY};
        BtXYZ ends[2];
        for (size_t k = 0; k < corners->len; k += 3)
            if (cut_facet(bt_point(corners, k), BT_Z, line.level, line.level > box.low.z ? 1 : -1,
                          ends)) {
                x[BT_AFT] = MIN(x[BT_AFT], MIN(ends[0].x, ends[1].x));
                x[BT_FORE] = MAX(x[BT_FORE], MAX(ends[0].x, ends[1].x));
            }
        for (size_t side = 0; side < 2 && x[BT_AFT] < x[BT_FORE]; side++) {
            const double at = bt_round_off_noise(x[side], bt_box_size(box).x);
            if (!ends_at_sheer(corners, box, x[side], line.level))
                line.endings[side] = (BtEnding){true, false, at, at, at};
        }
        bt_hull_update_line(hull, &line, NULL);
    }
}
