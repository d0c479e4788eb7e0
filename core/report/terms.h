/* The abbreviations that results use, each with its meaning and its datum. */
#pragma once

#include <stddef.h>

/* The explanation of the abbreviation that covers this byte of the text, or NULL. A single letter
 * counts only if it stands alone on its line or before "=", since "t" is also tonnes. */
const char *bt_term_at(const char *text, size_t index);

/* A new string that explains each abbreviation in the text on a line; NULL if it has none. */
char *bt_terms_explained(const char *text);
