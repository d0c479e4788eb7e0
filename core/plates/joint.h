/* Shapes and marks one joint between the pieces of a part. Lengths are metres. */
#pragma once

#include "core/hull/plating.h"
#include "core/plates/clip.h"

/* How far each piece runs on past the middle of a joint. */
double bt_joint_reach(BtSplice splice, double thickness);

typedef struct {
    BtCutLine line; /* its middle */
    BtSplice splice;
    double datum_length;
} BtJoint;

/* Adds the pieces that are short of the joint to sides[0], and the others to sides[1]. The part
 * gains the datum lines. `count` is the number of those so far, by which they are labelled. */
void bt_joint_divide(BtPart *part, const BtJoint *joint, unsigned *count,
                     GPtrArray *const sides[2]);
