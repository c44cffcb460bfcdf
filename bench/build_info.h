/* Facts about this build, which the Makefile generates. */
#ifndef WB_BUILD_INFO_H
#define WB_BUILD_INFO_H

extern const char build_commit[];
/* A digest of the sources that can decide a value. */
extern const char build_digest[];

#endif
