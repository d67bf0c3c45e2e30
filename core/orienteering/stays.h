/* The best lengths for the stays of a fixed route, exactly and without an LP solver.
 *
 * With travel and the shortest stays taken out, what is left is spare time to share. At the optimum
 * all stays gain equally from one more moment, unless a window stands in the way. So: share at one
 * marginal gain, pin the window bound that this breaks most, and do the same on either side of it.
 */
#ifndef ORIENTEERING_STAYS_H
#define ORIENTEERING_STAYS_H

#include <wayfare/problem.h>

/* What staying longer than the service adds. All zero for a visit of fixed length. */
typedef struct stay_curve {
    double most;      /* extra time */
    double reach;     /* the gain that an endless extra stay would bring */
    double scale;     /* 1 / rate */
    double log_slope; /* of the gain, at no extra time */
} stay_curve;

typedef struct activity {
    double leg;         /* travel before it */
    double open, close; /* for its start */
    double last_end;
    double service;
    stay_curve curve;
    bool en_route; /* it is a break that may interrupt the next leg */

    /* Results. */
    double start, extra;
    double log_price; /* the logarithm of what a moment is worth here */

    /* Working values. */
    union {
        struct {
            double floor, ceiling; /* spare time used before it at least, and by its end at most */
            double share;
        };
        struct {
            double next_gain, last_gain; /* of a step of its stay */
        };
    };
} activity;

/* For a stop with this factor. */
stay_curve stay_curve_of(const wf_stop *stop, double factor);

double stay_gain(const stay_curve *curve, double extra);

/* The route must be on time with no extra stays, and its last activity is the arrival at its end.
 * Sets the results, and returns the gain of all the stays. */
double stays_schedule(activity *route, int count, double departure);

#endif
