/* Reading typed values out of parsed JSON. A field_ function leaves its result alone if the member
 * is absent or null, and its error points at the member. */
#ifndef API_SUPPORT_FIELDS_H
#define API_SUPPORT_FIELDS_H

#include "common/fail.h"

#include <jansson.h>
#include <stdint.h>

/* NULL if absent or null. */
json_t *field(const json_t *object, const char *key);

/* For JSON that has been checked, or is Wayfare's own: NULL or 0 if the member is anything else. */
const char *string_in(const json_t *object, const char *key);
double number_in(const json_t *object, const char *key);

/* "Expected <what>, but this is a string." Always false. */
bool wrong_type(const json_t *value, const char *expected, wf_error *error);

/* That the value is an object whose members are all in the list (see names.h). */
bool fields_known(const json_t *object, const char *list, wf_error *error);

/* That every member of the list is there. */
bool fields_required(const json_t *object, const char *list, wf_error *error);

bool value_number(const json_t *value, double *number, wf_error *error);
bool value_integer(const json_t *value, int64_t low, int64_t high, int64_t *integer,
                   wf_error *error);

bool field_number(const json_t *object, const char *key, double *number, wf_error *error);
/* From 0 to `most`. */
bool field_amount(const json_t *object, const char *key, double most, double *amount,
                  wf_error *error);
bool field_integer(const json_t *object, const char *key, int64_t low, int64_t high,
                   int64_t *integer, wf_error *error);
bool field_bool(const json_t *object, const char *key, bool *truth, wf_error *error);
bool field_string(const json_t *object, const char *key, const char **string, wf_error *error);
bool field_array(const json_t *object, const char *key, json_t **array, wf_error *error);
/* A list of at most so many entries. */
bool field_list(const json_t *object, const char *key, int most, json_t **list, wf_error *error);

/* The string's place in the list. */
bool field_choice(const json_t *object, const char *key, const char *list, int *choice,
                  wf_error *error);

/* Sets a member, taking over the value. Fails if the value is NULL, as when memory ran out. */
bool field_set(json_t *object, const char *key, json_t *value, wf_error *error);

/* The same, unless the member is there already. */
bool field_default(json_t *object, const char *key, json_t *value, wf_error *error);

/* Appends to a list in the same way. */
bool list_add(json_t *list, json_t *value, wf_error *error);

/* A whole number as an integer, an infinity as null. */
json_t *number_json(double number);

#endif
