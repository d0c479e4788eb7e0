/* What commands print: aligned tables, or one JSON object. */
#pragma once

#include "app/call.h"
#include "core/report/table.h"

#include <json-glib/json-glib.h>

/* Prints these BtTable. In JSON each is a member; an upright one with no key gives its columns. */
void bt_print_tables(const BtCall *call, const GPtrArray *tables);

/* null for NAN. */
void bt_json_number(JsonBuilder *json, double number);
void bt_json_numbers(JsonBuilder *json, const double *numbers, size_t n);

/* Ends the builder's object and prints it. */
void bt_json_print(JsonBuilder *json);
