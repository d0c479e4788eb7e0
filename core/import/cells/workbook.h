/* Reading a workbook or a text file into sheets of cells. The kind of file is recognised by its
 * contents, not its name. */
#pragma once

#include "core/import/cells/cells.h"

#define BT_MAX_FILE_BYTES 200000000
#define BT_MAX_TEXT_BYTES 32000000

/* Whether the bytes start as a workbook does. */
bool bt_is_workbook(GBytes *bytes);

/* The sheets of an XLSX, ODS or XLS workbook, or the one of a text file, as bt_workbook_new()
 * makes. `encoding` and `notes` are as for bt_decode(). */
GPtrArray *bt_workbook_read(GBytes *bytes, const char *encoding, GPtrArray *notes, GError **error);

/* Whether a sheet is read without being named: it is visible, or no visible one has any cells. */
bool bt_workbook_shows(const GPtrArray *workbook, const BtCells *sheet);

/* Only the first such sheet that has any cells. */
BtCells *bt_first_sheet(GBytes *bytes, GPtrArray *notes, GError **error);

/* The bytes as UTF-8 with \n for line ends. The encoding is `encoding` if that is not NULL, and
 * otherwise the one marked or detected. A guess is reported in `notes`, which may be NULL. */
char *bt_decode(GBytes *bytes, const char *encoding, GPtrArray *notes, GError **error);

/* Splits such text at its commas, tabs, semicolons, bars or blanks. Line n is row n. */
BtCells *bt_text_cells(const char *text, GError **error);

/* The same for text that is known to be parted by blanks. */
BtCells *bt_aligned_cells(const char *text, GError **error);

/* The sheets of an XLS workbook, in an array as bt_workbook_new() makes. */
GPtrArray *bt_xls_read(GBytes *bytes, GError **error);

/* Notes the sheet's errors, dates and formulas without results. */
void bt_note_unreadable_cells(const BtCells *cells, GPtrArray *notes);

/* Notes what is read otherwise than a spreadsheet shows it: hidden rows and columns, and dates that
 * were turned back into feet-inches-eighths. */
void bt_note_unseen_cells(const BtCells *cells, GPtrArray *notes);

/* Appends a sentence to `notes`, an array of strings freed with g_free(), unless that is NULL. */
void bt_note(GPtrArray *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);
