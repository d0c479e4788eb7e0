#include "core/fair/stencil.h"

#include <math.h>

enum { MAX_BEADS = BT_MAX_ORDER + 1, MAX_TERMS = MAX_BEADS * MAX_BEADS };

/* Higher up than this many waterlines, the root of the height says nothing new. */
enum { ROOTED_STARTS = 2 };

typedef struct {
    BtTerm terms[MAX_TERMS];
    guint n;
    double constant;
} Draft;

/* With room for so many, since growing a large set would copy it again and again. */
static BtStencils *set_new(size_t n_stencils, size_t n_terms)
{
    BtStencils *set = g_new(BtStencils, 1);
    set->stencils = g_array_sized_new(false, false, sizeof(BtStencil), (guint)n_stencils);
    set->terms = g_array_sized_new(false, false, sizeof(BtTerm), (guint)n_terms);
    return set;
}

void bt_stencils_free(BtStencils *set)
{
    if (!set)
        return;
    g_array_unref(set->stencils);
    g_array_unref(set->terms);
    g_free(set);
}

static void add_term(Draft *draft, const BtBead *bead, int coordinate, double factor)
{
    if (bead->offset[coordinate] == BT_FIXED)
        draft->constant += factor * bead->at[coordinate];
    else
        draft->terms[draft->n++] = (BtTerm){bead->offset[coordinate], factor};
}

/* Scales the draft and keeps it. False if it does not depend on the offsets. */
static bool keep(BtStencils *set, Draft *draft, guint family)
{
    double squares = 0;
    for (guint k = 0; k < draft->n; k++)
        squares += draft->terms[k].factor * draft->terms[k].factor;
    if (!isnormal(squares) || !isfinite(draft->constant))
        return false;
    const double scale = 1 / sqrt(squares);
    for (guint k = 0; k < draft->n; k++)
        draft->terms[k].factor *= scale;
    const BtStencil stencil = {set->terms->len, (guint16)draft->n, (guint16)family,
                               draft->constant * scale};
    g_array_append_val(set->stencils, stencil);
    g_array_append_vals(set->terms, draft->terms, draft->n);
    return true;
}

/* The factors of the divided difference over u[0..order]. False unless u ascends. */
static bool difference(const double *u, int order, double *factors)
{
    for (int k = 0; k < order; k++)
        if (!(u[k + 1] > u[k]))
            return false;
    const double scale = order > 0 ? 1 / (u[order] - u[0]) : 1;
    for (int k = 0; k <= order; k++) {
        double product = 1;
        for (int other = 0; other <= order; other++)
            product *= other == k ? 1 : (u[k] - u[other]) * scale;
        factors[k] = 1 / product;
    }
    return true;
}

static bool draft_plain(Draft *draft, const BtBead *beads, int order, int stride, double root_of)
{
    double u[MAX_BEADS] = {0}, factors[MAX_BEADS];
    for (int k = 0; k <= order; k++) {
        const double at = beads[(ptrdiff_t)k * stride].at[0];
        u[k] = isnan(root_of) ? at : sqrt(at - root_of);
    }
    if (!difference(u, order, factors))
        return false;
    for (int k = 0; k <= order; k++)
        add_term(draft, &beads[(ptrdiff_t)k * stride], 1, factors[k]);
    return true;
}

/* The difference of heights above the chord, for beads that can also slide along the line. */
static bool draft_turned(Draft *draft, const BtBead *beads, int order, int stride,
                         const double *values)
{
    double at[MAX_BEADS][2] = {{0}}, along[MAX_BEADS] = {0}, above[MAX_BEADS], factors[MAX_BEADS];
    for (int k = 0; k <= order; k++)
        for (int c = 0; c < 2; c++)
            at[k][c] = bt_bead_at(&beads[(ptrdiff_t)k * stride], c, values);
    const double length = hypot(at[order][0] - at[0][0], at[order][1] - at[0][1]);
    const double cosine = (at[order][0] - at[0][0]) / length;
    const double sine = (at[order][1] - at[0][1]) / length;
    for (int k = 0; k <= order; k++) {
        along[k] = (at[k][0] - at[0][0]) * cosine + (at[k][1] - at[0][1]) * sine;
        above[k] = (at[k][1] - at[0][1]) * cosine - (at[k][0] - at[0][0]) * sine;
    }
    if (!difference(along, order, factors))
        return false;
    for (int k = 0; k <= order; k++) {
        const int before = MAX(k - 1, 0), after = MIN(k + 1, order);
        const double slope = (above[after] - above[before]) / (along[after] - along[before]);
        const double by[2] = {-sine - slope * cosine, cosine - slope * sine};
        draft->constant += factors[k] * (above[k] - by[0] * at[k][0] - by[1] * at[k][1]);
        for (int c = 0; c < 2; c++)
            add_term(draft, &beads[(ptrdiff_t)k * stride], c, factors[k] * by[c]);
    }
    return true;
}

static bool can_slide(const BtBead *beads, int order, int stride)
{
    for (int k = 0; k <= order; k++)
        if (beads[(ptrdiff_t)k * stride].offset[0] != BT_FIXED)
            return true;
    return false;
}

static void add_bend(BtStencils *set, const BtBead *middle, const double *values)
{
    Draft draft = {.n = 0};
    const bool drafted = can_slide(middle - 1, 2, 1)
                             ? draft_turned(&draft, middle - 1, 2, 1, values)
                             : draft_plain(&draft, middle - 1, 2, 1, NAN);
    if (!drafted || !keep(set, &draft, 0))
        g_array_append_vals(set->stencils, &(BtStencil){0}, 1);
}

BtStencils *bt_stencils_of_bends(const BtNetwork *network, const double *values)
{
    BtStencils *set = set_new(network->n_beads, 3 * network->n_beads);
    for (const BtStrand *strand = network->strands; strand < network->strands + network->n_strands;
         strand++)
        for (size_t k = 0; k < strand->n; k++)
            if (k > 0 && k + 1 < strand->n)
                add_bend(set, &network->beads[strand->first + k], values);
            else
                g_array_append_vals(set->stencils, &(BtStencil){0}, 1);
    return set;
}

static void lay_on_strand(BtStencils *set, const BtNetwork *network, const BtStrand *strand,
                          const double *values, const BtFamily *family, guint index)
{
    const int order = strand->section ? family->across : family->along;
    const size_t span = (size_t)order * (size_t)family->stride;
    const BtSheet *sheet = &network->sheets[BT_AXIS_Y];
    Draft draft;
    for (size_t k = 0; order > 0 && k + span < strand->n; k++) {
        const BtBead *beads = &network->beads[strand->first + k];
        const bool slides = can_slide(beads, order, family->stride);
        if (family->rooted &&
            (slides || strand->track.id == BT_NO_ID || sheet->n[1] < ROOTED_STARTS ||
             beads->at[0] > sheet->at[1][ROOTED_STARTS - 1]))
            continue;
        draft.n = 0;
        draft.constant = 0;
        if (slides ? order > 1 && draft_turned(&draft, beads, order, family->stride, values)
                   : draft_plain(&draft, beads, order, family->stride,
                                 family->rooted ? network->base : NAN))
            keep(set, &draft, index);
    }
}

/* Whether the window is all hull, with no knuckle, corner or chine inside it. */
static bool is_smooth_patch(const BtNetwork *network, const BtSheet *sheet, const size_t from[2],
                            const size_t to[2])
{
    const int corner = bt_sheet_cell(sheet, from[0], from[1]);
    for (size_t i = from[0]; i <= to[0]; i++) {
        for (size_t j = from[1]; j <= to[1]; j++) {
            const int cell = bt_sheet_cell(sheet, i, j);
            if (cell == BT_FIXED ||
                network->offsets[cell].chines != network->offsets[corner].chines ||
                (network->offsets[cell].corner && i > from[0] && i < to[0]))
                return false;
        }
        if (network->offsets[bt_sheet_cell(sheet, i, to[1])].piece[0] >
            network->offsets[bt_sheet_cell(sheet, i, from[1])].piece[1])
            return false;
    }
    return true;
}

/* The factors of every window along one side of a sheet, MAX_BEADS to each. */
static double *window_factors(const BtSheet *sheet, int side, const BtFamily *family)
{
    const int order = side ? family->across : family->along;
    const size_t stride = (size_t)family->stride;
    double *factors = g_new0(double, (sheet->n[side] + 1) * MAX_BEADS);
    for (size_t first = 0; first + (size_t)order * stride < sheet->n[side]; first++) {
        double u[MAX_BEADS] = {0};
        for (int k = 0; k <= order; k++) {
            const double at = sheet->at[side][first + (size_t)k * stride];
            u[k] = side && family->rooted ? sqrt(at - sheet->at[side][0]) : at;
        }
        difference(u, order, &factors[first * MAX_BEADS]);
    }
    return factors;
}

static void lay_on_sheet(BtStencils *set, const BtNetwork *network, const BtSheet *sheet,
                         const BtFamily *family, guint index)
{
    const size_t stride = (size_t)family->stride;
    const size_t along = (size_t)family->along, across = (size_t)family->across;
    g_autofree double *in_x = window_factors(sheet, 0, family);
    g_autofree double *in_level = window_factors(sheet, 1, family);
    const size_t starts = family->rooted ? ROOTED_STARTS : sheet->n[1];
    Draft draft = {.n = 0};
    for (size_t i = 0; i + along * stride < sheet->n[0]; i++)
        for (size_t j = 0; j < starts && j + across * stride < sheet->n[1]; j++) {
            if (!is_smooth_patch(network, sheet, (size_t[]){i, j},
                                 (size_t[]){i + along * stride, j + across * stride}))
                continue;
            draft.n = 0;
            for (size_t a = 0; a <= along; a++)
                for (size_t b = 0; b <= across; b++)
                    draft.terms[draft.n++] =
                        (BtTerm){bt_sheet_cell(sheet, i + a * stride, j + b * stride),
                                 in_x[i * MAX_BEADS + a] * in_level[j * MAX_BEADS + b]};
            keep(set, &draft, index);
        }
}

BtStencils *bt_stencils_lay(const BtNetwork *network, const double *values,
                            const BtFamily *families, size_t n_families)
{
    size_t beads = 0, terms = 0;
    for (size_t s = 0; s < network->n_strands; s++)
        beads += network->strands[s].n;
    const size_t offsets = MIN(beads, network->n);
    for (size_t f = 0; f < n_families; f++)
        terms += (size_t)(families[f].along + 1) * (size_t)(families[f].across + 1);
    BtStencils *set = set_new(offsets * n_families, offsets * terms);
    for (guint f = 0; f < n_families; f++) {
        const BtFamily *family = &families[f];
        if (family->strength <= 0)
            continue;
        if (family->along == 0 || family->across == 0) {
            for (size_t s = 0; s < network->n_strands; s++)
                lay_on_strand(set, network, &network->strands[s], values, family, f);
            continue;
        }
        lay_on_sheet(set, network, &network->sheets[BT_AXIS_Y], family, f);
        if (!family->rooted)
            lay_on_sheet(set, network, &network->sheets[BT_AXIS_Z], family, f);
    }
    return set;
}

/* What an end condition sets to its value, for the cubic that is 1 at u[k] and 0 at the rest. */
static double condition_factor(BtEnd end, const double u[4], int k)
{
    double d[3], scale = 1;
    for (int other = 0, m = 0; other < 4; other++)
        if (other != k) {
            d[m++] = u[0] - u[other];
            scale *= u[k] - u[other];
        }
    const double second = 2 * (d[0] + d[1] + d[2]), next_second = second + 6 * (u[1] - u[0]);
    switch (end.kind) {
    case BT_END_SLOPE:
        return (d[0] * d[1] + d[1] * d[2] + d[2] * d[0]) / scale;
    case BT_END_NATURAL:
    case BT_END_SECOND:
        return second / scale;
    case BT_END_PARABOLIC:
        return (second - next_second) / scale;
    case BT_END_GENERAL:
        return (2 * second + end.lambda * next_second) / scale;
    default:
        return 0;
    }
}

void bt_stencils_add_ends(BtStencils *set, const BtNetwork *network, guint family)
{
    for (const BtStrand *strand = network->strands; strand < network->strands + network->n_strands;
         strand++)
        for (int side = 0; side < 2 && strand->n >= 4; side++) {
            const BtEnd end = side ? strand->ends.end : strand->ends.start;
            const BtBead *bead = &network->beads[strand->first + (side ? strand->n - 1 : 0)];
            const ptrdiff_t step = side ? -1 : 1;
            const double u[4] = {bead->at[0], bead[step].at[0], bead[2 * step].at[0],
                                 bead[3 * step].at[0]};
            const bool valued = end.kind != BT_END_NATURAL && end.kind != BT_END_PARABOLIC;
            Draft draft = {.constant = valued ? -end.value : 0};
            for (int k = 0; k < 4; k++)
                add_term(&draft, &bead[k * step], 1, condition_factor(end, u, k));
            keep(set, &draft, family);
        }
}
