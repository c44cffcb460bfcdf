/* printf's %.*g and strtod for numbers of ordinary size, several times as fast. A campaign of short
 * runs prints hundreds of numbers for each, and a dense quadratic holds millions. */
#ifndef WB_DIGITS_H
#define WB_DIGITS_H

#include <stdbool.h>

/* `digits` is from 1 to 17, and `text` has room for 32 bytes. Returns false, having written
 * nothing, for 0 and for a number that is too large or too small for 128-bit arithmetic. */
bool print_digits(double value, int digits, char *text);

/* Returns false unless the whole text is a decimal number of at most 19 significant digits, with a
 * last digit worth between 1e-27 and 1e27. */
bool read_digits(const char *text, double *value);

#endif
