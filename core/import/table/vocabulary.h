/* The words of headings, in the languages that tables come in. */
#pragma once

#include "core/import/table/heading.h"

/* Adds to `heading` what the words mean. `words` is plain text with a space at each end, and only
 * letters and single spaces between. The words that are known are blanked. */
void bt_vocabulary_read(char *words, BtHeading *heading);
