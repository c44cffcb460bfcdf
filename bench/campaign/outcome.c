#include "bench/campaign/outcome.h"

#include <math.h>
#include <stdio.h>

outcome outcome_without_answer(wb_status status, const char *message) {
    outcome result = {.status = status,
                      .f = NAN,
                      .violation = NAN,
                      .optimum = NAN,
                      .optimality = NAN,
                      .gap = NAN,
                      .set_checksum = NAN};
    snprintf(result.message, sizeof result.message, "%.500s", message);
    return result;
}
