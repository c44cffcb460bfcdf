/* Evidence that f has no lower limit: a recession direction along which it keeps falling, an
 * overflow, or a pole, which is a point where f is undefined and towards which it keeps falling. */
#ifndef WB_UNBOUNDED_H
#define WB_UNBOUNDED_H

#include "solvers/checks/scaling.h"

/* Those from FALLS_ALONG_RAY on show f unbounded. */
typedef enum unboundedness {
    NO_EVIDENCE,
    LEVELS_OFF,
    FALLS_INTO_CUSP,
    FALLS_ALONG_RAY,
    FALLS_INTO_POLE,
    OVERFLOWS
} unboundedness;

/* Follows the slope from the measured point. */
unboundedness seek_along_slope(wb_run *inspector, const scaling *s);

/* Looks for a pole that x all but touches, on its bounds or inside them. It needs no scaling, which
 * fails so near. */
unboundedness seek_at_point(wb_run *inspector, const double *x, double f);

/* If x is far from the run's start, follows the line from there through it. */
unboundedness seek_along_path(wb_run *inspector, const double *x, const double *start);

#endif
