/* What is doubtful about a result, why, and what to do about it. The terminal, the window and the
 * exports all show the same remarks. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* What makes a remark unsuitable in some places. They are combined with |. */
typedef enum {
    PV_REMARK_EARLY = 1 << 0,     /* more input mends it */
    PV_REMARK_PAST = 1 << 1,      /* on an event, which a running average forgets */
    PV_REMARK_COUNT = 1 << 2,     /* on a count, which keeps growing while it runs */
    PV_REMARK_IN_COLUMN = 1 << 3, /* the rows say it too, so `meta.warnings` does not */
    PV_REMARK_STANDING = 1 << 4,  /* a limit of the method, for exports more than for a banner */
} PvRemarkTraits;

/* A constant beside the code that makes the remark. Each has a row in docs/remarks.md. */
typedef struct {
    const char *code;    /* in kebab case. Scripts rely on it, so it never changes */
    const char *affects; /* names of outputs, separated by spaces; NULL for all */
    const char
        *remedy;     /* an untranslated sentence; NULL if the cause names it, or none is needed */
    unsigned traits; /* of PvRemarkTraits */
} PvRemarkKind;

/* Zeros are no remark. */
typedef struct {
    const PvRemarkKind *kind;
    char *cause; /* translated sentences */
} PvRemark;

PvRemark pv_remark_make(const PvRemarkKind *kind, const char *format, ...) G_GNUC_PRINTF(2, 3);
PvRemark pv_remark_copy(const PvRemark *remark);
void pv_remark_clear(PvRemark *remark);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvRemark, pv_remark_clear)

/* The cause and the remedy. The caller frees it. */
char *pv_remark_text(const PvRemark *remark);

/* In the order they were added, and none twice. It starts as zeros, and is not thread-safe. */
typedef struct {
    PvRemark *items;
    size_t count;
} PvRemarks;

void pv_remarks_add(PvRemarks *remarks, const PvRemarkKind *kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* Ignores zeros. */
void pv_remarks_add_copy(PvRemarks *remarks, const PvRemark *remark);

/* Adds those that have none of the `omitted` traits. */
void pv_remarks_add_all(PvRemarks *remarks, const PvRemarks *others, unsigned omitted);

void pv_remarks_clear(PvRemarks *remarks);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvRemarks, pv_remarks_clear)

/* The first with that code, or NULL. */
const PvRemark *pv_remarks_find(const PvRemarks *remarks, const char *code);

/* One paragraph of those that have none of the `omitted` traits, which the caller frees; NULL if
 * there are none. */
char *pv_remarks_text(const PvRemarks *remarks, unsigned omitted);

/* Their codes, each once and separated by spaces, likewise. */
char *pv_remarks_codes(const PvRemarks *remarks);
