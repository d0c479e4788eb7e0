/* Where on the hull a part or a problem is, so that it can be shown and put right. */
#pragma once

#include "core/hull/plating.h"
#include "core/hull/rule.h"
#include "core/plates/parts.h"

typedef struct {
    const BtPart *part;          /* NULL if there is none */
    const BtStripVertex *vertex; /* of the part's mesh; NULL if no one place is meant */
} BtPartPlace;

/* The part with this name, or NULL. */
const BtPart *bt_parts_find(const BtParts *parts, const char *name);

/* A vertex near the middle of a part. NULL if it has no mesh. */
const BtStripVertex *bt_part_middle(const BtPart *part);

/* Where a frame, mould or transom meets the starboard shell, as a new array of BtXYZ in which each
 * pair is one short line. It is empty for any other part. */
GArray *bt_part_seat(const BtParts *parts, const BtPart *part);

/* Where the strain or the bend is worst, or the middle of a seam. */
BtPartPlace bt_problem_place(const BtParts *parts, const BtPartProblem *problem,
                             const BtPlating *plating);

/* Writes the rule that would make a part developable. False unless the part is the whole width of a
 * panel that has a chine for one edge, and a keel, chine or sheer line for the other. */
bool bt_part_developable_rule(const BtHull *hull, const BtPart *part, BtRule *rule);
