/* Stencils: divided differences over a few neighbouring offsets, which a fair hull makes small.
 * Each is scaled so that noise of standard deviation s in the offsets gives it the same s. */
#pragma once

#include "core/fair/network.h"

#define BT_MAX_ORDER 6

typedef struct {
    int along, across; /* orders of difference: in x, and round the section */
    int stride;        /* 1 takes every offset, 2 every other */
    bool rooted;       /* in the square root of the height above the base, as suits a bilge */
    double strength;   /* how much it counts; the meaning is its user's */
} BtFamily;

/* Packed, since a large table has millions, and their size sets the speed of fairing it. */
typedef struct __attribute__((packed)) {
    int offset;
    double factor;
} BtTerm;

typedef struct {
    guint first; /* term */
    guint16 n;
    guint16 family; /* its index in the table that it was laid from */
    double constant;
} BtStencil;

typedef struct {
    GArray *stencils, *terms;
} BtStencils;

void bt_stencils_free(BtStencils *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtStencils, bt_stencils_free)

/* Every stencil of these families that fits on the network, family by family. Those through points
 * that can move along their line are linear only near `values`. */
BtStencils *bt_stencils_lay(const BtNetwork *network, const double *values,
                            const BtFamily *families, size_t n_families);

/* Adds one for each chosen end condition: how far the offsets are from meeting it unforced. */
void bt_stencils_add_ends(BtStencils *set, const BtNetwork *network, guint family);

/* The second difference at each bead of the network, positive where v curves up. It has no terms at
 * the end of a strand, or where the line doubles back. */
BtStencils *bt_stencils_of_bends(const BtNetwork *network, const double *values);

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
