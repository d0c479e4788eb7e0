/* The one error domain. A message is for the user: it gives the cause, its place and, where there
 * is one, the remedy. It starts in lower case and has no full stop, so that it can be prefixed. */
#pragma once

#include "core/base/language.h"

#include <glib.h>
#include <stdbool.h>

#define BT_ERROR (bt_error_quark())
GQuark bt_error_quark(void);

typedef enum {
    BT_ERROR_INVALID,   /* a value or request that cannot be honoured */
    BT_ERROR_SINGULAR,  /* equations without a unique solution */
    BT_ERROR_FORMAT,    /* a file that cannot be understood */
    BT_ERROR_IO,        /* a file that cannot be read or written */
    BT_ERROR_CANCELLED, /* stopped by the user */
} BtError;

/* Sets *error to the translation of the format, with its values. */
void bt_set_error(GError **error, BtError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The same, and yields false, for `return bt_fail(...)`. A macro, so that analysers see that. */
#define bt_fail(error, code, ...) (bt_set_error((error), (code), __VA_ARGS__), false)
