/* What the libFuzzer targets share. Each of Batten's own parsers is reached by one of them. */
#pragma once

#include "core/import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* An import gives a hull or an error, and all its messages are valid UTF-8. */
static inline void fuzz_import(const void *data, size_t size, const BtImportOptions *options)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(BtImport) import = bt_import(bytes, "fuzz", options);
    g_assert((import->hull == NULL) != (import->error == NULL));
    g_assert(g_utf8_validate(import->error ? import->error->message : import->summary, -1, NULL));
    for (size_t k = 0; k < import->notes->len; k++)
        g_assert(g_utf8_validate(import->notes->pdata[k], -1, NULL));
}
