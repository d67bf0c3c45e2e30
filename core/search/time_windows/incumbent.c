#include "search/time_windows/incumbent.h"

/* Below 0 if `a` is better, and above 0 if `b` is. */
static int compare(const tsptw_model *model, figures a, figures b) {
    if (fabs(a.late - b.late) > model->tolerance)
        return a.late < b.late ? -1 : 1;
    double noise = drift_noise(a.cost);
    double longer = a.cost + a.wait - b.cost - b.wait;
    if (counts_waiting(model) && fabs(longer) > noise)
        return longer < 0 ? -1 : 1;
    return (a.cost > b.cost + noise) - (a.cost < b.cost - noise);
}

void record_set(record *record, const tour *tour, figures figures) {
    tour_set(&record->tour, tour->nodes, tour->count);
    record->figures = figures;
}

void record_note(record *record, const tour *tour, figures figures) {
    if (compare(tour->model, figures, record->figures) >= 0)
        return;
    record_set(record, tour, figures);
    record->has_risen = true;
}

/* The first position after `first` where the two tours can change over. */
static int next_junction(const tour *own, const tour *other, int first) {
    int at = first;
    for (int furthest = first; at <= furthest || own->nodes[at] != other->nodes[at]; at++)
        furthest = max_int(furthest, own->kept_position[other->nodes[at]]);
    return at;
}

static void try_part(record *record, const tour *other, int first, int end) {
    tour *own = &record->tour;
    bool only_cost_counts =
        !counts_waiting(own->model) && record->figures.late <= own->model->tolerance;
    if (only_cost_counts && tour_cost_between(other, first - 1, end) >
                                tour_cost_between(own, first - 1, end) + drift_noise(own->cost))
        return;
    tour_replace(own, first, end - first, other->nodes + first, end - first);
    figures spliced = tour_figures(own, record->exact);
    int order = compare(own->model, spliced, record->figures);
    if (order > 0) {
        tour_undo(own);
        return;
    }
    tour_keep(own);
    record->figures = spliced;
    record->has_risen |= order < 0;
}

void record_splice(record *record, const tour *tour, run *run) {
    for (int at = 1; at < tour->count - 1; at++) {
        if (tour->nodes[at] == record->tour.nodes[at])
            continue;
        int end = next_junction(&record->tour, tour, at);
        try_part(record, tour, at, end);
        run->evaluations += (uint64_t)(end - at);
        at = end;
    }
}
