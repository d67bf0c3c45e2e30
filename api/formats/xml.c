#include "api/formats/xml.h"

#include <expat.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char BLANKS[] = " \t\n\r";

typedef struct parsing {
    XML_Parser parser;
    xml_handlers handlers;
    void *state;
    wf_error *error;
    char names[XML_MOST_DEPTH + 1][XML_NAME_BYTES]; /* of the open elements, from 1 */
    int depth;
    int flat_depth; /* of the open element that is flat, or 0 */
    bool is_leaf;   /* no child has closed since the last element opened */
    buffer characters;
} parsing;

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static bool goes_on(parsing *parsing) {
    if (parsing->characters.failed)
        (void)fail_memory(parsing->error);
    if (parsing->error->code != WF_OK)
        XML_StopParser(parsing->parser, XML_FALSE);
    return parsing->error->code == WF_OK;
}

static void on_open(void *data, const char *name, const char **attributes) {
    parsing *parsing = data;
    if (parsing->depth == XML_MOST_DEPTH)
        error_set(parsing->error, WF_TOO_LARGE, "The XML is nested more than %d deep.",
                  XML_MOST_DEPTH);
    if (!goes_on(parsing))
        return;
    parsing->depth++;
    if (parsing->flat_depth) {
        buffer_put(&parsing->characters, " ");
        return;
    }
    xml_element element = {without_prefix(name), parsing->names[parsing->depth - 1], attributes};
    size_t length = strnlen(element.name, XML_NAME_BYTES - 1);
    memcpy(parsing->names[parsing->depth], element.name, length);
    parsing->names[parsing->depth][length] = '\0';
    if (parsing->characters.text)
        parsing->characters.text->length = 0;
    parsing->is_leaf = true;
    if (parsing->handlers.open)
        parsing->handlers.open(parsing->state, &element);
    parsing->flat_depth = element.is_flat ? parsing->depth : 0;
}

static void on_close(void *data, const char *name) {
    parsing *parsing = data;
    if (!goes_on(parsing))
        return;
    parsing->depth--;
    if (parsing->flat_depth && parsing->depth >= parsing->flat_depth)
        return;
    bool has_text = parsing->is_leaf && buffer_length(&parsing->characters) > 0;
    xml_element element = {without_prefix(name), parsing->names[parsing->depth],
                           .text = has_text ? parsing->characters.text->bytes : ""};
    parsing->flat_depth = 0;
    parsing->is_leaf = false;
    if (parsing->handlers.close)
        parsing->handlers.close(parsing->state, &element);
}

static void on_characters(void *data, const char *characters, int length) {
    parsing *parsing = data;
    if (parsing->is_leaf)
        buffer_add(&parsing->characters, characters, (size_t)length);
}

/* Entities and default attributes can be declared nowhere else. */
static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id,
                       int has_declarations) {
    parsing *parsing = data;
    (void)name;
    if (system_id || public_id || has_declarations)
        error_set(parsing->error, WF_UNREADABLE,
                  "The XML has a DOCTYPE with declarations or a link to some. Remove it.");
    goes_on(parsing);
}

static void explain(enum XML_Error fault, wf_error *error) {
    if (fault == XML_ERROR_NO_MEMORY)
        (void)fail_memory(error);
    else if (fault == XML_ERROR_NO_ELEMENTS || fault == XML_ERROR_UNCLOSED_TOKEN ||
             fault == XML_ERROR_UNCLOSED_CDATA_SECTION)
        error_set(error, WF_UNREADABLE, "The XML ends too soon. Is the file cut short?");
    else
        error_set(error, WF_UNREADABLE, "The XML cannot be read: %s.", XML_ErrorString(fault));
}

bool xml_read(const text *content, xml_handlers handlers, void *state, wf_error *error) {
    if (error->code != WF_OK)
        return false;
    if (content->length > INT_MAX / 2)
        return fail(error, WF_TOO_LARGE, "The XML is larger than 1 GB.");
    parsing parsing = {XML_ParserCreate("UTF-8"), handlers, state, error};
    if (!parsing.parser)
        return fail_memory(error);
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, on_open, on_close);
    XML_SetCharacterDataHandler(parsing.parser, on_characters);
    XML_SetStartDoctypeDeclHandler(parsing.parser, on_doctype);
    size_t margin = strspn(content->bytes, BLANKS); /* which expat refuses before a declaration */
    if (XML_Parse(parsing.parser, content->bytes + margin, (int)(content->length - margin),
                  XML_TRUE) != XML_STATUS_OK &&
        error->code == WF_OK)
        explain(XML_GetErrorCode(parsing.parser), error);
    if (error->code != WF_OK) {
        error->line = (int)XML_GetCurrentLineNumber(parsing.parser);
        for (size_t at = 0; at < margin; at++)
            error->line += content->bytes[at] == '\n';
    }
    XML_ParserFree(parsing.parser);
    text_release(buffer_finish(&parsing.characters));
    return error->code == WF_OK;
}

const char *xml_attribute(const xml_element *element, const char *name) {
    for (const char **pair = element->attributes; *pair; pair += 2)
        if (strcmp(without_prefix(pair[0]), name) == 0)
            return pair[1];
    return "";
}

double xml_number(const xml_element *element, const char *name) {
    const char *written = xml_attribute(element, name);
    char *end = NULL;
    double number = strtod(written, &end);
    return end > written && !end[strspn(end, BLANKS)] ? number : NAN;
}

bool xml_flag(const xml_element *element, const char *name) {
    const char *written = xml_attribute(element, name);
    return strcmp(written, "1") == 0 || strcmp(written, "true") == 0;
}

bool xml_has_root(const char *content, const char *name) {
    const char *at = content + strspn(content, BLANKS);
    while (at && at[0] == '<' && (at[1] == '?' || at[1] == '!')) {
        at = strncmp(at, "<!--", 4) == 0 ? strstr(at, "-->") : at;
        at = at ? strchr(at + 1, '<') : NULL;
    }
    if (!at || *at++ != '<')
        return false;
    size_t length = strcspn(at, " \t\n\r/>");
    const char *colon = memchr(at, ':', length);
    const char *local = colon ? colon + 1 : at;
    return (size_t)(at + length - local) == strlen(name) && strncmp(local, name, strlen(name)) == 0;
}
