#include "core/import/cells/compound.h"

#include "core/base/error.h"

#include <stdint.h>
#include <string.h>

/* Places in the header, and in an entry of the directory. */
enum { SECTOR_SHIFT = 30, N_TABLE_SECTORS = 44, DIRECTORY = 48, SMALL_TABLE = 60 };
enum { MORE_TABLE_SECTORS = 68, TABLE_SECTORS = 76, HEADER_SIZE = 512 };
enum { NAME_SIZE = 64, LEFT = 68, RIGHT = 72, CHILD = 76, START = 116, SIZE = 120 };
enum { ENTRY_SIZE = 128 };

/* A stream shorter than SMALL_STREAM bytes is kept in small sectors, within the root's stream. */
enum { SMALL_STREAM = 4096, SMALL_SECTOR = 64 };

/* Sector numbers from this one up are marks, such as that for the end of a chain. */
static const size_t FIRST_MARK = 0xfffffffa;

typedef struct {
    const guint8 *data;
    size_t size, sector_size;
    GByteArray *table; /* for each sector, the 4-byte number of the next in its chain */
} Sectors;

struct BtCompound {
    const guint8 *header;
    Sectors sectors;
    GByteArray *directory;
};

static size_t word(const guint8 *at)
{
    return (size_t)bt_little_endian(at, 4);
}

static bool fail_damaged(GError **error)
{
    return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged or cut short");
}

/* Some programs do not fill the file's last sector, so it may be short. */
static bool append_sector(GByteArray *to, const Sectors *s, size_t sector)
{
    if (sector >= (s->size + s->sector_size - 1) / s->sector_size)
        return false;
    const size_t start = sector * s->sector_size;
    g_byte_array_append(to, s->data + start, (guint)MIN(s->sector_size, s->size - start));
    return true;
}

/* The first `size` bytes of a chain, or with SIZE_MAX all of it. NULL if it is broken or loops. */
static GByteArray *read_chain(const Sectors *s, size_t sector, size_t size)
{
    g_autoptr(GByteArray) chain = g_byte_array_new();
    while (chain->len < size && sector < FIRST_MARK) {
        if (sector >= s->table->len / 4 || !append_sector(chain, s, sector) || chain->len > s->size)
            return NULL;
        sector = word(s->table->data + 4 * sector);
    }
    if (size != SIZE_MAX && chain->len < size)
        return NULL;
    g_byte_array_set_size(chain, (guint)MIN(chain->len, size));
    return g_steal_pointer(&chain);
}

/* The header lists the table's first sectors. Sectors that each end in the number of the next list
 * the rest. */
static bool read_table(BtCompound *file)
{
    const Sectors *s = &file->sectors;
    const size_t n = word(file->header + N_TABLE_SECTORS), n_whole = s->size / s->sector_size;
    const guint8 *at = file->header + TABLE_SECTORS, *end = file->header + HEADER_SIZE;
    size_t more = word(file->header + MORE_TABLE_SECTORS);
    for (size_t k = 0; k < MIN(n, n_whole); k++, at += 4) {
        if (at == end) {
            if (more >= n_whole)
                break;
            at = s->data + more * s->sector_size;
            end = at + s->sector_size - 4;
            more = word(end);
        }
        if (!append_sector(s->table, s, word(at)))
            break;
    }
    return s->table->len > 0;
}

BtCompound *bt_compound_open(GBytes *bytes, GError **error)
{
    size_t size;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    const guint64 shift = size >= HEADER_SIZE ? bt_little_endian(data + SECTOR_SHIFT, 2) : 0;
    const size_t sector_size = shift == 12 ? 4096 : 512;
    if ((shift != 9 && shift != 12) || size < sector_size) {
        fail_damaged(error);
        return NULL;
    }
    g_autoptr(BtCompound) file = g_new(BtCompound, 1);
    *file = (BtCompound){data,
                         {data + sector_size, size - sector_size, sector_size, g_byte_array_new()}};
    if (read_table(file))
        file->directory = read_chain(&file->sectors, word(data + DIRECTORY), SIZE_MAX);
    if (file->directory && file->directory->len >= ENTRY_SIZE)
        return g_steal_pointer(&file);
    fail_damaged(error);
    return NULL;
}

void bt_compound_free(BtCompound *file)
{
    if (!file)
        return;
    g_byte_array_unref(file->sectors.table);
    g_clear_pointer(&file->directory, g_byte_array_unref);
    g_free(file);
}

static bool is_named(const guint8 *entry, const char *name)
{
    const size_t length = strlen(name);
    bool same = length < NAME_SIZE / 2 && bt_little_endian(entry + 2 * length, 2) == 0;
    for (size_t k = 0; same && k < length; k++)
        same = g_ascii_tolower((char)entry[2 * k]) == g_ascii_tolower(name[k]) && !entry[2 * k + 1];
    return same;
}

/* Visits the whole tree of the root's children, since not every program sorts it. */
static const guint8 *find_entry(const BtCompound *file, const char *name)
{
    const size_t n = file->directory->len / ENTRY_SIZE;
    g_autofree size_t *queue = g_new(size_t, 2 * n + 1);
    g_autofree bool *seen = g_new0(bool, n);
    queue[0] = word(file->directory->data + CHILD);
    for (size_t k = 0, end = 1; k < end; k++) {
        if (queue[k] >= n || seen[queue[k]])
            continue;
        seen[queue[k]] = true;
        const guint8 *entry = file->directory->data + queue[k] * ENTRY_SIZE;
        if (is_named(entry, name))
            return entry;
        queue[end++] = word(entry + LEFT);
        queue[end++] = word(entry + RIGHT);
    }
    return NULL;
}

bool bt_compound_has(const BtCompound *file, const char *name)
{
    return find_entry(file, name) != NULL;
}

static GByteArray *read_small_stream(const BtCompound *file, const guint8 *entry)
{
    g_autoptr(GByteArray) store =
        read_chain(&file->sectors, word(file->directory->data + START), SIZE_MAX);
    g_autoptr(GByteArray) table =
        read_chain(&file->sectors, word(file->header + SMALL_TABLE), SIZE_MAX);
    if (!store || !table)
        return NULL;
    return read_chain(&(Sectors){store->data, store->len, SMALL_SECTOR, table}, word(entry + START),
                      word(entry + SIZE));
}

GBytes *bt_compound_stream(const BtCompound *file, const char *name, GError **error)
{
    const guint8 *entry = find_entry(file, name);
    GByteArray *stream = NULL;
    if (entry && word(entry + SIZE) < SMALL_STREAM)
        stream = read_small_stream(file, entry);
    else if (entry)
        stream = read_chain(&file->sectors, word(entry + START), word(entry + SIZE));
    if (stream)
        return g_byte_array_free_to_bytes(stream);
    fail_damaged(error);
    return NULL;
}
