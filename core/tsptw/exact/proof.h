/* Holding the prover to the run's best route, and the run's bound to the prover's. */
#ifndef TSPTW_EXACT_PROOF_H
#define TSPTW_EXACT_PROOF_H

#include "search/beam/prover.h"

/* Takes the prover's next step. Returns whether that found the run's new best route. */
bool proof_advance(prover *prover);

/* Whether the run's best route meets the bound. */
bool proof_is_complete(const prover *prover);

/* Looks briefly for less travel among the routes that are as good as the best. */
void proof_settle_ties(prover *prover);

#endif
