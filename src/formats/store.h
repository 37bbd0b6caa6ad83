/* The files in which Parseval keeps things for itself: key files that say what they hold, and in
 * which version. docs/files.md describes them. */
#pragma once

#include "acoustics/response.h"

#include <stdbool.h>

typedef struct {
    const char *name;
    int version;
} PvStoreKind;

GKeyFile *pv_store_new(PvStoreKind kind);

/* Marks a store that was read in an earlier version as one of this. */
void pv_store_stamp(GKeyFile *store, PvStoreKind kind);

/* Is it the text of a store, of whatever kind? */
bool pv_store_recognise(const char *text);

/* Fails if the file that messages call `title` has a later version than the `known` one. */
bool pv_store_check_version(const char *title, int version, int known, GError **error);

/* Each refuses another kind, and a later version. */
GKeyFile *pv_store_parse(const char *text, const char *title, PvStoreKind kind, GError **error);
GKeyFile *pv_store_load(const char *path, PvStoreKind kind, GError **error);

/* Whole or not at all. */
bool pv_store_save(GKeyFile *store, const char *path, GError **error);

void pv_store_put_response(GKeyFile *store, const char *group, const PvResponse *response);

/* True also for the remains of one. */
bool pv_store_has_response(GKeyFile *store, const char *group);

/* NULL if it is damaged. */
PvResponse *pv_store_get_response(GKeyFile *store, const char *group);

/* Sets the error for a group that is, and returns false. */
bool pv_store_fail(const char *path, const char *group, GError **error);

/* Makes the folder that a file of the user's own belongs in, if it can. */
void pv_store_prepare(const char *path);

/* Prepares likewise, then waits until no other thread or process holds the lock of that folder. For
 * reading a file and writing it back. A file system without locks goes without. */
typedef struct PvStoreLock PvStoreLock;
PvStoreLock *pv_store_lock(const char *path);
void pv_store_unlock(PvStoreLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvStoreLock, pv_store_unlock)
