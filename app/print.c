#include "app/print.h"

#include <stdio.h>

/* Straight to the stream as UTF-8: g_print() would spoil names in the C locale. */
static void write_text(FILE *stream, const char *format, va_list arguments) G_GNUC_PRINTF(2, 0);
static void write_text(FILE *stream, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    (void)fputs(g_strdelimit(text, "\033", ' '), stream);
}

void bt_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_text(stdout, format, arguments);
    va_end(arguments);
}

void bt_warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("batten: ", stderr);
    write_text(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}
