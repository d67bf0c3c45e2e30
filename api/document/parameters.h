/* Query parameters that stand for fields of the job document, and win over the body's. */
#ifndef API_DOCUMENT_PARAMETERS_H
#define API_DOCUMENT_PARAMETERS_H

#include "api/document/draft.h"
#include "api/support/names.h"

typedef struct parameter {
    const char *name, *value;
} parameter;

typedef struct parameters {
    const parameter *list;
    int count;
} parameters;

/* The last of that name, or NULL. */
const parameter *parameters_find(parameters given, const char *name);

reading_choices parameters_for_reading(parameters given);

bool parameters_apply(parameters given, draft *draft, wf_error *error);

/* Adds the name of each. */
void parameters_list(name_list *names);

/* If the error is about a field that a parameter set, names that parameter in it. */
void parameters_blame(parameters given, wf_error *error);

/* Names the parameter at fault. Always false. */
bool fail_in_parameter(const char *name, wf_error *error);

/* Any parameter's value as a number from low to high. */
bool parameter_number(parameter given, double low, double high, double *number, wf_error *error);

#endif
