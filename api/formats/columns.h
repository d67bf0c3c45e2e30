/* Files with one row of numbers per stop. */
#ifndef API_FORMATS_COLUMNS_H
#define API_FORMATS_COLUMNS_H

#include "api/document/draft.h"
#include "api/support/scanner.h"

/* Reads a stop's fields from its row. `columns` names each: a field of a stop; "open" and then
 * "close" for its window; "stay" and then "rate"; or "-" for one to pass over. It ends with NULL.
 */
bool columns_read(scanner *in, draft *draft, int stop, const char *const *columns, wf_error *error);

/* Begins the draft, and reads so many rows, which must be the last numbers in the file. */
bool columns_read_all(scanner *in, draft *draft, const char *family, double count,
                      const char *const *columns, wf_error *error);

/* Takes each stop's service away, and adds it to the arcs that leave the stop. */
void columns_move_service(draft *draft);

#endif
