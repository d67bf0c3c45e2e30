/* When two figures are the same but for rounding. Each tolerance depends only on the figures that
 * are compared, so a huge number elsewhere in a problem widens none, and units do not matter. */
#ifndef COMMON_TOLERANCE_H
#define COMMON_TOLERANCE_H

#include "common/numbers.h"

#include <math.h>
#include <stdint.h>
#include <wayfare/limits.h>

/* Sums of whole numbers and halves are exact, so two that differ are never the same. */
#define WIDEST_TOLERANCE 0.25

/* What rounding does to one sum of about this size. Proofs and bounds may rest on no more. */
static inline double rounding_error(double size) {
    return lesser(1e-14 * fabs(size), WIDEST_TOLERANCE);
}

/* The same for a figure that has been through logarithms or divisions, and so is never exact. */
static inline double function_error(double size) {
    return 1e-12 * fabs(size);
}

/* The same for a total that is added to and taken from. */
static inline double rounding_noise(double size) {
    return lesser(function_error(size), WIDEST_TOLERANCE);
}

/* The same for a total that has run for long. For heuristics only. */
static inline double drift_noise(double size) {
    return 1e-9 * fabs(size);
}

/* What a sum may come to and still be within a limit, such as a budget or a capacity. */
static inline double with_leeway(double limit) {
    return limit + rounding_noise(limit);
}

/* For a time that is counted from `origin`, and so was rounded at that size when it was given. An
 * origin that is a whole number, as dates are, was not. */
static inline double time_tolerance(double time, double origin) {
    double in_small_units = WF_TIME_TOLERANCE * fabs(time) + rounding_error(origin);
    double rounded = origin == (double)(int64_t)origin ? 0 : fabs(origin);
    return greater(lesser(WF_TIME_TOLERANCE, in_small_units), rounding_error(fabs(time) + rounded));
}

/* The last moment that meets a deadline. Evaluators and exact searches go by this. */
static inline double on_time_until(double deadline, double origin) {
    return deadline + time_tolerance(deadline, origin);
}

/* Heuristics have one tolerance for all deadlines: the least of these. It is stricter than the
 * evaluator's, so that what they call on time is on time. */
static inline double heuristic_tolerance(double deadline, double origin) {
    return time_tolerance(deadline == 0 ? 1 : deadline, origin) / 2;
}

#endif
