#include "api/support/fields.h"

#include "api/support/names.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Up to here, a double holds every whole number. */
static const double EXACT_INTEGERS = 0x1p53;

json_t *field(const json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

const char *string_in(const json_t *object, const char *key) {
    return json_string_value(field(object, key));
}

double number_in(const json_t *object, const char *key) {
    return json_number_value(field(object, key));
}

bool wrong_type(const json_t *value, const char *expected, wf_error *error) {
    static const char *const kinds[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list",  [JSON_STRING] = "a string",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null",
    };
    return fail(error, WF_INVALID, "Expected %s, but this is %s.", expected,
                value ? kinds[json_typeof(value)] : "missing");
}

/* A user's key may hold the two characters that a JSON pointer escapes. */
static bool fail_under_key(const char *key, wf_error *error) {
    char escaped[64];
    size_t length = 0;
    for (; *key && length + 3 <= sizeof escaped; key++) {
        bool special = *key == '~' || *key == '/';
        escaped[length++] = (char)(special ? '~' : *key);
        if (special)
            escaped[length++] = *key == '~' ? '0' : '1';
    }
    return fail_under(error, "/%.*s", (int)length, escaped);
}

bool fields_known(const json_t *object, const char *list, wf_error *error) {
    if (!json_is_object(object))
        return wrong_type(object, "an object", error);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)object, key, value) {
        if (names_find(list, key) < 0) {
            names_suggest(list, key, "field", error);
            return fail_under_key(key, error);
        }
    }
    return true;
}

bool fields_required(const json_t *object, const char *list, wf_error *error) {
    while (*list) {
        int length = (int)strcspn(list, " ");
        json_t *value = json_object_getn(object, list, (size_t)length);
        if (!value || json_is_null(value)) {
            error_set(error, WF_INVALID, "The field \"%.*s\" is missing.", length, list);
            return fail_under(error, "/%.*s", length, list);
        }
        list += length + (list[length] == ' ');
    }
    return true;
}

bool value_number(const json_t *value, double *number, wf_error *error) {
    if (!json_is_number(value))
        return wrong_type(value, "a number", error);
    *number = json_number_value(value);
    return true;
}

bool value_integer(const json_t *value, int64_t low, int64_t high, int64_t *integer,
                   wf_error *error) {
    if (!json_is_number(value))
        return wrong_type(value, "a whole number", error);
    double number = json_number_value(value);
    bool whole = json_is_integer(value) || (number == floor(number) && fabs(number) < 0x1p63);
    int64_t read = json_is_real(value) && whole ? (int64_t)number : json_integer_value(value);
    if (whole && read >= low && read <= high) {
        *integer = read;
        return true;
    }
    if (high == INT64_MAX)
        return fail(error, WF_INVALID, "Expected a whole number from %" PRId64 " up, not %.15g.",
                    low, number);
    return fail(error, WF_INVALID,
                "Expected a whole number from %" PRId64 " to %" PRId64 ", not %.15g.", low, high,
                number);
}

bool field_number(const json_t *object, const char *key, double *number, wf_error *error) {
    json_t *value = field(object, key);
    return !value || value_number(value, number, error) || fail_under_key(key, error);
}

bool field_amount(const json_t *object, const char *key, double most, double *amount,
                  wf_error *error) {
    if (!field_number(object, key, amount, error))
        return false;
    return !field(object, key) || (*amount >= 0 && *amount <= most) ||
           fail(error, WF_INVALID, "This must be from 0 to %g.", most) ||
           fail_under_key(key, error);
}

bool field_integer(const json_t *object, const char *key, int64_t low, int64_t high,
                   int64_t *integer, wf_error *error) {
    json_t *value = field(object, key);
    return !value || value_integer(value, low, high, integer, error) || fail_under_key(key, error);
}

bool field_bool(const json_t *object, const char *key, bool *truth, wf_error *error) {
    json_t *value = field(object, key);
    if (value && !json_is_boolean(value))
        return wrong_type(value, "true or false", error) || fail_under_key(key, error);
    if (value)
        *truth = json_is_true(value);
    return true;
}

bool field_string(const json_t *object, const char *key, const char **string, wf_error *error) {
    json_t *value = field(object, key);
    if (value && !json_is_string(value))
        return wrong_type(value, "a string", error) || fail_under_key(key, error);
    if (value)
        *string = json_string_value(value);
    return true;
}

bool field_array(const json_t *object, const char *key, json_t **array, wf_error *error) {
    json_t *value = field(object, key);
    if (value && !json_is_array(value))
        return wrong_type(value, "a list", error) || fail_under_key(key, error);
    if (value)
        *array = value;
    return true;
}

bool field_list(const json_t *object, const char *key, int most, json_t **list, wf_error *error) {
    if (json_array_size(field(object, key)) > (size_t)most)
        return fail(error, WF_TOO_LARGE, "This list may have %d entries at most.", most) ||
               fail_under_key(key, error);
    return field_array(object, key, list, error);
}

bool field_choice(const json_t *object, const char *key, const char *list, int *choice,
                  wf_error *error) {
    const char *name = NULL;
    if (!field_string(object, key, &name, error))
        return false;
    if (name && names_find(list, name) < 0) {
        names_suggest(list, name, key, error);
        return fail_under_key(key, error);
    }
    if (name)
        *choice = names_find(list, name);
    return true;
}

bool field_set(json_t *object, const char *key, json_t *value, wf_error *error) {
    return json_object_set_new(object, key, value) == 0 || fail_memory(error);
}

bool field_default(json_t *object, const char *key, json_t *value, wf_error *error) {
    if (!field(object, key))
        return field_set(object, key, value, error);
    json_decref(value);
    return true;
}

bool list_add(json_t *list, json_t *value, wf_error *error) {
    return json_array_append_new(list, value) == 0 || fail_memory(error);
}

json_t *number_json(double number) {
    if (!isfinite(number))
        return json_null();
    bool whole = number == floor(number) && fabs(number) < EXACT_INTEGERS;
    return whole ? json_integer((json_int_t)number) : json_real(number);
}
