#include "search/beam/labels.h"

#include "common/numbers.h"
#include "common/random.h"
#include "common/ranking.h"
#include "search/beam/settings.h"

#include <limits.h>
#include <string.h>
#include <wayfare/limits.h>

static layer layer_new(const labels *labels, arena *memory) {
    return (layer){
        .labels = arena_array(memory, label, labels->width),
        .sets = arena_array(memory, visited_set, labels->width),
        .bits = arena_array(memory, uint64_t, (size_t)labels->width * (size_t)labels->words),
    };
}

/* Each label is another order of the stops between the ends, so a tiny problem needs little memory.
 */
static int width_for_all_orders(int size) {
    int orders = 1;
    for (int stops = 2; stops <= size - 2 && orders <= INT_MAX / WF_MAX_STOPS; stops++)
        orders *= stops;
    return orders <= INT_MAX / WF_MAX_STOPS ? 2 * orders : INT_MAX;
}

void labels_init(labels *labels, int size, size_t bytes) {
    *labels = (struct labels){size, size / 64 + 1};
    size_t per_layer =
        sizeof(label) + sizeof(visited_set) + (size_t)labels->words * sizeof(uint64_t);
    size_t per_label = 2 * per_layer + BEAM_CANDIDATE_ROOM * (sizeof(label) + sizeof(double)) +
                       sizeof(label) + BEAM_SLOTS_PER_SET * sizeof(int) +
                       (size_t)size * sizeof(trail_step);
    labels->most_width = min_int(max_int(1, (int)(bytes / per_label)), width_for_all_orders(size));
}

void labels_finish(labels *labels) {
    arena_finish(&labels->memory);
    labels->room = 0;
}

/* Most proofs need a narrow beam only, and mapping the widest would take longer than they do. */
static bool make_room(labels *labels) {
    if (labels->width <= labels->room)
        return true;
    labels_finish(labels);
    arena *memory = &labels->memory;
    memory->failed = false;
    labels->current = layer_new(labels, memory);
    labels->next = layer_new(labels, memory);
    labels->candidates = arena_array(memory, label, BEAM_CANDIDATE_ROOM * labels->width);
    labels->front = arena_array(memory, label, labels->width);
    labels->keys = arena_array(memory, double, BEAM_CANDIDATE_ROOM * labels->width);
    labels->slots = arena_array(memory, int, BEAM_SLOTS_PER_SET * labels->width);
    labels->trail = arena_array(memory, trail_step, labels->width * labels->size);
    labels->room = memory->failed ? 0 : labels->width;
    return !memory->failed;
}

bool labels_begin(labels *labels, int width, label first) {
    labels->width = min_int(width, labels->most_width);
    if (!make_room(labels))
        return false;
    labels->cutoff = labels->least_cut = INFINITY;
    labels->candidate_count = 0;
    labels->trail[0] = (trail_step){-1, first.node};
    labels->trail_count = 1;
    layer *current = &labels->current;
    current->labels[0] = first;
    current->sets[0] = (visited_set){.label_count = 1};
    memset(current->bits, 0, (size_t)labels->words * sizeof *current->bits);
    current->label_count = current->set_count = 1;
    return true;
}

static void narrow(labels *labels) {
    for (int index = 0; index < labels->candidate_count; index++)
        labels->keys[index] = labels->candidates[index].priority;
    rank_cutoff cutoff = cutoff_for(labels->keys, labels->candidate_count, labels->width);
    labels->cutoff = cutoff.key;
    int kept = 0;
    for (int index = 0; index < labels->candidate_count; index++) {
        const label *candidate = &labels->candidates[index];
        if (cutoff_admits(&cutoff, candidate->priority))
            labels->candidates[kept++] = *candidate;
        else
            labels->least_cut = lesser(labels->least_cut, candidate->bound);
    }
    labels->candidate_count = kept;
}

void labels_add(labels *labels, const label *candidate) {
    if (candidate->priority >= labels->cutoff) {
        labels->least_cut = lesser(labels->least_cut, candidate->bound);
        return;
    }
    labels->candidates[labels->candidate_count++] = *candidate;
    if (labels->candidate_count == BEAM_CANDIDATE_ROOM * labels->width)
        narrow(labels);
}

/* The next layer's set that is the candidate's parent set plus its node; added if it is new. */
static int find_set(labels *labels, const label *candidate, int slot_count) {
    layer *next = &labels->next;
    size_t words = (size_t)labels->words;
    uint64_t *bits = next->bits + (size_t)next->set_count * words;
    memcpy(bits, set_bits(labels, candidate->set), words * sizeof *bits);
    bits[candidate->member / 64] |= UINT64_C(1) << (candidate->member % 64);
    uint64_t hash = labels->current.sets[candidate->set].hash ^
                    random_bits(&(random_source){(uint64_t)candidate->member});

    int slot = (int)(((hash >> 32) * (uint64_t)slot_count) >> 32);
    for (; labels->slots[slot] >= 0; slot = slot + 1 < slot_count ? slot + 1 : 0) {
        int set = labels->slots[slot];
        if (next->sets[set].hash == hash &&
            memcmp(next->bits + (size_t)set * words, bits, words * sizeof *bits) == 0)
            return set;
    }
    next->sets[next->set_count] = (visited_set){.hash = hash};
    labels->slots[slot] = next->set_count;
    return next->set_count++;
}

static void group_by_set(labels *labels) {
    layer *next = &labels->next;
    int slot_count = BEAM_SLOTS_PER_SET * labels->candidate_count;
    memset(labels->slots, -1, (size_t)slot_count * sizeof *labels->slots);
    next->set_count = next->label_count = 0;
    for (int index = 0; index < labels->candidate_count; index++) {
        label *candidate = &labels->candidates[index];
        candidate->set = find_set(labels, candidate, slot_count);
        next->sets[candidate->set].label_count++;
    }
    for (visited_set *set = next->sets; set < next->sets + next->set_count; set++) {
        set->first_label = next->label_count;
        next->label_count += set->label_count;
        set->label_count = 0;
    }
}

void labels_advance(labels *labels) {
    if (labels->candidate_count > labels->width)
        narrow(labels);
    group_by_set(labels);
    layer next = labels->next;
    for (int index = 0; index < labels->candidate_count; index++) {
        label kept = labels->candidates[index];
        labels->trail[labels->trail_count] = (trail_step){kept.parent, kept.node};
        kept.parent = labels->trail_count++;
        visited_set *set = &next.sets[kept.set];
        next.labels[set->first_label + set->label_count++] = kept;
    }
    labels->next = labels->current;
    labels->current = next;
    labels->candidate_count = 0;
    labels->cutoff = INFINITY;
}
