/* A compound file, the container of XLS workbooks: named streams stored as chains of sectors. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct BtCompound BtCompound;

/* The bytes must outlive the compound file. */
BtCompound *bt_compound_open(GBytes *bytes, GError **error);
void bt_compound_free(BtCompound *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCompound, bt_compound_free)

/* Names are ASCII, in any case. Streams of embedded documents are not found. */
bool bt_compound_has(const BtCompound *file, const char *name);

/* A copy of a stream that the file has. It is never longer than the file. */
GBytes *bt_compound_stream(const BtCompound *file, const char *name, GError **error);

/* The unsigned little-endian number of `size` bytes, which is at most 8. */
static inline guint64 bt_little_endian(const guint8 *at, size_t size)
{
    guint64 number = 0;
    while (size-- > 0)
        number = number << 8 | at[size];
    return number;
}
