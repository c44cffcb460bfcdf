#include "bench/report/escape.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

typedef struct replacement {
    char from;
    const char *to;
} replacement;

static void print_replacing(FILE *out, const char *text, const replacement *table) {
    for (; *text; text++) {
        const replacement *r = table;
        while (r->from && r->from != *text)
            r++;
        if (r->from)
            fputs(r->to, out);
        else
            fputc(iscntrl((unsigned char)*text) && *text != '\n' ? ' ' : *text, out);
    }
}

void print_markup(FILE *out, const char *text) {
    static const replacement table[] = {{'&', "&amp;"},  {'<', "&lt;"},   {'>', "&gt;"},
                                        {'"', "&quot;"}, {'\'', "&#39;"}, {0}};
    print_replacing(out, text, table);
}

void print_latex(FILE *out, const char *text) {
    static const replacement table[] = {{'&', "\\&"},
                                        {'%', "\\%"},
                                        {'$', "\\$"},
                                        {'#', "\\#"},
                                        {'_', "\\_"},
                                        {'{', "\\{"},
                                        {'}', "\\}"},
                                        {'\\', "\\textbackslash{}"},
                                        {'~', "\\textasciitilde{}"},
                                        {'^', "\\textasciicircum{}"},
                                        {'<', "\\textless{}"},
                                        {'>', "\\textgreater{}"},
                                        {'|', "\\textbar{}"},
                                        {'`', "\\textasciigrave{}"},
                                        {'\'', "\\textquotesingle{}"},
                                        {'"', "\\texttt{\\char34}"},
                                        {'[', "{[}"},
                                        {'*', "{*}"},
                                        {0}};
    print_replacing(out, text, table);
}

void print_gnuplot_string(FILE *out, const char *text) {
    fputc('"', out);
    for (bool escaped = false; *text; text++) {
        const unsigned char byte = (unsigned char)*text;
        /* A digit after an escape would be read as part of it, so it is escaped as well. */
        escaped = isdigit(byte) ? escaped : !isalpha(byte) && !strchr(" .,:=()/+-_", byte);
        fprintf(out, escaped ? "\\%03o" : "%c", byte);
    }
    fputc('"', out);
}
