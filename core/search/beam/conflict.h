/* Why no route exists: a few stops that cannot all be served, whatever is done with the rest. */
#ifndef SEARCH_BEAM_CONFLICT_H
#define SEARCH_BEAM_CONFLICT_H

#include "search/beam/prover.h"

/* Wide windows can put a proof out of the prover's reach, although a few narrow ones clash. This
 * looks at the narrowest alone, the more the further the prover has come, and tells it if they do.
 */
void conflict_hunt(prover *prover);

/* Ends the run as infeasible, which the prover must have shown. False if memory ran out. */
bool conflict_report(const prover *prover);

#endif
