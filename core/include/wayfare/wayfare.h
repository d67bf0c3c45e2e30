/* libwayfare plans tours under time windows. This header includes the whole interface.
 *
 * The library has no global state: any number of threads may solve at once, and may share a
 * problem.
 *
 * Source that was written for one release compiles with every later one, and gives the same result:
 * members are only added at the end of a structure, zero in a new member means the behaviour from
 * before it, and enum values keep their numbers. So give every structure an initialiser, and expect
 * new enum values. A release that changes the layout of any structure has a new soname, and a
 * program goes on using the library that it was linked to until it is rebuilt. */
#ifndef WAYFARE_WAYFARE_H
#define WAYFARE_WAYFARE_H

#include <wayfare/error.h>
#include <wayfare/limits.h>
#include <wayfare/problem.h>
#include <wayfare/solution.h>
#include <wayfare/solve.h>

#endif
