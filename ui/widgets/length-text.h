/* Rewrites the lengths in what was typed into a field, so that they survive a change of unit. */
#pragma once

#include "core/base/length.h"

typedef enum {
    BT_ONE_LENGTH,   /* "1.25", or "1,25" */
    BT_LENGTH_LIST,  /* "1, 2.5, 4:8:2" */
    BT_HEIGHT_ANGLES /* "7:45, 5:30" */
} BtLengthLayout;

/* Each returns a new string, and leaves as it is whatever cannot be read as a length. */

/* Writes `unit` after each bare number. */
char *bt_lengths_with_unit(const char *text, BtLengthLayout layout, BtUnit unit);

/* Writes each length as a bare number of `unit`, rounded to `digits` significant ones. */
char *bt_lengths_in_unit(const char *text, BtLengthLayout layout, BtUnit unit, int digits);
