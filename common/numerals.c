#include "common/numerals.h"

#include "common/digits.h"
#include "solvers/ground/c_locale.h"

#include <inttypes.h>

static const char DIGITS[] = "0123456789";

static bool may_group_thousands(const char *text) {
    text += *text == '-' || *text == '+';
    const size_t before = strspn(text, DIGITS);
    return before >= 1 && before <= 3 && text[0] != '0' && text[before] == ',' &&
           strspn(text + before + 1, DIGITS) == 3 && text[before + 4] == '\0';
}

static bool convert(const char *text, double *value) {
    char plain[400];
    const size_t length = strlen(text);
    if (length == 0 || length >= sizeof plain || strpbrk(text, "xX( \t"))
        return false;
    memcpy(plain, text, length + 1);
    for (char *at = strpbrk(plain, ",dD"); at; at = strpbrk(at, ",dD"))
        *at = *at == ',' ? '.' : 'e';
    char *end = NULL;
    *value = c_strtod(plain, &end);
    return *end == '\0' && !isnan(*value);
}

bool parse_number(const char *text, bool comma_is_decimal, double *value, fault *why) {
    if (read_digits(text, value))
        return true;
    if (!comma_is_decimal && may_group_thousands(text))
        return fail(why,
                    "'%s' is ambiguous: the comma may be a decimal or a thousands separator; write "
                    "it with a decimal point, or without the separator",
                    text);
    if (convert(text, value))
        return true;
    if (strspn(text, "+-0123456789.,' ") == strlen(text) && strpbrk(text, DIGITS) &&
        strpbrk(text, ".,' "))
        return fail(why, "'%.60s' is not a number; write it without thousands separators", text);
    return fail(why, "'%.60s' is not a number", text);
}

bool shows_decimal_comma(const char *text) {
    double value = 0;
    return strchr(text, ',') && !may_group_thousands(text) && convert(text, &value);
}

bool parse_integer(const char *text, int64_t least, int64_t most, int64_t *value, fault *why) {
    double number = 0;
    if (!parse_number(text, false, &number, why))
        return false;
    const char *point = strchr(text, '.');
    if (point && strcmp(point, ".000") == 0)
        return fail(why,
                    "'%s' is ambiguous: the point may be a thousands separator; write digits only",
                    text);
    if (number != floor(number) || number < (double)least || number > (double)most)
        return fail(why, "'%.60s' is not a whole number from %" PRId64 " to %" PRId64, text, least,
                    most);
    *value = (int64_t)number;
    return true;
}

bool parse_positive(const char *text, double *value, fault *why) {
    return parse_number(text, false, value, why) &&
           ((*value > 0 && isfinite(*value)) ||
            fail(why, "'%.60s' is not a positive number", text));
}

numeral rounded_numeral(double value, int digits) {
    numeral result = {""};
    if (value == 0)
        result = signbit(value) ? (numeral){"-0"} : (numeral){"0"};
    else if (!isnan(value) &&
             (digits < 1 || digits > 17 || !print_digits(value, digits, result.text)))
        c_snprintf(result.text, sizeof result.text, "%.*g", digits, value);
    return result;
}

numeral exact_numeral(double value) {
    const numeral brief = rounded_numeral(value, 15);
    return c_strtod(brief.text, NULL) == value ? brief : rounded_numeral(value, 17);
}
