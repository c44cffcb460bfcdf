/* The key `against`: a campaign takes its protocol and its baselines' runs from a collection. */
#ifndef WB_AGAINST_H
#define WB_AGAINST_H

#include "bench/gather/join.h"

/* Reads the archive for the word `reference`, and otherwise that folder. */
bool against_open(arena *memory, const campaign *c, collection *stored, fault *why);

/* Names the collection's problems in a campaign from the command line that names none. */
void against_take_problems(campaign *c, const collection *stored);

/* Replaces the campaign's sections by ones that state the collection's protocol. A setting that
 * differs from it is refused, with the value that would match. */
bool against_follow(campaign *c, registry *known, const collection *stored, fault *why);

/* Joins the plan, which is run into the folder, with the baselines' runs of its trials. A stored
 * solver that has the name of one of the plan's, but not its results, is renamed. */
bool against_join(const campaign *c, const plan *own, const char *folder, const collection *stored,
                  joined *j, fault *why);

#endif
