/* Dates in workbooks. XLS and XLSX store one as a count of days, with a style that shows it as a
 * date. A spreadsheet makes one of whatever looks like it, such as 2-6-4 or 1/2. */
#pragma once

#include "core/import/cells/cells.h"

typedef struct BtStyles BtStyles;

BtStyles *bt_styles_new(void);
void bt_styles_free(BtStyles *styles);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtStyles, bt_styles_free)

/* Gives a numbered format its code, such as "d-mmm-yy" or "0.000". */
void bt_styles_define_format(BtStyles *styles, unsigned format, const char *code);

/* Adds the next style, counted from 0, which shows numbers in this format. */
void bt_styles_add(BtStyles *styles, unsigned format);

/* Days are otherwise counted from 1900. */
void bt_styles_count_from_1904(BtStyles *styles);

/* The cell for a number in a style: itself, a date or a time. Its text may be kept in `text`. */
BtCell bt_styled_cell(const BtStyles *styles, size_t style, double number, BtText *text);

/* The cell for a date that starts as "2004-02-06" does, or else for a time. */
BtCell bt_date_cell(const char *iso, BtText *text);

/* Turns dates among feet-inches-eighths back into those, if the neighbouring cells show in which
 * order the day, month and year were typed. */
void bt_dates_restore(BtCells *cells);
