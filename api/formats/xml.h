/* XML, through expat, as calls for each element. Nothing outside the text is read, and no entity
 * can be declared. Names come without their prefixes, which files often fail to declare. */
#ifndef API_FORMATS_XML_H
#define API_FORMATS_XML_H

#include "api/support/text.h"

#include <string.h>

enum {
    XML_MOST_DEPTH = 64,
    XML_NAME_BYTES = 48
};

typedef struct xml_element {
    const char *name;
    const char *parent;      /* empty for the root */
    const char **attributes; /* when it opens; see xml_attribute */
    const char *text;        /* when it closes; empty if it has children, unless it is flat */
    bool is_flat;            /* set this when it opens to get its children as text, with no calls */
} xml_element;

/* Either call may be NULL. */
typedef struct xml_handlers {
    void (*open)(void *state, xml_element *element);
    void (*close)(void *state, const xml_element *element);
} xml_handlers;

/* Reads UTF-8, whatever the text declares. The error's code must be WF_OK at first. A handler that
 * sets it ends the reading. */
bool xml_read(const text *content, xml_handlers handlers, void *state, wf_error *error);

/* Empty if it is absent. */
const char *xml_attribute(const xml_element *element, const char *name);

/* NAN unless the attribute is a number. */
double xml_number(const xml_element *element, const char *name);

/* Whether the attribute is "1" or "true". */
bool xml_flag(const xml_element *element, const char *name);

static inline bool xml_is(const xml_element *element, const char *name) {
    return *element->name == *name && strcmp(element->name, name) == 0;
}

static inline bool xml_is_in(const xml_element *element, const char *parent) {
    return *element->parent == *parent && strcmp(element->parent, parent) == 0;
}

/* Whether the text's first element has this name. */
bool xml_has_root(const char *content, const char *name);

#endif
