#include "core/edit/section-path.h"

#include "core/math/polyline.h"

enum { STEPS_PER_SEGMENT = 8 };

/* Radians. Two segments that meet at more than the first make a corner. A section that is itself a
 * polyline turns a little at every join, and needs the second. */
static const double LEAST_CORNER = 0.01, LEAST_CORNER_OF_CHORDS = 0.1;

/* The share of the points that is spread by how far the section turns, and not by its length. */
static const double BY_TURNING = 0.4;

static BtYZ step(BtYZ from, BtYZ to)
{
    return (BtYZ){to.y - from.y, to.z - from.z};
}

static double angle_between(BtYZ a, BtYZ b)
{
    return fabs(atan2(a.y * b.z - a.z * b.y, a.y * b.y + a.z * b.z));
}

static bool is_straight(const BtSegment *s)
{
    return s->y.c[2] == 0 && s->y.c[3] == 0 && s->z.c[2] == 0 && s->z.c[3] == 0;
}

static bool meet_at_corner(const BtSegment *before, const BtSegment *after)
{
    const double near = 1e-4;
    const bool chords = !before->arc && is_straight(before) && is_straight(after);
    return angle_between(step(bt_segment_point(before, 1 - near), bt_segment_point(before, 1)),
                         step(bt_segment_point(after, 0), bt_segment_point(after, near))) >
           (chords ? LEAST_CORNER_OF_CHORDS : LEAST_CORNER);
}

static GArray *nodes_of(const BtSection *section)
{
    GArray *path = g_array_new(false, false, sizeof(BtPathNode));
    const double tiny = 1e3 * bt_surface_rounding(section->cut.surface);
    const BtSegment *last = NULL;
    for (size_t k = 0; k < section->segments->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        const BtYZ chord = step(bt_segment_point(segment, 0), bt_segment_point(segment, 1));
        last = segment->first ? NULL : last;
        if (segment->kind != BT_SEGMENT_SHELL || hypot(chord.y, chord.z) <= tiny)
            continue;
        if (last)
            g_array_index(path, BtPathNode, path->len - 1).corner = meet_at_corner(last, segment);
        const int steps = is_straight(segment) ? 1 : STEPS_PER_SEGMENT;
        for (int i = last != NULL; i <= steps; i++) {
            const double t = (double)i / steps;
            const BtPathNode node = {bt_segment_point(segment, t),
                                     segment->arc ? segment->arc->from.body : 0, segment, t,
                                     i == 0};
            g_array_append_val(path, node);
        }
        last = segment;
    }
    return path;
}

GArray *bt_section_path(const BtSection *section)
{
    GArray *path = nodes_of(section);
    if (path->len == 0 || bt_path_node(path, 0)->segment->arc ||
        bt_surface_n_bodies(section->cut.surface) == 1)
        return path;
    /* The section of an inset does not know its bodies, but lies close to that of the surface. */
    g_autoptr(BtSection) outer = bt_section_new(section->cut.surface, section->x);
    g_autoptr(GArray) outer_path = nodes_of(outer);
    for (size_t k = 0, body = 0; outer_path->len > 0 && k < path->len; k++) {
        BtPathNode *node = &g_array_index(path, BtPathNode, k);
        if (node->first)
            body = bt_path_node(outer_path, (size_t)bt_path_place_of(outer_path, node->at))->body;
        node->body = body;
    }
    return path;
}

double bt_path_place_of(const GArray *path, BtYZ at)
{
    const BtXYZ point = {0, at.y, at.z};
    double place = 0, least = INFINITY;
    for (size_t k = 0; k < path->len; k++) {
        const BtPathNode *node = bt_path_node(path, k);
        if (bt_path_ends_run(path, k))
            continue;
        const BtXYZ a = {0, node->at.y, node->at.z}, b = {0, node[1].at.y, node[1].at.z};
        const BtXYZ near = bt_nearest_on_chord(point, a, b);
        if (bt_xyz_distance(near, point) < least) {
            least = bt_xyz_distance(near, point);
            place = (double)k + fmin(bt_xyz_distance(near, a) / bt_xyz_distance(a, b), 1);
        }
    }
    return place;
}

BtYZ bt_path_point(const GArray *path, const BtSection *section, double place)
{
    const BtPathNode *node = bt_path_node(path, (size_t)place);
    const double share = place - floor(place);
    if (share == 0)
        return bt_section_point(section, node->segment, node->t);
    const double from = node[1].segment == node->segment ? node->t : 0;
    return bt_section_point(section, node[1].segment, from + share * (node[1].t - from));
}

/* How far the path turns at a node that is no end or corner; otherwise 0. */
static double turn_at(const GArray *path, size_t k)
{
    const BtPathNode *node = bt_path_node(path, k);
    if (node->first || node->corner || bt_path_ends_run(path, k))
        return 0;
    return angle_between(step(node[-1].at, node->at), step(node->at, node[1].at));
}

/* A new array with each chord's share of the body's points, under the index of its first node. */
static double *chord_shares(const GArray *path, size_t body)
{
    double *shares = g_new0(double, path->len + 1), girth = 0, turning = G_PI / 8;
    for (int pass = 0; pass < 2; pass++)
        for (size_t k = 0; k < path->len; k++) {
            const BtPathNode *node = bt_path_node(path, k);
            if (node->body != body || bt_path_ends_run(path, k))
                continue;
            const BtYZ chord = step(node->at, node[1].at);
            const double length = hypot(chord.y, chord.z),
                         turn = (turn_at(path, k) + turn_at(path, k + 1)) / 2;
            if (pass == 0) {
                girth += length;
                turning += turn;
            } else {
                shares[k] = (1 - BY_TURNING) * length / girth + BY_TURNING * turn / turning;
            }
        }
    return shares;
}

GArray *bt_path_spread(const GArray *path, size_t body, size_t n)
{
    GArray *places = g_array_new(false, false, sizeof(double));
    g_autofree double *shares = chord_shares(path, body);
    for (size_t from = 0, to; from < path->len; from = to) {
        double total = shares[from];
        for (to = from + 1;
             to < path->len && !bt_path_node(path, to)->corner && !bt_path_node(path, to)->first;
             to++)
            total += shares[to];
        const int parts = (int)lround(total * (double)n);
        double passed = 0;
        size_t k = from;
        for (int part = 1; part < parts; part++) {
            const double wanted = total * part / parts;
            while (passed + shares[k] < wanted)
                passed += shares[k++];
            g_array_append_vals(places, &(double){(double)k + (wanted - passed) / shares[k]}, 1);
        }
    }
    return places;
}
