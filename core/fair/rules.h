/* Holds a fairing to the hull's rules. A rule that cannot be kept within the tolerance, together
 * with those before it, is left out altogether, since half keeping it would leave the hull unfair.
 */
#pragma once

#include "core/fair/problem.h"
#include "core/fair/rule-result.h"
#include "core/fair/stencil.h"

typedef struct BtRuleSet BtRuleSet;

/* Finds which rules the problem's bounds allow. It borrows the hull, from which the problem's
 * network was made. `chosen` says, by offset, whether it may move at all. */
BtRuleSet *bt_rule_set_new(const BtHull *hull, const BtFairProblem *problem, const bool *chosen);
void bt_rule_set_free(BtRuleSet *rules);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtRuleSet, bt_rule_set_free)

/* The conditions of those rules, as rule-terms.h has them; NULL if there are none. */
BtStencils *bt_rule_set_terms(const BtRuleSet *rules, const double *values);

/* Moves the problem's values as little as meets the conditions, and pins those that must then be
 * just so. */
void bt_rule_set_enforce(const BtRuleSet *rules, BtFairProblem *problem);

/* A new hull with these values, and with its panels made developable. */
BtHull *bt_rule_set_hull(BtRuleSet *rules, const double *values, GError **error);

/* Appends a BtRuleResult for each rule, as measured on the surface of that hull. */
bool bt_rule_set_report(const BtRuleSet *rules, const BtHull *faired, const double *values,
                        GArray *results, GError **error);
