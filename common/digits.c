#include "common/digits.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 wide;

/* A mantissa of 53 bits times this power of 5 still fits. */
enum { MOST_FIVES = 31 };

static wide power_of_five(int exponent) {
    static const uint64_t low[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t eighths[] = {1, 390625, 152587890625, 59604644775390625};
    return (wide)low[exponent % 8] * eighths[exponent / 8];
}

/* mantissa * 2^twos * 10^tens, rounded to the nearest whole number, and a tie to the even one. */
static uint64_t scaled(uint64_t mantissa, int twos, int tens) {
    const wide exact = mantissa * power_of_five(tens);
    const int dropped = -(twos + tens);
    if (dropped <= 0)
        return (uint64_t)(exact << -dropped);
    const wide whole = exact >> dropped, rest = exact - (whole << dropped);
    const wide half = (wide)1 << (dropped - 1);
    return (uint64_t)whole + (rest > half || (rest == half && whole & 1));
}

/* The number is figures[0].figures[1]... times 10^exponent, and the exponent is below `count`. */
static void lay_out(const char *figures, int count, int exponent, char *text) {
    const bool is_plain = exponent >= -4;
    const int before = !is_plain ? 1 : exponent < 0 ? 0 : exponent + 1;
    while (count > before && figures[count - 1] == '0')
        count--;
    text = mempcpy(text, before > 0 ? figures : "0", before > 0 ? (size_t)before : 1);
    if (count > before) {
        text = mempcpy(text, ".000", before > 0 ? 1 : (size_t)-exponent);
        text = mempcpy(text, figures + before, (size_t)(count - before));
    }
    if (!is_plain) {
        text = stpcpy(text, "e-");
        *text++ = (char)('0' + -exponent / 10);
        *text++ = (char)('0' + -exponent % 10);
    }
    *text = '\0';
}

bool print_digits(double value, int digits, char *text) {
    if (!isnormal(value))
        return false;
    int twos = 0;
    const uint64_t mantissa = (uint64_t)(frexp(fabs(value), &twos) * 0x1p53);
    const uint64_t too_many = (uint64_t)power_of_five(digits) << digits;
    /* The first guess at the decimal exponent is right or too low. */
    int exponent = (int)floor((twos - 1) * (M_LN2 / M_LN10));
    uint64_t number = 0;
    for (;; exponent++) {
        const int tens = digits - 1 - exponent;
        if (tens < 0 || tens > MOST_FIVES || 53 - twos - tens >= 128)
            return false;
        number = scaled(mantissa, twos - 53, tens);
        if (number < too_many)
            break;
    }
    /* A count has nothing but zeros after its point. */
    if (exponent >= 0 && value == (double)(int64_t)value) {
        number = (uint64_t)fabs(value);
        digits = exponent + 1;
    }
    char figures[17] = "";
    for (int k = digits; k-- > 0; number /= 10)
        figures[k] = (char)('0' + number % 10);
    if (value < 0)
        *text++ = '-';
    lay_out(figures, digits, exponent, text);
    return true;
}

/* Both of these fit 64 bits. */
enum { MOST_FIGURES = 19, MOST_TENS = 27 };

static bool is_figure(char letter) {
    return letter >= '0' && letter <= '9';
}

/* Appends the figures at `text` to `number`, which may wrap round, and returns where they end. */
static const char *read_figures(const char *text, uint64_t *number) {
    uint64_t own = *number;
    for (; is_figure(*text); text++)
        own = 10 * own + (uint64_t)(*text - '0');
    *number = own;
    return text;
}

/* For a normal result. */
static double power_of_two(int exponent) {
    const uint64_t bits = (uint64_t)(1023 + exponent) << 52;
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* number * 10^tens, rounded once. A quotient has over 60 bits, and its last one says whether it is
 * inexact, which is all that the rounding needs. */
static double times_power_of_ten(uint64_t number, int tens) {
    if (number == 0 || tens == 0)
        return (double)number;
    if (tens > 0)
        return (double)(number * power_of_five(tens)) * power_of_two(tens);
    const uint64_t divisor = (uint64_t)power_of_five(-tens);
    const int shift = 62 + __builtin_clzll(number) - __builtin_clzll(divisor);
    const wide dividend = (wide)number << shift;
    const uint64_t quotient = (uint64_t)(dividend / divisor);
    const bool is_inexact = (wide)quotient * divisor != dividend;
    return (double)(int64_t)(quotient | is_inexact) * power_of_two(tens - shift);
}

bool read_digits(const char *text, double *value) {
    enum { LONGEST_EXPONENT = 3 };
    const char *const first = text + (*text == '-' || *text == '+'), *leading = first;
    uint64_t number = 0, exponent = 0;
    const char *const point = read_figures(first, &number);
    const char *end = *point == '.' ? read_figures(point + 1, &number) : point;
    const ptrdiff_t decimals = end > point ? end - point - 1 : 0;
    while (leading < end && (*leading == '0' || leading == point))
        leading++;
    if (point - first + decimals == 0 ||
        end - leading - (leading < point && end > point) > MOST_FIGURES)
        return false;
    ptrdiff_t tens = -decimals;
    if (*end == 'e' || *end == 'E') {
        const char *const figures = end + 1 + (end[1] == '-' || end[1] == '+');
        const bool is_negative = end[1] == '-';
        end = read_figures(figures, &exponent);
        if (end == figures || end - figures > LONGEST_EXPONENT)
            return false;
        tens += is_negative ? -(ptrdiff_t)exponent : (ptrdiff_t)exponent;
    }
    if (*end || tens < -MOST_TENS || tens > MOST_TENS)
        return false;
    *value = copysign(times_power_of_ten(number, (int)tens), *text == '-' ? -1 : 1);
    return true;
}
