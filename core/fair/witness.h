/* What the stencils through an offset say of it. */
#pragma once

#include "core/fair/stencil.h"

typedef struct BtWitnesses BtWitnesses;

/* Borrows the network. */
BtWitnesses *bt_witnesses_new(const BtNetwork *network, const double *values);
void bt_witnesses_free(BtWitnesses *witnesses);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtWitnesses, bt_witnesses_free)

/* The standard deviation below which a difference says nothing. Set it before judging. */
void bt_witnesses_set_noise(BtWitnesses *witnesses, double noise);

const double *bt_witnesses_values(const BtWitnesses *witnesses);

/* Moves an offset, and sets `stale` for every offset whose verdict that may change. */
void bt_witnesses_move(BtWitnesses *witnesses, size_t offset, double value, bool *stale);

typedef struct {
    double wanted, doubt; /* where it would disturb the stencils least, give or take */
    double gain;          /* how much less, in all */
    double score;    /* the same, allowing for their number, with the inflections it would remove */
    bool against[2]; /* its longitudinal line, and its station, each say so alone */
} BtVerdict;

/* A score of 0 if no move of `least` or more would help. */
BtVerdict bt_witnesses_judge(const BtWitnesses *witnesses, size_t offset, double least);
