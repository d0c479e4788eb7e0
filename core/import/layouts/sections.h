/* Sections of points as a sheet gives them, before their units are known. */
#pragma once

#include "core/import/outline.h"
#include "core/import/reading.h"
#include "core/import/table/heading.h"

enum { BT_X, BT_Y, BT_Z };

typedef struct {
    GArray *outlines;      /* of BtOutline, in the file's order and with its numbers */
    BtHeading headings[3]; /* what the file says of x, y and z */
    BtUnit unit;           /* of the file, unless a heading or an option gives another */
    bool numbered;         /* each x is a station's number */
    BtKnownUnit stated[3]; /* by a title, which counts for more than `unit` */
} BtSections;

static inline void bt_sections_clear(BtSections *sections)
{
    g_array_unref(sections->outlines);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSections, bt_sections_clear)

/* The unit of the numbers for BT_X, BT_Y or BT_Z. */
BtUnit bt_sections_unit(const BtSections *sections, const BtImportOptions *options, size_t axis);

/* Reads the dimensions that the sheet states, converts the sections to metres, and makes
 * reading->hull from them. */
bool bt_sections_build(BtReading *reading, BtSections *sections, GError **error);
