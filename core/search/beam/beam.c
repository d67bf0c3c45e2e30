#include "search/beam/beam.h"

#include "common/numbers.h"
#include "search/beam/settings.h"

#include <string.h>

/* What all partial routes over one set have in common. */
typedef struct lookahead {
    int set;
    int urgent[BEAM_LOOKAHEAD]; /* the first nodes not yet visited */
    int urgent_count;
    double limit; /* labels whose bound reaches this are of no use */
} lookahead;

bool beam_init(beam *beam, const tw_graph *graph, bool has_feasible, run *run, size_t bytes,
               arena *memory) {
    *beam = (struct beam){.graph = graph, .run = run};
    labels_init(&beam->labels, graph->size, bytes);
    beam->order = arena_array(memory, int, graph->size);
    beam->route = arena_array(memory, int, graph->size);
    beam->allowed = arena_array(memory, uint64_t, graph->size * beam->labels.words);
    return !memory->failed && bounds_init(&beam->bounds, graph, has_feasible, run, memory);
}

void beam_finish(beam *beam) {
    labels_finish(&beam->labels);
}

/* Members are numbered from 0 for the node after the start; the last is the end. */
static void set_order(beam *beam, const beam_pass *pass) {
    const tw_graph *graph = beam->graph;
    int members = graph->size - 1;
    int words = beam->labels.words;
    for (int member = 0; member < members; member++)
        beam->order[member] = pass->around ? pass->around[member + 1] : member + 1;
    memset(beam->allowed, 0, (size_t)(members * words) * sizeof *beam->allowed);
    for (int first = 0; first < members; first++) {
        double deadline = graph->windows[beam->order[first]].close + graph->pruning_margin;
        int limit = pass->around ? min_int(members - 1, first + pass->depth) : members - 1;
        for (int member = first; member < max_int(limit, first + 1); member++)
            if (graph->windows[beam->order[member]].open <= deadline)
                beam->allowed[first * words + member / 64] |= UINT64_C(1) << (member % 64);
    }
}

/* Returns the first member not yet visited. */
static int look_ahead(const beam *beam, lookahead *lookahead) {
    const uint64_t *visited = set_bits(&beam->labels, lookahead->set);
    int members = beam->graph->size - 1;
    int first = -1;
    for (int word = 0; word < beam->labels.words; word++) {
        for (uint64_t left = ~visited[word]; left; left &= left - 1) {
            int member = word * 64 + __builtin_ctzll(left);
            first = first < 0 ? member : first;
            if (member >= members - 1 || lookahead->urgent_count == BEAM_LOOKAHEAD)
                return first;
            lookahead->urgent[lookahead->urgent_count++] = beam->order[member];
        }
    }
    return first;
}

/* The latest start at `node` from which the urgent nodes and the end can still be reached. Gives
 * up once it is before `earliest`. */
static double latest_start(const beam *beam, const lookahead *lookahead, int node,
                           double earliest) {
    const tw_graph *graph = beam->graph;
    const float *soonest = beam->bounds.soonest + arc(graph, node, 0);
    double latest = graph->windows[graph->size - 1].close - beam->bounds.to_end[node];
    double legs = 0;
    double deadline = -INFINITY;
    for (int index = 0; index < lookahead->urgent_count && latest >= earliest; index++) {
        int other = lookahead->urgent[index];
        if (other == node)
            continue;
        double close = graph->windows[other].close;
        legs += beam->bounds.least_leg[other];
        deadline = greater(deadline, close);
        latest = lesser(latest, lesser(close - soonest[other], deadline - legs));
    }
    return latest;
}

static bool dominates(const beam_pass *pass, const label *a, const label *b) {
    if (a->time > b->time || a->value > b->value || a->departure < b->departure)
        return false;
    bool tied = a->time == b->time && a->value == b->value && a->departure == b->departure;
    return a->travel <= b->travel || !(tied || pass->settles_ties);
}

/* Adds a label to those of one state unless it is dominated. Returns their new count. */
static int keep_undominated(beam *beam, const beam_pass *pass, int count, const label *candidate) {
    label *front = beam->labels.front;
    for (int index = 0; index < count; index++)
        if (dominates(pass, &front[index], candidate))
            return count;
    int kept = 0;
    for (int index = 0; index < count; index++)
        if (!dominates(pass, candidate, &front[index]))
            front[kept++] = front[index];
    front[kept] = *candidate;
    beam->run->evaluations += (uint64_t)count;
    return kept + 1;
}

/* Fills in the value and the bound of `next`, which follows `last` and must start by `latest`. */
static void price(const beam *beam, const label *last, label *next, double latest) {
    const tw_graph *graph = beam->graph;
    double leg = leg_of(graph, last->node, next->node);
    wf_window window = graph->windows[next->node];
    switch (graph->rules.objective) {
    case WF_COST:
        next->value = last->value + cost_of(graph, last->node, next->node);
        break;
    case WF_MAKESPAN:
        next->value = next->time;
        break;
    case WF_DURATION: /* the resources of Tilk and Irnich (2017) */
        next->departure = lesser(last->departure, lesser(window.close, latest) - last->value - leg);
        next->value = greater(last->value + leg, window.open - last->departure);
        break;
    case WF_SLACK:
        next->value = greater(last->time + leg - window.close, next->time - latest);
        next->value = greater(next->value, last->value);
        break;
    }
    next->bound = next->value + (graph->rules.objective == WF_SLACK ? 0 : next->left);
    next->bound = greater(next->bound, beam->bounds.floor);
}

/* The same with a guide, whose prices then make up `left`. */
static void price_by_guide(const beam *beam, const walk_guide *guide, const label *last,
                           label *next, recall visited, double limit) {
    next->value = last->value + cost_of(beam->graph, last->node, next->node);
    next->left = last->left - guide->prices[last->node] - guide->prices[next->node];
    double priced = next->value + next->left;
    next->bound = greater(
        next->value, priced + guide_rest(guide, next->node, next->time, visited, limit - priced));
}

static double priority_of(const beam *beam, const beam_pass *pass, const label *label) {
    const tw_graph *graph = beam->graph;
    if (pass->guide)
        return label->bound;
    double legs_left = graph->cost == graph->travel ? label->left : 0;
    if (pass->settles_ties)
        return label->travel + legs_left;
    /* Until some route is feasible, being early matters more than being cheap. */
    if (isinf(pass->to_beat) || graph->rules.objective == WF_SLACK)
        return label->time + legs_left;
    return label->value + label->left;
}

static bool may_follow(const walk_guide *guide, int node, int member) {
    return !guide || guide_successors(guide, node)[member / 64] >> (member % 64) & 1;
}

static void extend(beam *beam, const beam_pass *pass, const lookahead *lookahead, int member) {
    const tw_graph *graph = beam->graph;
    const layer *current = &beam->labels.current;
    const visited_set *set = &current->sets[lookahead->set];
    const label *first = current->labels + set->first_label;
    int node = beam->order[member];
    wf_window window = graph->windows[node];
    double latest = latest_start(beam, lookahead, node, window.open - graph->pruning_margin);
    double deadline =
        lesser(on_time_until(window.close, graph->rules.origin), latest + graph->pruning_margin);
    beam->run->evaluations += 2;
    if (deadline < window.open)
        return;
    const walk_guide *guide = pass->guide;
    recall visited = guide ? guide_recall(guide, node, set_bits(&beam->labels, lookahead->set)) : 0;
    int count = 0;
    for (const label *last = first; last < first + set->label_count; last++) {
        double leg = leg_of(graph, last->node, node);
        if (last->time + leg > deadline || leg >= graph->forbidden ||
            !may_follow(guide, last->node, member))
            continue;
        label next = {
            .time = greater(last->time + leg, window.open),
            .travel = last->travel + graph->travel[arc(graph, last->node, node)],
            .left = last->left - beam->bounds.leaving[last->node] - beam->bounds.entering[node],
            .node = node,
            .member = member,
            .parent = last->parent,
            .set = lookahead->set,
        };
        if (guide)
            price_by_guide(beam, guide, last, &next, visited, lookahead->limit);
        else
            price(beam, last, &next, latest);
        if (next.bound >= lookahead->limit)
            continue;
        next.priority = priority_of(beam, pass, &next);
        if (next.priority >= beam->labels.cutoff)
            labels_add(&beam->labels, &next);
        else
            count = keep_undominated(beam, pass, count, &next);
    }
    beam->run->evaluations += (uint64_t)set->label_count;
    for (int index = 0; index < count; index++)
        labels_add(&beam->labels, &beam->labels.front[index]);
}

/* One word of the members that some label of the set has an arc to. */
static uint64_t within_reach(const beam *beam, const walk_guide *guide, int set, int word) {
    const layer *current = &beam->labels.current;
    const label *first = current->labels + current->sets[set].first_label;
    uint64_t members = 0;
    for (const label *last = first; last < first + current->sets[set].label_count; last++)
        members |= guide_successors(guide, last->node)[word];
    return members;
}

static void expand(beam *beam, const beam_pass *pass, int set, double limit) {
    lookahead lookahead = {.set = set, .limit = limit};
    int first = look_ahead(beam, &lookahead);
    const uint64_t *visited = set_bits(&beam->labels, set);
    const uint64_t *allowed = beam->allowed + (size_t)first * (size_t)beam->labels.words;
    for (int word = first / 64; word < beam->labels.words; word++) {
        uint64_t left = allowed[word] & ~visited[word];
        if (left && pass->guide)
            left &= within_reach(beam, pass->guide, set, word);
        for (; left; left &= left - 1)
            extend(beam, pass, &lookahead, word * 64 + __builtin_ctzll(left));
    }
}

static void read_back(beam *beam, beam_outcome *outcome) {
    const layer *last = &beam->labels.current;
    const label *best = last->labels;
    for (const label *other = best; other < last->labels + last->label_count; other++)
        if (other->value < best->value ||
            (other->value == best->value && other->travel < best->travel))
            best = other;
    outcome->found = true;
    outcome->value = best->value;
    int at = beam->graph->size;
    for (int step = best->parent; step >= 0; step = beam->labels.trail[step].parent)
        beam->route[--at] = beam->labels.trail[step].node;
}

static label first_label(const beam *beam, const walk_guide *guide) {
    const tw_graph *graph = beam->graph;
    label first = {
        .value = graph->rules.objective == WF_SLACK ? beam->bounds.floor : 0,
        .departure = graph->rules.objective == WF_DURATION ? graph->windows[0].close : 0,
    };
    for (int node = 0; node < graph->size; node++)
        first.left += guide ? 2 * guide->prices[node]
                            : beam->bounds.leaving[node] + beam->bounds.entering[node];
    return first;
}

beam_outcome beam_search(beam *beam, const beam_pass *pass) {
    const tw_graph *graph = beam->graph;
    labels *labels = &beam->labels;
    if (isinf(beam->bounds.floor))
        return (beam_outcome){.bound = INFINITY, .exact = true};
    double limit = pass->guide ? limit_to_beat(&beam->bounds, pass->to_beat, pass->error)
                               : pass->to_beat - pass->error;
    if (pass->settles_ties)
        limit = nextafter(pass->to_beat + pass->error, INFINITY);
    set_order(beam, pass);
    beam_outcome outcome = {.bound = beam->bounds.floor}; /* as it stands if the run stops */
    if (!labels_begin(labels, pass->width, first_label(beam, pass->guide)))
        return outcome;
    for (; outcome.visited < graph->size - 1 && labels->current.label_count > 0;
         outcome.visited++) {
        for (int set = 0; set < labels->current.set_count; set++) {
            if (run_stopped(beam->run))
                return outcome;
            expand(beam, pass, set, limit);
        }
        beam->run->evaluations += 4 * (uint64_t)labels->candidate_count;
        labels_advance(labels);
        outcome.full_layers += labels->current.label_count == labels->width;
    }
    if (labels->current.label_count > 0)
        read_back(beam, &outcome);
    double best = outcome.found ? outcome.value : pass->to_beat;
    double least_cut =
        pass->guide ? rounded_bound(&beam->bounds, labels->least_cut) : labels->least_cut;
    outcome.exact = least_cut >= best - pass->error;
    outcome.bound = outcome.exact ? best : least_cut;
    return outcome;
}
