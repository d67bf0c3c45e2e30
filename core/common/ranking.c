#include "common/ranking.h"

#include <stdlib.h>

static int compare(const void *left, const void *right) {
    const ranked *a = left;
    const ranked *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return a->index - b->index;
}

void ranking_sort(ranked *entries, int count) {
    enum {
        FEW = 24 /* for which qsort's calls cost more than it saves */
    };
    if (count <= FEW) {
        for (int next = 1; next < count; next++) {
            ranked entry = entries[next];
            int at = next;
            for (; at > 0 && compare(&entries[at - 1], &entry) > 0; at--)
                entries[at] = entries[at - 1];
            entries[at] = entry;
        }
        return;
    }
    qsort(entries, (size_t)count, sizeof *entries, compare);
}

double ranking_select(double *keys, int count, int rank) {
    int first = 0;
    int last = count - 1;
    while (first < last) {
        double pivot = keys[first + (last - first) / 2];
        int low = first;
        int high = last;
        while (low <= high) {
            while (keys[low] < pivot)
                low++;
            while (keys[high] > pivot)
                high--;
            if (low <= high) {
                double key = keys[low];
                keys[low++] = keys[high];
                keys[high--] = key;
            }
        }
        if (rank <= high)
            last = high;
        else if (rank >= low)
            first = low;
        else
            break;
    }
    return keys[rank];
}

rank_cutoff cutoff_for(double *keys, int count, int keep) {
    rank_cutoff made = {ranking_select(keys, count, keep), keep};
    for (int at = 0; at < keep; at++)
        made.ties_left -= keys[at] < made.key;
    return made;
}
