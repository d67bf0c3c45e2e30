#include "daemon/support/machine.h"

#include "common/numbers.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <uv.h>

#define GROUPS "/sys/fs/cgroup"

/* A file holds an amount, a quota and its period, or "max". */
static double read_limit(const char *folder, const char *name) {
    char path[PATH_MAX + 32];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    double amount = INFINITY;
    double period = 1;
    if (file && fscanf(file, "%lf %lf", &amount, &period) < 1)
        amount = INFINITY;
    if (file)
        fclose(file);
    return amount / period;
}

/* The least over this process's control group and all above it. */
static double group_limit(const char *name) {
    char folder[PATH_MAX] = GROUPS;
    char line[PATH_MAX];
    FILE *groups = fopen("/proc/self/cgroup", "re");
    while (groups && fgets(line, sizeof line, groups))
        if (strncmp(line, "0::", 3) == 0)
            snprintf(folder, sizeof folder, GROUPS "%.*s", (int)strcspn(line + 3, "\n"), line + 3);
    if (groups)
        fclose(groups);
    double least = INFINITY;
    for (; strlen(folder) >= strlen(GROUPS); *strrchr(folder, '/') = '\0')
        least = lesser(least, read_limit(folder, name));
    return least;
}

static struct rlimit limit_on(unsigned resource) {
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(resource, &limit);
    return limit;
}

int machine_cores(void) {
    return (int)lesser(uv_available_parallelism(), ceil(group_limit("cpu.max")));
}

int machine_memory_mb(void) {
    double bytes = lesser((double)uv_get_total_memory(), group_limit("memory.max"));
    bytes = lesser(bytes, read_limit(GROUPS "/memory", "memory.limit_in_bytes")); /* cgroup v1 */
    /* Stacks and libraries take address space, though little memory. */
    bytes = lesser(bytes, (double)limit_on(RLIMIT_AS).rlim_cur / 2);
    return (int)(bytes / (1 << 20));
}

int machine_descriptors(void) {
    return (int)lesser((double)limit_on(RLIMIT_NOFILE).rlim_max, INT_MAX);
}
