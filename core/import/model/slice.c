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

GArray *bt_slice_centreplane(const GArray *corners)
{
    const BtBox box = bt_box_of(corners);
    const double sign = -box.low.y > 1.1 * box.high.y ? 1 : -1;
    GArray *vertices = bt_run_new();
    for (size_t k = 0; k < corners->len; k += 3) {
        BtXYZ ends[2];
        if (cut_facet(bt_point(corners, k), BT_Y, 0, sign, ends) &&
            bt_xyz_distance(ends[0], ends[1]) > 0)
            g_array_append_vals(vertices,
                                (BtVertex[]){{{ends[0].x, ends[0].z}, .starts_run = true},
                                             {{ends[1].x, ends[1].z}}},
                                2);
    }
    return vertices;
}

bool bt_is_at_sheer(const GArray *corners, BtBox box, BtXYZ end)
{
    if (end.x <= box.low.x || end.x >= box.high.x)
        return false;
    g_autoptr(GArray) vertices = bt_run_new();
    cut_section(corners, 1, &(BtOutline){end.x, vertices});
    const BtExtent e = bt_run_extent(vertices);
    const BtXYZ size = bt_box_size(box);
    const bool at_top = e.high.z - end.z < 0.02 * size.z;
    return at_top &&
           (fabs(end.y) > 1e-3 * size.y || e.high.y - e.low.y > 0.3 * size.y ||
            end.z > box.high.z - 0.25 * size.z) &&
           e.high.y - e.low.y > 1e-3 * size.y;
}

void bt_slice_endings(const GArray *corners, BtHull *hull)
{
    const BtBox box = bt_box_of(corners);
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        BtLine line = *bt_hull_line(hull, j);
        BtXYZ ends[2] = {{INFINITY, 0, 0}, {-INFINITY, 0, 0}}, cut[2];
        for (size_t k = 0; k < corners->len; k += 3) {
            const bool crosses = cut_facet(bt_point(corners, k), BT_Z, line.level,
                                           line.level > box.low.z ? 1 : -1, cut);
            for (size_t i = 0; crosses && i < 2; i++) {
                if (cut[i].x < ends[BT_AFT].x)
                    ends[BT_AFT] = cut[i];
                if (cut[i].x > ends[BT_FORE].x)
                    ends[BT_FORE] = cut[i];
            }
        }
        for (size_t side = 0; side < 2 && ends[BT_AFT].x < ends[BT_FORE].x; side++) {
            const double at = bt_round_off_noise(ends[side].x, bt_box_size(box).x);
            if (!bt_is_at_sheer(corners, box, ends[side]))
                line.endings[side] = (BtEnding){true, false, at, at, at};
        }
        bt_hull_update_line(hull, &line, NULL);
    }
}
