/* What commands print: aligned tables, or one JSON object. */
#pragma once

#include "app/call.h"
#include "core/report/table.h"

#include <json-glib/json-glib.h>

/* Prints an array of BtTable. With --json, each table is a member of one object; a table with no
 * key adds the cells of its one row as members instead. */
void bt_print_tables(const BtCall *call, const GPtrArray *tables);

/* A number that is not finite becomes null. */
void bt_json_number(JsonBuilder *json, double number);
void bt_json_numbers(JsonBuilder *json, const double *numbers, size_t n);

/* Adds a member for each cell of the row whose column has a key. */
void bt_json_row(JsonBuilder *json, const BtTable *table, size_t row);

/* Adds the table as bt_print_tables() would. */
void bt_json_table(JsonBuilder *json, const BtTable *table);

/* Ends the builder's object and prints it. */
void bt_json_print(JsonBuilder *json);
