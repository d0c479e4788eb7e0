#include "core/mesh/sew.h"

#include "core/math/sets.h"
/* A change of direction, in radians, at which one edge ends and another starts. */
static const double CORNER = 0.5;

/* In tolerances: the direction of a shorter chord says little, so its end is passed over. */
static const double SHORT = 5;

/* A longer edge is divided. CAD systems find a volume from a fixed number of points on each edge,
 * and can be out by a part in 300 if one edge runs the length of the hull. */
enum { MOST_CHORDS = 200 };

typedef struct {
    BtBrep *brep;
    const BtChords *chords;
    double tolerance;
    GArray *loops;   /* of guint: a chord of each */
    guint *vertices; /* by node: its vertex plus 1, if edges end there */
    BtEdgeUse *uses; /* by chord that leaves a vertex: its edge plus 1 */
} Sewer;

static guint next_of(const Sewer *s, guint chord)
{
    return bt_chord(s->chords, chord)->next;
}

static guint twin_of(const Sewer *s, guint chord)
{
    return bt_chord(s->chords, chord)->twin;
}

/* The vertex at one end of a chord, plus 1; or 0. */
static guint vertex_at(const Sewer *s, guint chord, size_t end)
{
    return s->vertices[bt_chord(s->chords, chord)->nodes[end]];
}

static void end_edges_after(Sewer *s, guint chord)
{
    const BtXYZ at = bt_chord_point(s->chords, chord, 1);
    if (!vertex_at(s, chord, 1))
        s->vertices[bt_chord(s->chords, chord)->nodes[1]] =
            g_array_append_val(s->brep->vertices, at)->len;
}

/* One end of a chord, as a point of an edge's curve. */
static BtTuple tuple_at(const Sewer *s, guint chord, size_t end)
{
    const BtXYZ at = bt_chord_point(s->chords, chord, end);
    const double *left = bt_chord(s->chords, chord)->uv[end];
    const double *right = bt_chord(s->chords, twin_of(s, chord))->uv[1 - end];
    return (BtTuple){{at.x, at.y, at.z, left[0], left[1], right[0], right[1]}};
}

/* Whether other faces meet at the end of this chord, or the parameters jump there. */
static bool must_end_edge(const Sewer *s, guint chord)
{
    const guint next = next_of(s, chord);
    const BtTuple before = tuple_at(s, chord, 1), after = tuple_at(s, next, 0);
    return next_of(s, twin_of(s, next)) != twin_of(s, chord) ||
           bt_tuple_distance(&before, &after) > 4 * SHORT * s->tolerance;
}

/* The first point beyond the end of this chord that is not close to it. False if a vertex is. */
static bool look_ahead(const Sewer *s, guint chord, BtTuple *ahead)
{
    const BtXYZ from = bt_chord_point(s->chords, chord, 1);
    for (guint k = next_of(s, chord); k != chord; k = next_of(s, k)) {
        *ahead = tuple_at(s, k, 1);
        if (bt_xyz_distance(from, bt_chord_point(s->chords, k, 1)) > SHORT * s->tolerance)
            return true;
        if (vertex_at(s, k, 1))
            break;
    }
    return false;
}

static bool turns_a_corner(const Sewer *s, guint chord)
{
    BtTuple ahead, behind;
    if (!look_ahead(s, chord, &ahead) || !look_ahead(s, twin_of(s, next_of(s, chord)), &behind))
        return false;
    /* Looking back along the twins swaps left and right. */
    const double *b = behind.at;
    const BtTuple points[] = {
        {{b[0], b[1], b[2], b[5], b[6], b[3], b[4]}}, tuple_at(s, chord, 1), ahead};
    return bt_next_corner(points, 3, 0, CORNER) == 1;
}

/* Gives a loop at least two vertices, so that no edge is closed. */
static void divide_loop(Sewer *s, guint first)
{
    guint n_chords = 0, n_vertices = 0, chord = first, start = first;
    do {
        n_chords++;
        if (vertex_at(s, chord, 1)) {
            n_vertices++;
            start = chord;
        }
        chord = next_of(s, chord);
    } while (chord != first);
    if (n_vertices >= 2)
        return;
    end_edges_after(s, start);
    for (guint k = 0; k < n_chords / 2; k++)
        start = next_of(s, start);
    end_edges_after(s, start);
}

/* Divides the edge that starts with this chord into equal numbers of chords, if it has many. */
static void divide_edge(Sewer *s, guint first)
{
    guint n = 1;
    for (guint chord = first; !vertex_at(s, chord, 1); chord = next_of(s, chord))
        n++;
    const guint parts = (n + MOST_CHORDS - 1) / MOST_CHORDS, each = (n + parts - 1) / parts;
    for (guint k = 1, chord = first; k < n; k++, chord = next_of(s, chord))
        if (k % each == 0)
            end_edges_after(s, chord);
}

static void find_loops_and_vertices(Sewer *s)
{
    const guint n = s->chords->all->len;
    g_autofree bool *seen = g_new0(bool, n + 1);
    for (guint k = 0; k < n; k++) {
        if (!seen[k])
            g_array_append_val(s->loops, k);
        for (guint chord = k; !seen[chord]; chord = next_of(s, chord))
            seen[chord] = true;
        if (must_end_edge(s, k))
            end_edges_after(s, k);
    }
    for (guint k = 0; k < n; k++)
        if (!vertex_at(s, k, 1) && turns_a_corner(s, k))
            end_edges_after(s, k);
    for (guint k = 0; k < s->loops->len; k++)
        divide_loop(s, g_array_index(s->loops, guint, k));
    for (guint k = 0; k < n; k++)
        if (vertex_at(s, k, 0))
            divide_edge(s, k);
}

/* Adds the edge that starts with this chord. */
static void add_edge(Sewer *s, guint first)
{
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(BtTuple));
    g_array_append_vals(points, (BtTuple[]){tuple_at(s, first, 0)}, 1);
    guint last = first;
    for (;; last = next_of(s, last)) {
        const BtTuple point = tuple_at(s, last, 1);
        const bool close =
            bt_tuple_distance(&point, &g_array_index(points, BtTuple, points->len - 1)) <
            SHORT * s->tolerance;
        if (vertex_at(s, last, 1)) {
            if (close && points->len > 1)
                g_array_set_size(points, points->len - 1);
            g_array_append_val(points, point);
            break;
        }
        if (!close)
            g_array_append_val(points, point);
    }
    const BtEdge edge = {
        {vertex_at(s, first, 0) - 1, vertex_at(s, last, 1) - 1},
        {bt_chord(s->chords, first)->support, bt_chord(s->chords, twin_of(s, first))->support},
        bt_bspline_fit((const BtTuple *)points->data, points->len, s->tolerance / 2)};
    g_array_append_val(s->brep->edges, edge);
    s->uses[first] = (BtEdgeUse){s->brep->edges->len, true};
    s->uses[twin_of(s, last)] = (BtEdgeUse){s->brep->edges->len, false};
}

/* The loop's edges, as a new array of BtEdgeUse. */
static GArray *edges_of_loop(Sewer *s, guint first)
{
    GArray *uses = g_array_new(false, false, sizeof(BtEdgeUse));
    guint chord = first;
    do {
        if (vertex_at(s, chord, 0)) {
            if (!s->uses[chord].edge)
                add_edge(s, chord);
            g_array_append_vals(uses, &(BtEdgeUse){s->uses[chord].edge - 1, s->uses[chord].forward},
                                1);
        }
        chord = next_of(s, chord);
    } while (chord != first);
    return uses;
}

/* The loop's area in the plane of its parameters, which is negative round a hole. `inside` is set
 * to whether it goes round the point `uv`. */
static double measure_loop(const Sewer *s, guint first, const double uv[2], bool *inside)
{
    double area = 0;
    guint chord = first;
    *inside = false;
    do {
        const BtChord *own = bt_chord(s->chords, chord);
        const double *path[] = {own->uv[0], own->uv[1], bt_chord(s->chords, own->next)->uv[0]};
        for (size_t k = 0; k < 2; k++) {
            const double *a = path[k], *b = path[k + 1];
            area += (a[0] - b[0]) * (a[1] + b[1] - 2 * uv[1]) / 2;
            if ((a[0] > uv[0]) != (b[0] > uv[0]) &&
                a[1] + (b[1] - a[1]) * (uv[0] - a[0]) / (b[0] - a[0]) > uv[1])
                *inside = !*inside;
        }
        chord = own->next;
    } while (chord != first);
    const guint support = bt_chord(s->chords, first)->support;
    return g_array_index(s->brep->supports, BtSupport, support).outward ? area : -area;
}

/* Gives a hole to the smallest face round it. `outlines` has a chord of each face's first loop. */
static bool add_hole(Sewer *s, guint hole, const GArray *outlines)
{
    const BtChord *chord = bt_chord(s->chords, hole);
    const double middle[] = {(chord->uv[0][0] + chord->uv[1][0]) / 2,
                             (chord->uv[0][1] + chord->uv[1][1]) / 2};
    const BtFace *best = NULL;
    double least = INFINITY;
    for (guint k = 0; k < outlines->len; k++) {
        const BtFace *face = &g_array_index(s->brep->faces, BtFace, k);
        bool inside;
        const double area = measure_loop(s, g_array_index(outlines, guint, k), middle, &inside);
        if (face->support == chord->support && inside && area < least) {
            least = area;
            best = face;
        }
    }
    if (best)
        g_ptr_array_add(best->loops, edges_of_loop(s, hole));
    return best != NULL;
}

static bool add_faces(Sewer *s, BtXYZ *fault)
{
    g_autoptr(GArray) outlines = g_array_new(false, false, sizeof(guint));
    g_autoptr(GArray) holes = g_array_new(false, false, sizeof(guint));
    for (guint k = 0; k < s->loops->len; k++) {
        const guint first = g_array_index(s->loops, guint, k);
        bool inside;
        if (measure_loop(s, first, bt_chord(s->chords, first)->uv[0], &inside) < 0) {
            g_array_append_val(holes, first);
            continue;
        }
        const BtFace face = {bt_chord(s->chords, first)->support,
                             g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
        g_ptr_array_add(face.loops, edges_of_loop(s, first));
        g_array_append_val(s->brep->faces, face);
        g_array_append_val(outlines, first);
    }
    for (guint k = 0; k < holes->len; k++)
        if (!add_hole(s, g_array_index(holes, guint, k), outlines)) {
            *fault = bt_chord_point(s->chords, g_array_index(holes, guint, k), 0);
            return false;
        }
    return true;
}

/* Faces that share an edge are of one solid. */
static void number_solids(BtBrep *brep)
{
    BtFace *faces = (BtFace *)brep->faces->data;
    g_autofree guint *parents = bt_sets_new(brep->faces->len);
    g_autofree guint *users = g_new0(guint, brep->edges->len + 1); /* by edge: a face plus 1 */
    for (guint f = 0; f < brep->faces->len; f++) {
        for (guint k = 0; k < faces[f].loops->len; k++) {
            const GArray *loop = faces[f].loops->pdata[k];
            for (guint j = 0; j < loop->len; j++) {
                guint *user = &users[g_array_index(loop, BtEdgeUse, j).edge];
                if (*user)
                    bt_sets_join(parents, f, *user - 1);
                *user = f + 1;
            }
        }
    }
    for (guint f = 0; f < brep->faces->len; f++)
        faces[f].solid = parents[f] == f ? brep->n_solids++ : faces[parents[f]].solid;
}

bool bt_sew(BtBrep *brep, const BtChords *chords, double tolerance, BtXYZ *fault)
{
    g_autoptr(GArray) loops = g_array_new(false, false, sizeof(guint));
    g_autofree guint *vertices = g_new0(guint, chords->nodes->len + 1);
    g_autofree BtEdgeUse *uses = g_new0(BtEdgeUse, chords->all->len + 1);
    Sewer s = {brep, chords, tolerance, loops, vertices, uses};
    find_loops_and_vertices(&s);
    if (!add_faces(&s, fault))
        return false;
    number_solids(brep);
    return true;
}
