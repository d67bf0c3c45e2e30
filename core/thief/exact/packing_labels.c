/* The exact packing. At the present prices each item is either wanted or not, and going against
 * that loses a known amount from a bound. A label that has lost more than the bound has to spare is
 * dropped. So most items never branch, and even thousands of them can be packed exactly. */
#include "common/ranking.h"
#include "common/self_check.h"
#include "thief/exact/packing.h"

enum {

    LABEL_ROOM = 2 * PACKER_MOST_LABELS /* each label may branch before the worst are dropped */
};

typedef struct pack_label {
    double load, profit, time, loss;
    int choice; /* its last, or -1 */
} pack_label;

/* An item on which a label went against the prices. */
typedef struct pack_choice {
    int item, previous;
} pack_choice;

typedef struct pass {
    packer *packer;
    thief_solution *solution;
    int count, most_labels, choice_count;
    double most_loss;
    double load, profit; /* of items that all labels take, and that are not yet added to them */
    bool is_exact;
} pass;

size_t packer_memory(void) {
    return LABEL_ROOM * (2 * sizeof(pack_label) + sizeof(double)) +
           MOST_CHOICES * sizeof(pack_choice);
}

bool packer_init(packer *packer, const thief_model *model, arena *memory) {
    *packer = (struct packer){
        arena_array(memory, pack_label, LABEL_ROOM), arena_array(memory, pack_label, LABEL_ROOM),
        arena_array(memory, pack_choice, MOST_CHOICES),
        arena_array(memory, double, model->size + 1), arena_array(memory, double, LABEL_ROOM)};
    return !memory->failed;
}

/* Where even an empty knapsack is late, nothing may make it later. Returns that lateness. */
static double set_deadlines(const pass *pass) {
    const thief_solution *solution = pass->solution;
    const thief_model *model = solution->model;
    double time = 0;
    double lateness = 0;
    for (int at = 1; at <= model->size; at++) {
        const city *left = &model->cities[solution->route.stops[at - 1]];
        double close = model->cities[solution->route.stops[at]].close;
        time = greater(time, left->open) + left->service +
               solution->legs[at - 1].distance * slowness_at(model, 0);
        pass->packer->deadlines[at] = greater(close, time);
        lateness += excess(time, close);
    }
    return lateness;
}

/* `lighter` weighs no more. With windows, time that was saved may be lost again in waiting. */
static bool dominates(const thief_solution *solution, const pack_label *lighter,
                      const pack_label *other) {
    if (solution->model->has_windows)
        return lighter->profit >= other->profit && lighter->time <= other->time;
    return lighter->profit - solution->rent * lighter->time >=
           other->profit - solution->rent * other->time;
}

static void narrow(pass *pass) {
    pack_label *labels = pass->packer->labels;
    for (int at = 0; at < pass->count; at++)
        pass->packer->keys[at] = labels[at].loss;
    rank_cutoff cutoff = cutoff_for(pass->packer->keys, pass->count, pass->most_labels);
    int kept = 0;
    for (int at = 0; at < pass->count; at++)
        if (cutoff_admits(&cutoff, labels[at].loss))
            labels[kept++] = labels[at];
    pass->count = kept;
    pass->is_exact = false;
}

/* Merges the labels without an item and those with it, both in order of weight. */
static void branch(pass *pass, int index, double gain) {
    const thief_solution *solution = pass->solution;
    const item *item = &solution->model->items[index];
    pack_label *labels = pass->packer->labels;
    pack_label *next = pass->packer->next;
    int kept = 0;
    for (int without = 0, with = 0; with < pass->count;) {
        bool takes =
            without == pass->count || labels[with].load + item->weight < labels[without].load;
        pack_label label = labels[takes ? with++ : without++];
        label.load += takes ? item->weight : 0;
        label.profit += takes ? item->profit : 0;
        bool goes_against = takes != (gain > 0);
        label.loss += goes_against ? fabs(gain) : 0;
        if (label.loss > pass->most_loss || label.load + pass->load > solution->model->capacity ||
            (kept > 0 && dominates(solution, &next[kept - 1], &label)))
            continue;
        if (goes_against && pass->choice_count == MOST_CHOICES) {
            pass->is_exact = false;
            continue;
        }
        if (goes_against) {
            pass->packer->choices[pass->choice_count] = (pack_choice){index, label.choice};
            label.choice = pass->choice_count++;
        }
        kept -= kept > 0 && next[kept - 1].load == label.load &&
                dominates(solution, &label, &next[kept - 1]);
        next[kept++] = label;
    }
    solution->run->evaluations += 2 * (uint64_t)pass->count;
    pass->packer->labels = next;
    pass->packer->next = labels;
    pass->count = kept;
    if (kept > pass->most_labels)
        narrow(pass);
}

static void travel_on(pass *pass, int at) {
    const thief_solution *solution = pass->solution;
    const thief_model *model = solution->model;
    const city *city = &model->cities[solution->route.stops[at]];
    pack_label *labels = pass->packer->labels;
    /* The prices follow a tangent, and any other load pays more than they say. */
    const leg *leg = &solution->legs[at];
    double slope = leg->price - leg[1].price;
    double usual_time = leg->distance * slowness_at(model, leg->load);
    int kept = 0;
    for (int index = 0; index < pass->count; index++) {
        pack_label label = labels[index];
        label.load += pass->load;
        label.profit += pass->profit;
        double time = leg->distance * slowness_at(model, label.load);
        label.time = greater(label.time, city->open) + city->service + time;
        label.loss +=
            slope > 0 ? solution->rent * (time - usual_time) - slope * (label.load - leg->load) : 0;
        labels[kept] = label;
        kept += label.loss <= pass->most_loss && label.load <= model->capacity &&
                label.time <= pass->packer->deadlines[at + 1];
    }
    solution->run->evaluations += (uint64_t)pass->count / 2 + 1;
    pass->count = kept;
    pass->load = pass->profit = 0;
}

static void take_best(const pass *pass) {
    thief_solution *solution = pass->solution;
    const pack_label *best = pass->packer->labels;
    for (const pack_label *label = best; label < pass->packer->labels + pass->count; label++)
        best = label->profit - solution->rent * label->time >
                       best->profit - solution->rent * best->time
                   ? label
                   : best;
    for (int index = 0; index < solution->model->item_count; index++)
        if (solution->is_taken[index] != (item_gain(solution, &solution->model->items[index]) > 0))
            thief_solution_flip(solution, index);
    for (int choice = best->choice; choice >= 0; choice = pass->packer->choices[choice].previous)
        thief_solution_flip(solution, pass->packer->choices[choice].item);
    if (SELF_CHECKS)
        thief_solution_check_value(solution, best->profit - solution->rent * best->time);
    if (fitness_beats(solution->fitness, thief_solution_fitness(solution, 0), 0))
        thief_solution_undo(solution);
    else
        thief_solution_keep(solution);
}

bool pack_exactly(packer *packer, thief_solution *solution, int most_labels, double to_beat) {
    const thief_model *model = solution->model;
    pass pass = {packer, solution, 1, min_int(most_labels, PACKER_MOST_LABELS), .is_exact = true};
    if (model->has_windows && is_later(solution->fitness.lateness, set_deadlines(&pass)) &&
        solution->weight > 0)
        pack_by_price(solution);
    set_deadlines(&pass);
    pass.most_loss = price_capacity(solution) - greater(0, to_beat - solution->fitness.value);
    /* Generously, since a label too many costs nothing, and one too few a proof. */
    pass.most_loss +=
        function_error(fabs(pass.most_loss) + solution->profit + fabs(solution->fitness.value));
    packer->labels[0] = (pack_label){.choice = -1};
    for (int at = 0; at < model->size && pass.count > 0 && pass.most_loss >= 0; at++) {
        const city *city = &model->cities[solution->route.stops[at]];
        for (int index = city->first_item; index < city->end_item; index++) {
            double gain = item_gain(solution, &model->items[index]);
            if (run_stopped(solution->run))
                return false;
            if (fabs(gain) <= pass.most_loss) {
                branch(&pass, index, gain);
            } else if (gain > 0) {
                pass.load += model->items[index].weight;
                pass.profit += model->items[index].profit;
            }
        }
        travel_on(&pass, at);
    }
    if (pass.count > 0 && pass.most_loss >= 0)
        take_best(&pass);
    return pass.is_exact;
}
