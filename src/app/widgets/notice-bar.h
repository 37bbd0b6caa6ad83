/* A message across the top of a view. It blocks nothing, and once dismissed stays away until the
 * text changes. The text is never read as markup.
 *
 * Signals:
 * - "accepted": the button of an offer was pressed.
 */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_NOTICE_BAR (pv_notice_bar_get_type())
G_DECLARE_FINAL_TYPE(PvNoticeBar, pv_notice_bar, PV, NOTICE_BAR, AdwBin)

void pv_notice_bar_show(PvNoticeBar *self, PvNotice notice);

/* Why there is no result, or else the remarks on it that have none of the `omitted` traits. */
void pv_notice_bar_warn(PvNoticeBar *self, const GError *refusal, const PvRemarks *remarks,
                        unsigned omitted);

/* A notice with a button, which `offer` labels. */
void pv_notice_bar_offer(PvNoticeBar *self, const char *text, const char *offer);
