/* Splits text whose fields are separated by blanks. If its numbers line up in columns, a field goes
 * to the column that it stands in, so that cells may be empty. Otherwise fields are taken in
 * order. */
#include "core/import/cells/workbook.h"

#include <math.h>
#include <string.h>

enum {
    WIDEST = 1 << 16,      /* characters of a line in which columns are looked for */
    MOST_TITLE_LINES = 40, /* lines at the top in which headings are looked for */
};

typedef struct {
    const char *start, *end;
    size_t from, to; /* its extent on the line, in character widths */
} Token;

static bool is_numeric(const Token *token)
{
    const char *digit = token->start + strspn(token->start, "+-.,");
    return digit < token->end && g_ascii_isdigit(*digit);
}

/* Whether `token` belongs to the same field as the one before: "WL 3", "9 1/2" and "2 m" are one
 * field each. */
static bool continues_field(const Token *last, const Token *token, bool phrases)
{
    static const char *const PREFIXES[] = {"wl",  "w.l.", "st",  "st.", "sta", "sta.",
                                           "stn", "fr",   "fr.", "btk", "no."};
    static const char *const UNITS[] = {"m", "mm", "cm", "ft", "in", "(m)", "(mm)", "(ft)"};
    if (token->from != last->to + 1)
        return false;
    if (phrases)
        return true;
    g_autofree char *before = g_ascii_strdown(last->start, last->end - last->start);
    g_autofree char *text = g_ascii_strdown(token->start, token->end - token->start);
    bool joins = g_ascii_isdigit(text[0]) && text[1] == '/' && g_ascii_isdigit(last->end[-1]) &&
                 !strchr(before, '/') && !strchr(before, '.');
    for (size_t k = 0; k < G_N_ELEMENTS(PREFIXES); k++)
        joins |= is_numeric(token) && strcmp(before, PREFIXES[k]) == 0;
    for (size_t k = 0; k < G_N_ELEMENTS(UNITS); k++)
        joins |= strcmp(text, UNITS[k]) == 0;
    return joins;
}

/* Splits one line into `tokens`, and returns the start of the next line. With `phrases`, a single
 * blank does not end a field. */
static const char *tokenise(const char *at, bool phrases, GArray *tokens)
{
    g_array_set_size(tokens, 0);
    for (size_t position = 0; *at && *at != '\n';) {
        Token token = {at, at, position, position};
        for (; *at && !g_unichar_isspace(g_utf8_get_char(at)); at = g_utf8_next_char(at))
            position += g_unichar_iswide(g_utf8_get_char(at)) ? 2U : 1U;
        if (at == token.start) {
            position += *at == '\t' ? 8 - position % 8 : 1;
            at = g_utf8_next_char(at);
            continue;
        }
        token = (Token){token.start, at, token.from, position};
        Token *last = tokens->len ? &g_array_index(tokens, Token, tokens->len - 1) : NULL;
        if (last && last->end - last->start < 40 && continues_field(last, &token, phrases))
            *last = (Token){last->start, token.end, last->from, token.to};
        else
            g_array_append_val(tokens, token);
    }
    return at + (*at == '\n');
}

static size_t count_numeric(const GArray *tokens)
{
    size_t n = 0;
    for (size_t k = 0; k < tokens->len; k++)
        n += is_numeric(&g_array_index(tokens, Token, k));
    return n;
}

/* Whether the numbers of every line of data have at least two blanks between them. */
static bool is_widely_spaced(const char *text, GArray *tokens)
{
    while (*text) {
        text = tokenise(text, false, tokens);
        const Token *all = (const Token *)tokens->data;
        for (size_t k = 1; 2 * count_numeric(tokens) > tokens->len && k < tokens->len; k++)
            if (all[k].from == all[k - 1].to + 1 && is_numeric(&all[k]) &&
                g_ascii_isdigit(all[k - 1].end[-1]))
                return false;
    }
    return true;
}

/* The greatest number of fields on a line that is mostly numbers. */
static size_t most_fields(const char *text, bool phrases, GArray *tokens)
{
    size_t most = 0;
    while (*text) {
        text = tokenise(text, phrases, tokens);
        if (2 * count_numeric(tokens) > tokens->len)
            most = MAX(most, tokens->len);
    }
    return most;
}

/* The extent of each column, as a Token without text. Only lines of numbers with at least three
 * quarters of `most` fields count. */
static GArray *find_columns(const char *text, bool phrases, size_t most, GArray *tokens)
{
    g_autofree bool *used = g_new0(bool, WIDEST + 1);
    while (*text) {
        text = tokenise(text, phrases, tokens);
        const bool full =
            2 * count_numeric(tokens) > tokens->len && 4 * (size_t)tokens->len >= 3 * most;
        for (size_t k = 0; full && k < tokens->len; k++) {
            const Token *token = &g_array_index(tokens, Token, k);
            for (size_t position = token->from; position < MIN(token->to, WIDEST); position++)
                used[position] = true;
        }
    }
    GArray *columns = g_array_new(false, false, sizeof(Token));
    for (size_t position = 0, from = 0; position < WIDEST; position++) {
        if (!used[position])
            from = position + 1;
        else if (!used[position + 1])
            g_array_append_vals(columns, &(Token){.from = from, .to = position + 1}, 1);
    }
    return columns;
}

/* Twice the distance between the middles of column c and the token. */
static double distance_to_column(const GArray *columns, size_t c, const Token *token)
{
    const Token *column = &g_array_index(columns, Token, c);
    return fabs((double)(column->from + column->to) - (double)(token->from + token->to));
}

/* Whether a token reaches over several columns, as headings with only one blank between them do. */
static bool straddles(const GArray *tokens, const GArray *columns)
{
    for (size_t k = 0, c = 0; k < tokens->len; k++) {
        const Token *token = &g_array_index(tokens, Token, k);
        while (c < columns->len && g_array_index(columns, Token, c).to <= token->from)
            c++;
        if (c + 1 < columns->len && g_array_index(columns, Token, c + 1).from < token->to)
            return true;
    }
    return false;
}

static bool overlap(const Token *a, const Token *b)
{
    return a->from < b->to && b->from < a->to;
}

/* A heading with nothing under it makes a column too, if its neighbours have headings of their
 * own. */
static void add_empty_columns(const GArray *tokens, GArray *columns)
{
    const Token *all = (const Token *)tokens->data;
    for (size_t k = 0, c = 0; k < tokens->len; k++) {
        while (c < columns->len && g_array_index(columns, Token, c).to <= all[k].from)
            c++;
        const Token *next = &g_array_index(columns, Token, c);
        const bool before = c == 0 || (k > 0 && overlap(&all[k - 1], next - 1));
        const bool after =
            c == columns->len ||
            (k + 1 < tokens->len && overlap(&all[k + 1], next) && !overlap(&all[k], next));
        if (before && after)
            g_array_insert_val(columns, (guint)c, all[k]);
    }
}

/* Adds the columns that have a heading but no numbers. */
static void complete_columns(const char *text, size_t most, GArray *tokens, GArray *columns)
{
    for (size_t row = 0; *text && row < MOST_TITLE_LINES && columns->len > 0; row++) {
        text = tokenise(text, true, tokens);
        if (4 * (size_t)tokens->len >= 3 * most && !straddles(tokens, columns))
            add_empty_columns(tokens, columns);
    }
}

static bool put_token(BtCells *cells, size_t row, size_t column, const char *start, const char *end,
                      GError **error)
{
    g_autofree char *text = g_strndup(start, (size_t)(end - start));
    return bt_cells_put_text(cells, row, column, text, error);
}

/* Puts each token in the nearest column. Words that share a column are joined, but a second number
 * moves on to the next. */
static bool put_by_position(BtCells *cells, size_t row, const GArray *tokens, const GArray *columns,
                            GError **error)
{
    const char *start = NULL;
    for (size_t k = 0, c = 0; k < tokens->len; k++) {
        const Token *token = &g_array_index(tokens, Token, k);
        const size_t last = c;
        while (c + 1 < columns->len &&
               distance_to_column(columns, c + 1, token) < distance_to_column(columns, c, token))
            c++;
        c += k > 0 && c == last && is_numeric(token) && is_numeric(token - 1);
        if (k == 0 || c != last)
            start = token->start;
        if (!put_token(cells, row, c, start, token->end, error))
            return false;
    }
    return true;
}

/* Whether the line is a sentence, which is kept whole in one cell. */
static bool is_prose(const GArray *tokens)
{
    size_t words = 0;
    for (size_t k = 0; k < tokens->len; k++) {
        const Token *token = &g_array_index(tokens, Token, k);
        const char *last =
            token->end - 1 - (token->end[-1] == ',' && token->end > token->start + 1);
        words += g_ascii_isalpha(*last) && !is_numeric(token) &&
                 (k == 0 || token->from == token[-1].to + 1);
    }
    return words >= 4 && 2 * words > tokens->len;
}

BtCells *bt_aligned_cells(const char *text, GError **error)
{
    g_autoptr(GArray) tokens = g_array_new(false, false, sizeof(Token));
    const bool phrases = most_fields(text, false, tokens) > 4 && is_widely_spaced(text, tokens);
    const size_t most = most_fields(text, phrases, tokens);
    g_autoptr(GArray) columns = find_columns(text, phrases, most, tokens);
    if (phrases)
        complete_columns(text, most, tokens, columns);
    /* Up to four fields may be a list of points, which is read in order however it is indented. */
    const bool aligned = most > 4 && columns->len >= most;
    g_autoptr(BtCells) cells = bt_cells_new("");
    bool ok = true, started = false;
    for (size_t row = 0; ok && *text; row++) {
        const char *line = text;
        text = tokenise(line, phrases, tokens);
        if (phrases && tokens->len > 1 && tokens->len + 1 < most && straddles(tokens, columns))
            tokenise(line, false, tokens);
        const Token *all = (const Token *)tokens->data;
        /* A first row that is one field short is headings with no corner cell. */
        const size_t shift = !started && most > 4 && tokens->len + 1 == most;
        started |= most > 0 && tokens->len + 1 >= most && !is_prose(tokens);
        const bool title = aligned && tokens->len == 1 && all[0].from == 0;
        if (title || is_prose(tokens))
            ok = put_token(cells, row, 0, all[0].start, all[tokens->len - 1].end, error);
        else if (aligned && tokens->len != columns->len)
            ok = put_by_position(cells, row, tokens, columns, error);
        else
            for (size_t k = 0; ok && k < tokens->len; k++)
                ok = put_token(cells, row, k + shift, all[k].start, all[k].end, error);
    }
    return ok ? g_steal_pointer(&cells) : NULL;
}
