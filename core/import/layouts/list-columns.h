/* Which columns of a list of points hold x, y and z: from the options, from the headings, or from
 * the shape that the numbers make. */
#pragma once

#include "core/import/layouts/sections.h"

enum { BT_KNUCKLE = BT_Z + 1, BT_N_ROLES };

typedef struct {
    size_t at[BT_N_ROLES]; /* the column for BT_X, BT_Y, BT_Z and BT_KNUCKLE, or SIZE_MAX */
    BtHeading headings[3];
    size_t first_row; /* the one after the headings */
    bool across_up;   /* the headings x and y stand for across and up */
} BtListColumns;

/* Reads the roles that --columns gives, such as "y,x,z" or "station,-,y,z", counting the columns
 * from 0. It must have y and z. */
bool bt_list_columns_parse(const char *text, BtListColumns *columns, GError **error);

/* Whether --columns puts z before y. */
bool bt_list_columns_z_first(const BtImportOptions *options);

/* Finds the columns of the sheet that the options name, or else that a row of headings does. False
 * unless there is one for each of x, y and z. */
bool bt_list_columns_find(const BtCells *cells, const BtImportOptions *options, bool decimal_comma,
                          BtListColumns *columns);

/* The least shift to the right, greater than `after`, at which the headings of x, y and z come
 * again over another list; 0 if there is none. */
size_t bt_list_columns_next(const BtCells *cells, const BtListColumns *columns, size_t after);

/* BT_X, BT_Y or BT_Z for a heading that names one, or else -1. "Station" and "WL" count only if
 * `at` has no x or z yet. */
int bt_coordinate_named(BtHeading heading, const size_t at[3]);

/* `points` holds three numbers for each of n points. If they are sections of a hull, sets `order`
 * to which of the three are x, y and z, and returns true. */
bool bt_list_infer_order(const double *points, size_t n, size_t order[3]);
