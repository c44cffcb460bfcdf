#include "bench/campaign/campaign.h"

#include "common/numerals.h"
#include "common/text.h"
#include "solvers/ground/spelling.h"

campaign campaign_empty(const char *name) {
    return (campaign){.name = name,
                      .text = "[campaign]\nformat = 1\n",
                      .folder = ".",
                      .defaults = {.name = name, .where = name}};
}

static const setting *last_in(const block *b, const char *key) {
    for (size_t k = b->settings.count; k-- > 0;)
        if (text_same_key(b->settings.items[k].key, key))
            return &b->settings.items[k];
    return NULL;
}

const setting *campaign_find(const campaign *c, const block *b, const char *key) {
    const setting *own = last_in(b, key);
    return own ? own : last_in(&c->defaults, key);
}

bool is_list_key(const char *key) {
    return text_same_key(key, "problems") || text_same_key(key, "solvers") ||
           text_same_key(key, "n") || text_same_key(key, "plugins") ||
           text_same_key(key, "papers") || text_same_key(key, "baselines");
}

void block_set(arena *memory, block *b, const char *key, const char *value) {
    APPEND(memory, b->settings, (setting){key, value, "", true});
}

bool block_check_keys(const block *b, const char *const *known, fault *why) {
    for (size_t k = 0; k < b->settings.count; k++) {
        const setting *s = &b->settings.items[k], *last = last_in(b, s->key);
        suggestion nearest = {.typed = s->key};
        const char *const *key = known;
        for (; *key && !text_same_key(*key, s->key); key++)
            suggestion_consider(&nearest, *key);
        if (!*key)
            return fail(why, "%s: unknown key in [%s]; the nearest is '%s'", s->where, b->name,
                        nearest.name);
        if (!*s->value)
            return fail(why, "%s: the value is empty", s->where);
        if (last && last != s && !is_list_key(s->key) && strchr(s->where, ':'))
            return fail(why, "%s: the key is set twice in [%s]", last->where, b->name);
    }
    return true;
}

bool setting_blame(const setting *s, fault *why) {
    return *s->where ? fail_within(why, "%s", s->where) : false;
}

bool campaign_integer(const campaign *c, const block *b, const char *key, int64_t least,
                      int64_t most, int64_t *value, fault *why) {
    const setting *s = campaign_find(c, b, key);
    return !s || parse_integer(s->value, least, most, value, why) || setting_blame(s, why);
}

bool campaign_positive(const campaign *c, const block *b, const char *key, double *value,
                       fault *why) {
    const setting *s = campaign_find(c, b, key);
    return !s || parse_positive(s->value, value, why) || setting_blame(s, why);
}

bool campaign_switch(const campaign *c, const block *b, const char *key, int64_t *value,
                     fault *why) {
    static const char *const words[] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    const setting *s = campaign_find(c, b, key);
    for (size_t k = 0; s && k < COUNT_OF(words); k++)
        if (text_same_key(s->value, words[k])) {
            *value = (int64_t)(k % 2);
            return true;
        }
    return !s || fail(why, "%s: '%s' is neither on nor off", s->where, s->value);
}

static void add_pieces(arena *memory, setting s, name_test *is_whole, const void *context,
                       item_list *items) {
    char *rest = NULL, *rest_of_piece = NULL;
    for (char *piece = strtok_r(pool_copy(memory, s.value, strlen(s.value)), ",;", &rest); piece;
         piece = strtok_r(NULL, ",;", &rest)) {
        piece = text_trim(piece);
        const bool is_quoted = strlen(piece) > 2 && piece[0] == '"' &&
                               strchr(piece + 1, '"') == piece + strlen(piece) - 1;
        if (is_quoted)
            piece = pool_copy(memory, piece + 1, strlen(piece) - 2);
        const char *blanks = is_quoted || (is_whole && is_whole(context, piece)) ? "" : " \t";
        for (s.value = strtok_r(piece, blanks, &rest_of_piece); s.value;
             s.value = strtok_r(NULL, blanks, &rest_of_piece))
            APPEND(memory, *items, s);
    }
}

void note_comment(doubtful_comment *comment, bool is_kept) {
    if (comment->is_noted)
        return;
    comment->is_noted = true;
    fprintf(stderr, "wolfebench: note: %s: '%s' was read as %s\n", comment->where, comment->text,
            is_kept ? "part of the value; a comment begins with '# '"
                    : "a comment; put the whole value in double quotes if it is none");
}

/* Options after a colon, and pieces that continue them, are not the name's to judge. */
static bool are_all_items(arena *memory, const item_list *items, name_test *is_whole,
                          const void *context) {
    for (size_t k = 0; k < items->count; k++) {
        const char *item = items->items[k].value;
        const char *name = pool_copy(memory, item, strcspn(item, ":"));
        if (is_whole ? !is_whole(context, item) && !is_whole(context, name) &&
                           !(k > 0 && strchr(name, '='))
                     : strspn(item, "0123456789") < strlen(item))
            return false;
    }
    return true;
}

static setting settle_comment(arena *memory, const campaign *c, setting s, name_test *is_whole,
                              const void *context) {
    doubtful_comment *comment = NULL;
    for (size_t k = 0; k < c->doubts.count; k++)
        if (c->doubts.items[k].where == s.where)
            comment = &c->doubts.items[k];
    if (!comment)
        return s;
    item_list more = {0};
    add_pieces(memory, (setting){.value = comment->text}, is_whole, context, &more);
    const char *last = comment->whole + strlen(s.value);
    while (last > comment->whole && !strchr(",;", last[-1]))
        last--;
    last += strspn(last, " \t");
    const bool is_kept =
        comment->text[0] == ';'
            ? are_all_items(memory, &more, is_whole, context)
            : is_whole && is_whole(context, pool_copy(memory, last, strcspn(last, ",;")));
    note_comment(comment, is_kept);
    s.value = is_kept ? comment->whole : s.value;
    return s;
}

item_list campaign_items(arena *memory, const campaign *c, const block *b, const char *key,
                         name_test *is_whole, const void *context) {
    item_list items = {0};
    b = last_in(b, key) ? b : &c->defaults;
    for (size_t k = 0; k < b->settings.count; k++) {
        if (!text_same_key(b->settings.items[k].key, key))
            continue;
        const setting s = settle_comment(memory, c, b->settings.items[k], is_whole, context);
        if (s.is_single || (is_whole && is_whole(context, s.value)))
            APPEND(memory, items, s);
        else
            add_pieces(memory, s, is_whole, context, &items);
    }
    return items;
}

const char *campaign_path(arena *memory, const campaign *c, const char *path) {
    const char *beside = path_join(memory, c->folder, path);
    return file_exists(beside) || !file_exists(path) ? beside : path;
}

bool campaign_has_file(const void *c, const char *path) {
    arena scratch = {0};
    const bool exists = file_exists(campaign_path(&scratch, c, path));
    arena_free(&scratch);
    return exists;
}
