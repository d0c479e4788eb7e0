/* Fits the fairest spline to a net, and finds where on it each sample lies. */
#pragma once

#include "core/loft/system.h"

/* The spline is in the net's coordinates, and passes all but through the offsets. The samples are
 * left at their places on it. If `kept` is not NULL, it gets the last round's system. */
BtTensor *bt_fit(BtNet *net, BtSystem **kept);

/* Repeats the last round of the fit that gave `before`, for samples whose weights have changed. */
BtTensor *bt_fit_again(BtNet *net, const BtTensor *before);

/* A quick fit to a net whose samples are those of an earlier one, with some moved. It takes that
 * one's places and coordinates. NULL if the samples do not correspond. */
BtTensor *bt_refit(BtNet *net, const BtSystem *earlier);
