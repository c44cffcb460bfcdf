/* The campaign that an output folder keeps: campaign.ini, and copies of the files that it names. */
#ifndef WB_SAVED_H
#define WB_SAVED_H

#include "bench/campaign/campaign.h"
#include "bench/external/exports.h"

#define SAVED_FILES "campaign.files"

typedef struct saved_campaign {
    campaign settings;
    helper_list files;                         /* with their places under SAVED_FILES */
    word_list problem_digests, problem_places; /* of the folders that were added */
    bool lacks_files; /* since it was recovered from a folder of an earlier release */
} saved_campaign;

/* Where a copy goes under SAVED_FILES. A problem keeps its name if that is a plain relative path.
 * Any other file lies in a folder named by its digest, so that no two can clash. */
const char *saved_problem_place(arena *memory, const char *name);
const char *saved_place(arena *memory, const char *digest, const char *path);

/* `source` is the campaign's own file, or NULL. Neither that nor another file of the user's is
 * replaced, and one of ours that has been changed is set aside. */
bool saved_write(const char *folder, const saved_campaign *saved, const char *source, fault *why);

/* Copies what one folder keeps, if anything, to another. */
bool saved_copy(const char *from, const char *to, fault *why);

/* Adds the sections, plug-ins and files of another folder, without loading any. `text` stands in
 * for a campaign.ini that it lacks. */
bool saved_add_folder(arena *memory, saved_campaign *saved, const char *folder, const char *text,
                      fault *why);

#endif
