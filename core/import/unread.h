/* Formats that hulls come in, and that Batten does not read. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Fails, with the format's name and what to bring instead, if the file is one of them. */
bool bt_check_format_is_read(GBytes *bytes, const char *path, GError **error);
