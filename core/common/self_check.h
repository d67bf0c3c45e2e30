/* Moves are priced by shortcuts, and a wrong shortcut only makes a search quietly worse. So in
 * debug builds, each move holds what it predicted to what a plain recomputation gives. */
#ifndef COMMON_SELF_CHECK_H
#define COMMON_SELF_CHECK_H

#include "common/tolerance.h"

#include <assert.h>
#include <stdbool.h>

#ifdef NDEBUG
#define SELF_CHECKS false
#else
#define SELF_CHECKS true
#endif

/* `size` is that of the largest term that the prediction's running totals can have held. */
static inline bool prediction_holds(double predicted, double actual, double size) {
    return predicted == actual || fabs(predicted - actual) <= drift_noise(size);
}

/* Release builds compile these arguments, and do not evaluate them. None may count evaluations or
 * draw random numbers, so that both builds give one result. */
#define check_prediction(predicted, actual, size)                                                  \
    do {                                                                                           \
        bool holds = !SELF_CHECKS || prediction_holds(predicted, actual, size);                    \
        assert(holds && "the move changed what it predicted");                                     \
        (void)holds;                                                                               \
    } while (0)

/* A figure that only a check needs, such as a total before a move. */
#define for_self_check(figure) (SELF_CHECKS ? (figure) : 0)

#endif
