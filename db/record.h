/* How the structs of a hull map to rows. */
#pragma once

#include "core/hull/hull-plating.h"
#include "core/hull/rule.h"
#include "db/sql.h"

typedef enum {
    BT_RECORD_SHIP,
    BT_RECORD_STATION,
    BT_RECORD_LINE,
    BT_RECORD_POINT,
    BT_RECORD_PROFILE_POINT,
    BT_RECORD_RULE,
    BT_RECORD_PLATING, /* without its lists, which are the kinds that follow */
    BT_RECORD_SEAM,
    BT_RECORD_BUTT,
    BT_RECORD_FRAME,
    BT_RECORD_PLACEMENT,
    BT_N_RECORDS
} BtRecordKind;

typedef union {
    BtParticulars ship;
    BtStation station;
    BtLine line;
    BtPoint point;
    BtProfilePoint profile_point;
    BtRule rule;
    BtPlating plating;
    BtSeam seam;
    double x; /* of a butt or a frame */
    BtPlacement placement;
} BtRecord;

const char *bt_record_table(BtRecordKind kind);

/* Of the struct that `kind` names. */
size_t bt_record_size(BtRecordKind kind);

/* The columns after the id that a file in this format has, joined by commas. The caller frees it.
 * A format that lacks the table has no columns. */
char *bt_record_columns(BtRecordKind kind, int format);
size_t bt_record_n_columns(BtRecordKind kind, int format);

/* The records below are the struct that `kind` names. */

bool bt_record_equal(BtRecordKind kind, const void *a, const void *b);

/* Binds the columns of the current format to parameters 2 onwards. Parameter 1 is left for the
 * id. */
void bt_record_bind(BtRecordKind kind, const void *record, sqlite3_stmt *statement);

/* Reads the columns of bt_record_columns(), from result column 1 onwards, into a zeroed record.
 * Those that the format lacks stay zero, as its migration would make them. The strings last until
 * the statement is next stepped. Fails, naming the column, on an invalid value. */
bool bt_record_read(BtRecordKind kind, sqlite3_stmt *statement, void *record, GError **error);
