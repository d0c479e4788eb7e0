/* One reader for each kind of file. Each bt_is_...() recognises a kind by its contents, and each
 * bt_..._read() fills reading->hull. */
#pragma once

#include "core/import/reading.h"

bool bt_is_stl(GBytes *bytes);
bool bt_stl_read(BtReading *reading, GBytes *bytes, GError **error);

bool bt_is_json(const char *text);
bool bt_json_read(BtReading *reading, const char *text, GError **error);

bool bt_is_obj(GBytes *bytes);
bool bt_obj_read(BtReading *reading, GBytes *bytes, GError **error);

bool bt_is_ply(GBytes *bytes);
bool bt_ply_read(BtReading *reading, GBytes *bytes, GError **error);

bool bt_is_dxf(GBytes *bytes);
bool bt_dxf_read(BtReading *reading, GBytes *bytes, GError **error);

bool bt_is_iges(GBytes *bytes);
bool bt_iges_read(BtReading *reading, GBytes *bytes, GError **error);

bool bt_is_ghs(const char *text);
bool bt_ghs_read(BtReading *reading, const char *text, GError **error);

bool bt_is_delftship(const BtCells *cells);
bool bt_delftship_read(BtReading *reading, const BtCells *cells, GError **error);

/* `sheets` holds the BtCells that may have the table. */
bool bt_table_read(BtReading *reading, const GPtrArray *sheets, GError **error);
