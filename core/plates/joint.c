#include "core/plates/joint.h"

/* In thicknesses. */
static const double SCARF_LENGTH = 8, FINGER_LENGTH = 5;

/* In metres. A cutter of 6 mm must pass between fingers. */
static const double SHORTEST_FINGER = 0.04, NARROWEST_FINGER = 0.012;

/* A finger's width at half its length as a share of that length, and its taper on each side as a
 * share of that width. */
static const double FINGER_WIDTH = 0.5, FINGER_TAPER = 0.2;

double bt_joint_reach(BtSplice splice, double thickness)
{
    if (splice == BT_SPLICE_FINGERS)
        return MAX(FINGER_LENGTH * thickness, SHORTEST_FINGER) / 2;
    return splice == BT_SPLICE_SCARF ? SCARF_LENGTH * thickness / 2 : 0;
}

static void add_datum(BtPart *part, const BtJoint *joint, const GArray *crossing, const char *label)
{
    const BtXY from = bt_outline_point(crossing, 0), normal = joint->line.normal;
    const BtXY middle = bt_xy_along(from, 0.5, bt_xy_minus(bt_outline_point(crossing, 1), from));
    const BtXY ends[2] = {bt_xy_along(middle, -joint->datum_length / 2, normal),
                          bt_xy_along(middle, joint->datum_length / 2, normal)};
    g_autoptr(GArray) line = g_array_append_vals(bt_outline_new(), ends, 2);
    g_autoptr(GPtrArray) runs = bt_part_clip_line(part, line);
    for (size_t k = 0; k < runs->len; k++) {
        GArray *run = runs->pdata[k];
        if (bt_xy_distance_to_side(middle, bt_outline_point(run, 0),
                                   bt_outline_point(run, run->len - 1)) < 1e-6)
            bt_part_add_line(part, BT_PART_LINE_DATUM, label, g_array_ref(run));
    }
}

static bool is_near_edge(const BtPart *part, const GArray *outline, double distance)
{
    for (size_t k = 0; k <= part->openings->len; k++)
        if (bt_outlines_near(outline, bt_part_ring(part, k), distance))
            return true;
    return false;
}

/* Adds the corners of the fingers along one crossing, which point each way in turn. There is a
 * square shoulder at each end, and a finger that would come near the part's edge is left out. */
static void add_fingers(GArray *path, const BtPart *part, const GArray *crossing, BtXY normal)
{
    const double reach = bt_joint_reach(BT_SPLICE_FINGERS, part->thickness);
    const BtXY from = bt_outline_point(crossing, 0), along = bt_xy_left(normal);
    const double length = bt_xy_distance(from, bt_outline_point(crossing, 1));
    const size_t places = MAX((size_t)(length / (2 * reach * FINGER_WIDTH)), 2);
    const double width = length / (double)places;
    if (width < NARROWEST_FINGER)
        return;
    bool follows = false;
    for (size_t k = 0; k + 1 < places; k++) {
        const BtXY root = bt_xy_along(from, ((double)k + 0.5) * width, along),
                   tip = bt_xy_along(root, k % 2 ? -reach : reach, normal);
        const BtXY corners[4] = {root, bt_xy_along(tip, FINGER_TAPER * width, along),
                                 bt_xy_along(tip, (1 - FINGER_TAPER) * width, along),
                                 bt_xy_along(root, width, along)};
        g_autoptr(GArray) finger = g_array_append_vals(bt_outline_new(), corners, 4);
        const bool clear = !is_near_edge(part, finger, width / 4);
        /* Two fingers in a row share one straight side. */
        if (clear)
            g_array_append_vals(g_array_set_size(path, path->len - follows), corners + follows,
                                4U - follows);
        follows = clear;
    }
}

/* Puts the path in place of each side of the outline that lies on the line. */
static void follow_path(GArray *outline, BtCutLine line, const GArray *path)
{
    g_autoptr(GArray) straight = g_array_copy(outline);
    const BtXY along = bt_xy_left(line.normal);
    g_array_set_size(outline, 0);
    for (size_t k = 0; k < straight->len; k++) {
        const BtXY a = bt_outline_point(straight, k), b = bt_outline_point(straight, k + 1);
        g_array_append_val(outline, a);
        if (fabs(bt_cut_line_beyond(line, a)) + fabs(bt_cut_line_beyond(line, b)) > 1e-9)
            continue;
        const double from = bt_xy_dot(a, along), to = bt_xy_dot(b, along);
        for (size_t i = 0; i < path->len; i++) {
            const BtXY p = bt_outline_point(path, from < to ? i : path->len - 1 - i);
            if ((bt_xy_dot(p, along) > from) != (bt_xy_dot(p, along) > to))
                g_array_append_val(outline, p);
        }
    }
}

static void mark_scarf(BtPart *piece, BtCutLine start, bool beyond)
{
    g_autoptr(GPtrArray) crossings = bt_part_crossings(piece, start);
    for (size_t k = 0; k < crossings->len; k++)
        bt_part_add_line(piece, BT_PART_LINE_SCARF, beyond ? "Scarf other face" : "Scarf this face",
                         g_array_ref(crossings->pdata[k]));
}

/* The fingers of an earlier joint are no corners. So a piece of a part that has those has only the
 * part's own corners, and those on the new cut. */
static void find_corners(BtPart *piece, const BtPart *part, BtCutLine cut, bool has_fingers)
{
    g_autoptr(GArray) found = bt_edge_corners(piece->outline);
    for (guint k = found->len; has_fingers && k-- > 0;) {
        const BtXY p = bt_outline_point(piece->outline, g_array_index(found, guint, k));
        double least = fabs(bt_cut_line_beyond(cut, p));
        for (size_t i = 0; i < part->corners->len; i++)
            least = MIN(least, bt_xy_distance(p, bt_outline_point(part->corners, i)));
        if (least > NARROWEST_FINGER / 4)
            g_array_remove_index(found, k);
    }
    bt_part_set_corners(piece, piece->outline, found);
}

void bt_joint_divide(BtPart *part, const BtJoint *joint, unsigned *count, GPtrArray *const sides[2])
{
    const BtCutLine line = joint->line;
    bool has_fingers = false;
    for (size_t k = 0; joint->splice == BT_SPLICE_FINGERS && k < part->lines->len; k++)
        has_fingers |= g_array_index(part->lines, BtPartLine, k).kind == BT_PART_LINE_DATUM;
    g_autoptr(GPtrArray) crossings = bt_part_crossings(part, line);
    g_autoptr(GArray) fingers = bt_outline_new();
    for (size_t k = 0; k < crossings->len; k++) {
        const guint before = fingers->len;
        if (joint->splice == BT_SPLICE_FINGERS)
            add_fingers(fingers, part, crossings->pdata[k], line.normal);
        const bool too_narrow = joint->splice == BT_SPLICE_FINGERS && fingers->len == before;
        g_autofree char *label =
            g_strdup_printf(too_narrow ? "Butt joint %u" : "Joint %u", ++*count);
        add_datum(part, joint, crossings->pdata[k], label);
    }
    const double added =
        joint->splice == BT_SPLICE_SCARF ? bt_joint_reach(BT_SPLICE_SCARF, part->thickness) : 0;
    const BtCutLine ends[2] = {{line.normal, line.level + added},
                               {line.normal, line.level - added}};
    for (size_t side = 0; side < 2; side++) {
        g_autoptr(GPtrArray) pieces = bt_part_clip(part, ends[side], side);
        for (size_t k = 0; k < pieces->len; k++) {
            BtPart *piece = pieces->pdata[k];
            /* A tip that only reaches into the scarf is all on the other piece. */
            if (bt_outline_extent(piece->outline, line.normal) < 2 * added)
                continue;
            find_corners(piece, part, ends[side], has_fingers);
            follow_path(piece->outline, line, fingers);
            bt_part_inherit_marks(piece, part);
            if (added > 0)
                mark_scarf(piece, ends[!side], side);
            g_ptr_array_add(sides[side], g_steal_pointer(&pieces->pdata[k]));
        }
    }
}
