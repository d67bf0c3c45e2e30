/* libwayfare plans tours under time windows. This header includes the whole interface.
 *
 * A zero field always means "the default", so write structures with designated initialisers and
 * they keep compiling as fields are added. The library has no global state: any number of threads
 * may solve at once, and may share a problem. */
#ifndef WAYFARE_WAYFARE_H
#define WAYFARE_WAYFARE_H

#include <wayfare/error.h>
#include <wayfare/limits.h>
#include <wayfare/problem.h>
#include <wayfare/solution.h>
#include <wayfare/solve.h>

#endif
