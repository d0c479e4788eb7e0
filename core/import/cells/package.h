/* A zip archive of XML parts, as XLSX and ODS workbooks are. */
#pragma once

#include "core/import/cells/cells.h"

typedef struct BtPackage BtPackage;

/* The bytes must outlive the package. */
BtPackage *bt_package_open(GBytes *bytes, GError **error);
void bt_package_free(BtPackage *package);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtPackage, bt_package_free)

bool bt_package_has(BtPackage *package, const char *part);

/* Fails once BT_MAX_UNPACKED_BYTES have been unpacked from the package in all. */
bool bt_package_parse(BtPackage *package, const char *part, const GMarkupParser *parser, void *data,
                      GError **error);

/* A new table of the parts to which a part refers, or with "" those to which the package does. Each
 * path is there under its relationship's id, and under the end of its type, such as "/styles". */
GHashTable *bt_package_related(BtPackage *package, const char *part, GError **error);

/* Names are compared without their namespace prefix. An attribute that is absent is "". */
bool bt_xml_is(const char *name, const char *wanted);
const char *bt_xml_attribute(const char **names, const char **values, const char *wanted);

/* The sheets of a workbook, in an array as bt_workbook_new() makes. `part` lists them. */
GPtrArray *bt_xlsx_read(BtPackage *package, const char *part, GError **error);
GPtrArray *bt_ods_read(BtPackage *package, GError **error);
