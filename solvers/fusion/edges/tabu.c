/* The kick and the choice of rarely used vertices follow Pullan and Hoos's searches for cliques
 * (2006), with slopes in place of counts of missing edges. */
#include "solvers/fusion/edges/tabu.h"

#include "solvers/ground/numbers.h"

/* A smaller share of the weight is not worth a row of Q. */
static const double LEAST_STEP = 1e-6;
/* Values that differ by this share of their terms lie on one plateau. */
static const double PLATEAU = 1e-11;

bool tabu_init(tabu_search *s, arena *memory) {
    const couplings *q = &s->at.q;
    s->round = 1;
    s->most = ARENA_NEW(memory, double, q->size);
    s->tabu_in = ARENA_NEW(memory, int64_t, q->size);
    s->uses = ARENA_NEW(memory, int64_t, q->size);
    s->listed = ARENA_NEW(memory, int32_t, q->size);
    for (size_t j = 0; s->most && j < q->size; j++)
        for (size_t k = q->start[j]; k < q->start[j + 1]; k++)
            s->most[j] = greater(s->most[j], q->value[k]);
    return !memory->failed;
}

void tabu_draw_style(tabu_search *s, random_stream *random) {
    const size_t style = random_below(random, 3);
    s->prefers_rare = style > 0;
    s->thinning = style > 1 ? 0.5 : 0;
    memset(s->uses, 0, s->at.q.size * sizeof *s->uses);
}

void tabu_note_costs(tabu_search *s) {
    s->most_slope = -INFINITY;
    for (size_t j = 0; j < s->at.q.size; j++)
        s->most_slope = greater(s->most_slope, s->at.c[j] + s->most[j]);
}

/* The member that does most to keep vertex j out. Where j has few couplings, only those members and
 * one at random are considered. */
static size_t find_rival(simplex_point *p, size_t j, random_stream *random) {
    const couplings *q = &p->q;
    const double mean = p->qy[j] / p->sums.weight;
    const size_t entries = couplings_in_row(q, j);
    const bool is_sparse = entries < p->count;
    size_t rival = (size_t)p->members[random_below(random, p->count)];
    double most = p->y[rival] * (couplings_entry(q, j, rival) - mean);
    for (size_t k = 0; k < fewer(entries, p->count); k++) {
        const size_t i = (size_t)(is_sparse ? q->column[q->start[j] + k] : p->members[k]);
        const double entry = is_sparse ? q->value[q->start[j] + k] : couplings_entry(q, j, i);
        if (p->y[i] * (entry - mean) > most && p->y[i] > 0) {
            most = p->y[i] * (entry - mean);
            rival = i;
        }
    }
    p->work += fewer(entries, p->count);
    return rival;
}

static bool try_entering(simplex_point *p, size_t j) {
    const simplex_step entering = simplex_search(p, j);
    if (entering.t > LEAST_STEP)
        simplex_take(p, j, entering.t);
    return entering.t > LEAST_STEP;
}

static void drop(tabu_search *s, size_t i, bool is_tabu) {
    s->tabu_in[i] = is_tabu ? s->round : 0;
    simplex_set_weight(&s->at, i, 0);
}

/* In a small simplex, what a kick drops would come straight back unless it is tabu. In a large one
 * it may be just what a better support needs. So half the kicks make it tabu. */
void tabu_kick(tabu_search *s, random_stream *random) {
    simplex_point *p = &s->at;
    const bool is_tabu = random_below(random, 2);
    for (size_t k = p->count; s->thinning > 0 && k-- > 0;)
        if (random_uniform(random) < s->thinning && simplex_can_drop(p, (size_t)p->members[k]))
            drop(s, (size_t)p->members[k], is_tabu);
    const size_t j = random_below(random, p->q.size);
    while (p->y[j] == 0 && !try_entering(p, j)) {
        const size_t rival = find_rival(p, j, random);
        if (!simplex_can_drop(p, rival)) {
            s->tabu_in[rival] = is_tabu ? s->round : 0;
            simplex_take(p, j, 1);
            return;
        }
        drop(s, rival, is_tabu);
    }
}

/* Lists the outsiders that are not tabu, towards which the slope is under `refused`, and towards
 * which f would fall without the heaviest rival that they could have. Those towards which it falls
 * already come first. */
static size_t list_candidates(tabu_search *s, double refused, size_t *falling) {
    simplex_point *p = &s->at;
    const double share = 1 / p->sums.weight, mean = simplex_mean_slope(p);
    double heaviest = 0;
    for (size_t k = 0; k < p->count; k++)
        heaviest = greater(heaviest, p->y[p->members[k]] * share);
    const size_t found = p->q.vector->list_under(
        p->q.size, p->c, share, p->qy,
        mean + clip(s->most_slope - mean, 0, refused / heaviest) * heaviest, s->listed);
    size_t count = 0;
    *falling = 0;
    for (size_t k = 0; k < found; k++) {
        const int32_t j = s->listed[k];
        const double above = p->c[j] - mean, slope = above + share * p->qy[j];
        if (p->y[j] > 0 || s->tabu_in[j] == s->round ||
            slope > heaviest * greater(0, above + s->most[j]))
            continue;
        const size_t place = slope < 0 ? (*falling)++ : count;
        s->listed[count++] = s->listed[place];
        s->listed[place] = j;
    }
    p->work += p->q.size + found;
    return count;
}

/* Takes one of the first `count` candidates off the list. */
static size_t choose(tabu_search *s, int32_t *listed, size_t count, random_stream *random) {
    size_t chosen = random_below(random, count);
    for (size_t k = 0; s->prefers_rare && k < count; k++)
        chosen = s->uses[listed[k]] < s->uses[listed[chosen]] ? k : chosen;
    const int32_t j = listed[chosen];
    listed[chosen] = listed[count - 1];
    return (size_t)j;
}

static bool try_replacing(tabu_search *s, size_t j, random_stream *random) {
    simplex_point *p = &s->at;
    const size_t rival = find_rival(p, j, random);
    const double f = simplex_value(p->sums),
                 rounding = PLATEAU * (fabs(f) + fabs(simplex_mean_slope(p)));
    const simplex_step replacing =
        simplex_can_drop(p, rival) ? simplex_search_without(p, j, rival) : (simplex_step){0};
    if (!(replacing.t > LEAST_STEP && replacing.f <= f + rounding))
        return false;
    drop(s, rival, true);
    simplex_take(p, j, replacing.t);
    return true;
}

/* Tries candidates until one replaces a member. After each refusal, only those with a lower slope
 * are worth a trial, for the rest of the round. */
static bool replace_one(tabu_search *s, int32_t *listed, size_t count, double *refused,
                        random_stream *random) {
    const simplex_point *p = &s->at;
    const double mean = simplex_mean_slope(p);
    while (count > 0) {
        const size_t j = choose(s, listed, count--, random);
        if (try_replacing(s, j, random))
            return true;
        *refused = simplex_slope(p, j) - mean;
        size_t kept = 0;
        for (size_t k = 0; k < count; k++)
            if (simplex_slope(p, (size_t)listed[k]) - mean < *refused)
                listed[kept++] = listed[k];
        count = kept;
    }
    return false;
}

/* Where unequal weights are best, they drift from that as the support changes. Returns whether any
 * had. */
static bool rebalance(simplex_point *p) {
    double mean = simplex_mean_slope(p), share = 1 / p->sums.weight;
    bool has_moved = false;
    for (size_t k = p->count; k-- > 0; k = fewer(k, p->count)) {
        const size_t i = (size_t)p->members[k];
        if (fabs(p->c[i] + share * p->qy[i] - mean) <= LEAST_STEP * fabs(share * p->qy[i]))
            continue;
        const simplex_step step = simplex_search(p, i);
        if (!(step.f < simplex_value(p->sums) && simplex_can_drop(p, i)))
            continue;
        simplex_take(p, i, step.t);
        mean = simplex_mean_slope(p);
        share = 1 / p->sums.weight;
        has_moved = true;
    }
    p->work += p->count;
    return has_moved;
}

void tabu_descend(tabu_search *s, random_stream *random) {
    /* The second keeps a round on a huge support short enough for a time limit to hold. */
    enum { MOST_REBALANCINGS = 3, MOST_WORK = 1 << 25 };
    simplex_point *p = &s->at;
    const size_t end = p->work + MOST_WORK;
    double refused = INFINITY;
    /* A round replaces about one whole support. */
    for (size_t replaced = 0, steps = 0; steps < p->q.size && p->work < end; steps++) {
        size_t falling = 0;
        const size_t count = list_candidates(s, refused, &falling);
        bool has_entered = false;
        for (size_t left = falling; left > 0 && !has_entered; left--)
            has_entered = try_entering(p, choose(s, s->listed, left, random));
        if (!has_entered &&
            (replaced++ >= p->count ||
             !replace_one(s, s->listed + falling, count - falling, &refused, random)))
            break;
    }
    for (int k = 0; k < MOST_REBALANCINGS && rebalance(p); k++)
        continue;
    for (size_t k = 0; k < p->count; k++)
        s->uses[p->members[k]]++;
    s->round++;
}
