#include "search/tsp/selection.h"

#include "search/tsp/settings.h"

bool tsp_selection_init(tsp_selection *selection, tsp_goal *goal, run *run) {
    const tsp_graph *graph = goal->graph;
    *selection = (tsp_selection){goal, .entries = arena_array(&run->memory, int, graph->size)};
    for (int node = 2; selection->entries && node < graph->size; node += 1 + graph->is_directed)
        selection->entries[selection->stop_count++] = node | graph->is_directed;
    return tsp_chain_init(&selection->chain, graph, run) &&
           lin_kernighan_init(&selection->lin_kernighan, &(tsp_route){graph}, run);
}

/* Adds the stop that `first` reaches after a node, or drops the nodes from `first` to `last`. */
typedef struct change {
    int first, last, after;
    tsp_totals totals; /* afterwards */
} change;

static bool is_in(const tsp_selection *selection, int node) {
    return selection->chain.next[node] >= 0;
}

static change addition(const tsp_selection *selection, int node) {
    tsp_insertion found = tsp_chain_place_near(&selection->chain, node);
    tsp_totals totals = selection->totals;
    totals.length += found.detour + selection->goal->tolls[node];
    totals.prize += selection->goal->prizes[node];
    return (change){node, -1, found.after, totals};
}

/* The best by the goal of those that drop up to so many stops and leave at least this length. */
static change removal(const tsp_selection *selection, const tsp_goal *goal, int first, int most,
                      double least_length) {
    const tsp_graph *graph = goal->graph;
    const tsp_chain *chain = &selection->chain;
    int before = chain->previous[first];
    tsp_totals rest = selection->totals;
    rest.length -= length_between(graph, before, first);
    change best = {0};
    double least = INFINITY;
    for (int node = first; most > 0 && node != 1; most--) {
        int last = mate_of(graph, node);
        rest.length -= goal->tolls[node] + length_between(graph, last, chain->next[last]);
        rest.prize -= goal->prizes[node];
        node = chain->next[last];
        tsp_totals totals = {rest.length + arc_length(graph, before, node), rest.prize};
        double cost = tsp_goal_cost(goal, totals);
        if (last == mate_of(graph, first) || (cost < least && totals.length >= least_length)) {
            best = (change){first, last, before, totals};
            least = cost;
        }
        chain->run->evaluations++;
    }
    return best;
}

static void make(tsp_selection *selection, change change) {
    tsp_chain *chain = &selection->chain;
    lin_kernighan *lin_kernighan = &selection->lin_kernighan;
    lin_kernighan_activate(lin_kernighan, change.after);
    if (change.last >= 0) {
        tsp_chain_remove(chain, change.first, change.last);
        lin_kernighan_activate(lin_kernighan, chain->next[change.after]);
    } else {
        lin_kernighan_activate(lin_kernighan, chain->next[change.after]);
        tsp_chain_insert(chain, (tsp_insertion){change.first, change.after});
        lin_kernighan_activate(lin_kernighan, change.first);
    }
    selection->totals = change.totals;
}

static void begin(tsp_selection *selection, tsp_route *route) {
    tsp_chain_set(&selection->chain, route->stops, route->count);
    selection->totals = tsp_goal_totals(selection->goal, route);
    selection->totals.timing = (timing){0}; /* no change here foresees it */
    selection->lin_kernighan.route = route;
    selection->lin_kernighan.most_links = TSP_LINKS_FOR_MEMBERS;
}

/* Shortens the route around the changes. */
static void finish(tsp_selection *selection) {
    if (selection->lin_kernighan.queued == 0)
        return;
    tsp_chain_write(&selection->chain, selection->lin_kernighan.route);
    selection->totals.length -= lin_kernighan_shorten(&selection->lin_kernighan);
}

/* It ends early once the length is down to `least_length`. */
static void sweep(tsp_selection *selection, const tsp_goal *goal, int count, double least_length) {
    random_source *random = &selection->chain.run->random;
    double noise = drift_noise(goal->graph->mean_step);
    double cost = tsp_goal_cost(goal, selection->totals);
    for (int index = 0; index < count && selection->totals.length > least_length; index++) {
        int *drawn = &selection->entries[random_between(random, index, selection->stop_count - 1)];
        int node = *drawn;
        *drawn = selection->entries[index];
        selection->entries[index] = node;
        /* Long stretches are tried so seldom that each length takes as much work. */
        int most =
            (int)lesser(selection->stop_count, TSP_USUAL_DROP / (1 - random_fraction(random)));
        change tried = is_in(selection, node) ? removal(selection, goal, node, most,
                                                        least_length * TSP_DEEPEST_THINNING)
                                              : addition(selection, node);
        double after = tsp_goal_cost(goal, tried.totals);
        if (after < cost - noise) {
            make(selection, tried);
            cost = after;
        }
    }
    finish(selection);
}

void tsp_selection_thin_out(tsp_selection *selection, tsp_route *route, int count) {
    tsp_goal *goal = selection->goal;
    begin(selection, route);
    goal->limit =
        lesser(goal->limit, 2 * selection->totals.length + goal->graph->mean_step); /* finite */
    selection->lin_kernighan.longest_span = goal->graph->size;
    tsp_goal linear = *goal;
    linear.give = INFINITY;
    linear.price = TSP_FIRST_PRICE * greater(selection->totals.length, goal->graph->mean_step) /
                   goal->usual_total;
    for (int pass = 0; pass < TSP_MOST_THINNINGS && selection->totals.length > linear.limit &&
                       !run_stopped(selection->chain.run);
         pass++) {
        linear.price *= TSP_PRICE_FALL;
        sweep(selection, &linear, selection->stop_count, linear.limit);
        begin(selection, route);
    }
    if (goal->timing) /* longer moves would upset the windows */
        selection->lin_kernighan.longest_span = TSP_SHORT_STRETCH;
    goal->price += (linear.price - goal->price) / count;
    goal->give = TSP_FIRST_GIVE * goal->limit;
}

void tsp_selection_steer(tsp_selection *selection, const tsp_member *members, int count,
                         double progress) {
    tsp_goal *goal = selection->goal;
    double waited = goal->timing ? goal->timing->weights.wait : 0;
    double over = 0;
    for (const tsp_member *member = members; member < members + count; member++)
        if (member->route.count < goal->graph->size || member->totals.length > goal->limit)
            over += (member->totals.length + waited * member->totals.timing.wait - goal->limit) /
                    goal->give / count;
    goal->price *= exp(-TSP_PRICE_RESPONSE * copysign(lesser(fabs(over), TSP_MOST_RESPONSE), over));
    double loose = TSP_FIRST_GIVE * goal->limit;
    double tight = lesser(loose, TSP_LAST_GIVE * goal->graph->mean_step);
    goal->give = loose * pow(tight / loose, lesser(1, progress));
}

/* Drops each stop whose lateness or wait costs more than it earns, at these weights. Returns how
 * long the others are waited for. */
static double drop_untimely(tsp_selection *selection, timing weights) {
    const tsp_goal *goal = selection->goal;
    const int *next = selection->chain.next;
    double time = goal->timing->windows[0].open;
    double waited = 0;
    for (int last = 0; next[last] != 1;) {
        int node = next[last];
        wf_window window = goal->timing->windows[node];
        double arrival = time + tsp_timing_leg(goal->timing, last, node);
        double wait = excess(window.open, arrival);
        double cost =
            arrival > window.close ? weights.warp * (arrival - window.close) : weights.wait * wait;
        if (cost > goal->price * goal->prizes[node]) {
            make(selection, removal(selection, goal, node, 1, 0));
            continue;
        }
        time = lesser(arrival + wait, window.close);
        waited += wait;
        last = node;
    }
    selection->chain.run->evaluations += (uint64_t)selection->chain.count / 2;
    return waited;
}

void tsp_selection_improve(tsp_selection *selection, tsp_route *route) {
    const tsp_goal *goal = selection->goal;
    begin(selection, route);
    sweep(selection, goal, (int)ceil(TSP_SHARE_SWEPT * selection->stop_count), -INFINITY);
    if (!goal->timing)
        return;
    begin(selection, route);
    drop_untimely(selection, goal->timing->weights);
    finish(selection);
}

static bool has_window(const tsp_goal *goal, int node) {
    return goal->timing && window_binds(goal->timing->windows[node]);
}

/* The change with the most prize for its length, or the drop with the least. `first` is 0 if there
 * is none. A drop gets no credit for more length than is over. */
static change best_to_fit(const tsp_selection *selection, double limit) {
    tsp_totals now = selection->totals;
    bool drops = now.length > limit;
    double noise = drift_noise(selection->goal->graph->mean_step);
    change best = {0};
    double most = -INFINITY;
    for (int index = 0; index < selection->stop_count; index++) {
        int node = selection->entries[index];
        if (is_in(selection, node) != drops || (!drops && has_window(selection->goal, node)))
            continue;
        change tried =
            drops ? removal(selection, selection->goal, node, 1, 0) : addition(selection, node);
        double length = drops ? now.length - greater(tried.totals.length, limit)
                              : tried.totals.length - now.length;
        double ratio = (tried.totals.prize - now.prize) / greater(length, noise);
        if (ratio > most && (drops || (tried.totals.length <= limit && ratio > 0))) {
            best = tried;
            most = ratio;
        }
    }
    return best;
}

void tsp_selection_fit(tsp_selection *selection, tsp_route *route) {
    begin(selection, route);
    while (!run_stopped(selection->chain.run)) {
        double waited =
            selection->goal->timing ? drop_untimely(selection, (timing){INFINITY, 1}) : 0;
        change next = best_to_fit(selection, selection->goal->limit - waited);
        if (next.first == 0 && selection->lin_kernighan.queued == 0)
            break;
        if (next.first > 0) {
            make(selection, next);
        } else {
            finish(selection);
            begin(selection, route);
        }
    }
    finish(selection);
}
