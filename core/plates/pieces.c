#include "core/plates/pieces.h"

#include "core/base/language.h"
#include "core/plates/splice.h"

static void piece_clear(void *data)
{
    bt_part_free(((BtNestPiece *)data)->part);
}

GArray *bt_piece_array_new(void)
{
    GArray *pieces = g_array_new(false, false, sizeof(BtNestPiece));
    g_array_set_clear_func(pieces, piece_clear);
    return pieces;
}

static void report_too_large(BtParts *parts, const BtPart *whole, const BtPlating *plating,
                             BtNotation notation)
{
    const BtStock stock = bt_stock_of(plating);
    const BtXY along = bt_stock_direction(&stock, whole);
    const BtText length = bt_length_label(bt_outline_extent(whole->outline, along) + 2 * stock.gap,
                                          notation, 0.001),
                 width = bt_length_label(bt_outline_extent(whole->outline, bt_xy_left(along)) +
                                             2 * stock.gap,
                                         notation, 0.001);
    bt_parts_add_problem(
        parts, BT_PROBLEM_STOCK, whole->name,
        plating->splice == BT_SPLICE_NONE
            ? _("it needs a sheet of %s by %s, and is drawn on one of its own; use larger stock, "
                "choose a joint for long parts, or divide it with butts or more strakes")
            : _("it needs a sheet of %s by %s, and is drawn on one of its own, since the stock is "
                "too "
                "small to join it from; use larger stock, a smaller gap, or butts and more "
                "strakes"),
        length.text, width.text);
}

/* A new array of the parts that make up the whole. */
static GPtrArray *lengths_of(BtParts *parts, const BtPart *whole, const BtPlating *plating,
                             BtNotation notation, GArray *joints)
{
    const BtStock stock = bt_stock_of(plating);
    const bool fits = bt_stock_holds(&stock, whole, whole->outline);
    GPtrArray *lengths =
        fits || plating->splice == BT_SPLICE_NONE ? NULL : bt_splice(whole, plating, joints);
    if (lengths)
        return lengths;
    if (!fits)
        report_too_large(parts, whole, plating, notation);
    g_array_set_size(joints, 0);
    lengths = bt_part_array_new();
    g_ptr_array_add(lengths, bt_part_copy(whole, whole->name));
    return lengths;
}

/* The name belongs to `names`. */
static const char *new_name(GHashTable *names, const BtPart *whole, bool port, size_t index,
                            size_t n)
{
    GString *name = g_string_new(whole->name);
    if (whole->mirrored)
        g_string_append(name, port ? ", port" : ", starboard");
    if (n > 1)
        g_string_append_printf(name, ", %zu of %zu", index + 1, n);
    const size_t length = name->len;
    for (unsigned k = 2; g_hash_table_contains(names, name->str); k++)
        g_string_append_printf(g_string_truncate(name, length), " (%u)", k);
    char *text = g_string_free(name, false);
    g_hash_table_add(names, text);
    return text;
}

GArray *bt_list_pieces(BtParts *parts, const BtPlating *plating, BtNotation notation,
                       BtProgressFunc *progress, void *data)
{
    g_autoptr(GArray) pieces = bt_piece_array_new();
    g_autoptr(GArray) joints = g_array_new(false, false, sizeof(double));
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    bool scarfs_unknown = false;
    for (size_t k = 0; k < parts->parts->len; k++) {
        const BtPart *whole = parts->parts->pdata[k];
        if (progress && !progress((double)k / parts->parts->len, data))
            return NULL;
        if (whole->outline->len == 0)
            continue;
        g_autoptr(GPtrArray) lengths = lengths_of(parts, whole, plating, notation, joints);
        scarfs_unknown |= lengths->len > 1 && whole->thickness == 0;
        for (int port = 0; port <= whole->mirrored; port++)
            for (size_t i = 0; i < lengths->len; i++) {
                const char *name = new_name(names, whole, port, i, lengths->len);
                const BtNestPiece piece = {bt_part_copy(lengths->pdata[i], name), whole, port};
                piece.part->mirrored = false;
                if (port)
                    bt_part_mirror(piece.part);
                g_array_append_val(pieces, piece);
            }
    }
    if (scarfs_unknown && plating->splice == BT_SPLICE_SCARF && bt_stock_of(plating).grain)
        bt_parts_add_problem(
            parts, BT_PROBLEM_NOTE, _("Scarfs"),
            _("parts of unknown thickness are butted, with nothing added; give the "
              "thickness of the skin and the siding of frames"));
    return g_steal_pointer(&pieces);
}
