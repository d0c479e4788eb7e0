/* Finds what separates the fields of a text file, and splits it into cells with libcsv. */
#include "core/base/error.h"
#include "core/import/cells/workbook.h"

#include <csv.h>
#include <string.h>

static const char DELIMITERS[] = "\t;|,";
/* Indices into DELIMITERS. BLANKS is that of its final 0. */
enum { TAB, COMMA = 3, BLANKS, N_CANDIDATES };

/* The index of the delimiter that seems to separate the numbers of one line; -1 if the line has too
 * few numbers to tell. */
static int delimiter_of_line(const char *line, size_t length)
{
    size_t counts[N_CANDIDATES] = {0}, digits = 0, letters = 0;
    bool quoted = false, bracketed = false;
    for (size_t k = 0; k < length; k++) {
        const char *delimiter = strchr(DELIMITERS, line[k]);
        /* A quotation opens only at the start of a field; elsewhere the mark means inches. */
        if (line[k] == '"')
            quoted = !quoted && (k == 0 || strchr("\t;|, ", line[k - 1]));
        digits += g_ascii_isdigit(line[k]) != 0;
        /* A mark such as "(knuckle)" after numbers does not make a line prose. */
        bracketed = line[k] == '(' ? letters == 0 : bracketed && line[k] != ')';
        letters += g_ascii_isalpha(line[k]) && !bracketed;
        if (delimiter && !quoted)
            counts[delimiter - DELIMITERS]++;
        /* Count the blanks between numbers or dashes, but not the one in "9 1/2". */
        const bool dash = line[k] == '-' && k > 0 && line[k - 1] == ' ';
        if (!quoted && (dash || g_ascii_isdigit(line[k])) && line[k + 1] == ' ') {
            const char *next = line + k + 1 + strspn(line + k + 1, " ");
            next += *next == '-';
            const size_t run = strspn(next, "0123456789");
            counts[BLANKS] += run > 0 ? next[run] != '/' : next[-1] == '-' && line[k + 2] == ' ';
        }
    }
    if (digits < 2 || letters > 2 * digits)
        return -1;
    for (int k = TAB; k < COMMA; k++)
        if (counts[k] > 0 && counts[k] + 1 >= counts[BLANKS] && 3 * counts[k] >= counts[COMMA])
            return k;
    /* Each of n numbers between blanks may have a decimal comma. */
    if (counts[BLANKS] > 0 && counts[BLANKS] + 1 >= counts[COMMA])
        return BLANKS;
    return counts[COMMA] > 0 ? COMMA : -1;
}

/* The delimiter that the most lines suggest; 0 for blanks. */
static char find_delimiter(const char *text)
{
    size_t votes[N_CANDIDATES] = {0};
    for (const char *line = text; *line;) {
        const size_t length = strcspn(line, "\n");
        const int vote = *line == '#' ? -1 : delimiter_of_line(line, length);
        if (vote >= 0)
            votes[vote]++;
        line += length + (line[length] == '\n');
    }
    size_t best = COMMA;
    for (size_t k = 0; k < N_CANDIDATES; k++)
        if (votes[k] > votes[best])
            best = k;
    return DELIMITERS[best];
}

typedef struct {
    BtCells *cells;
    size_t row, column;
    GError *error;
} Reader;

static void on_field(void *field, size_t size, void *data)
{
    Reader *reader = data;
    const char *text = field ? field : "";
    /* Drop the apostrophe that keeps a spreadsheet from running text as a formula. */
    text += text[0] == '\'' && text[1] && strchr("=+-@'", text[1]);
    /* Some programs write ="text" to keep text from being read as a number or a date. */
    g_autofree char *inner =
        size > 3 && g_str_has_prefix(text, "=\"") && g_str_has_suffix(text, "\"")
            ? g_strndup(text + 2, strlen(text) - 3)
            : NULL;
    if (!reader->error)
        bt_cells_put_text(reader->cells, reader->row, reader->column++, inner ? inner : text,
                          &reader->error);
}

static void on_row(int end, void *data)
{
    Reader *reader = data;
    reader->row++;
    reader->column = 0;
}

static int is_space(unsigned char c)
{
    return c == ' ';
}

/* Returns false if a quotation was left open. */
static bool split(const char *text, char delimiter, char quote, Reader *reader)
{
    struct csv_parser parser;
    csv_init(&parser, CSV_APPEND_NULL | CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_quote(&parser, (unsigned char)quote);
    csv_set_space_func(&parser, is_space);
    csv_parse(&parser, text, strlen(text), on_field, on_row, reader);
    csv_set_opts(&parser, CSV_APPEND_NULL | CSV_REPALL_NL | CSV_STRICT | CSV_STRICT_FINI);
    const bool closed = csv_fini(&parser, on_field, on_row, reader) == 0;
    csv_free(&parser);
    return closed;
}

/* Whether a lone quotation mark, as for ditto, was taken to open a quoted field. Such a field
 * starts with the delimiter. */
static bool has_false_quotation(const BtCells *cells, char delimiter)
{
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
            const char *text = bt_cells_at(cells, r, c).text;
            if (text[0] == delimiter || (text[0] == '"' && text[1] == delimiter))
                return true;
        }
    return false;
}

/* A new text without what Markdown adds to a table: the bar that opens a row, the rule under the
 * headings, and marks of emphasis. Each line keeps its number. */
static char *without_markdown(const char *text)
{
    GString *plain = g_string_new("");
    for (const char *line = text; *line;) {
        const size_t length = strcspn(line, "\n"), indent = strspn(line, " ");
        const bool rule = strspn(line, "|-+=: ") >= length &&
                          g_strstr_len(line, (gssize)length, "---") &&
                          !g_strstr_len(line, (gssize)length, " - ");
        for (size_t k = line[indent] == '|' ? indent + 1 : 0; !rule && k < length; k++)
            if (line[k] == '*' && line[k + 1] == '*')
                k++;
            else if (line[k] != '`')
                g_string_append_c(plain, line[k]);
        g_string_append_c(plain, '\n');
        line += length + (line[length] == '\n');
    }
    return g_string_free(plain, false);
}

BtCells *bt_text_cells(const char *text, GError **error)
{
    /* Excel lets a first line such as "sep=;" state the delimiter. */
    const bool declared =
        g_ascii_strncasecmp(text, "sep=", 4) == 0 && text[4] && text[4] != '\n' && text[5] == '\n';
    const char delimiter = (char)(declared ? text[4] : find_delimiter(text));
    if (!delimiter)
        return bt_aligned_cells(text, error);
    text += declared ? 5 : 0;
    const bool is_markdown = delimiter == '|' && strstr(text, "---");
    g_autofree char *plain = is_markdown ? without_markdown(text) : NULL;
    text = plain ? plain : text;
    Reader reader = {bt_cells_new("")};
    if ((!split(text, delimiter, '"', &reader) || has_false_quotation(reader.cells, delimiter)) &&
        !reader.error) {
        bt_cells_free(reader.cells);
        reader = (Reader){bt_cells_new("")};
        split(text, delimiter, '\0', &reader);
    }
    if (!reader.error)
        return reader.cells;
    bt_cells_free(reader.cells);
    g_propagate_error(error, reader.error);
    return NULL;
}
