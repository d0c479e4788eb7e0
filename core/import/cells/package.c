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
        bt_set_error(error, BT_ERROR_FORMAT, "the workbook is damaged or cut short");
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

/* The part's index, or -1. A space in its name may be stored as such, or as %20. */
static zip_int64_t locate(BtPackage *package, const char *part)
{
    const zip_int64_t index = zip_name_locate(package->zip, part, ZIP_FL_NOCASE);
    g_autofree char *plain = index < 0 ? g_uri_unescape_string(part, NULL) : NULL;
    return plain ? zip_name_locate(package->zip, plain, ZIP_FL_NOCASE) : index;
}

bool bt_package_has(BtPackage *package, const char *part)
{
    return locate(package, part) >= 0;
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
        if (!bt_check_unpacked_size(package->unpacked, error) ||
            !g_markup_parse_context_parse(context, block + mark, n - mark, error))
            return false;
    }
}

bool bt_package_parse(BtPackage *package, const char *part, const GMarkupParser *parser, void *data,
                      GError **error)
{
    zip_stat_t entry;
    const zip_int64_t index = locate(package, part);
    g_autofree char *where = g_utf8_make_valid(part, -1);
    g_autoptr(zip_file_t) file =
        index < 0 ? NULL : zip_fopen_index(package->zip, (zip_uint64_t)index, 0);
    if (!file || zip_stat_index(package->zip, (zip_uint64_t)index, 0, &entry) != 0)
        return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged: cannot unpack %s", where);
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(parser, G_MARKUP_TREAT_CDATA_AS_TEXT, data, NULL);
    g_autoptr(GError) failure = NULL;
    if (bt_check_unpacked_size(entry.size, &failure) &&
        unpack_and_parse(package, file, context, &failure))
        return true;
    /* The parser's message quotes the bad bytes, which may not be UTF-8. */
    g_autofree char *why = g_utf8_make_valid(failure->message, -1);
    if (failure->domain != BT_ERROR)
        return bt_fail(error, BT_ERROR_FORMAT, "the workbook is damaged in %s: %s", where, why);
    g_propagate_error(error, g_steal_pointer(&failure));
    return false;
}

typedef struct {
    const char *folder; /* of the part that refers to the others, from "/" */
    GHashTable *paths;
} Relations;

static void on_relationship(GMarkupParseContext *context, const char *name, const char **names,
                            const char **values, void *data, GError **error)
{
    const Relations *relations = data;
    if (!bt_xml_is(name, "Relationship"))
        return;
    g_autofree char *target = g_strdup(bt_xml_attribute(names, values, "Target"));
    g_autofree char *whole =
        g_canonicalize_filename(g_strdelimit(target, "\\", '/'), relations->folder);
    const char *path = whole + strspn(whole, "/"),
               *type = strrchr(bt_xml_attribute(names, values, "Type"), '/');
    g_hash_table_insert(relations->paths, g_strdup(bt_xml_attribute(names, values, "Id")),
                        g_strdup(path));
    if (type)
        g_hash_table_insert(relations->paths, g_strdup(type), g_strdup(path));
}

GHashTable *bt_package_related(BtPackage *package, const char *part, GError **error)
{
    static const GMarkupParser PARSER = {on_relationship};
    const char *slash = strrchr(part, '/'), *name = slash ? slash + 1 : part;
    g_autofree char *folder = g_strdup_printf("/%.*s", (int)(name - part), part);
    g_autofree char *list = g_strconcat(folder + 1, "_rels/", name, ".rels", NULL);
    g_autoptr(GHashTable) paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (bt_package_has(package, list) &&
        !bt_package_parse(package, list, &PARSER, &(Relations){folder, paths}, error))
        return NULL;
    return g_steal_pointer(&paths);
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
