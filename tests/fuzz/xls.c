/* The compound file and the records of XLS. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const guint8 MAGIC[] = {0xd0, 0xcf, 0x11, 0xe0};
    g_autoptr(GByteArray) file = g_byte_array_new();
    g_byte_array_append(file, MAGIC, sizeof MAGIC);
    if (size > sizeof MAGIC)
        g_byte_array_append(file, data + sizeof MAGIC, (guint)(size - sizeof MAGIC));
    fuzz_import(file->data, file->len, NULL);
    return 0;
}
