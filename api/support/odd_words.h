/* How unlike real words some text is, as text read in the wrong code page is. */
#ifndef API_SUPPORT_ODD_WORDS_H
#define API_SUPPORT_ODD_WORDS_H

/* A language's small letters beyond ASCII. A list of them ends with a zeroed one. */
typedef struct alphabet {
    const char *usual, *rare;
} alphabet;

typedef struct oddness {
    int faults;       /* what no word has: mixed scripts, a symbol or a capital in its middle */
    int rare_letters; /* rare or missing in the one alphabet that suits the whole text best */
} oddness;

/* Of words in UTF-8, each followed by a space. Without alphabets, letters are not looked up. */
oddness oddness_of(const char *words, const alphabet *alphabets);

#endif
