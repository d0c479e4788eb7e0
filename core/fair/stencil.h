/* A stencil is a divided difference over a few neighbouring offsets, held as a linear function of
 * them. On a fair hull it is small. Its factors are scaled to unit length, so its value is in
 * metres, and independent noise of standard deviation s in the offsets gives it the same s. */
#pragma once

#include "core/fair/network.h"

#define BT_MAX_ORDER 6

/* One kind of difference. If both orders are above 0, it is a mixed difference over a block of the
 * table; otherwise it is taken along one line. */
typedef struct {
    int along, across; /* orders of difference: in x, and round the section */
    int stride;        /* 1 takes every offset, 2 every other */
    /* The abscissa is the square root of the height above the lowest waterline. A round bilge is
     * smooth in that, though its slope is infinite in the height itself. */
    bool sqrt_height;
    double strength; /* a weight for the caller's use; a family with none is skipped */
} BtStencilFamily;

/* One offset's part in a stencil. It is packed because a large table has millions, and reading them
 * from memory limits the speed of fairing. */
typedef struct __attribute__((packed)) {
    int offset;
    double factor;
} BtTerm;

typedef struct {
    guint first;     /* the index of its first term in the set */
    guint16 n;       /* terms */
    guint16 family;  /* an index into the families that the set was built from */
    double constant; /* the part that comes from fixed coordinates */
} BtStencil;

typedef struct {
    GArray *stencils, *terms;
} BtStencils;

void bt_stencils_free(BtStencils *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtStencils, bt_stencils_free)

/* Every stencil of these families that fits on the network, family by family. None crosses a
 * knuckle or a gap. Where both coordinates of a point can change, the difference is not linear in
 * them, and is linearised at `values`. */
BtStencils *bt_stencils_build(const BtNetwork *network, const double *values,
                              const BtStencilFamily *families, size_t n_families);

/* Adds a stencil, numbered `family`, for each end condition that the user has chosen. It is zero
 * when the cubic through the last four nodes of the run meets the condition. */
void bt_stencils_add_ends(BtStencils *set, const BtNetwork *network, guint family);

/* One stencil for each node of the network: the second difference there, positive where v curves
 * up. It has no terms at the end of a run, or where the line doubles back. */
BtStencils *bt_second_differences(const BtNetwork *network, const double *values);

static inline size_t bt_stencils_count(const BtStencils *set)
{
    return set->stencils->len;
}

static inline const BtStencil *bt_stencil(const BtStencils *set, size_t index)
{
    return &g_array_index(set->stencils, BtStencil, index);
}

static inline const BtTerm *bt_stencil_terms(const BtStencils *set, const BtStencil *stencil)
{
    return &g_array_index(set->terms, BtTerm, stencil->first);
}

static inline double bt_stencil_value(const BtStencils *set, size_t index, const double *values)
{
    const BtStencil *stencil = bt_stencil(set, index);
    const BtTerm *terms = bt_stencil_terms(set, stencil);
    double sum = stencil->constant;
    for (guint k = 0; k < stencil->n; k++)
        sum += terms[k].factor * values[terms[k].offset];
    return sum;
}
