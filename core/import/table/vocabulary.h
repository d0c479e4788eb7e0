/* The words of headings, in the languages that tables come in. */
#pragma once

#include "core/hull/hull.h"
#include "core/import/table/role.h"

/* What the known words of one heading say. */
typedef struct {
    BtRole role;
    bool has_axis;
    BtAxis axis;    /* half-breadths or heights */
    bool design;    /* the design waterline */
    bool relative;  /* "above" or "below" */
    bool downwards; /* "below" or "depths" */
    bool frames;    /* frames rather than stations */
} BtWordMeaning;

/* `words` is as bt_plain_text() gives, with a space at each end, and only letters and single spaces
 * between. The words that are known are overwritten with spaces. */
BtWordMeaning bt_vocabulary_read(char *words);
