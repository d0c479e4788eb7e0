#include "core/loft/body.h"

#include "core/base/error.h"
#include "core/loft/correction.h"
#include "core/loft/fit.h"
#include "core/loft/layout.h"

void bt_kept_fit_clear(BtKeptFit *fit)
{
    bt_system_free(fit->system);
    bt_tensor_free(fit->spline);
    bt_net_free(fit->net);
    *fit = (BtKeptFit){0};
}

static BtTensor *fit_from(BtKeptFit *kept, const BtShellOffsets *offsets, BtNet *net)
{
    BtTensor *spline = kept->system ? bt_refit(net, kept->system) : NULL;
    if (spline)
        return spline;
    bt_kept_fit_clear(kept);
    kept->net = bt_lay_out(offsets);
    kept->spline = bt_fit(kept->net, &kept->system);
    return bt_refit(net, kept->system);
}

BtLoftedBody *bt_lofted_body_new(const BtShellOffsets *offsets, BtKeptFit *kept, GError **error)
{
    if (!bt_can_lay_out(offsets)) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "a hull needs offsets on two stations or more, and at two heights or more");
        return NULL;
    }
    BtLoftedBody *body = g_new(BtLoftedBody, 1);
    body->net = bt_lay_out(offsets);
    body->spline = kept ? fit_from(kept, offsets, body->net) : bt_fit(body->net, NULL);
    body->residual = bt_residual_new(body->net, body->spline);
    body->corrections = bt_line_corrections_new();

    return body;
}

void bt_lofted_body_free(BtLoftedBody *body)
{
    if (!body)
        return;
    bt_net_free(body->net);
    bt_tensor_free(body->spline);
    bt_residual_free(body->residual);
    g_array_unref(body->corrections);
    g_free(body);
}

BtSurfacePoint bt_lofted_body_point(const BtLoftedBody *body, const size_t cell[2],
                                    const double uv[2])
{
    BtSurfacePoint point = bt_residual_point(body->residual, cell, uv);
    if (body->corrections->len > 0)
        bt_line_corrections_apply(body->corrections, uv[BT_V], &point);
    return point;
}

BtSurfacePoint bt_lofted_body_at(const BtLoftedBody *body, double uv[2])
{
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const BtBasis *basis = body->spline->basis[d];
        uv[d] =
            fmin(fmax(uv[d], bt_basis_break(basis, 0)), bt_basis_break(basis, basis->cells->len));
    }
    size_t cell[2];
    bt_tensor_cell(body->spline, uv, cell);
    return bt_lofted_body_point(body, cell, uv);
}

bool bt_lofted_body_has_knuckle(const BtLoftedBody *body, BtDirection direction, size_t index)
{
    const BtNet *net = body->net;
    const double at = bt_basis_break(body->spline->basis[direction], index);
    for (size_t j = 0; direction == BT_V && j < net->knuckles->len; j++)
        if (bt_net_knuckle(net, j)->v == at)
            return true;
    for (size_t i = 0; direction == BT_U && i < net->stations->len; i++)
        if (bt_net_station(net, i)->u == at && !isnan(bt_net_station(net, i)->corner[0]))
            return true;
    return false;
}
