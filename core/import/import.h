/* Reading a hull from any table of offsets, list of points or mesh. docs/importing.md says what is
 * understood. Every guess is reported in a note, and a mistyped offset is imported as it stands. */
#pragma once

#include "core/import/options.h"
#include "core/import/result.h"

/* Never NULL. `name` stands for the file in messages, and names the ship. `options` may be NULL. */
BtImport *bt_import(GBytes *bytes, const char *name, const BtImportOptions *options);
void bt_import_free(BtImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtImport, bt_import_free)

/* The contents of a file, if it is within the limit on size. */
GBytes *bt_import_bytes(const char *path, GError **error);
