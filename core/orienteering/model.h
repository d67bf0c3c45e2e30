/* The problem as searches see it: the slots worth trying and the breaks as nodes, over flat tables.
 */
#ifndef ORIENTEERING_MODEL_H
#define ORIENTEERING_MODEL_H

#include "orienteering/activities.h"
#include "search/neighbours.h"

enum {
    OP_NO_STOP = -1
};

typedef struct node {
    int stop;      /* OP_NO_STOP for a break or an end */
    int tour, due; /* of a break: whose it is, and which of that tour's. Else -1. */
    int sibling;   /* the stop's next node, or -1 */
    double score;  /* without any extra stay */
    double most_score;
    const slot *slot;
    activity timing;
    bool is_break;    /* it is a visit, and a break too */
    int pause, plain; /* then: which break, and the node of the same slot that is only a visit */
} node;

/* The stops at one address, or all but. Most are alone at theirs. */
typedef struct site {
    int size;
    double score, service; /* of all of them */
} site;

typedef struct site_member {
    const site *site; /* NULL unless the stop is worth visiting */
    int rank;
    int next; /* stop, in a ring */
} site_member;

typedef struct op_model {
    const op_data *data;
    const wf_problem *problem;
    int tour_count;

    /* Visits come first: the plain ones in order of opening, and then those that are a break. Then,
     * for each tour, its start, breaks and end. */
    node *nodes;
    int plain_count, visit_count, node_count;
    int *start_node; /* by tour */
    int *first_node; /* by stop; -1 if it is not worth visiting */
    int *stops;      /* those that are */
    int stop_count, site_count;
    int *first_break_node;      /* by stop: the first of its visits that are a break, or -1 */
    double *best_score;         /* by stop: the most that any visit earns */
    site_member *members;       /* by place */
    neighbour_lists neighbours; /* by stop: near ones among those */

    /* A place is a stop, or the one past them all, which stands for an open end. */
    int places;
    double *travel;
    double forbidden;      /* stands in the table for a forbidden arc: longer than `horizon` */
    double horizon;        /* no useful plan runs longer */
    double tolerance;      /* the lateness that heuristics overlook */
    double longest_tour;   /* no arc that is longer can be used */
    double longest_arc;    /* of those that are not forbidden */
    bool *is_bridge;       /* by arc: it is missing, and the table has the way round */
    bool has_bridges;      /* without which that may be NULL */
    double *shortest_into; /* by place */

    double mean_score, total_score; /* of the sites, with each stop at its best */
    bool has_sites;                 /* with more than one stop */
    bool has_stays;
    bool has_limits;     /* a budget, categories, breaks or side rules */
    bool has_side_rules; /* see side_rules.h */
    bool rounds_stays;   /* their steps are so long that a heuristic must mind them */
    bool has_tie_breaks; /* more than travel tells plans of equal score apart */

    /* In the search for an alternative: by stop, a bit for each earlier plan that it is not new to.
     */
    unsigned char *in_earlier;
    int earlier_count;
} op_model;

/* Offers the empty plan first, so that there is an answer however soon the run stops. False if
 * memory ran out or it has. */
bool op_model_init(op_model *model, run *run);

/* sites.c: a part of that, which also sets the mean score. False if memory ran out. */
bool op_model_find_sites(op_model *model, arena *memory);

/* neighbours.c: fills in the lists. False likewise. */
bool op_model_find_neighbours(op_model *model, run *run);

/* bridges.c: gives missing arcs the length of the way round them. False likewise. */
bool op_model_build_bridges(op_model *model, run *run);

static inline size_t arc_of(const op_model *model, int from, int to) {
    return (size_t)from * (size_t)model->places + (size_t)to;
}

static inline double travel_of(const op_model *model, int from, int to) {
    return model->travel[arc_of(model, from, to)];
}

static inline bool is_bridge(const op_model *model, int from, int to) {
    return model->has_bridges && model->is_bridge[arc_of(model, from, to)];
}

/* For a search that has no use for bridges. */
static inline double road_of(const op_model *model, int from, int to) {
    return is_bridge(model, from, to) ? model->forbidden : travel_of(model, from, to);
}

static inline int place_of(const op_model *model, int stop) {
    return stop == WF_OPEN_END ? model->places - 1 : stop;
}

static inline int end_node(const op_model *model, int tour) {
    return model->start_node[tour] + model->data->tours[tour].break_count + 1;
}

/* The stop's first node that a tour can still start at `time` or later, or -1. */
int node_from(const op_model *model, int stop, int tour, double time);

/* The node of the same slot that is the break `pause`, or else `plain` itself. */
int node_as_break(const op_model *model, int plain, int pause);

/* Any of the stop's nodes but `except`, unless it has no other. */
int random_node(const op_model *model, int stop, int except, random_source *random);

#endif
