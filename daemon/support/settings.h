/* The daemon's settings. One table gives the flags, the WAYFARE_* variables and --help. */
#ifndef DAEMON_SUPPORT_SETTINGS_H
#define DAEMON_SUPPORT_SETTINGS_H

#include "api/document/geo.h"

#include <stdio.h>

typedef struct settings {
    const char *listen;
    const char *store; /* NULL for the file in the user's state folder */
    int workers;
    const char *keys, *hosts, *cors, *tls_cert, *tls_key; /* each may be NULL */
    int allow_no_keys;
    int memory_mb;
    int max_queued, max_queued_per_key;
    int max_body_mb;
    int max_connections;
    int store_seconds, idle_seconds, keep_seconds, lease_seconds, drain_seconds;
    const char *osrm[GEO_MODE_COUNT]; /* NULL where there is none */
    int osrm_table_size, osrm_seconds, osrm_snap_metres, osrm_cache_mb, osrm_cache_seconds;
    const char *tiles, *tiles_credit;
    int log_level;
    bool wants_help, wants_version;
} settings;

/* Flags win over variables, and variables over defaults. */
bool settings_read(settings *settings, int argument_count, char **arguments, wf_error *error);

void settings_print_help(FILE *to);

static inline size_t settings_max_body_bytes(const settings *settings) {
    return (size_t)settings->max_body_mb << 20;
}

static inline int settings_solver_mb(const settings *settings) {
    return settings->memory_mb / WF_MEMORY_PER_SOLVER_MEMORY;
}

static inline int64_t settings_lease_ms(const settings *settings) {
    return 1000 * (int64_t)settings->lease_seconds;
}

/* How many jobs may be claimed at once: one for each worker, and some that wait for OSRM. */
int settings_most_attempts(const settings *settings);

/* Whether a job that needs so much can ever run here. */
bool settings_allow_memory(const settings *settings, int64_t memory_mb, wf_error *error);

#endif
