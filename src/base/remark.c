#include "base/remark.h"

#include <glib/gi18n.h>

/* A cause may quote a name that is not valid UTF-8. */
G_GNUC_PRINTF(2, 0)
static PvRemark make(const PvRemarkKind *kind, const char *format, va_list arguments)
{
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    return (PvRemark){.kind = kind, .cause = g_utf8_make_valid(cause, -1)};
}

PvRemark pv_remark_make(const PvRemarkKind *kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const PvRemark remark = make(kind, format, arguments);
    va_end(arguments);
    return remark;
}

PvRemark pv_remark_copy(const PvRemark *remark)
{
    return (PvRemark){.kind = remark->kind, .cause = g_strdup(remark->cause)};
}

void pv_remark_clear(PvRemark *remark)
{
    g_free(remark->cause);
    *remark = (PvRemark){0};
}

char *pv_remark_text(const PvRemark *remark)
{
    return g_strjoin(" ", remark->cause, remark->kind->remedy ? _(remark->kind->remedy) : NULL,
                     NULL);
}

void pv_remarks_add_copy(PvRemarks *remarks, const PvRemark *remark)
{
    if (!remark->kind)
        return;
    for (size_t i = 0; i < remarks->count; i++)
        if (remarks->items[i].kind == remark->kind &&
            g_str_equal(remarks->items[i].cause, remark->cause))
            return;
    remarks->items = g_renew(PvRemark, remarks->items, remarks->count + 1);
    remarks->items[remarks->count++] = pv_remark_copy(remark);
}

void pv_remarks_add(PvRemarks *remarks, const PvRemarkKind *kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_auto(PvRemark) remark = make(kind, format, arguments);
    va_end(arguments);
    pv_remarks_add_copy(remarks, &remark);
}

void pv_remarks_add_all(PvRemarks *remarks, const PvRemarks *others, unsigned omitted)
{
    for (size_t i = 0; i < others->count; i++)
        if (!(others->items[i].kind->traits & omitted))
            pv_remarks_add_copy(remarks, &others->items[i]);
}

void pv_remarks_clear(PvRemarks *remarks)
{
    for (size_t i = 0; i < remarks->count; i++)
        pv_remark_clear(&remarks->items[i]);
    g_free(remarks->items);
    *remarks = (PvRemarks){0};
}

const PvRemark *pv_remarks_find(const PvRemarks *remarks, const char *code)
{
    for (size_t i = 0; i < remarks->count; i++)
        if (g_str_equal(remarks->items[i].kind->code, code))
            return &remarks->items[i];
    return NULL;
}

char *pv_remarks_text(const PvRemarks *remarks, unsigned omitted)
{
    GString *paragraph = g_string_new(NULL);
    for (size_t i = 0; i < remarks->count; i++) {
        if (remarks->items[i].kind->traits & omitted)
            continue;
        g_autofree char *text = pv_remark_text(&remarks->items[i]);
        g_string_append_printf(paragraph, "%s%s", paragraph->len > 0 ? " " : "", text);
    }
    return g_string_free(paragraph, paragraph->len == 0);
}

char *pv_remarks_codes(const PvRemarks *remarks)
{
    GString *codes = g_string_new(NULL);
    for (const PvRemark *each = remarks->items; each < remarks->items + remarks->count; each++)
        if (pv_remarks_find(remarks, each->kind->code) == each)
            g_string_append_printf(codes, "%s%s", codes->len > 0 ? " " : "", each->kind->code);
    return g_string_free(codes, codes->len == 0);
}
