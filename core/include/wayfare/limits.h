/* Every limit, with its reason. docs/operations.md lists them for operators. */
#ifndef WAYFARE_LIMITS_H
#define WAYFARE_LIMITS_H

/* Searches keep a table of all arcs: 200 MB at this size. */
#define WF_MAX_STOPS 5000

/* A matrix of this size is 20 to 60 MB of text, which is all that a body holds. */
#define WF_MAX_MATRIX_STOPS 2000

/* Sums over a tour of numbers up to this size stay far from overflow, and whole numbers are exact.
 * It leaves room for times in milliseconds since 1970. */
#define WF_MAX_MAGNITUDE 1e15

/* Past this, rounding a distance changes nothing that a double can be trusted to hold. */
#define WF_MAX_DECIMALS 9

/* Seconds. One job may not hold a worker for longer. */
#define WF_MAX_TIME_LIMIT 3600

/* Seconds. A search with no limit of its own ends when it converges, or after this long. */
#define WF_DEFAULT_TIME_LIMIT 10

#define WF_MAX_THREADS 64

/* Packing looks at every item many times a second. */
#define WF_MAX_ITEMS 100000

/* A search holds room for every stop on every tour. */
#define WF_MAX_TOURS 64

/* Choosing the nights' hotels tries every pair of a tour's starts and ends. */
#define WF_MAX_ENDS 200

/* The entries of all stops' `after` together. A search checks them at every move. */
#define WF_MAX_PRECEDENCES 100000

/* Each takes a share of the search's time. */
#define WF_MAX_ALTERNATIVES 5

/* Scheduling a route tries the subsets of its breaks. */
#define WF_MAX_BREAKS_PER_TOUR 8
#define WF_MAX_BREAKS (WF_MAX_BREAKS_PER_TOUR * WF_MAX_TOURS)

/* A slot is one window of a stop, cut by one period. Each move of a search scans them. */
#define WF_MAX_SLOTS 200000

/* A trip may need two for each time of day at which its best times change. */
#define WF_MAX_PERIODS 2100

/* Times closer than this are equal, so that rounding in a sum never makes a visit late. It shrinks
 * for deadlines less than 1 after the start, and grows to keep to the 14th digit of large ones. */
#define WF_TIME_TOLERANCE 2e-7

/* A parsed JSON value takes up to 75 times the bytes of its text, so the size of a body does not
 * bound memory. These do, at about 150 MB. Matrices are read apart and do not count. */
#define WF_MAX_JSON_DEPTH 32
#define WF_MAX_JSON_CONTAINERS 200000
#define WF_MAX_JSON_STRINGS 600000
#define WF_MAX_JSON_SCALARS 1000000

/* The ids, names and meta of all stops together, which every streamed solution repeats. */
#define WF_MAX_LABEL_MB 8

/* Defaults of the daemon's settings. */
#define WF_DEFAULT_MAX_BODY_MB 64
#define WF_DEFAULT_MAX_QUEUED 10000
#define WF_DEFAULT_MAX_QUEUED_PER_KEY 2000
#define WF_DEFAULT_MAX_CONNECTIONS 4096
#define WF_DEFAULT_IDLE_SECONDS 60
#define WF_DEFAULT_KEEP_SECONDS 604800
#define WF_DEFAULT_LEASE_SECONDS 10
#define WF_DEFAULT_STORE_SECONDS 5
#define WF_DEFAULT_OSRM_SNAP_METRES 2000
#define WF_DEFAULT_OSRM_CACHE_MB 256
#define WF_DEFAULT_OSRM_CACHE_SECONDS 3600

/* Further from a road than a large building is deep, a stop may be misplaced. */
#define WF_OFF_ROAD_WARNING_METRES 150

/* However short a job's time limit, it outlasts a dropped connection or a Retry-After of 1 s. */
#define WF_LEAST_OSRM_RETRY_SECONDS 2

/* Jobs that may wait for OSRM without keeping others from running. Each has a thread to wait on. */
#define WF_MAX_JOBS_AWAITING_OSRM 16

/* Bodies held in memory at once may add up to this many of the largest size. */
#define WF_BODIES_IN_MEMORY 4

/* The daemon's memory is so many times what all searches, one body and one parsed document may
 * take. With four bodies held and a few documents being parsed, that adds up to about the whole. */
#define WF_MEMORY_PER_SOLVER_MEMORY 2
#define WF_MEMORY_PER_BODY 32
#define WF_MEMORY_PER_PARSE 12

/* Likewise for the legs that are kept from OSRM. */
#define WF_MEMORY_PER_OSRM_CACHE 16

/* A connection has a buffer of 32 KB, of which a usual request touches little. */
#define WF_CONNECTIONS_PER_MB 4

/* Connections past the limit that are accepted, only to be told so. */
#define WF_SURPLUS_CONNECTIONS 64

/* For those, for refused uploads that are still being read, and for the store. */
#define WF_SPARE_DESCRIPTORS 256

/* A client that stays below this for --idle-seconds is dropped. It is half of a poor 2G link. */
#define WF_LEAST_BYTES_PER_SECOND 2000

/* PostgreSQL allows 100 by default, and each replica needs one more to listen on. */
#define WF_MAX_STORE_CONNECTIONS 8

/* A job that was running through this many crashes may be their cause, and is not tried again. */
#define WF_MAX_CRASHES 3

#define WF_MAX_PAGE_SIZE 1000
#define WF_MAX_IDEMPOTENCY_KEY_BYTES 255

#endif
