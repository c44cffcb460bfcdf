/* Restates a campaign, as it is planned, so that it names only copies of its files. */
#include "bench/campaign/plan.h"
#include "common/text.h"

static void keep_file(const planner *w, const char *path, const char *place) {
    APPEND(w->p->memory, w->p->saved.files, (helper_file){path, place});
}

static void save_problems(const planner *w, const problem_list *problems, block *saved) {
    arena *memory = w->p->memory;
    for (const chosen_problem *own = problems->items; own < problems->items + problems->count;
         own++) {
        const problem_source *source = own->source;
        const char *name = source->path ? saved_problem_place(memory, source->name) : own->spelling;
        const helper_list *files = &w->p->saved.files;
        for (size_t k = 0; source->path && k < files->count; k++)
            if (strcmp(files->items[k].place, name) == 0 &&
                !is_same_file(files->items[k].path, source->path))
                name = saved_place(memory, source->identity, source->path);
        if (source->path)
            keep_file(w, source->path, name);
        if (!own->from_set || own == problems->items || own[-1].spelling != own->spelling)
            block_set(memory, saved, "problems", name);
    }
}

/* A value that is one of the `words` names no file. */
static void save_file_setting(const planner *w, const block *b, const char *key,
                              const char *const *words, block *saved) {
    arena *memory = w->p->memory;
    const setting *s = campaign_find(w->c, b, key);
    if (!s)
        return;
    while (*words && !text_same_key(*words, s->value))
        words++;
    fault unused;
    const char *path = campaign_path(memory, w->c, s->value),
               *digest = *words ? NULL : file_digest(memory, path, &unused),
               *place = digest ? saved_place(memory, digest, path) : s->value;
    if (digest)
        keep_file(w, path, place);
    block_set(memory, saved, key, place);
}

/* The folder of the copy depends on the helpers too. */
static const char *save_plugin(const planner *w, const loaded_plugin *plugin) {
    arena *memory = w->p->memory;
    const char *digests = plugin->digest;
    fault unused;
    for (size_t k = 0; k < plugin->helpers.count; k++) {
        const char *own = file_digest(memory, plugin->helpers.items[k].path, &unused);
        digests = pool_format(memory, "%s %s", digests, own ? own : "");
    }
    const char *place =
        saved_place(memory, digest_of(memory, digests, strlen(digests)), plugin->path);
    keep_file(w, plugin->path, place);
    for (size_t k = 0; k < plugin->helpers.count; k++) {
        const helper_file *helper = &plugin->helpers.items[k];
        if (!is_same_file(helper->path, plugin->path))
            keep_file(w, helper->path,
                      path_join(memory, path_folder(memory, place),
                                saved_problem_place(memory, helper->place)));
    }
    return place;
}

static void save_plugins(const planner *w, block *saved) {
    for (size_t k = w->known->inherited; k < w->known->plugins.count; k++)
        if (w->known->plugins.items[k].path)
            block_set(w->p->memory, saved, "plugins", save_plugin(w, &w->known->plugins.items[k]));
}

static bool is_restated(const char *key) {
    return (is_list_key(key) && is_run_key(key)) || text_same_key(key, "start") ||
           text_same_key(key, "shift") || text_same_key(key, "optima");
}

void plan_save_block(const planner *w, const block *b, const problem_list *problems,
                     const solver_list *solvers) {
    arena *memory = w->p->memory;
    campaign *c = &w->p->saved.settings;
    block saved = {.name = b->name};
    if (w->known != w->p->known)
        save_plugins(w, &saved);
    save_problems(w, problems, &saved);
    bool any_scales = false;
    for (size_t k = 0; k < problems->count; k++)
        any_scales |= !source_is_fixed(problems->items[k].source);
    const item_list sizes = campaign_items(memory, w->c, b, "n", NULL, NULL);
    for (size_t k = 0; any_scales && k < sizes.count; k++)
        block_set(memory, &saved, "n", sizes.items[k].value);
    for (size_t k = 0; k < solvers->count; k++)
        block_set(memory, &saved, "solvers", solvers->items[k].spelling);
    save_file_setting(w, b, "start", (const char *[]){"paper", "level", "random", NULL}, &saved);
    save_file_setting(w, b, "shift", (const char *[]){"none", "random", NULL}, &saved);
    save_file_setting(w, b, "optima", (const char *[]){NULL}, &saved);
    for (size_t k = 0; b != &w->c->defaults && k < b->settings.count; k++)
        if (!is_restated(b->settings.items[k].key))
            APPEND(memory, saved.settings, b->settings.items[k]);
    if (b == &w->c->defaults)
        c->defaults = saved;
    else
        APPEND(memory, c->blocks, saved);
}

static bool is_left_out(const planner *w, const setting *s) {
    const bool is_replaced = text_same_key(s->key, "format") || text_same_key(s->key, "name") ||
                             text_same_key(s->key, "plugins") || text_same_key(s->key, "folder");
    const setting *against = campaign_find(w->c, &w->c->defaults, "against");
    if (text_same_key(s->key, "baselines"))
        return !against || !text_same_key(against->value, "reference");
    /* A flag comes after the setting that it overrides. */
    return is_replaced || (is_restated(s->key) && !w->p->is_reproduction) ||
           (!is_list_key(s->key) && s != campaign_find(w->c, &w->c->defaults, s->key));
}

void plan_save_defaults(const planner *w) {
    arena *memory = w->p->memory;
    campaign *c = &w->p->saved.settings;
    c->name = w->p->name;
    save_plugins(w, &c->defaults);
    for (size_t k = 0; k < w->c->defaults.settings.count; k++) {
        setting s = w->c->defaults.settings.items[k];
        /* The folder will hold the runs that it takes from another. */
        if (text_same_key(s.key, "against") && !text_same_key(s.value, "reference"))
            s.value = ".";
        if (!is_left_out(w, &w->c->defaults.settings.items[k]))
            APPEND(memory, c->defaults.settings, s);
    }
}
