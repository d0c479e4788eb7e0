/* Reads lists of numbers, masses and scales as people write them, and sorts lists. */
#pragma once

#include "core/base/length.h"

#define BT_MAX_LIST 100000

/* In kilograms. */
#define BT_POUND 0.45359237

/* Reads "1,2.5,4", "from:to:step", or several of those joined by commas, into a new array of
 * double. With a `unit` they are lengths, which come out in metres and are in that unit unless they
 * name another. With NULL they are plain numbers. A range that starts on the value before it does
 * not repeat that value. */
GArray *bt_list_parse(const char *text, const BtUnit *unit, GError **error);

/* Reads a positive number, which is in units of `bare` kilograms unless kg, t, lb or LT follows. */
bool bt_mass_parse(const char *text, double bare, double *kilograms, GError **error);

/* For sorting doubles. */
int bt_compare_doubles(const void *a, const void *b);

/* Puts an array of double in ascending order, without repeats, and returns it. */
GArray *bt_list_sort(GArray *list);

/* Reads "1:50", or just "50", as 50. */
bool bt_scale_parse(const char *text, double *scale, GError **error);
