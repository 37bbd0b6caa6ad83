#include "measurements/result-page.h"

PvPage *pv_lab_page_new(const PvLabResult *result, const char *settings, const char *remark)
{
    PvPage *page = pv_page_new();
    page->title = pv_stream_short_title(&result->base.stream);
    page->caption = pv_lab_caption(result, settings);
    page->warning = pv_lab_warning(result, remark);
    page->live = result->base.stream.live;
    return page;
}
