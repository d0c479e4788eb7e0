/* The options of an import, described for the command line and the import dialog. */
#pragma once

#include "core/base/option.h"
#include "core/import/options.h"

/* Describes BtImportOptions. The importer's messages refer to the options by these names. */
extern const BtOption BT_IMPORT_OPTIONS[];

/* The word for each BtLayout, and then NULL. */
extern const char *const BT_LAYOUT_WORDS[];

/* The TEXT of a heading given as "PLACE=TEXT", where PLACE is a column's letter or a row's number.
 * NULL if it does not have that form. */
const char *bt_import_heading_text(const char *heading);
