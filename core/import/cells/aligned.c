/* Text whose fields are parted by blanks. If its numbers stand in columns, a field is known by its
 * place, so that cells may be empty; otherwise by its order. */
#include "core/import/cells/book.h"

#include <math.h>
#include <string.h>

enum { WIDEST = 1 << 16, MOST_TITLES = 40 };

typedef struct {
    const char *start, *end;
    size_t from, to; /* on the screen */
} Token;

static bool is_numeric(const Token *token)
{
    const char *digit = token->start + strspn(token->start, "+-.,");
    return digit < token->end && g_ascii_isdigit(*digit);
}

/* "WL 3", "9 1/2" and "2 m" are one field each. */
static bool continues(const Token *last, const Token *token, bool phrases)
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

/* Replaces the contents of `tokens`, and returns the start of the next line. With `phrases`, it
 * takes two blanks to part fields. */
static const char *tokenise(const char *at, bool phrases, GArray *tokens)
{
    g_array_set_size(tokens, 0);
    for (size_t place = 0; *at && *at != '\n';) {
        Token token = {at, at, place, place};
        for (; *at && !g_unichar_isspace(g_utf8_get_char(at)); at = g_utf8_next_char(at))
            place += g_unichar_iswide(g_utf8_get_char(at)) ? 2U : 1U;
        if (at == token.start) {
            place += *at == '\t' ? 8 - place % 8 : 1;
            at = g_utf8_next_char(at);
            continue;
        }
        token = (Token){token.start, at, token.from, place};
        Token *last = tokens->len ? &g_array_index(tokens, Token, tokens->len - 1) : NULL;
        if (last && last->end - last->start < 40 && continues(last, &token, phrases))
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

/* Whether no line has numbers that one blank parts, but for a label such as "0 WL". */
static bool is_wide_set(const char *text, GArray *tokens)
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

static size_t most_fields(const char *text, bool phrases, GArray *tokens)
{
    size_t most = 0;
    while (*text) {
        text = tokenise(text, phrases, tokens);
        most = 2 * count_numeric(tokens) > tokens->len ? MAX(most, tokens->len) : most;
    }
    return most;
}

/* The runs of places that the fuller lines of numbers occupy, as Tokens without text. */
static GArray *find_columns(const char *text, bool phrases, size_t most, GArray *tokens)
{
    g_autofree bool *used = g_new0(bool, WIDEST + 1);
    while (*text) {
        text = tokenise(text, phrases, tokens);
        const bool full =
            2 * count_numeric(tokens) > tokens->len && 4 * (size_t)tokens->len >= 3 * most;
        for (size_t k = 0; full && k < tokens->len; k++) {
            const Token *token = &g_array_index(tokens, Token, k);
            for (size_t place = token->from; place < MIN(token->to, WIDEST); place++)
                used[place] = true;
        }
    }
    GArray *columns = g_array_new(false, false, sizeof(Token));
    for (size_t place = 0, from = 0; place < WIDEST; place++) {
        from = used[place] ? from : place + 1;
        if (used[place] && !used[place + 1])
            g_array_append_vals(columns, &(Token){.from = from, .to = place + 1}, 1);
    }
    return columns;
}

static double distance(const GArray *columns, size_t c, const Token *token)
{
    const Token *column = &g_array_index(columns, Token, c);
    return fabs((double)(column->from + column->to) - (double)(token->from + token->to));
}

/* Close-set headings run together as a phrase that reaches over several columns. */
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

static void complete_columns(const char *text, size_t most, GArray *tokens, GArray *columns)
{
    for (size_t row = 0; *text && row < MOST_TITLES && columns->len > 0; row++) {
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

static bool put_by_place(BtCells *cells, size_t row, const GArray *tokens, const GArray *columns,
                         GError **error)
{
    const char *start = NULL;
    for (size_t k = 0, c = 0; k < tokens->len; k++) {
        const Token *token = &g_array_index(tokens, Token, k);
        const size_t last = c;
        while (c + 1 < columns->len &&
               distance(columns, c + 1, token) < distance(columns, c, token))
            c++;
        c += k > 0 && c == last && is_numeric(token) && is_numeric(token - 1);
        start = k > 0 && c == last ? start : token->start;
        if (!put_token(cells, row, c, start, token->end, error))
            return false;
    }
    return true;
}

/* A line of prose may be longer than the table is wide, and stays in one piece. */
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
    const bool phrases = most_fields(text, false, tokens) > 4 && is_wide_set(text, tokens);
    const size_t most = most_fields(text, phrases, tokens);
    g_autoptr(GArray) columns = find_columns(text, phrases, most, tokens);
    if (phrases)
        complete_columns(text, most, tokens, columns);
    /* Points and the lines that count them are known by order, however they are indented. */
    const bool aligned = most > 4 && columns->len >= most;
    g_autoptr(BtCells) cells = bt_cells_new("");
    bool ok = true, started = false;
    for (size_t row = 0; ok && *text; row++) {
        const char *line = text;
        text = tokenise(line, phrases, tokens);
        if (phrases && tokens->len > 1 && tokens->len + 1 < most && straddles(tokens, columns))
            tokenise(line, false, tokens);
        const Token *all = (const Token *)tokens->data;
        /* Headings that lack a corner cell. */
        const size_t shift = !started && most > 4 && tokens->len + 1 == most;
        started |= most > 0 && tokens->len + 1 >= most && !is_prose(tokens);
        const bool title = aligned && tokens->len == 1 && all[0].from == 0;
        if (title || is_prose(tokens))
            ok = put_token(cells, row, 0, all[0].start, all[tokens->len - 1].end, error);
        else if (aligned && tokens->len != columns->len)
            ok = put_by_place(cells, row, tokens, columns, error);
        else
            for (size_t k = 0; ok && k < tokens->len; k++)
                ok = put_token(cells, row, k + shift, all[k].start, all[k].end, error);
    }
    return ok ? g_steal_pointer(&cells) : NULL;
}
