/* All the patches of a body are clipped on one grid, so neighbours have the same chords along the
 * boundary between them. Each chord on an edge of the body also bounds a strip of the deck, the
 * bottom or an end. Where faces have no width, their chords cancel. */
#include "core/mesh/hull-brep.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/math/subdivide.h"
#include "core/mesh/clip.h"
#include "core/mesh/sew.h"
#include "core/mesh/spline-patch.h"

/* The least numbers of columns and rows in a body's grid. */
static const size_t FINENESS[2] = {480, 160};

/* In tolerances: an end that is narrower than this is closed to a line. */
static const double STEM_BREADTH = 10;

/* A solid whose bounds hold less than this share of the hull's is no hull: the surface only comes
 * back through the centreplane there. */
static const double LEAST_SHARE = 1e-4;

enum { STARBOARD, PORT };

/* A patch, and its spline. */
typedef struct {
    const BtPatch *patch;
    GArray *knots[2];
    BtXYZ *controls;
} Piece;

/* One body, while its faces are added. */
typedef struct {
    const BtSurface *surface;
    BtBrep *brep;
    BtChords *chords;
    size_t body;
    bool paired;
    double scale[2];    /* by BtDirection: about the metres in a unit of u and v */
    GArray *grid[2];    /* by BtDirection: of double */
    guint ends[2];      /* the supports of the aft and fore ends */
    double stems[2];    /* the y at which each end of one of a pair closes to a line, or NAN */
    const Piece *piece; /* that is being added */
} Builder;

static double first_of(const GArray *values)
{
    return g_array_index(values, double, 0);
}

static double last_of(const GArray *values)
{
    return g_array_index(values, double, values->len - 1);
}

static guint add_support(const Builder *b, BtSupport support)
{
    return g_array_append_val(b->brep->supports, support)->len - 1;
}

static GArray *scaled_knots(const Builder *b, BtDirection direction)
{
    GArray *knots = g_array_copy(b->piece->knots[direction]);
    for (guint k = 0; k < knots->len; k++)
        g_array_index(knots, double, k) *= b->scale[direction];
    return knots;
}

static BtXYZ on_side(BtXYZ p, int side)
{
    return (BtXYZ){p.x, side == PORT ? -p.y : p.y, p.z};
}

static guint add_skin_support(const Builder *b, int side)
{
    const Piece *piece = b->piece;
    GArray *controls = g_array_new(false, false, sizeof(BtXYZ));
    for (guint k = 0; k < (piece->knots[BT_U]->len + 2) * (piece->knots[BT_V]->len + 2); k++)
        g_array_append_vals(controls, (BtXYZ[]){on_side(piece->controls[k], side)}, 1);
    return add_support(b, (BtSupport){{scaled_knots(b, BT_U), scaled_knots(b, BT_V)},
                                      controls,
                                      .outward = side == PORT,
                                      .name = side == PORT ? "port side" : "starboard side"});
}

/* Adds the ruled surface between two rows of control points, over which its second parameter runs
 * from -reach to reach. It takes over `knots`. */
static guint add_ruled_support(const Builder *b, GArray *knots, const BtXYZ *from, const BtXYZ *to,
                               double reach, BtSupport support)
{
    support.ruled = true;
    support.knots[0] = knots;
    support.knots[1] = g_array_append_vals(g_array_new(false, false, sizeof(double)),
                                           (double[]){-reach, reach}, 2);
    support.controls = g_array_new(false, false, sizeof(BtXYZ));
    for (guint i = 0; i < knots->len + 2; i++)
        for (int j = 0; j < 4; j++) {
            const BtXYZ control = bt_xyz_along(from[i], j / 3.0, bt_xyz_minus(to[i], from[i]));
            g_array_append_val(support.controls, control);
        }
    return add_support(b, support);
}

/* The deck or bottom that runs level across the ship from the piece's upper or lower edge. Its
 * parameters are u and y. */
static guint add_level_support(const Builder *b, bool deck)
{
    const guint n = b->piece->knots[BT_U]->len + 2, width = b->piece->knots[BT_V]->len + 2;
    const double reach = 1.1 * bt_surface_bounds(b->surface).y_max;
    g_autofree BtXYZ *rows = g_new0(BtXYZ, 2 * (size_t)n);
    for (guint i = 0; i < n; i++) {
        const BtXYZ p = b->piece->controls[i * width + (deck ? width - 1 : 0)];
        rows[i] = (BtXYZ){p.x, -reach, p.z};
        rows[n + i] = (BtXYZ){p.x, reach, p.z};
    }
    return add_ruled_support(b, scaled_knots(b, BT_U), rows, rows + n, reach,
                             (BtSupport){.outward = deck, .name = deck ? "deck" : "bottom"});
}

static double half_breadth_at(double u, double v, void *data)
{
    const Builder *b = data;
    return bt_patch_point(b->surface, b->piece->patch, u, v).at.y;
}

static BtChordEnd skin_point(const Builder *b, double u, double v, int side)
{
    const BtLocation location = bt_surface_locate(b->surface, b->body, u, v);
    BtXYZ at = bt_surface_point(b->surface, &location).at;
    if (at.y <= b->chords->weld)
        at.y = 0;
    if (u == first_of(b->grid[BT_U]) && !isnan(b->stems[0]))
        at.y = b->stems[0];
    if (u == last_of(b->grid[BT_U]) && !isnan(b->stems[1]))
        at.y = b->stems[1];
    return (BtChordEnd){on_side(at, side), {u * b->scale[BT_U], v * b->scale[BT_V]}};
}

/* Adds a chord that is given as for starboard, where mirroring turns it round. */
static void add_chord(const Builder *b, guint support, BtChordEnd from, BtChordEnd to, int side)
{
    bt_chords_add(b->chords, support, side == PORT ? to : from, side == PORT ? from : to);
}

static BtChordEnd on_end(BtChordEnd p)
{
    return (BtChordEnd){p.at, {p.at.y, p.at.z}};
}

static BtChordEnd on_level(BtXYZ at, double u)
{
    return (BtChordEnd){at, {u, at.y}};
}

/* Adds the strip of deck or bottom beside the starboard skin's chord from p to q. */
static void add_level_strip(const Builder *b, guint support, BtChordEnd p, BtChordEnd q)
{
    const BtChordEnd corners[] = {on_level(q.at, q.uv[BT_U]), on_level(p.at, p.uv[BT_U]),
                                  on_level(on_side(p.at, PORT), p.uv[BT_U]),
                                  on_level(on_side(q.at, PORT), q.uv[BT_U])};
    for (size_t k = 0; k < 4; k++)
        bt_chords_add(b->chords, support, corners[k], corners[(k + 1) % 4]);
}

/* The lines of the grid from `first` to `last`, as a new array. */
static GArray *grid_between(const GArray *grid, double first, double last)
{
    GArray *part = g_array_new(false, false, sizeof(double));
    for (guint k = 0; k < grid->len; k++)
        if (g_array_index(grid, double, k) >= first && g_array_index(grid, double, k) <= last)
            g_array_append_val(part, g_array_index(grid, double, k));
    return part;
}

/* Whether the chord between two nodes lies on the body's first or last edge in this direction. */
static bool is_on_edge(const Builder *b, BtNodeUV p, BtNodeUV q, BtDirection direction, bool last)
{
    const double edge = last ? last_of(b->grid[direction]) : first_of(b->grid[direction]);
    return direction == BT_U ? p.u == edge && q.u == edge : p.v == edge && q.v == edge;
}

/* Adds both sides of the piece between two values of v, and what it bounds of the closing faces. */
static void add_skin(Builder *b, double first_v, double last_v)
{
    const GArray *knots = b->piece->knots[BT_U];
    g_autoptr(GArray) u = grid_between(b->grid[BT_U], first_of(knots), last_of(knots));
    g_autoptr(GArray) v = grid_between(b->grid[BT_V], first_v, last_v);
    g_auto(BtClipped) clipped = bt_clip_grid(half_breadth_at, b, u, v, b->chords->weld);
    g_autoptr(GArray) open = bt_open_edges(clipped.triangles);
    const guint skins[] = {add_skin_support(b, STARBOARD), add_skin_support(b, PORT)};
    const guint levels[] = {add_level_support(b, false), add_level_support(b, true)};
    const BtNodeUV *nodes = (const BtNodeUV *)clipped.nodes->data;
    for (guint k = 0; k < open->len; k += 2) {
        /* The triangles are clockwise from outside. */
        const BtNodeUV from = nodes[g_array_index(open, guint, k + 1)];
        const BtNodeUV to = nodes[g_array_index(open, guint, k)];
        for (int side = STARBOARD; side <= PORT; side++) {
            const BtChordEnd p = skin_point(b, from.u, from.v, side);
            const BtChordEnd q = skin_point(b, to.u, to.v, side);
            add_chord(b, skins[side], p, q, side);
            for (int last = 0; last < 2; last++) {
                if (is_on_edge(b, from, to, BT_U, last))
                    add_chord(b, b->ends[last], on_end(q), on_end(p), side);
                if (is_on_edge(b, from, to, BT_V, last) && !b->paired && side == STARBOARD)
                    add_level_strip(b, levels[last], p, q);
            }
        }
    }
}

/* Adds the chords across the deck and the bottom that complete the outline of a flat end. */
static void close_end(const Builder *b, bool fore)
{
    const double u = fore ? last_of(b->grid[BT_U]) : first_of(b->grid[BT_U]);
    const double v[] = {fore ? last_of(b->grid[BT_V]) : first_of(b->grid[BT_V]),
                        fore ? first_of(b->grid[BT_V]) : last_of(b->grid[BT_V])};
    BtChordEnd corners[2][2];
    for (int side = STARBOARD; side <= PORT; side++)
        for (size_t k = 0; k < 2; k++)
            corners[side][k] = on_end(skin_point(b, u, v[k], side));
    if (b->paired) {
        for (int side = STARBOARD; side <= PORT; side++)
            add_chord(b, b->ends[fore], corners[side][0], corners[side][1], side);
    } else {
        bt_chords_add(b->chords, b->ends[fore], corners[STARBOARD][0], corners[PORT][0]);
        bt_chords_add(b->chords, b->ends[fore], corners[PORT][1], corners[STARBOARD][1]);
    }
}

/* Adds the deck of one of a pair, from its inner edge to its outer, over the length of the piece.
 */
static void add_paired_deck(const Builder *b, int side)
{
    const GArray *knots = b->piece->knots[BT_U];
    g_autoptr(GArray) u = grid_between(b->grid[BT_U], first_of(knots), last_of(knots));
    const size_t n = u->len;
    const double reach = bt_surface_bounds(b->surface).y_max / 4;
    const double v[] = {first_of(b->grid[BT_V]), last_of(b->grid[BT_V])};
    g_autofree BtXYZ *edges = g_new0(BtXYZ, 2 * n);
    g_autofree BtXYZ *rows = g_new0(BtXYZ, 2 * (n + 2));
    GArray *scaled = g_array_copy(u);
    double *t = (double *)scaled->data;
    for (size_t i = 0; i < n; i++) {
        for (size_t outer = 0; outer < 2; outer++)
            edges[outer * n + i] = skin_point(b, t[i], v[outer], side).at;
        t[i] *= b->scale[BT_U];
    }
    for (size_t outer = 0; outer < 2; outer++)
        for (size_t c = 0; c < 3; c++)
            bt_bspline_controls(t, (const double *)(edges + outer * n) + c, n, 3,
                                (double *)(rows + outer * (n + 2)) + c);
    const guint deck = add_ruled_support(b, scaled, rows, rows + n + 2, reach,
                                         (BtSupport){.outward = side == STARBOARD, .name = "deck"});
    for (size_t i = 0; i + 1 < n; i++) {
        const BtChordEnd corners[] = {{edges[i], {t[i], -reach}},
                                      {edges[i + 1], {t[i + 1], -reach}},
                                      {edges[n + i + 1], {t[i + 1], reach}},
                                      {edges[n + i], {t[i], reach}}};
        for (size_t k = 0; k < 4; k++)
            add_chord(b, deck, corners[k], corners[(k + 1) % 4], side);
    }
}

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* A new array that divides the spans between the knots of all the pieces. */
static GArray *grid_lines(const GArray *pieces, BtDirection direction)
{
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(double));
    for (guint k = 0; k < pieces->len; k++) {
        const GArray *knots = g_array_index(pieces, Piece, k).knots[direction];
        g_array_append_vals(all, knots->data, knots->len);
    }
    g_array_sort(all, compare_doubles);
    double *at = (double *)all->data;
    guint n = 1;
    for (guint k = 1; k < all->len; k++)
        if (at[k] > at[n - 1])
            at[n++] = at[k];
    return bt_subdivide(g_array_set_size(all, n), MAX(FINENESS[direction], 3 * (size_t)n));
}

/* The line of the grid at which the piece is lowest at its last u. */
static double lowest_v(const Builder *b)
{
    GArray *const *knots = b->piece->knots;
    g_autoptr(GArray) v = grid_between(b->grid[BT_V], first_of(knots[BT_V]), last_of(knots[BT_V]));
    double best = first_of(v), lowest = INFINITY;
    for (guint k = 0; k < v->len; k++) {
        const double z = skin_point(b, last_of(knots[BT_U]), g_array_index(v, double, k), 0).at.z;
        if (z < lowest) {
            lowest = z;
            best = g_array_index(v, double, k);
        }
    }
    return best;
}

static void add_piece(Builder *b)
{
    const double first = first_of(b->piece->knots[BT_V]), last = last_of(b->piece->knots[BT_V]);
    /* The two sides of one of a pair meet at a sharp stem, so they must be different faces. */
    const double keel = b->paired ? lowest_v(b) : first;
    if (keel > first)
        add_skin(b, first, keel);
    if (keel < last)
        add_skin(b, keel, last);
    if (b->paired && b->piece->patch->first[BT_V] == 0) {
        add_paired_deck(b, STARBOARD);
        add_paired_deck(b, PORT);
    }
}

/* The y of the body's edge at u, if it has almost no breadth; or else NAN. The loft leaves the two
 * sides of such a stem a little apart, or a little crossed. */
static double find_stem(const Builder *b, double u, double tolerance)
{
    double low = INFINITY, high = -INFINITY;
    for (guint k = 0; k < b->grid[BT_V]->len; k++) {
        const BtLocation location =
            bt_surface_locate(b->surface, b->body, u, g_array_index(b->grid[BT_V], double, k));
        const double y = bt_surface_point(b->surface, &location).at.y;
        low = MIN(low, y);
        high = MAX(high, y);
    }
    return b->paired && low > tolerance && high - low < STEM_BREADTH * tolerance ? (low + high) / 2
                                                                                 : NAN;
}

static void piece_clear(void *data)
{
    Piece *piece = data;
    g_array_unref(piece->knots[BT_U]);
    g_array_unref(piece->knots[BT_V]);
    g_free(piece->controls);
}

static void add_body(Builder b, double tolerance)
{
    const size_t body = b.body;
    g_autoptr(GArray) patches = bt_surface_patches(b.surface);
    g_autoptr(GArray) pieces = g_array_new(false, false, sizeof(Piece));
    g_array_set_clear_func(pieces, piece_clear);
    for (guint k = 0; k < patches->len; k++) {
        Piece piece = {&g_array_index(patches, BtPatch, k)};
        if (piece.patch->body != body)
            continue;
        piece.controls = bt_spline_of_patch(b.surface, piece.patch, tolerance, piece.knots);
        g_array_append_val(pieces, piece);
    }
    g_autoptr(GArray) u = b.grid[BT_U] = grid_lines(pieces, BT_U);
    g_autoptr(GArray) v = b.grid[BT_V] = grid_lines(pieces, BT_V);
    const BtBounds bounds = bt_surface_bounds(b.surface);
    b.paired = bt_surface_body(b.surface, body)->paired;
    b.scale[BT_U] = (bounds.x_max - bounds.x_min) / (last_of(u) - first_of(u));
    b.scale[BT_V] = (bounds.z_max - bounds.z_min) / (last_of(v) - first_of(v));
    b.stems[0] = find_stem(&b, first_of(u), tolerance);
    b.stems[1] = find_stem(&b, last_of(u), tolerance);
    for (int fore = 0; fore < 2; fore++)
        b.ends[fore] = add_support(&b, (BtSupport){.x = bt_surface_body_end(b.surface, body, fore),
                                                   .outward = fore,
                                                   .name = fore ? "fore end" : "transom"});
    for (guint k = 0; k < pieces->len; k++) {
        b.piece = &g_array_index(pieces, Piece, k);
        add_piece(&b);
    }
    for (int fore = 0; fore < 2; fore++) {
        close_end(&b, fore);
        if (b.paired)
            bt_chords_split_in_plane(b.chords, bt_surface_body_end(b.surface, body, fore));
    }
}

BtBrep *bt_hull_brep(const BtSurface *surface, double tolerance, GError **error)
{
    g_autoptr(BtBrep) brep = bt_brep_new();
    g_auto(BtChords) chords = bt_chords_new(tolerance / 100);
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        add_body((Builder){surface, brep, &chords, body}, tolerance);
    BtXYZ fault = {0};
    if (bt_chords_link(&chords, &fault) && bt_sew(brep, &chords, tolerance, &fault))
        bt_brep_drop_small_solids(brep, bt_surface_bounds(surface), LEAST_SHARE);
    if (brep->n_solids > 0)
        return g_steal_pointer(&brep);
    bt_set_error(
        error, BT_ERROR_INVALID,
        "the hull cannot be made a solid, since it has no thickness or crosses itself near "
        "x = %s, y = %s, z = %s m; mend the offsets there, or export its surfaces as .igs",
        bt_number_fixed(fault.x, 3).text, bt_number_fixed(fabs(fault.y), 3).text,
        bt_number_fixed(fault.z, 3).text);
    return NULL;
}
