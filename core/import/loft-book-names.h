/* Names in the loft books that Batten writes, which it must recognise when it reads one back. */
#pragma once

#define BT_CHANGES_SHEET "Changes"
#define BT_DETAILS_SHEET "Details"

/* Ends the heading of values that were taken from the surface, and not from the table of offsets.
 */
#define BT_LOFTED_MARK "(lofted)"
