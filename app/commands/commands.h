/* Every command, and the headers that all of them need. */
#pragma once

#include "app/output.h"
#include "app/print.h"
#include "app/source.h"

extern const BtCommand BT_IMPORT, BT_NEW, BT_OFFSETS, BT_SHAPE, BT_CHECK, BT_FAIR, BT_ENDS,
    BT_HYDRO, BT_LOOKUP, BT_STABILITY, BT_TRANSFORM, BT_CHART, BT_POWER, BT_DEVELOP, BT_EXPORT,
    BT_PLOT, BT_HISTORY, BT_SPLINE;
