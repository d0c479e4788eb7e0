/* The rows of a sheet, as a list of points would have them. */
#pragma once

#include "core/import/layouts/list-columns.h"
#include "core/import/profile-read.h"

/* A row with more numbers than this is not a point. */
enum { BT_MOST_ROW_NUMBERS = 5 };

typedef struct {
    size_t row; /* on the sheet */
    size_t n;   /* how many numbers it has, counted up to BT_MOST_ROW_NUMBERS + 1 */
    double numbers[BT_MOST_ROW_NUMBERS];
    const char *text;                    /* the first cell that is no number, or NULL */
    bool annotated;                      /* that comes after two numbers */
    bool in_metres[BT_MOST_ROW_NUMBERS]; /* the cell had a unit of its own */
    bool knuckle;
    bool after_gap; /* a blank row comes before it */
    size_t shift;   /* in columns, of its list from the first of several side by side */
} BtListRow;

typedef struct {
    GArray *rows; /* of BtListRow, without the blank ones */
    bool decimal_comma;
    size_t width;      /* how many numbers a point has; 0 if this is no list of points */
    size_t columns[3]; /* of x, y and z among them; SIZE_MAX for an x that heads a block */
    BtHeading headings[3];
    bool headed;   /* headings name the columns of y and z */
    bool is_named; /* the rows hold only the numbers of the columns in `named` */
    BtListColumns named;
    bool inferred;        /* the numbers have the shape of sections, with x, y and z in `columns` */
    GArray *other_curves; /* of size_t: rows of the sheet that head curves which are left out */
    BtProfileList profile; /* its cells are no part of the rows */
} BtPointList;

BtPointList bt_point_list(const BtCells *cells, const BtImportOptions *options);

void bt_point_list_clear(BtPointList *list);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtPointList, bt_point_list_clear)

/* A point may be followed by a knuckle flag of 0 or 1. In a block it may be followed by words,
 * unless its second number can be a count. */
bool bt_list_row_is_point(const BtPointList *list, const BtListRow *row);

/* What the words of a row that is no point say. */
BtHeading bt_list_row_title(const BtPointList *list, const BtCells *cells, const BtListRow *row);

/* Whether the sections are headed by words such as "Station" or "x =", and not by bare numbers. */
bool bt_point_list_has_titles(const BtPointList *list, const BtCells *cells);

/* FREE!ship's files start with a lone 0 for metres, or 1 for feet. */
bool bt_point_list_has_unit_flag(const BtPointList *list);

static inline const BtListRow *bt_list_row(const BtPointList *list, size_t k)
{
    return &g_array_index(list->rows, BtListRow, k);
}
