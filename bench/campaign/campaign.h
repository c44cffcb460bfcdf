/* A campaign as written: blocks of settings, from an INI file or from the command line. */
#ifndef WB_CAMPAIGN_H
#define WB_CAMPAIGN_H

#include "common/pool.h"

#include <stdint.h>

enum { CAMPAIGN_FORMAT = 1 };

/* What follows a value after " ;" or " #", if it may have been meant as more of the value. */
typedef struct doubtful_comment {
    const char *where;        /* the setting's */
    const char *text, *whole; /* from the mark on; and with the value before it */
    bool is_noted;
} doubtful_comment;

typedef struct setting {
    const char *key, *value;
    const char *where; /* for messages: a file and line, or a flag */
    bool is_single;    /* the value is one name, not a list */
} setting;

typedef struct block {
    const char *name, *where;
    LIST_OF(setting) settings;
} block;

typedef struct campaign {
    const char *name, *text;
    const char *path;   /* of its file, or NULL */
    const char *folder; /* relative paths start here */
    block defaults;     /* the section [campaign] */
    LIST_OF(block) blocks;
    LIST_OF(doubtful_comment) doubts;
    bool is_single_run; /* then a setting that cannot apply is an error, not passed over */
} campaign;

/* For settings from the command line. */
campaign campaign_empty(const char *name);

/* `path` is a file, or the name of a built-in campaign. */
bool campaign_read(arena *memory, const char *path, campaign *c, fault *why);
bool campaign_parse(arena *memory, char *text, const char *path, campaign *c, fault *why);

/* The block's last setting of that key, else that of the defaults, else NULL. */
const setting *campaign_find(const campaign *c, const block *b, const char *key);

/* Adds a setting whose value is one name. */
void block_set(arena *memory, block *b, const char *key, const char *value);

/* Fails on a key that is not in `known`, a list that ends with NULL. */
bool block_check_keys(const block *b, const char *const *known, fault *why);

bool is_list_key(const char *key);

/* Tells the user, once, how the comment was read. */
void note_comment(doubtful_comment *comment, bool is_kept);

/* Puts the setting's place before the message. Always false. */
bool setting_blame(const setting *s, fault *why);

/* Leave `value` as it is if the key is not set. */
bool campaign_integer(const campaign *c, const block *b, const char *key, int64_t least,
                      int64_t most, int64_t *value, fault *why);
bool campaign_positive(const campaign *c, const block *b, const char *key, double *value,
                       fault *why);
/* Sets 1 for on, yes, true or 1, and 0 for off, no, false or 0. */
bool campaign_switch(const campaign *c, const block *b, const char *key, int64_t *value,
                     fault *why);

/* Every setting of a list key, cut into one setting per item. Commas and semicolons separate, and
 * so do blanks in a piece that is not quoted and that `is_whole` (which may be NULL) does not
 * accept as one name. A doubtful comment is kept if it completes a name or holds only items. */
typedef LIST_OF(setting) item_list;
typedef bool name_test(const void *context, const char *name);
item_list campaign_items(arena *memory, const campaign *c, const block *b, const char *key,
                         name_test *is_whole, const void *context);

/* A relative path is looked for beside the campaign file, then in the working folder. */
const char *campaign_path(arena *memory, const campaign *c, const char *path);
/* A name_test whose context is the campaign. */
bool campaign_has_file(const void *c, const char *path);

#endif
