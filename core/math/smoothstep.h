/* A step from 0 to 1 whose first two derivatives are continuous. */
#pragma once

/* 0 up to t = 0, and 1 from t = 1. */
static inline double bt_smoothstep(double t)
{
    if (t <= 0 || t >= 1)
        return t >= 1;
    return t * t * t * (10 + t * (6 * t - 15));
}

static inline double bt_smoothstep_slope(double t)
{
    return t <= 0 || t >= 1 ? 0 : 30 * t * t * (1 - t) * (1 - t);
}
