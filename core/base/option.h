/* The description of an option. The command line's options and the window's fields are both built
 * from arrays of these, each ended by an option with no name. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* What is typed, and the type that it is stored as. */
typedef enum {
    BT_OPTION_CUSTOM,  /* not stored: the code that needs it reads it by name */
    BT_OPTION_FLAG,    /* bool */
    BT_OPTION_NUMBER,  /* double */
    BT_OPTION_LENGTH,  /* double, in metres */
    BT_OPTION_NUMBERS, /* const GArray * of double */
    BT_OPTION_LENGTHS, /* const GArray * of double, in metres */
    BT_OPTION_TEXT,    /* const char * */
    BT_OPTION_TEXTS,   /* const char *const *, ended by NULL */
    BT_OPTION_CHART,   /* const char *, the name of a chart */
    BT_OPTION_FILE,    /* const char *, the path of a file to read */
    BT_OPTION_UNIT,    /* BtKnownUnit */
    BT_OPTION_WORD,    /* an enum, whose values are the indices of `words` */
    BT_OPTION_YES_NO,  /* BtChoice: this flag means yes, and `opposite` means no */
} BtOptionKind;

typedef struct {
    const char *name;     /* on the command line, after "--" */
    const char *argument; /* what --help calls its value; NULL for a flag */
    const char *help;

    BtOptionKind kind;
    size_t offset;              /* of its value, in the struct that the array describes */
    bool positive;              /* a NUMBER or LENGTH must be more than 0 */
    double multiplier, divisor; /* convert a NUMBER as typed to what is stored; 0 stands for 1 */
    const char *const *words;   /* of a WORD, ended by NULL */
    const char *opposite;       /* of a YES_NO: the name of another option of the array */
    const char *built_in;       /* of a CHART: the built-in chart that suits it */

    const char *label;         /* of its field in the window; NULL if it has none */
    const char *unit;          /* shown after a NUMBER or NUMBERS; may be NULL */
    const char *hint;          /* shown while nothing is given; may be NULL */
    const char *const *titles; /* of the values of a WORD or YES_NO, ended by NULL */
    const char *field_key;     /* that projects store its field under, if that is not `name` */
    int group;                 /* the part of the window that its field is in */
} BtOption;

/* Where the option is stored in `values`, the struct that its array describes. */
static inline void *bt_option_value(const BtOption *option, void *values)
{
    return (char *)values + option->offset;
}

/* Converts a NUMBER from the unit that it is typed in to the unit that it is stored in. */
static inline double bt_option_to_stored(const BtOption *option, double typed)
{
    const double product = option->multiplier != 0 ? typed * option->multiplier : typed;
    return option->divisor != 0 ? product / option->divisor : product;
}
