/* The timing of a stretch of a route in four numbers, so that a move is priced in O(1) by joining
 * the stretches that it leaves whole (Vidal et al. 2013).
 *
 * A late arrival "warps" back to the deadline and the warp is penalised, so one late stop does not
 * make every later one look late too. Service is part of each leg. A window may close before it
 * opens: the deadline is on arrival. */
#ifndef SEARCH_SEGMENT_H
#define SEARCH_SEGMENT_H

#include "common/numbers.h"

#include <wayfare/problem.h>

/* A head is a stretch seen from its last node, a tail one seen from its first. */
typedef struct segment {
    double earliest, latest; /* times at that node between which neither warp nor wait grows */
    double warp, wait;       /* the least of each that the stretch allows */
} segment;

typedef struct timing {
    double warp, wait;
} timing;

static inline segment segment_of(wf_window window) {
    return (segment){window.open, window.close, 0, 0};
}

static inline segment head_extended(segment head, double leg, wf_window next) {
    double earliest = head.earliest + leg;
    double latest = head.latest + leg;
    return (segment){
        .earliest = greater(lesser(earliest, next.close), next.open),
        .latest = greater(lesser(latest, next.close), next.open),
        .warp = head.warp + excess(earliest, next.close),
        .wait = head.wait + excess(next.open, latest),
    };
}

static inline segment tail_extended(segment tail, double leg, wf_window previous) {
    double earliest = tail.earliest - leg;
    double latest = tail.latest - leg;
    return (segment){
        .earliest = lesser(greater(earliest, previous.open), previous.close),
        .latest = lesser(greater(latest, previous.open), previous.close),
        .warp = tail.warp + excess(previous.open, latest),
        .wait = tail.wait + excess(earliest, previous.close),
    };
}

static inline timing segments_joined(segment head, double leg, segment tail) {
    return (timing){
        .warp = head.warp + tail.warp + excess(head.earliest + leg, tail.latest),
        .wait = head.wait + tail.wait + excess(tail.earliest, head.latest + leg),
    };
}

/* A stretch that can be joined at both ends: a tail, with the length of its legs. */
typedef struct inner_segment {
    segment tail;
    double legs;
} inner_segment;

static inline inner_segment segments_concatenated(inner_segment front, double leg,
                                                  inner_segment back) {
    double until_back = front.legs + front.tail.wait - front.tail.warp + leg;
    segment tail =
        tail_extended(back.tail, until_back, (wf_window){front.tail.earliest, front.tail.latest});
    tail.warp += front.tail.warp;
    tail.wait += front.tail.wait;
    return (inner_segment){tail, front.legs + leg + back.legs};
}

#endif
