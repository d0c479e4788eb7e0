#include "core/import/cells/biff.h"

#include "core/import/cells/cells.h"
#include "core/import/cells/compound.h"

enum { CONTINUE = 0x3c, HEAD_SIZE = 4 };

/* The flags of a string. */
enum { WIDE = 1, PHONETIC = 4, RICH = 8 };

bool bt_biff_next(BtBiff *biff)
{
    if (biff->end > biff->size || biff->size - biff->end < HEAD_SIZE)
        return false;
    const guint8 *head = biff->data + biff->end;
    const size_t start = biff->end + HEAD_SIZE, length = (size_t)bt_little_endian(head + 2, 2);
    if (length > biff->size - start)
        return false;
    biff->type = (unsigned)bt_little_endian(head, 2);
    biff->at = start;
    biff->end = start + length;
    return true;
}

bool bt_biff_has_more(BtBiff *biff)
{
    while (biff->at == biff->end) {
        BtBiff next = *biff;
        if (!bt_biff_next(&next) || next.type != CONTINUE)
            return false;
        *biff = next;
    }
    return true;
}

guint64 bt_biff_number(BtBiff *biff, size_t size)
{
    guint8 bytes[8] = {0};
    for (size_t k = 0; k < size; k++)
        if (bt_biff_has_more(biff))
            bytes[k] = biff->data[biff->at++];
        else
            biff->overrun = true;
    return bt_little_endian(bytes, size);
}

void bt_biff_skip(BtBiff *biff, size_t size)
{
    while (size > 0 && bt_biff_has_more(biff)) {
        const size_t step = MIN(size, biff->end - biff->at);
        biff->at += step;
        size -= step;
    }
    biff->overrun |= size > 0;
}

static char *code_page_string(BtBiff *biff, size_t length)
{
    g_autoptr(GString) bytes = g_string_new("");
    for (size_t k = 0; k < length && !biff->overrun; k++)
        g_string_append_c(bytes, (char)bt_biff_number(biff, 1));
    g_string_truncate(bytes, MIN(bytes->len, BT_LONGEST_CELL));
    const bool mac = biff->code_page == 10000 || biff->code_page == 32768;
    g_autofree char *encoding =
        mac ? g_strdup("MACINTOSH") : g_strdup_printf("CP%u", biff->code_page);
    char *text = g_convert(bytes->str, -1, "UTF-8", encoding, NULL, NULL, NULL);
    if (!text)
        text = g_convert(bytes->str, -1, "UTF-8", "CP1252", NULL, NULL, NULL);
    return text ? text : g_utf8_make_valid(bytes->str, -1);
}

static char *unicode_string(BtBiff *biff, size_t length)
{
    /* Some programs end the record before the flags of an empty string. */
    guint64 flags = length > 0 || bt_biff_has_more(biff) ? bt_biff_number(biff, 1) : 0;
    const size_t n_runs = flags & RICH ? (size_t)bt_biff_number(biff, 2) : 0;
    const size_t phonetic_size = flags & PHONETIC ? (size_t)bt_biff_number(biff, 4) : 0;
    GString *text = g_string_new("");
    gunichar last = 0;
    for (size_t k = 0; k < length && !biff->overrun; k++) {
        /* Each record that continues the characters says again how wide they are. */
        if (biff->at == biff->end)
            flags = bt_biff_number(biff, 1);
        const gunichar unit = (gunichar)bt_biff_number(biff, flags & WIDE ? 2 : 1);
        const bool ends_pair = (last & 0xfc00) == 0xd800 && (unit & 0xfc00) == 0xdc00;
        const gunichar c = ends_pair ? 0x10000 + ((last & 0x3ff) << 10) + (unit & 0x3ff) : unit;
        if (c != 0 && g_unichar_validate(c) && text->len < BT_LONGEST_CELL)
            g_string_append_unichar(text, c);
        last = unit;
    }
    bt_biff_skip(biff, 4 * n_runs + phonetic_size);
    return g_string_free(text, false);
}

char *bt_biff_string(BtBiff *biff, size_t length_size)
{
    const size_t length = (size_t)bt_biff_number(biff, length_size);
    return biff->unicode ? unicode_string(biff, length) : code_page_string(biff, length);
}
