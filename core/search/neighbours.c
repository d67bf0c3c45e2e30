#include "search/neighbours.h"

#include "common/ranking.h"

static int member_at(const neighbour_request *request, int index) {
    return request->members ? request->members[index] : request->first + index;
}

bool neighbours_build(neighbour_lists *lists, const neighbour_request *request, run *run) {
    int wanted = max_int(0, min_int(request->most, request->member_count - 1));
    *lists = (neighbour_lists){arena_array(&run->memory, int, request->node_count *wanted), wanted};
    double *remoteness = arena_array(&run->memory, double, request->member_count);
    ranked *nearest = arena_array(&run->memory, ranked, wanted);
    if (run->memory.failed)
        return false;
    for (int index = 0; wanted > 0 && index < request->member_count; index++) {
        if (run_poll(run))
            return false;
        request->measure(request->context, index, remoteness);
        int count = 0;
        for (int other = 0; other < request->member_count; other++)
            if (other != index)
                count = ranking_keep(nearest, count, wanted, (ranked){remoteness[other], other});
        int *list = lists->entries + member_at(request, index) * wanted;
        for (int rank = 0; rank < count; rank++)
            list[rank] = member_at(request, nearest[rank].index);
    }
    return true;
}
