#include "core/import/model/pieces.h"

#include "core/base/language.h"
#include "core/base/list.h"
#include "core/import/model/joins.h"
#include "core/math/polyline.h"

#include <string.h>

/* A model in more pieces is loose facets, and is taken whole. */
enum { MOST_PIECES = 200 };

typedef struct {
    double area;
    guint root;
    BtBox box; /* with port folded onto starboard */
    const char *name;
    bool sides[2]; /* it has a corner to port, or to starboard */
    bool appendage, kept;
    GArray *corners; /* where its facets go if it becomes a body on the centreline */
} Piece;

static Piece *piece_at(const GArray *pieces, size_t k)
{
    return &g_array_index(pieces, Piece, k);
}

static int compare_areas(const void *a, const void *b)
{
    return bt_compare_doubles(&((const Piece *)b)->area, &((const Piece *)a)->area);
}

/* The index of the piece with this root, or pieces->len. */
static size_t index_of(const GArray *pieces, guint root)
{
    size_t k = 0;
    while (k < pieces->len && piece_at(pieces, k)->root != root)
        k++;
    return k;
}

/* A new array of the pieces, the largest first; empty if there are too many. */
static GArray *list_pieces(const BtCadModel *model, const guint *roots)
{
    GArray *pieces = g_array_new(false, false, sizeof(Piece));
    const char *name = "";
    for (guint k = 0, part = 0; k < model->corners->len / 3; k++) {
        if (part < model->parts->len && g_array_index(model->parts, BtCadPart, part).first == k)
            name = g_array_index(model->parts, BtCadPart, part++).name;
        const size_t index = index_of(pieces, roots[k]);
        if (index == MOST_PIECES)
            return g_array_set_size(pieces, 0);
        if (index == pieces->len) {
            const Piece piece = {0, roots[k], BT_EMPTY_BOX, model->parts->len > 1 ? name : ""};
            g_array_append_val(pieces, piece);
        }
        Piece *piece = piece_at(pieces, index);
        const BtXYZ *facet = bt_point(model->corners, 3 * (size_t)k);
        piece->area += bt_facet_area(facet);
        for (size_t c = 0; c < 3; c++) {
            piece->box = bt_box_with(piece->box, (BtXYZ){facet[c].x, fabs(facet[c].y), facet[c].z});
            piece->sides[facet[c].y > 0] = true;
        }
    }
    g_array_sort(pieces, compare_areas);
    return pieces;
}

/* A side hull is narrow too, but is longer than a rudder and rises higher than a fin. A piece at
 * the very bow, such as a bulb, is part of the hull's shape. */
static bool is_appendage(BtBox piece, BtBox hull)
{
    const BtXYZ size = bt_box_size(piece), whole = bt_box_size(hull);
    const bool low = piece.high.z < hull.low.z + 0.4 * whole.z;
    const bool at_bow = piece.high.x > hull.high.x - 0.05 * whole.x && piece.low.y < 0.1 * size.y &&
                        piece.low.z < hull.high.z;
    return size.y < 0.35 * hull.high.y && size.x < (low ? 0.6 : 0.15) * whole.x && !at_bow;
}

/* Marks the pieces that the words give by number, by name or as "all", which is all appendages. */
static bool apply_option(GArray *pieces, const char *const *words, bool keep, GError **error)
{
    for (; words && *words; words++) {
        const bool all = strcmp(*words, "all") == 0;
        guint64 number = 0;
        g_ascii_string_to_unsigned(*words, 10, 1, MOST_PIECES, &number, NULL);
        bool found = all;
        for (size_t k = 0; k < pieces->len; k++) {
            Piece *piece = piece_at(pieces, k);
            if ((all && piece->appendage) || number == k + 1 ||
                (**words && g_ascii_strcasecmp(*words, piece->name) == 0)) {
                piece->kept = keep;
                found = true;
            }
        }
        if (!found)
            return bt_fail(error, BT_ERROR_INVALID, "%s: the model has no piece '%s'",
                           keep ? "--keep-piece" : "--drop-piece", *words);
    }
    return true;
}

static void note_piece(BtReading *reading, const Piece *p, size_t number)
{
    g_autofree char *name = *p->name ? g_strdup_printf(" '%s'", p->name) : g_strdup("");
    g_autofree char *where = g_strdup_printf(
        _("%zu%s (x %s to %s, z %s to %s)"), number, name, bt_number_fixed(p->box.low.x, 2).text,
        bt_number_fixed(p->box.high.x, 2).text, bt_number_fixed(p->box.low.z, 2).text,
        bt_number_fixed(p->box.high.z, 2).text);
    bt_reading_remark(reading,
                      p->kept ? _("separate pieces were kept (--drop-piece leaves one out)")
                              : _("separate pieces were left out (--keep-piece keeps one)"),
                      where);
}

static bool is_central(const Piece *piece)
{
    const BtXYZ size = bt_box_size(piece->box);
    return size.x > 0 && ((piece->sides[0] && piece->sides[1]) || piece->box.low.y < 0.1 * size.y);
}

/* The array for the facets of piece k. The two sides of a fin share one, though they may not touch.
 */
static GArray *corners_for(const GArray *pieces, size_t k, GPtrArray *central)
{
    const BtBox box = piece_at(pieces, k)->box;
    for (const Piece *other = piece_at(pieces, 0); other < piece_at(pieces, k); other++)
        if (other->corners &&
            bt_xyz_distance(box.low, other->box.low) + bt_xyz_distance(box.high, other->box.high) <
                0.02 * bt_xyz_length(bt_box_size(box)))
            return other->corners;
    g_ptr_array_add(central, bt_polyline_new());
    return central->pdata[central->len - 1];
}

static int compare_widest_first(const void *first, const void *second)
{
    const BtBox a = bt_box_of(*(GArray *const *)first), b = bt_box_of(*(GArray *const *)second);
    return bt_compare_doubles(&(double){MAX(b.high.y, -b.low.y)},
                              &(double){MAX(a.high.y, -a.low.y)});
}

bool bt_choose_pieces(BtReading *reading, BtCadModel *model, const BtKeptPieces *kept,
                      GError **error)
{
    g_autofree guint *roots = bt_join_facets(model);
    g_autoptr(GArray) pieces = list_pieces(model, roots);
    for (size_t k = 0; k < pieces->len; k++) {
        Piece *piece = piece_at(pieces, k);
        piece->appendage = k > 0 && is_appendage(piece->box, piece_at(pieces, 0)->box);
        piece->kept = !piece->appendage;
    }
    const bool ok = apply_option(pieces, reading->options.kept_pieces, true, error) &&
                    apply_option(pieces, reading->options.dropped_pieces, false, error);
    for (size_t k = 0; k < pieces->len; k++) {
        Piece *piece = piece_at(pieces, k);
        if (k > 0 || !piece->kept)
            note_piece(reading, piece, k + 1);
        if (!piece->appendage || !piece->kept)
            continue;
        if (is_central(piece) && piece_at(pieces, 0)->kept)
            piece->corners = corners_for(pieces, k, kept->central);
        else
            g_array_append_val(kept->beside, piece->box);
    }
    if (!ok || pieces->len == 0)
        return ok;
    guint n = 0;
    for (size_t k = 0; k < model->corners->len; k++) {
        const Piece *piece = piece_at(pieces, index_of(pieces, roots[k / 3]));
        if (piece->corners)
            g_array_append_vals(piece->corners, bt_point(model->corners, k), 1);
        else if (piece->kept)
            *bt_point(model->corners, n++) = *bt_point(model->corners, k);
    }
    g_ptr_array_sort(kept->central, compare_widest_first);
    g_array_set_size(model->corners, n);
    return n > 0 || bt_fail(error, BT_ERROR_INVALID, "--drop-piece leaves nothing of the model");
}
