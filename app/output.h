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

/* Ends the builder's object and prints it. */
void bt_json_print(JsonBuilder *json);
