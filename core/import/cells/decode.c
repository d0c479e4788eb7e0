/* Finds the encoding of a text file, and converts it to UTF-8. */
#include "core/base/error.h"
#include "core/base/language.h"
#include "core/import/cells/workbook.h"

#include <string.h>
#include <uchardet.h>

/* The encoding that a byte-order mark or the pattern of zero bytes shows; NULL if there is none. */
static const char *marked_encoding(const guint8 *bytes, size_t size)
{
    if (size >= 4 &&
        (memcmp(bytes, "\xff\xfe\0\0", 4) == 0 || memcmp(bytes, "\0\0\xfe\xff", 4) == 0))
        return bytes[0] ? "UTF-32LE" : "UTF-32BE";
    if (size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0))
        return bytes[0] == 0xff ? "UTF-16LE" : "UTF-16BE";
    if (size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0)
        return "UTF-8";
    /* A table is mostly digits, which in UTF-16 have one byte that is zero. */
    size_t zeros[2] = {0, 0};
    for (size_t k = 0; k < size; k++)
        zeros[k % 2] += bytes[k] == 0;
    if (4 * MAX(zeros[0], zeros[1]) > size && 20 * MIN(zeros[0], zeros[1]) < size)
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

/* How many of the usual words of headings the text has. They appear only when it has been decoded
 * rightly. */
static int count_known_words(const char *text)
{
    static const char *const WORDS[] = {
        "水线",       "站号",     "半宽", "高度", "甲板",  "型值",  "纵剖",
        "基线",       "肋位",     "水線", "站號", "半寬",  "縱剖",  "半幅",
        "高さ",       "船体",     "断面", "喫水", "寸法",  "単位",  "ステーション",
        "オフセット", "バトック", "수선", "반폭", "Шпанг", "шпанг", "атерлин",
        "ВЛ",         "ção",      "ción", "ínea", "água",  "öhe",   "ß",
    };
    int n = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(WORDS); k++)
        n += strstr(text, WORDS[k]) != NULL;
    return n;
}

/* A table has too little text for a statistical detector to be reliable. So the likely encoding
 * that gives the most known words is taken, and uchardet is asked only if none gives any. */
static char *guess_encoding(const char *bytes, size_t size)
{
    static const char *const LIKELY[] = {"WINDOWS-1252", "GB18030", "CP932",
                                         "BIG5",         "CP949",   "WINDOWS-1251"};
    const char *best = NULL;
    int most = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(LIKELY); k++) {
        g_autofree char *text =
            g_convert(bytes, (gssize)size, "UTF-8", LIKELY[k], NULL, NULL, NULL);
        const int known = text ? count_known_words(text) : 0;
        if (known > most) {
            best = LIKELY[k];
            most = known;
        }
    }
    if (best)
        return g_strdup(best);
    size_t n_not_ascii = 0;
    for (size_t k = 0; k < size; k++)
        n_not_ascii += (guint8)bytes[k] >= 0x80;
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, bytes, MIN(size, 1 << 20));
    uchardet_data_end(detector);
    g_autofree char *detected = g_strdup(uchardet_get_charset(detector));
    uchardet_delete(detector);
    /* Prefer Windows-1252 to the ISO 8859 encodings, which lack its dashes and quotes. */
    const bool trusted = n_not_ascii >= 12 && *detected && !g_str_has_prefix(detected, "ISO-8859");
    const char *const fallbacks[] = {trusted ? detected : LIKELY[0], LIKELY[0], LIKELY[1],
                                     LIKELY[2]};
    for (size_t k = 0; k < G_N_ELEMENTS(fallbacks); k++) {
        g_autofree char *text =
            g_convert(bytes, (gssize)size, "UTF-8", fallbacks[k], NULL, NULL, NULL);
        if (text)
            return g_strdup(fallbacks[k]);
    }
    return g_strdup("ISO-8859-1");
}

/* Drops a byte-order mark and the padding that old programs end with, and unifies line ends. */
static bool clean_text(char *text, size_t size, GError **error)
{
    while (size > 0 && (text[size - 1] == '\0' || text[size - 1] == '\x1a'))
        size--;
    char *out = text;
    for (size_t k = g_str_has_prefix(text, "\xef\xbb\xbf") ? 3 : 0; k < size; k++) {
        if (text[k] == '\0')
            return bt_fail(error, BT_ERROR_FORMAT,
                           "it is not text, a workbook or a mesh that Batten can read");
        if (text[k] != '\r' || text[k + 1] != '\n')
            *out++ = (char)(text[k] == '\r' ? '\n' : text[k]);
    }
    *out = '\0';
    return true;
}

char *bt_decode(GBytes *bytes, const char *encoding, GPtrArray *notes, GError **error)
{
    size_t size, read = 0, written;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size == 0 || size > BT_MAX_TEXT_BYTES) {
        bt_set_error(error, BT_ERROR_FORMAT,
                     size ? N_("it is over the limit of %d MB for text") : N_("it is empty"),
                     BT_MAX_TEXT_BYTES / 1000000);
        return NULL;
    }
    g_autofree char *guess = NULL;
    if (!encoding)
        encoding = marked_encoding((const guint8 *)data, size);
    if (!encoding && !memchr(data, 0, size) && !g_utf8_validate_len(data, size, NULL)) {
        encoding = guess = guess_encoding(data, size);
        bt_note(notes, "the text is not UTF-8, and was read as %s; --encoding overrides that",
                guess);
    }
    g_autoptr(GError) failure = NULL;
    g_autofree char *text = g_convert(
        data, (gssize)size, "UTF-8", encoding ? encoding : "ISO-8859-1", &read, &written, &failure);
    /* With no encoding to convert from, keep the bytes as they are. */
    if (!encoding && text) {
        memcpy(text, data, size);
        text[written = size] = '\0';
    }
    if (g_error_matches(failure, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
        bt_set_error(error, BT_ERROR_INVALID,
                     "'%s' is not an encoding; try UTF-8, GB18030, CP932 or WINDOWS-1252",
                     encoding);
    else if (!text || read < size)
        bt_set_error(error, BT_ERROR_FORMAT,
                     "byte %zu is not %s; name the encoding with --encoding", read + 1, encoding);
    else if (clean_text(text, written, error))
        return g_utf8_make_valid(text, -1);
    return NULL;
}
