/* The least-squares problem of one round of a fit: fairness, and a weighted row for each sample. */
#pragma once

#include "core/loft/net.h"
#include "core/math/banded.h"
#include "core/math/tensor.h"

typedef enum { BT_ROUND_FIRST, BT_ROUND_MIDDLE, BT_ROUND_LAST } BtRound;

typedef struct {
    BtFitSample *sample;
    BtWeights weights; /* at its u and v when the system was made */
    double weight[3];  /* in x, y and z */
    BtXYZ aim;         /* where the surface should be there; at first, the sample's target */
} BtSystemRow;

/* It borrows the net and the spline. */
typedef struct {
    BtNet *net;
    const BtTensor *spline;
    BtSystemRow *rows; /* station by station, and then the loose samples */
    size_t n;
    BtBanded *factors[3];
    double *fixed[3];    /* by control: the value that it is held to, or NAN */
    double *constant[3]; /* the part of each right-hand side that does not depend on the aims */
} BtSystem;

/* Assembles and factors it for the knots of `spline`. `before` is the last round's fit, or NULL. */
BtSystem *bt_system_new(BtNet *net, const BtTensor *spline, const BtTensor *before, BtRound round);
void bt_system_free(BtSystem *system);

/* Writes the controls that best meet the rows' aims. */
void bt_system_solve(const BtSystem *system, BtXYZ *controls);

/* Moves the controls as they would move if each row's aim did by its element of `moves`. */
void bt_system_shift(const BtSystem *system, const BtXYZ *moves, BtXYZ *controls);
