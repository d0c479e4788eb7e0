#include "core/plates/marks.h"

#include "core/lines/spacing.h"
#include "core/math/subdivide.h"

/* The length of a tick, as a share of the distance between two. */
static const double TICK_LENGTH = 0.06;

/* How far a stitch hole is from the edge, beyond half the thickness. */
static const double HOLE_INSET = 0.007;

/* The piece of a contour in one triangle, from one of its sides to another. */
typedef struct {
    void *sides[2];
    BtXY at[2];
    bool follows, used;
} Piece;

static GArray *find_pieces(const BtStripMesh *mesh, const double *values)
{
    GArray *pieces = g_array_new(false, false, sizeof(Piece));
    for (size_t t = 0; t < mesh->triangles->len; t++) {
        const guint *corners = g_array_index(mesh->triangles, BtTriangle, t).corners;
        Piece piece = {0};
        bool crossed = false;
        for (size_t k = 0; k < 3; k++) {
            const guint a = corners[k], b = corners[(k + 1) % 3];
            const bool rises = values[b] > 0;
            if ((values[a] > 0) == rises)
                continue;
            const BtXY from = bt_strip_vertex(mesh, a)->flat;
            piece.sides[rises] = bt_edge_key(MIN(a, b), MAX(a, b));
            piece.at[rises] = bt_xy_along(from, values[a] / (values[a] - values[b]),
                                          bt_xy_minus(bt_strip_vertex(mesh, b)->flat, from));
            crossed = true;
        }
        if (crossed)
            g_array_append_val(pieces, piece);
    }
    return pieces;
}

void bt_mark_contour(BtPart *part, const double *values, BtPartLineKind kind, const char *label)
{
    g_autoptr(GArray) pieces = find_pieces(part->mesh, values);
    Piece *all = (Piece *)pieces->data;
    g_autoptr(GHashTable) by_start = g_hash_table_new(NULL, NULL);
    for (size_t k = 0; k < pieces->len; k++)
        g_hash_table_insert(by_start, all[k].sides[0], &all[k]);
    for (size_t k = 0; k < pieces->len; k++) {
        Piece *next = g_hash_table_lookup(by_start, all[k].sides[1]);
        if (next)
            next->follows = true;
    }
    /* Open lines first, from their starts; what is left is closed. */
    for (size_t k = 0; k < 2 * (size_t)pieces->len; k++) {
        Piece *piece = &all[k % pieces->len];
        if (piece->used || (piece->follows && k < pieces->len))
            continue;
        g_autoptr(GArray) points = g_array_append_val(bt_outline_new(), piece->at[0]);
        for (; piece && !piece->used; piece = g_hash_table_lookup(by_start, piece->sides[1])) {
            piece->used = true;
            if (bt_xy_distance(piece->at[1], bt_outline_point(points, points->len - 1)) > 1e-5)
                g_array_append_val(points, piece->at[1]);
        }
        if (points->len > 1)
            bt_part_add_line(part, kind, label, g_steal_pointer(&points));
    }
}

void bt_mark_plane(BtPart *part, BtPartLineKind kind, double level, const char *label)
{
    const size_t n = part->mesh->vertices->len;
    g_autofree double *values = g_new0(double, n);
    double low = INFINITY, high = -INFINITY;
    for (size_t k = 0; k < n; k++) {
        const BtXYZ at = bt_strip_vertex(part->mesh, k)->point.at;
        values[k] = (double[]){[BT_PART_LINE_STATION] = at.x,
                               [BT_PART_LINE_WATERLINE] = at.z,
                               [BT_PART_LINE_CENTRELINE] = at.y}[kind] -
                    level;
        low = MIN(low, values[k]);
        high = MAX(high, values[k]);
    }
    /* A plane that only touches an edge, or holds a flat, gives no line. */
    const double touching = part->thickness + 1e-4;
    if (low < -touching && high > touching)
        bt_mark_contour(part, values, kind, label);
}

void bt_mark_hull_lines(BtPart *part, const BtHull *hull, BtBounds bounds)
{
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    const double step = 10 * bt_resolution(bounds);
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtStation *station = bt_hull_station(hull, i);
        bt_mark_plane(part, BT_PART_LINE_STATION, station->x,
                      *station->name ? station->name
                                     : bt_length_brief(station->x, notation, step).text);
    }
    const double draft = bt_hull_particulars(hull)->design_draft;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        const double z = bt_hull_line(hull, j)->level;
        g_autofree char *label = g_strconcat("WL ", bt_length_brief(z, notation, step).text, NULL);
        if (z != draft)
            bt_mark_plane(part, BT_PART_LINE_WATERLINE, z, label);
    }
    if (draft != 0)
        bt_mark_plane(part, BT_PART_LINE_WATERLINE, draft, "DWL");
    bt_mark_plane(part, BT_PART_LINE_CENTRELINE, 0, "CL");
}

double bt_tick_spacing(BtBounds bounds, BtNotation notation)
{
    const double unit = bt_notation_unit(notation) == BT_UNIT_FT ? bt_unit_metres(BT_UNIT_FT) : 1;
    const double wanted = (bounds.x_max - bounds.x_min) / 25 / unit,
                 power = pow(10, floor(log10(wanted)));
    return unit * power * (wanted > 2 * power ? 5 * (1 + (wanted > 5 * power)) : 2);
}

static const BtStripVertex *rim_vertex(const GArray *rim, size_t index)
{
    return &g_array_index(rim, BtStripVertex, index % rim->len);
}

/* 0 or 1 for the side of a rim that starts at this vertex, if it is at that s; otherwise 2. */
static size_t border_of(const GArray *rim, size_t index)
{
    const double s = rim_vertex(rim, index)->point.s;
    return (s == 0 || s == 1) && rim_vertex(rim, index + 1)->point.s == s ? (size_t)s : 2;
}

static double seam_distance(const BtSeamScale *seam, double u)
{
    const size_t k = bt_span_of(seam->u, u);
    const double *at = &g_array_index(seam->u, double, k),
                 *distance = &g_array_index(seam->distance, double, k);
    return distance[0] + (distance[1] - distance[0]) * (u - at[0]) / (at[1] - at[0]);
}

static double distance_to_outline(const GArray *outline, BtXY p)
{
    double least = INFINITY;
    for (size_t k = 0; k < outline->len; k++)
        least = MIN(least, bt_xy_distance_to_side(p, bt_outline_point(outline, k),
                                                  bt_outline_point(outline, k + 1)));
    return least;
}

/* Marks one side of the rim, whose ends are these distances along their seam. */
static void mark_side(BtPart *part, BtXY from, BtXY to, const double distances[2],
                      BtEdgeSpacing spacing)
{
    const BtXY run = bt_xy_minus(to, from), inwards = bt_xy_left(bt_xy_unit(run));
    const double low = MIN(distances[0], distances[1]), high = MAX(distances[0], distances[1]);
    const double per_distance = 1 / (distances[1] - distances[0]);
    for (double n = floor(low / spacing.ticks) + 1; n * spacing.ticks <= high; n++) {
        const BtXY at = bt_xy_along(from, (n * spacing.ticks - distances[0]) * per_distance, run);
        const BtXY tick[2] = {at, bt_xy_along(at, TICK_LENGTH * spacing.ticks, inwards)};
        if (bt_outline_contains(part->outline, tick[1]))
            bt_part_add_line(part, BT_PART_LINE_TICK, bt_number(n).text,
                             g_array_append_vals(bt_outline_new(), tick, 2));
    }
    const double inset = HOLE_INSET + part->thickness / 2;
    for (double n = floor(low / spacing.holes + 0.5) + 0.5;
         spacing.holes > 0 && n * spacing.holes <= high; n++) {
        const BtXY hole =
            bt_xy_along(bt_xy_along(from, (n * spacing.holes - distances[0]) * per_distance, run),
                        inset, inwards);
        if (bt_outline_contains(part->outline, hole) &&
            distance_to_outline(part->outline, hole) > 0.8 * inset)
            g_array_append_val(part->holes, hole);
    }
}

/* Marks an end or a stem, which is n sides of the rim. Distances are from its lower end, as they
 * are on the part that it meets. */
static void mark_end(BtPart *part, const GArray *rim, size_t first, size_t n, BtEdgeSpacing spacing)
{
    const bool rises = rim_vertex(rim, first)->point.s <= rim_vertex(rim, first + n)->point.s;
    double distance = 0;
    for (size_t k = 0; k < n; k++) {
        const size_t index = first + (rises ? k : n - 1 - k);
        const BtStripVertex *a = rim_vertex(rim, index), *b = rim_vertex(rim, index + 1);
        const double next = distance + bt_strip_distance(&a->point, &b->point);
        mark_side(part, a->flat, b->flat,
                  (double[]){rises ? distance : next, rises ? next : distance}, spacing);
        distance = next;
    }
}

void bt_mark_edges(BtPart *part, const GArray *rim, const BtSeamScale *const seams[2],
                   BtEdgeSpacing spacing)
{
    size_t start = 0;
    while (start < rim->len && border_of(rim, start) == 2)
        start++;
    for (size_t k = start, end; k < start + rim->len; k = end) {
        const size_t border = border_of(rim, k);
        for (end = k + 1; border == 2 && end < start + rim->len && border_of(rim, end) == 2;)
            end++;
        const BtStripVertex *a = rim_vertex(rim, k), *b = rim_vertex(rim, end);
        if (border == 2)
            mark_end(part, rim, k, end - k, spacing);
        else if (seams[border])
            mark_side(part, a->flat, b->flat,
                      (double[]){seam_distance(seams[border], a->point.u),
                                 seam_distance(seams[border], b->point.u)},
                      spacing);
    }
}

double bt_rim_length(const GArray *rim, double s, const double range[2])
{
    double length = 0;
    for (size_t k = 0; k < rim->len; k++) {
        const BtStripVertex *a = rim_vertex(rim, k), *b = rim_vertex(rim, k + 1);
        if (border_of(rim, k) != (size_t)s || a->point.u == b->point.u)
            continue;
        const double within =
            CLAMP(b->point.u, range[0], range[1]) - CLAMP(a->point.u, range[0], range[1]);
        length += bt_xy_distance(a->flat, b->flat) * within / (b->point.u - a->point.u);
    }
    return length;
}

void bt_rim_range(const GArray *rim, double s, double range[2])
{
    range[0] = INFINITY;
    range[1] = -INFINITY;
    for (size_t k = 0; k < 2 * (size_t)rim->len; k++)
        if (border_of(rim, k / 2) == (size_t)s) {
            range[0] = MIN(range[0], rim_vertex(rim, k / 2 + k % 2)->point.u);
            range[1] = MAX(range[1], rim_vertex(rim, k / 2 + k % 2)->point.u);
        }
}
