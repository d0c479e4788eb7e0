#include "core/import/cells/package.h"

#include "core/base/error.h"

#include <string.h>
#include <zip.h>

struct BtPackage {
    zip_t *zip;
    guint64 unpacked;
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_file_t, zip_fclose)

BtPackage *bt_package_open(GBytes *bytes, GError **error)
{
    zip_source_t *source =
        zip_source_buffer_create(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, NULL);
    zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (!zip) {
        zip_source_free(source);
        g_set_error(error, BT_ERROR, BT_ERROR_FORMAT, "the workbook is damaged or cut short");
        return NULL;
    }
    BtPackage *package = g_new(BtPackage, 1);
    *package = (BtPackage){zip, 0};
    return package;
}

void bt_package_free(BtPackage *package)
{
    if (package)
        zip_discard(package->zip);
    g_free(package);
}

bool bt_package_has(BtPackage *package, const char *part)
{
    return zip_name_locate(package->zip, part, ZIP_FL_NOCASE) >= 0;
}

static bool check_size(guint64 size, GError **error)
{
    return size <= BT_MAX_UNPACKED_BYTES ||
           bt_fail(error, BT_ERROR_FORMAT, "unpacked, the workbook is over the limit of %d MB",
                   BT_MAX_UNPACKED_BYTES / 1000000);
}

/* Unpacks a part into the XML parser block by block, without its byte-order mark. */
static bool unpack_and_parse(BtPackage *package, zip_file_t *file, GMarkupParseContext *context,
                             GError **error)
{
    char block[1 << 15];
    for (bool first = true;; first = false) {
        const zip_int64_t n = zip_fread(file, block, sizeof block);
        if (n < 0)
            return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged: %s",
                           zip_file_strerror(file));
        if (n == 0)
            return g_markup_parse_context_end_parse(context, error);
        const int mark = first && n >= 3 && memcmp(block, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
        package->unpacked += (guint64)n;
        if (!check_size(package->unpacked, error) ||
            !g_markup_parse_context_parse(context, block + mark, n - mark, error))
            return false;
    }
}

bool bt_package_parse(BtPackage *package, const char *part, const GMarkupParser *parser, void *data,
                      GError **error)
{
    zip_stat_t entry;
    g_autoptr(zip_file_t) file = zip_fopen(package->zip, part, ZIP_FL_NOCASE);
    if (!file || zip_stat(package->zip, part, ZIP_FL_NOCASE, &entry) != 0)
        return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged: cannot unpack %s", part);
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(parser, G_MARKUP_TREAT_CDATA_AS_TEXT, data, NULL);
    g_autoptr(GError) failure = NULL;
    if (check_size(entry.size, &failure) && unpack_and_parse(package, file, context, &failure))
        return true;
    /* The parser's message quotes the bad bytes, which may not be UTF-8. */
    g_autofree char *where = g_utf8_make_valid(part, -1);
    g_autofree char *why = g_utf8_make_valid(failure->message, -1);
    if (failure->domain != BT_ERROR)
        return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged in %s: %s", where, why);
    g_propagate_error(error, g_steal_pointer(&failure));
    return false;
}

bool bt_xml_is(const char *name, const char *wanted)
{
    const char *colon = strchr(name, ':');
    return strcmp(colon ? colon + 1 : name, wanted) == 0;
}

const char *bt_xml_attribute(const char **names, const char **values, const char *wanted)
{
    for (size_t k = 0; names[k]; k++)
        if (bt_xml_is(names[k], wanted))
            return values[k];
    return "";
}
