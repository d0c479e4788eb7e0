/* How far a fairing held to a rule. Lengths are metres. */
#pragma once

#include "core/hull/rule.h"

typedef struct {
    BtRule rule;
    bool held;
    double departure; /* of the faired surface from the rule, as a batten would show it */
    double tolerance; /* if it is not held: one that would be enough, or INFINITY if none is */
    char reason[512]; /* if it is not held: why, for the user */
} BtRuleResult;
