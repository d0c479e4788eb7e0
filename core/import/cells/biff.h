/* The records of an XLS workbook's stream, in the forms of Excel 5 (BIFF5) and Excel 97 (BIFF8). */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const guint8 *data;
    size_t size;
    size_t at, end;     /* the next byte to read, and the end of its record */
    unsigned type;      /* of that record */
    bool overrun;       /* more was read than a record has; such reads give zeros */
    bool unicode;       /* strings are BIFF8's */
    unsigned code_page; /* of BIFF5's strings, as Windows numbers them */
} BtBiff;

/* Moves to the record that starts at `end`. False if no whole record is there. */
bool bt_biff_next(BtBiff *biff);

/* These read on into the records that continue a long one. `size` is at most 8 bytes. */
guint64 bt_biff_number(BtBiff *biff, size_t size);
void bt_biff_skip(BtBiff *biff, size_t size);

/* Whether the record, or one that continues it, has more to read. */
bool bt_biff_has_more(BtBiff *biff);

/* A new UTF-8 string, from one whose length is given in `length_size` bytes. */
char *bt_biff_string(BtBiff *biff, size_t length_size);
