#include "core/fair/gaps.h"

#include "core/fair/nearby.h"
#include "core/hull/size.h"
#include "core/surface/cut.h"
#include "core/surface/nearest.h"

/* The furthest that a batten's two rests may be apart: in spacings of the offsets, and as a share
 * of the hull's length. A longer hollow is part of the shape. */
static const double LONGEST = 3.5, LONGEST_SHARE = 0.3;

/* Closer offsets count as this far apart: as shares of the length and of the half-breadth. */
static const double LEAST_ALONG = 1.0 / 60, LEAST_ROUND = 1.0 / 16;

/* A batten as good as touches where the gap is under this share of its widest. */
static const double TOUCHING = 0.05;

/* A change of direction, in radians, that is a knuckle. */
static const double KNUCKLE = 0.02;

/* A gap goes on at the next offsets if it is still this share as deep there. */
static const double GOES_ON = 0.4;

/* A gap follows a station if it crosses no more bays than this, and its depths at neighbouring
 * offsets are within this ratio of each other. */
static const double LONGEST_ROUND_GIRTH = 2.6, ALIKE = 0.6;

/* The depth of a gap over its length, above which it may be a bulb's neck or the like. */
static const double STEEP = 0.02;

/* That ratio for a spike. */
static const double SPIKE = 0.6;

enum { STEPS_TO_NEAREST = 3 };
enum {
    PARTS_OF_ARC = 3,
    PARTS_OF_BAY = 6,
    N_BUTTOCKS = 12,
    N_DIAGONALS = 10,
    LEAST_WATERLINES = 16
};

/* A point of a cut. */
typedef struct {
    BtXYZ at;
    const BtArc *arc; /* NULL on a named line */
    double t;
} Node;

typedef struct {
    const BtHull *hull;
    const BtSurface *surface;
    BtBounds bounds;
    double least;
    GArray *gaps;
    /* The line in hand. */
    BtCutKind kind;
    BtId line;
    const BtCut *cut; /* NULL for a named line */
    BtXYZ view;       /* the unit normal of the plane in which it is seen */
    GArray *nodes;    /* of Node: a part of it that has no knuckle */
} Search;

/* The nodes on which a batten rests, and the one between them that is furthest from it. */
typedef struct {
    size_t from, widest, to;
    double width; /* in the plane of the view */
} Batten;

static const Node *node(const Search *s, size_t index)
{
    return &g_array_index(s->nodes, Node, index);
}

/* How far p is to one side of the line from a to b. */
static double beside(const Search *s, size_t a, size_t b, size_t p)
{
    const BtXYZ side = bt_xyz_cross(s->view, bt_xyz_minus(node(s, b)->at, node(s, a)->at));
    return bt_xyz_dot(side, bt_xyz_minus(node(s, p)->at, node(s, a)->at)) /
           fmax(bt_xyz_length(side), 1e-300);
}

/* Widens a batten, which lies on the side with this sign, until it is tangent to the line or rests
 * on its end. */
static void widen(const Search *s, Batten *b, double side)
{
    const double slack = 1e-3 * s->least;
    for (;;) {
        if (b->from > 0 && side * beside(s, b->from, b->to, b->from - 1) > slack)
            b->from--;
        else if (b->to + 1 < s->nodes->len && side * beside(s, b->from, b->to, b->to + 1) > slack)
            b->to++;
        else
            return;
    }
}

/* Lays the batten, and shortens an end that rests far beyond the gap, as on a flat. False if the
 * gap is slight, or runs to an end of the line, since a line may well end hollow. */
static bool settle(const Search *s, Batten *b, double side)
{
    widen(s, b, side);
    const size_t from = b->from, to = b->to, last = s->nodes->len - 1;
    for (size_t k = from + 1; k < to; k++) {
        const double width = -side * beside(s, from, to, k);
        if (width > b->width)
            *b = (Batten){from, k, to, width};
    }
    if (b->width <= s->least)
        return false;
    for (b->from = b->widest;
         b->from > from && -side * beside(s, from, to, b->from) > TOUCHING * b->width;)
        b->from--;
    for (b->to = b->widest; b->to < to && -side * beside(s, from, to, b->to) > TOUCHING * b->width;)
        b->to++;
    const double clear = bt_xyz_distance(node(s, b->from)->at, node(s, b->to)->at) / 4;
    if (bt_xyz_distance(node(s, from)->at, node(s, b->from)->at) < clear)
        b->from = from;
    if (bt_xyz_distance(node(s, to)->at, node(s, b->to)->at) < clear)
        b->to = to;
    return b->from > 0 && b->to < last;
}

/* Lays a batten from the first of three locations to the last, and measures the gap `share` of the
 * way along it, which must be near the second. */
static void measure(const BtSurface *surface, const BtLocation places[3], double share, BtGap *gap)
{
    BtLocation under = places[1];
    gap->at[0] = bt_surface_point(surface, &places[0]).at;
    gap->at[2] = bt_surface_point(surface, &places[2]).at;
    const BtXYZ on_batten = bt_xyz_along(gap->at[0], share, bt_xyz_minus(gap->at[2], gap->at[0]));
    gap->at[1] = bt_surface_approach(surface, &under, on_batten, STEPS_TO_NEAREST);
    gap->normal = bt_surface_normal(surface, &under);
    gap->depth = bt_xyz_dot(bt_xyz_minus(on_batten, gap->at[1]), gap->normal);
}

/* The depth under the same batten when it is moved by `step` in u or v. NAN if that is off the
 * hull. */
static double depth_beside(const BtSurface *surface, const BtLocation places[3], double share,
                           BtDirection d, double step)
{
    BtLocation moved[3];
    for (size_t k = 0; k < 3; k++) {
        double uv[2] = {places[k].uv[BT_U], places[k].uv[BT_V]};
        uv[d] += step;
        moved[k] = bt_surface_locate(surface, places[k].body, uv[BT_U], uv[BT_V]);
    }
    BtGap gap;
    measure(surface, moved, share, &gap);
    return gap.at[1].y < 0 || fabs(moved[1].uv[d] - places[1].uv[d]) < fabs(step) / 2 ? NAN
                                                                                      : gap.depth;
}

/* A batten on the surface. */
typedef struct {
    BtLocation places[3]; /* as a gap's points */
    double share;         /* of the way along it, at which the gap is widest */
    /* By BtDirection, for the offsets along the ship and round the girth: their spacing as a step
     * in u or v, and how many spacings the batten crosses. */
    double step[2], crossed[2];
} Laid;

/* The depths under the batten when it is moved to the offsets on either side, as shares of `depth`.
 */
static void shares_beside(const BtSurface *surface, const Laid *laid, BtDirection d, double depth,
                          double shares[2])
{
    for (int k = 0; k < 2; k++)
        shares[k] =
            depth_beside(surface, laid->places, laid->share, d, (2 * k - 1) * laid->step[d]) /
            depth;
}

/* Whether a batten that runs aslant owes its gap to a hollow or bulge that runs along the ship: one
 * laid round the girth, over as many offsets, shows much of it here and at a neighbouring station.
 */
static bool crosses_feature(const BtSurface *surface, const Laid *laid, double depth)
{
    Laid round = {.share = 0.5, .step = {laid->step[BT_U]}};
    const BtLocation *middle = &laid->places[1];
    for (int k = 0; k < 3; k++)
        round.places[k] = bt_surface_locate(
            surface, middle->body, middle->uv[BT_U],
            middle->uv[BT_V] + (k - 1) * MAX(laid->crossed[BT_V] / 2, 1) * laid->step[BT_V]);
    BtGap here;
    measure(surface, round.places, round.share, &here);
    double shares[2];
    shares_beside(surface, &round, BT_U, here.depth, shares);
    return here.depth / depth > GOES_ON && (shares[0] > GOES_ON || shares[1] > GOES_ON);
}

/* A feature runs along the ship, or ends it, so its gap goes on beside the batten or reaches the
 * hull's edge. Unfairness is gone at the next offsets, or else follows a station round the girth.
 */
static bool is_feature(const BtSurface *surface, const Laid *laid, const BtGap *gap)
{
    const bool steep = fabs(gap->depth) > STEEP * bt_xyz_distance(gap->at[0], gap->at[2]);
    const double bays = laid->crossed[BT_U], spans = laid->crossed[BT_V];
    bool goes_on = false, follows_station = spans < bays / 3 && bays < LONGEST_ROUND_GIRTH;
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        if (laid->crossed[!d] < laid->crossed[d] / 2)
            continue;
        double shares[2];
        shares_beside(surface, laid, d, gap->depth, shares);
        for (int k = 0; k < 2; k++) {
            goes_on |= isnan(shares[k]) ? steep : shares[k] > GOES_ON;
            follows_station &=
                isnan(shares[k]) ? !steep : shares[k] > ALIKE && shares[k] < 1 / ALIKE;
        }
    }
    return !follows_station &&
           (goes_on || (spans > bays / 3 && crosses_feature(surface, laid, gap->depth)));
}

/* Measures the gap on the surface itself, and says whether it is unfair. */
static bool judge(const Search *s, const Batten *b, BtGap *gap)
{
    const size_t indices[3] = {b->from, b->widest, b->to};
    Laid laid;
    BtSurfacePoint points[3];
    for (size_t k = 0; k < 3; k++)
        points[k] =
            bt_arc_point(s->cut, node(s, indices[k])->arc, node(s, indices[k])->t, &laid.places[k]);
    const BtXYZ chord = bt_xyz_minus(points[2].at, points[0].at);
    const double share =
        bt_xyz_dot(bt_xyz_minus(points[1].at, points[0].at), chord) / bt_xyz_dot(chord, chord);
    laid.share = fmin(fmax(share, 0), 1);
    measure(s->surface, laid.places, laid.share, gap);
    if (!(fabs(gap->depth) > s->least))
        return false;
    const BtNearby near = bt_nearby(s->hull, gap->at[1], BT_NO_ID);
    const double length = s->bounds.x_max - s->bounds.x_min;
    const double spacing[2] = {MAX(near.along, LEAST_ALONG * length),
                               MAX(near.round, LEAST_ROUND * s->bounds.y_max)};
    const double extent[2] = {fabs(chord.x), bt_girth_part(chord, gap->normal)};
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        laid.crossed[d] = extent[d] / spacing[d];
        laid.step[d] = spacing[d] / fmax(bt_xyz_length(points[1].rate[d]), 1e-12);
    }
    return MAX(laid.crossed[BT_U], laid.crossed[BT_V]) <= LONGEST &&
           extent[BT_U] <= LONGEST_SHARE * length && !is_feature(s->surface, &laid, gap);
}

/* The same on a named line, whose hollows are those towards the centreline or downwards. */
static bool judge_named(const Search *s, const Batten *b, BtGap *gap)
{
    const size_t indices[3] = {b->from, b->widest, b->to};
    for (size_t k = 0; k < 3; k++)
        gap->at[k] = node(s, indices[k])->at;
    const BtXYZ chord = bt_xyz_minus(gap->at[2], gap->at[0]), side = bt_xyz_cross(s->view, chord);
    gap->normal = bt_xyz_scaled(side, copysign(1 / bt_xyz_length(side), side.y + side.z));
    gap->depth = bt_xyz_dot(bt_xyz_minus(gap->at[0], gap->at[1]), gap->normal);
    const double length = s->bounds.x_max - s->bounds.x_min;
    const double along = MAX(bt_nearby(s->hull, gap->at[1], s->line).along, LEAST_ALONG * length);
    return chord.x <= MIN(LONGEST * along, LONGEST_SHARE * length);
}

/* Tries a batten across each stretch of the nodes that bends one way, and empties them. */
static void search_nodes(Search *s)
{
    size_t done[2] = {0, 0}; /* on each side, the node that the last gap reached */
    for (size_t first = 1, end = 2; first + 1 < s->nodes->len; first = end++) {
        const bool left = beside(s, first - 1, first + 1, first) < 0;
        while (end + 1 < s->nodes->len && (beside(s, end - 1, end + 1, end) < 0) == left)
            end++;
        Batten batten = {first - 1, first, end};
        BtGap gap = {s->kind, s->line};
        if (first < done[left] || !settle(s, &batten, left ? 1 : -1) ||
            !(s->cut ? judge(s, &batten, &gap) : judge_named(s, &batten, &gap)))
            continue;
        g_array_append_val(s->gaps, gap);
        done[left] = batten.to;
    }
    g_array_set_size(s->nodes, 0);
}

static BtXYZ cubics_at(const BtPoly cubics[3], double (*of)(const BtPoly *, double), double t)
{
    return (BtXYZ){of(&cubics[0], t), of(&cubics[1], t), of(&cubics[2], t)};
}

static void search_plane(Search *s, BtCutKind kind, BtPlane plane)
{
    g_auto(BtCut) cut = bt_cut(s->surface, BT_ALL_BODIES, plane);
    s->kind = kind;
    s->cut = &cut;
    s->view = plane.normal;
    BtXYZ before = {0};
    for (size_t k = 0; k < cut.arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(&cut, k);
        if (arc->first)
            search_nodes(s);
        if (bt_xyz_distance(arc->ends[0].at, arc->ends[1].at) < s->least)
            continue;
        BtPoly cubics[3];
        bt_arc_cubics(&cut, arc, cubics);
        const BtXYZ after = cubics_at(cubics, bt_poly_slope, 0);
        if (bt_xyz_dot(before, after) < cos(KNUCKLE) * bt_xyz_length(before) * bt_xyz_length(after))
            search_nodes(s);
        before = cubics_at(cubics, bt_poly_slope, 1);
        for (int part = s->nodes->len > 0; part <= PARTS_OF_ARC; part++) {
            const double t = (double)part / PARTS_OF_ARC;
            g_array_append_vals(s->nodes, &(Node){cubics_at(cubics, bt_poly_value, t), arc, t}, 1);
        }
    }
    search_nodes(s);
    s->cut = NULL;
}

static BtXYZ on_curve(const Search *s, const BtNamedCurve *curve, double x)
{
    const BtYZ at = bt_surface_curve_point(s->surface, curve, x);
    return (BtXYZ){x, at.y, at.z};
}

/* A keel, chine or sheer is an edge, whose own waves no cut need show. */
static void search_named(Search *s, const BtNamedCurve *curve, BtXYZ view)
{
    const GArray *stations = bt_surface_stations(s->surface);
    s->kind = BT_CUT_NAMED;
    s->line = curve->id;
    s->view = view;
    for (size_t i = 0; i + 1 < stations->len; i++) {
        const double *x = &g_array_index(stations, double, i);
        const double from = MAX(x[0], curve->from), length = MIN(x[1], curve->to) - from;
        if (length <= 0)
            continue;
        const BtXYZ start = on_curve(s, curve, from);
        if (s->nodes->len > 0) {
            const BtXYZ a = bt_xyz_minus(start, on_curve(s, curve, from - 1e-4 * length)),
                        b = bt_xyz_minus(on_curve(s, curve, from + 1e-4 * length), start);
            if (bt_xyz_dot(a, b) < cos(KNUCKLE) * bt_xyz_length(a) * bt_xyz_length(b))
                search_nodes(s);
        }
        for (int part = s->nodes->len > 0; part <= PARTS_OF_BAY; part++)
            g_array_append_vals(
                s->nodes, &(Node){on_curve(s, curve, from + length * part / PARTS_OF_BAY)}, 1);
    }
    search_nodes(s);
}

/* If the offset is the tip of a spike on its station, the gap under a batten between its two
 * neighbours; otherwise one of no depth. */
static BtGap spike_at(const BtHull *hull, const BtPoint *point, double x)
{
    BtGap gap = {BT_CUT_STATION};
    size_t i = 0, n;
    bt_hull_find_station(hull, point->station, &i);
    const BtPoint *points = bt_hull_body_points(hull, i, point->body, &n);
    if (point == points || point + 1 == points + n || point->at.y == 0)
        return gap;
    for (int k = 0; k < 3; k++)
        gap.at[k] = (BtXYZ){x, point[k - 1].at.y, point[k - 1].at.z};
    const BtXYZ chord = bt_xyz_minus(gap.at[2], gap.at[0]);
    const double length = bt_xyz_length(chord);
    gap.normal = bt_xyz_scaled((BtXYZ){0, chord.z, -chord.y}, length > 0 ? 1 / length : 0);
    const double depth = bt_xyz_dot(bt_xyz_minus(gap.at[0], gap.at[1]), gap.normal);
    gap.depth = fabs(depth) > SPIKE * length ? depth : 0;
    return gap;
}

/* The surface may fold at a spike, so that no batten settles on its cuts. But it passes through the
 * offsets, and those show the spike. A skeg's edge differs in being on the next station too. */
static void search_spikes(Search *s)
{
    const size_t n_stations = bt_hull_n_stations(s->hull);
    for (size_t i = 0, n; i < n_stations; i++) {
        const BtPoint *points = bt_hull_points(s->hull, i, &n);
        for (const BtPoint *point = points; point < points + n; point++) {
            const BtGap gap = spike_at(s->hull, point, bt_hull_station(s->hull, i)->x);
            bool unfair = fabs(gap.depth) > s->least && !(point->marks & BT_MARK_KNUCKLE);
            for (size_t next = i > 0 ? i - 1 : 1; unfair && next <= i + 1 && next < n_stations;
                 next += 2) {
                const BtXYZ abreast = {bt_hull_station(s->hull, next)->x, point->at.y, point->at.z};
                const BtNearby near = bt_nearby(s->hull, abreast, BT_NO_ID);
                unfair = near.point == point ||
                         spike_at(s->hull, near.point, near.x).depth * gap.depth <= 0;
            }
            if (unfair)
                g_array_append_val(s->gaps, gap);
        }
    }
}

/* The table's waterlines and those midway between them, with more wherever they are far apart. */
static void search_waterlines(Search *s)
{
    const double height = s->bounds.z_max - s->bounds.z_min, margin = 1e-3 * height;
    const size_t n = bt_hull_n_waterlines(s->hull);
    double below = s->bounds.z_min;
    for (size_t j = 0; j <= n; j++) {
        const double z =
            fmin(j < n ? bt_hull_line(s->hull, j)->level : INFINITY, s->bounds.z_max - margin);
        if (z < below + margin)
            continue;
        const int parts = MAX((int)ceil(LEAST_WATERLINES * (z - below) / height), 2);
        for (int k = 1; k <= parts; k++)
            search_plane(s, BT_CUT_WATERLINE, bt_waterplane(below + (z - below) * k / parts, 0));
        below = z;
    }
}

GArray *bt_find_gaps(const BtHull *hull, const BtSurface *surface, double least)
{
    BtBounds b = bt_surface_bounds(surface);
    b.y_max =
        MIN(b.y_max, 1.2 * bt_typical_breadth(hull)); /* a gross slip does not set the scale */
    g_autoptr(GArray) nodes = g_array_new(false, false, sizeof(Node));
    Search s = {hull, surface, b, least, g_array_new(false, false, sizeof(BtGap)), .nodes = nodes};
    const GArray *stations = bt_surface_stations(surface);
    for (size_t i = 0; i + 1 < 2 * (size_t)stations->len; i++) {
        const double *x = (const double *)stations->data;
        search_plane(&s, BT_CUT_STATION, bt_station_plane((x[i / 2] + x[(i + 1) / 2]) / 2));
    }
    search_spikes(&s);
    search_waterlines(&s);
    for (int k = 0; k < N_BUTTOCKS; k++)
        search_plane(&s, BT_CUT_BUTTOCK,
                     bt_buttock_plane(surface, b.y_max * (k + 0.5) / N_BUTTOCKS));
    for (int k = 0; k < N_DIAGONALS; k++) {
        const double rise = (b.z_max - b.z_min + b.y_max) * (k + 0.5) / N_DIAGONALS;
        search_plane(&s, BT_CUT_DIAGONAL, bt_diagonal_plane(b.z_min + rise, 45));
    }
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
        const BtNamedCurve *curve = bt_surface_curve(surface, bt_hull_line(hull, j)->id);
        for (int k = 0; curve && k < 2; k++)
            search_named(&s, curve, (BtXYZ){0, k, 1 - k});
    }
    return s.gaps;
}
