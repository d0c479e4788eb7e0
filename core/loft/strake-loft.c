/* Making a strake: its sections, then its rows through them, then the panels between. */
#include "core/hull/track.h"
#include "core/loft/cross-fair.h"
#include "core/loft/rib.h"
#include "core/loft/strake.h"

#include <math.h>

typedef struct {
    const BtNet *net;
    const BtNetStrake *plan;
    bool lowest, highest;
    BtChoice midbody;
    BtStrake *strake;
    GPtrArray *sections; /* by station: BtPiece in s */
    GPtrArray *rows;     /* BtPiece in x */
    double *values;      /* of the sections on the rows, station by station */
} Loft;

static const BtRow *row_at(const Loft *loft, size_t j)
{
    return &g_array_index(loft->plan->rows, BtRow, j);
}

static double *value_at(const Loft *loft, size_t i, size_t j)
{
    return &loft->values[i * loft->strake->n_rows + j];
}

static double s_of(const Loft *loft, const BtRib *rib, double u)
{
    return loft->strake->in_root ? sqrt(u / rib->height) : u / rib->height;
}

static BtEnds section_ends(const Loft *loft, size_t i)
{
    const BtStation *station = loft->net->stations[i];
    if (!station || loft->plan->ribs[i].straight)
        return (BtEnds){0};
    BtEnds ends = station->ends;
    if (ends.start.kind == BT_END_PERIODIC || ends.start.kind == BT_END_MIN_NORM)
        return ends;
    return (BtEnds){loft->lowest ? ends.start : (BtEnd){0}, loft->highest ? ends.end : (BtEnd){0}};
}

static void recognise(Loft *loft)
{
    for (size_t i = 0; i < loft->net->n; i++) {
        const BtStation *station = loft->net->stations[i];
        BtBottom chosen = station && loft->lowest ? station->bottom : BT_BOTTOM_AUTO;
        if (section_ends(loft, i).start.kind != BT_END_AUTO)
            chosen = BT_BOTTOM_VEE;
        loft->strake->bottoms[i] = bt_rib_recognise(loft->net, &loft->plan->ribs[i], chosen);
        loft->strake->in_root |= loft->strake->bottoms[i] == BT_BOTTOM_ROUND;
    }
    for (size_t j = 0; j < loft->strake->n_rows; j++)
        loft->strake->rows[j] = s_of(loft, &(BtRib){.height = 1}, row_at(loft, j)->fraction);
}

/* At the last station on the bottom, a floor wider than its offset would jut out as a spur. */
static bool ends_bottom(const Loft *loft, size_t i)
{
    const unsigned *flags = row_at(loft, 0)->flags;
    return (flags[i > 0 ? i - 1 : i] | flags[MIN(i + 1, loft->net->n - 1)]) & BT_KNOT_GHOST;
}

/* `extra` has more knots to pass through, or is NULL. */
static bool draw_section(Loft *loft, size_t i, const GArray *extra, GError **error)
{
    const BtRib *rib = &loft->plan->ribs[i];
    const BtBatten batten = {section_ends(loft, i), bt_net_slack(loft->net),
                             loft->strake->in_root, loft->strake->bottoms[i] == BT_BOTTOM_ROUND,
                             rib->height,           .section = true};
    g_autoptr(GArray) knots = g_array_copy(rib->knots);
    if (batten.round && loft->net->on_waterlines && !ends_bottom(loft, i) &&
        s_of(loft, rib, bt_knot(knots, 1)->u) >= loft->strake->rows[1] * (1 - 1e-9))
        bt_knot(knots, 0)->v = bt_rib_floor_edge(rib);
    for (size_t k = 0; extra && k < extra->len; k++)
        bt_knots_add(knots, *bt_knot(extra, k));
    GArray *section = bt_batten_draw(&batten, knots, error);
    if (!section) {
        g_autofree char *name = bt_station_name(loft->net->stations[i]);
        g_prefix_error(error, "%s: ", name);
        return false;
    }
    const double scale = s_of(loft, rib, 1);
    for (size_t k = 0; k < section->len; k++) {
        g_array_index(section, BtPiece, k).from *= scale;
        g_array_index(section, BtPiece, k).to *= scale;
    }
    if (i < loft->sections->len)
        g_ptr_array_remove_index(loft->sections, (guint)i);
    g_ptr_array_insert(loft->sections, (int)i, section);
    for (size_t j = 0, k = 0; j < loft->strake->n_rows; j++) {
        /* An offset on the row is taken as it is: equal ones must stay equal. */
        const double u = row_at(loft, j)->fraction * rib->height;
        while (k + 1 < knots->len && bt_knot(knots, k)->u < u && !bt_same(bt_knot(knots, k)->u, u))
            k++;
        *value_at(loft, i, j) = bt_same(bt_knot(knots, k)->u, u)
                                    ? bt_knot(knots, k)->v
                                    : bt_pieces_value(section, loft->strake->rows[j]);
    }
    return true;
}

static bool same_sections(const Loft *loft, size_t i)
{
    for (size_t j = 0; j < loft->strake->n_rows; j++)
        if (!bt_same(*value_at(loft, i, j), *value_at(loft, i + 1, j)))
            return false;
    return true;
}

/* With `as_given`, a row 0 goes through its offsets, and not the floor's edge. */
static GArray *draw_row(const Loft *loft, size_t j, bool as_given, GError **error)
{
    const BtNet *net = loft->net;
    const BtRow *row = row_at(loft, j);
    const bool parallel = loft->midbody == BT_CHOICE_YES ||
                          (loft->midbody == BT_CHOICE_AUTO && isfinite(net->flat_of_side));
    g_autoptr(GArray) knots = bt_knots_new();
    for (size_t i = 0; i < net->n; i++) {
        BtKnot knot = {net->x[i], *value_at(loft, i, j), row->flags[i]};
        if (parallel && i + 1 < net->n && !(knot.flags & BT_KNOT_GHOST) && same_sections(loft, i))
            knot.flags |= BT_KNOT_FLAT;
        if (as_given)
            knot.v = bt_knot(loft->plan->ribs[i].knots, 0)->v;
        if (as_given && knot.flags & BT_KNOT_FLAT &&
            !bt_same(knot.v, bt_knot(loft->plan->ribs[i + 1].knots, 0)->v))
            knot.flags &= ~(unsigned)BT_KNOT_FLAT;
        if (loft->midbody == BT_CHOICE_NO && !bt_same(knot.v, net->flat_of_side))
            knot.flags |= BT_KNOT_CURVED;
        g_array_append_val(knots, knot);
    }
    for (size_t k = 0; k < row->endings->len; k++)
        bt_knots_add(knots, *bt_knot(row->endings, k));
    const BtLine *line = as_given || j > 0 ? row->line : NULL;
    return bt_net_draw_line(net, line, BT_AXIS_Y, knots, error);
}

/* The slope in x of the surface along station i, just forward of it or just aft. */
static GArray *draw_slopes(const Loft *loft, size_t i, bool forward)
{
    const BtRib *rib = &loft->plan->ribs[i];
    const BtStrake *strake = loft->strake;
    /* Along a straight section it is straight too. */
    const bool plain = strake->in_root && strake->bottoms[i] != BT_BOTTOM_ROUND;
    g_autoptr(GArray) knots = bt_knots_new();
    for (size_t j = 0, k = 0; j < strake->n_rows; j++) {
        const double u = row_at(loft, j)->fraction * rib->height;
        while (k + 1 < rib->knots->len && bt_knot(rib->knots, k + 1)->u <= u * (1 + 1e-12))
            k++;
        const BtKnot *own = bt_knot(rib->knots, k);
        BtKnot knot = {plain ? row_at(loft, j)->fraction : strake->rows[j],
                       bt_pieces_slope(loft->rows->pdata[j], loft->net->x[i], forward),
                       bt_same(own->u, u) ? own->flags : own->flags & BT_KNOT_FLAT};
        BtKnot *below = j > 0 ? bt_knot(knots, j - 1) : NULL;
        if (below && fabs(below->v - knot.v) > 1e-12)
            below->flags &= ~(unsigned)BT_KNOT_FLAT;
        g_array_append_val(knots, knot);
    }
    bt_knot(knots, knots->len - 1)->flags &= ~(unsigned)BT_KNOT_FLAT;
    bt_knots_find_flats(knots, 0);
    return bt_batten_draw(&(BtBatten){.slack = INFINITY, .in_root = plain}, knots, NULL);
}

static bool has_corner(const Loft *loft, size_t i)
{
    for (size_t j = 0; j < loft->strake->n_rows; j++)
        if (fabs(bt_pieces_slope(loft->rows->pdata[j], loft->net->x[i], true) -
                 bt_pieces_slope(loft->rows->pdata[j], loft->net->x[i], false)) > 1e-10)
            return true;
    return false;
}

/* Cuts the four curves of a bay wherever any of them has a join. */
static GArray *cut_panels(const BtStrake *strake, GArray *const curves[4])
{
    const double hair = 1e-13;
    GArray *panels = g_array_sized_new(false, false, sizeof(BtPanel), (guint)strake->n_rows + 4);
    size_t next[4] = {0};
    for (BtPanel panel = {0}; panel.from < 1; panel.from = panel.to) {
        panel.row += strake->rows[panel.row + 1] <= panel.from;
        const double row_end = panel.to = strake->rows[panel.row + 1];
        const BtPiece *pieces[4];
        for (size_t c = 0; c < 4; c++) {
            while (next[c] + 1 < curves[c]->len &&
                   g_array_index(curves[c], BtPiece, next[c]).to <= panel.from + hair)
                next[c]++;
            pieces[c] = &g_array_index(curves[c], BtPiece, next[c]);
            if (next[c] + 1 < curves[c]->len && pieces[c]->to < row_end - hair)
                panel.to = MIN(panel.to, pieces[c]->to);
        }
        for (size_t c = 0; c < 4; c++)
            panel.blend[c] = bt_piece_part(pieces[c], panel.from, panel.to);
        g_array_append_val(panels, panel);
    }
    return panels;
}

/* What `row` adds, over bay i, to the cubic that the panels give on row j; NULL for nothing. */
static GArray *find_residue(const Loft *loft, size_t i, size_t j, const GArray *row)
{
    const double from = loft->net->x[i], to = loft->net->x[i + 1];
    const BtPiece *piece = bt_pieces_find(row, from);
    const GArray *base = loft->rows->pdata[j];
    if (row == base && piece->to == to)
        return NULL;
    const BtPiece cubic = {
        from, to,
        bt_poly_cubic(*value_at(loft, i, j), (to - from) * bt_pieces_slope(base, from, true),
                      *value_at(loft, i + 1, j), (to - from) * bt_pieces_slope(base, to, false))};
    g_autoptr(GArray) residue = g_array_new(false, false, sizeof(BtPiece));
    double size = 0;
    for (; piece < &g_array_index(row, BtPiece, row->len) && piece->from < to; piece++) {
        BtPiece difference = *piece;
        const BtPoly part = bt_piece_part(&cubic, piece->from, piece->to);
        bt_poly_add(&difference.poly, -1, &part);
        g_array_append_val(residue, difference);
        for (int k = 0; k < 4; k++)
            size += fabs(difference.poly.c[k]);
    }
    return size > 1e-13 * loft->net->y_max ? g_steal_pointer(&residue) : NULL;
}

static void make_bays(Loft *loft, const GArray *lowest_row)
{
    BtStrake *strake = loft->strake;
    g_autoptr(GArray) leaving = draw_slopes(loft, 0, true);
    for (size_t i = 0; i < strake->n_bays; i++) {
        BtBay *bay = &strake->bays[i];
        g_autoptr(GArray) arriving = draw_slopes(loft, i + 1, false);
        bay->panels = cut_panels(strake, (GArray *[]){loft->sections->pdata[i], leaving,
                                                      loft->sections->pdata[i + 1], arriving});
        for (size_t j = 0; j < strake->n_rows; j++) {
            GArray *residue = find_residue(loft, i, j, j == 0 ? lowest_row : loft->rows->pdata[j]);
            if (residue && !bay->residues)
                bay->residues = g_new0(GArray *, strake->n_rows);
            if (residue)
                bay->residues[j] = residue;
        }
        g_array_unref(leaving);
        leaving = has_corner(loft, i + 1) ? draw_slopes(loft, i + 1, true) : g_array_ref(arriving);
    }
}

static bool draw_sections(Loft *loft, GError **error)
{
    for (size_t i = 0; i < loft->net->n; i++)
        if (!draw_section(loft, i, NULL, error))
            return false;
    if (!loft->net->on_waterlines)
        return true;
    g_autoptr(GPtrArray) extra =
        bt_cross_fair(loft->net, loft->plan->ribs, loft->sections, loft->strake->in_root);
    for (size_t i = 0; i < loft->net->n; i++) {
        const GArray *knots = extra->pdata[i];
        if (knots->len > 0 && !draw_section(loft, i, knots, error))
            return false;
    }
    return true;
}

static bool loft_strake(Loft *loft, GError **error)
{
    recognise(loft);
    if (!draw_sections(loft, error))
        return false;
    for (size_t j = 0; j < loft->strake->n_rows; j++) {
        GArray *row = draw_row(loft, j, j == 0 && !loft->strake->in_root, error);
        if (!row)
            return false;
        g_ptr_array_add(loft->rows, row);
    }
    g_autoptr(GArray) lowest_row = draw_row(loft, 0, true, error);
    if (lowest_row)
        make_bays(loft, lowest_row);
    return lowest_row != NULL;
}

BtStrake *bt_strake_loft(const BtNet *net, const BtParticulars *particulars, size_t index,
                         GError **error)
{
    const BtNetStrake *plan = &g_array_index(net->strakes, BtNetStrake, index);
    g_autoptr(BtStrake) strake = g_new(BtStrake, 1);
    *strake = (BtStrake){false,
                         plan->rows->len,
                         net->n - 1,
                         g_new(double, plan->rows->len),
                         g_new0(BtBay, net->n - 1),
                         g_new(BtBottom, net->n)};
    g_autoptr(GPtrArray) sections = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autofree double *values = g_new(double, net->n * strake->n_rows);
    Loft loft = {net,
                 plan,
                 index == 0,
                 index + 1 == net->strakes->len,
                 particulars->features[BT_FEATURE_PARALLEL_MIDBODY],
                 strake,
                 sections,
                 rows,
                 values};
    return loft_strake(&loft, error) ? g_steal_pointer(&strake) : NULL;
}
