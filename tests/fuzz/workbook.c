/* The XML of XLSX and ODS. The target zips its input, since a mutated archive would only fail its
 * checksums. */
#include "tests/fuzz/fuzz.h"

#include <string.h>
#include <zip.h>

static void add(zip_t *zip, const char *name, const void *data, size_t size)
{
    const zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, data, size, 0), 0);
    zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

/* An input with form feeds is the parts of an XLSX, with one after each. Any other is an ODS. */
static void add_parts(zip_t *zip, const uint8_t *data, size_t size)
{
    static const char *const NAMES[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                        "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"};
    if (!memchr(data, '\f', size))
        add(zip, "content.xml", data, size);
    const uint8_t *end = data + size, *feed;
    for (size_t k = 0; k < G_N_ELEMENTS(NAMES) && (feed = memchr(data, '\f', (size_t)(end - data)));
         k++, data = feed + 1)
        add(zip, NAMES[k], data, (size_t)(feed - data));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    add_parts(zip, data, size);
    zip_close(zip);
    const size_t room = size + 2000;
    g_autofree char *file = g_malloc(room);
    const zip_int64_t length =
        zip_source_open(memory) == 0 ? zip_source_read(memory, file, room) : 0;
    zip_source_free(memory);
    fuzz_import(file, (size_t)MAX(length, 0), NULL);
    return 0;
}
