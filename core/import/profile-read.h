/* The centreline profile, from a list of points x, z. */
#pragma once

#include "core/import/reading.h"

/* Gives reading->hull, which has its stations already, the profile in the file at `path`, in place
 * of any that it has. Errors name the file. */
bool bt_profile_read_file(BtReading *reading, const char *path, GError **error);
