/* Text for the terminal. It is written as UTF-8 in any locale, with escape characters blanked. */
#pragma once

#include <glib.h>

/* To standard output. */
void bt_print(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* To standard error, after "batten: " and followed by a new line. */
void bt_warn(const char *format, ...) G_GNUC_PRINTF(1, 2);
