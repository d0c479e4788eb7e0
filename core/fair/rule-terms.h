/* A convex or straight rule as linear conditions on the offsets, each of which is the gap under a
 * straight batten. */
#pragma once

#include "core/fair/rule-points.h"
#include "core/fair/stencil.h"

/* The family of a stencil says what its value must be. */
enum { BT_AT_LEAST_ZERO, BT_EXACTLY_ZERO };

/* How far points are from keeping a rule. */
typedef struct {
    double gap; /* the greatest, in metres; NAN if there are too few points to say */
    BtXYZ at;   /* where, as in BtRulePoint */
} BtDeparture;

/* `rows` are as rule-points.h gives them. Unless `set` is NULL, appends the conditions to it,
 * linearised where the points are now. */
BtDeparture bt_rule_terms(const BtRule *rule, const GPtrArray *rows, BtStencils *set);

BtStencils *bt_rule_terms_new(void);
