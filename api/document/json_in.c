#include "api/document/json_in.h"

#include "api/document/hints.h"
#include "api/document/json_matrix.h"
#include "api/support/decode.h"
#include "api/support/fields.h"

#include <string.h>
#include <wayfare/limits.h>

/* What jansson takes for each, roughly. */
enum {
    CONTAINER_BYTES = 230,
    STRING_BYTES = 100,
    SCALAR_BYTES = 40
};

typedef struct screening {
    draft *draft; /* NULL to leave matrices in */
    bool limited;
    int max_parsed_mb;
    const char *from;
    char *to;  /* the text closes up behind a matrix; its line breaks stay, for error messages */
    int lines; /* line breaks copied so far, outside strings */
    int depth, containers, strings, scalars;
    const char *keys[2]; /* the last string at each of the two outer depths */
} screening;

static void copy(screening *pass, size_t length) {
    memmove(pass->to, pass->from, length);
    pass->to += length;
    pass->from += length;
}

static size_t string_length(const char *opening) {
    const char *at = opening + 1;
    while (*(at += strcspn(at, "\"\\")) == '\\')
        at += at[1] ? 2 : 1;
    return (size_t)(at - opening) + (*at == '"');
}

static bool is_key(const char *quoted, const char *key) {
    size_t length = strlen(key);
    return quoted && strncmp(quoted + 1, key, length) == 0 && quoted[length + 1] == '"';
}

/* The kind of matrix that a bracket here would open, or MATRIX_KINDS. */
static matrix_kind matrix_here(const screening *pass) {
    for (int kind = 0; pass->draft && pass->depth == 2 && kind < MATRIX_KINDS; kind++)
        if (!pass->draft->matrices[kind].values &&
            is_key(pass->keys[0], matrix_places[kind].parent) &&
            is_key(pass->keys[1], matrix_places[kind].key))
            return (matrix_kind)kind;
    return MATRIX_KINDS;
}

static bool lift_matrix(screening *pass, matrix_kind kind, wf_error *error) {
    const char *first = pass->from;
    bool read = json_matrix_read(&pass->from, pass->draft, kind, error);
    int breaks = line_at(first, pass->from) - 1;
    pass->lines += breaks;
    if (read) {
        memcpy(pass->to, "[]", 2);
        memset(pass->to + 2, '\n', (size_t)breaks);
        pass->to += 2 + breaks;
    }
    return read;
}

static bool within_limits(const screening *pass, wf_error *error) {
    if (pass->depth > WF_MAX_JSON_DEPTH)
        return fail(error, WF_TOO_LARGE, "The JSON is nested more than %d deep.",
                    WF_MAX_JSON_DEPTH);
    if (pass->containers > WF_MAX_JSON_CONTAINERS)
        return fail(error, WF_TOO_LARGE, "The JSON has more than %d objects and lists.",
                    WF_MAX_JSON_CONTAINERS);
    if (pass->strings > WF_MAX_JSON_STRINGS)
        return fail(error, WF_TOO_LARGE, "The JSON has more than %d strings and keys.",
                    WF_MAX_JSON_STRINGS);
    int bytes = pass->containers * CONTAINER_BYTES + pass->strings * STRING_BYTES +
                pass->scalars * SCALAR_BYTES;
    if (pass->max_parsed_mb > 0 && bytes >> 20 >= pass->max_parsed_mb)
        return fail(error, WF_TOO_LARGE,
                    "The JSON would take more than the %d MB that there are to read it.",
                    pass->max_parsed_mb);
    return pass->scalars <= WF_MAX_JSON_SCALARS ||
           fail(error, WF_TOO_LARGE, "The JSON has more than %d numbers outside its matrices.",
                WF_MAX_JSON_SCALARS);
}

static bool screen_token(screening *pass, wf_error *error) {
    char letter = *pass->from;
    size_t length = 1;
    if (letter == '[' && matrix_here(pass) != MATRIX_KINDS)
        return lift_matrix(pass, matrix_here(pass), error);
    if (letter == '[' || letter == '{') {
        pass->depth++;
        pass->containers++;
    } else if (letter == ']' || letter == '}') {
        pass->depth--;
    } else if (letter == '"') {
        length = string_length(pass->from);
        pass->strings++;
        if (pass->depth == 1 || pass->depth == 2)
            pass->keys[pass->depth - 1] = pass->to;
    } else if (letter == '\n') {
        pass->lines++;
    } else if (strchr(" \t,:", letter)) {
        length = strspn(pass->from, " \t,:");
    } else {
        length = strcspn(pass->from, " \t\n,:[]{}\"");
        pass->scalars++;
    }
    copy(pass, length);
    return !pass->limited || within_limits(pass, error);
}

static json_t *parse(text *content, screening pass, wf_error *error) {
    pass.from = pass.to = content->bytes;
    while (*pass.from) {
        if (!screen_token(&pass, error)) {
            error->line = pass.lines + 1;
            return NULL;
        }
    }
    json_error_t fault;
    json_t *root = json_loadb(content->bytes, (size_t)(pass.to - content->bytes),
                              JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &fault);
    if (!root && json_error_code(&fault) == json_error_out_of_memory) {
        (void)fail_memory(error);
    } else if (!root) {
        error_set(error, WF_UNREADABLE, "The JSON cannot be read: %s.", fault.text);
        error->line = fault.line > 0 ? fault.line : 1;
        if (json_error_code(&fault) == json_error_numeric_overflow ||
            strcasestr(fault.text, "'inf"))
            fail_with_hint(error, "For no deadline or no limit, write null.");
    }
    return root;
}

json_t *json_read(text *content, int max_parsed_mb, wf_error *error) {
    return parse(content, (screening){NULL, true, max_parsed_mb}, error);
}

static bool read_document(text *content, draft *draft, bool limited, wf_error *error) {
    json_decref(draft->root);
    draft->root = parse(content, (screening){draft, limited, draft->max_parsed_mb}, error);
    return draft->root != NULL;
}

bool json_read_stored(const text *document, draft *draft, wf_error *error) {
    text *content = text_new(document->bytes, document->length);
    bool read = content ? read_document(content, draft, false, error) : fail_memory(error);
    text_release(content);
    return read && (json_is_object(draft->root) || wrong_type(draft->root, JOB_DOCUMENT, error));
}

bool json_read_document(text *content, draft *draft, wf_error *error) {
    return read_document(content, draft, true, error);
}
