/* Solves slope t + sum_k slope_k (clip(t, begin_k, end_k) - begin_k) = wanted, by selection
 * among the breakpoints with random pivots. */
#include "solvers/polytope/projection/ramps.h"

#include "solvers/ground/numbers.h"

#include <stdint.h>

size_t ramp_of_clipping(double value, double speed, double lower, double upper, double rate,
                        ramp *out) {
    if (speed == 0)
        return 0;
    const double to_lower = (lower - value) / speed, to_upper = (upper - value) / speed;
    *out =
        (ramp){greater(0, lesser(to_lower, to_upper)), greater(to_lower, to_upper), rate * speed};
    return out->begin < out->end;
}

/* The root lies between `low` and `high`. The ramps that have no kink in there are summed up in
 * their value at `low` and their slope, and dropped from the list. */
typedef struct bracket {
    double low, high, value, slope;
} bracket;

static double height(const ramp *r, double t) {
    return r->slope * (clip(t, r->begin, r->end) - r->begin);
}

static size_t drop_straight_ramps(ramp *ramps, size_t count, bracket *b) {
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        const ramp r = ramps[k];
        if (r.begin >= b->high)
            continue;
        if (r.begin > b->low || (r.end > b->low && r.end < b->high)) {
            ramps[kept++] = r;
        } else {
            b->value += height(&r, b->low);
            b->slope += r.end > b->low ? r.slope : 0;
        }
    }
    return kept;
}

double ramps_reach(ramp *ramps, size_t count, double slope, double wanted) {
    bracket b = {.high = INFINITY, .slope = slope};
    for (uint64_t scatter = 1; (count = drop_straight_ramps(ramps, count, &b)) > 0;) {
        scatter = scatter * 6364136223846793005U + 1;
        const ramp *chosen = &ramps[(scatter >> 33) % count];
        const double kink = chosen->begin > b.low ? chosen->begin : chosen->end;
        const double straight = b.value + b.slope * (kink - b.low);
        double total = straight;
        for (size_t k = 0; k < count; k++)
            total += height(&ramps[k], kink);
        if (total < wanted) {
            b.value = straight;
            b.low = kink;
        } else {
            b.high = kink;
        }
    }
    return b.slope > 0 ? clip(b.low + (wanted - b.value) / b.slope, b.low, b.high) : b.low;
}
