/* Numbers that were probably meant otherwise: as "no road", as "no limit", or in another unit. */
#ifndef API_DOCUMENT_HINTS_H
#define API_DOCUMENT_HINTS_H

#include "api/document/instance.h"

#define HINT_NO_ROAD "To forbid an arc, write null."
#define HINT_NO_DEADLINE "For no deadline, write null."
#define HINT_SECONDS "Numbers are seconds here. For a time of day, write \"10:00\"."

/* Adds a sentence to an error. Always false. */
bool fail_with_hint(wf_error *error, const char *hint);

/* For a family's reader, once it has read everything: warns of such numbers, or fails with a hint
 * if they are out of range. */
bool hints_check(instance *instance, wf_error *error);

/* Whether a window looks like hours or minutes of the day, although times are seconds. This is too
 * weak a sign for a warning, but may explain why there is no plan. */
bool hints_doubt_unit(const instance *instance);

#endif
