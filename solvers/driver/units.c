/* The units in which an attempt is run. */
#include "solvers/driver/catalogue.h"
#include "solvers/driver/driver.h"
#include "solvers/driver/restate.h"

/* Within these ranges the methods' own constants serve, and a problem is left as it is. */
static const double LEAST_FAIR_F = 0x1p-10, MOST_FAIR_F = 0x1p27;
static const double LEAST_FAIR_LENGTH = 0x1p-10, MOST_FAIR_LENGTH = 0x1p14,
                    MOST_FAIR_SPREAD = 0x1p14;
/* A length that is off by more than this factor, or a share by its square, is outdated. */
static const double OUTDATED = 0x1p8;

bool driver_adopt_units(driver *self, const wb_run *inspector) {
    const polytope *set = &inspector->set;
    double *length =
        self->unit_memory ? self->unit_memory : ARENA_NEW(&self->run->memory, double, 2 * set->n);
    if (!length)
        return false;
    double shortest = INFINITY, longest = 0;
    for (size_t j = 0; j < set->n; j++) {
        length[j] = power_of_two_under(clip(inspector->scales.length[j], 1e-150, 1e150));
        length[set->n + j] = inspector->scales.centre[j];
        if (set->lower[j] < set->upper[j]) {
            shortest = lesser(shortest, length[j]);
            longest = greater(longest, length[j]);
        }
    }
    self->units = inspector->scales;
    self->units.f = power_of_two_under(self->units.f);
    self->units.length = self->unit_memory = length;
    self->units.centre = length + set->n;
    self->has_fair_units = self->units.f >= LEAST_FAIR_F && self->units.f <= MOST_FAIR_F &&
                           shortest >= LEAST_FAIR_LENGTH && longest <= MOST_FAIR_LENGTH &&
                           longest <= MOST_FAIR_SPREAD * shortest;
    return true;
}

static bool is_off(double a, double b, double factor) {
    return a > factor * b || b > factor * a;
}

bool driver_has_outdated_units(const driver *self, const scaling *s) {
    const polytope *set = &self->run->set;
    for (size_t j = 0; j < set->n; j++)
        if (set->lower[j] < set->upper[j] &&
            is_off(s->length[j], self->has_fair_units ? 1 : self->units.length[j], OUTDATED))
            return true;
    return is_off(s->share, self->has_fair_units ? 1 : self->units.f, OUTDATED * OUTDATED);
}

bool driver_apply_units(const driver *self, wb_run *attempt) {
    const wb_run *parent = self->run;
    const scales *u = &self->units;
    attempt->scales = *u;
    attempt->scales.f = self->has_fair_units ? 1 : u->f;
    if (self->has_fair_units || !method_takes_any_units(&parent->method, &parent->options))
        return true;
    const size_t n = parent->set.n;
    double *length = ARENA_NEW(&attempt->memory, double, 2 * n);
    if (!length ||
        !problem_restate(&attempt->given, &parent->given, parent->vector, u->length, u->f,
                         &attempt->memory) ||
        !polytope_init(&attempt->set, &attempt->given, attempt->vector, &attempt->memory))
        return false;
    for (size_t j = 0; j < n; j++) {
        length[j] = 1;
        length[n + j] = u->centre[j] / u->length[j];
    }
    attempt->scales = (scales){1, length, length + n, u->change / u->f, u->noise / u->f, u->step};
    attempt->set.is_solved_whole = parent->set.is_solved_whole;
    attempt->x_unit = u->length;
    attempt->f_unit = u->f;
    /* Feasible must mean the same in both. */
    for (size_t i = 0; i < parent->set.m; i++)
        attempt->set.allowance[i] = parent->set.allowance[i] / parent->set.row_scale[i] *
                                    attempt->set.row_scale[i] /
                                    restated_row_unit(&attempt->given, i);
    return true;
}
