/* Predicts a half-breadth from one side of it at a time. An offset next to a chine is far from the
 * smooth surface through all its neighbours, but lies on that through the neighbours on its own
 * side. A slip lies on neither. */
#pragma once

#include "core/fair/network.h"

/* The least of the errors of those predictions, in metres; INFINITY where there is none. */
typedef struct {
    double along_line; /* from up, down, forward or aft */
    double
        from_block; /* from one of the four blocks of the table that have the offset at a corner */
} BtOneSided;

/* For the datum of an offset, which is at this station and waterline. */
BtOneSided bt_one_sided_errors(const BtNetwork *network, size_t offset, size_t station,
                               size_t waterline);
