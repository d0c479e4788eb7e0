#pragma once
#include <stdlib.h>
#define T(name, v)                                                                                 \
    (__extension__({                                                                               \
        static double c_ = -1e300;                                                                 \
        if (c_ == -1e300)                                                                          \
            c_ = getenv(#name) ? atof(getenv(#name)) : (v);                                        \
        c_;                                                                                        \
    }))

#include <stdio.h>
#define DUMP(net)                                                                                  \
    if (getenv("DUMP")) {                                                                          \
        FILE *f = fopen("/tmp/w/p/dump.s", "w");                                                   \
        for (size_t i = 0; i <= (net)->stations->len; i++) {                                       \
            GArray *a = i < (net)->stations->len ? bt_net_station(net, i)->samples : (net)->loose; \
            for (size_t k = 0; k < a->len; k++) {                                                  \
                BtSample *s = bt_sample_at(a, k);                                                  \
                fprintf(f, "%d %g %g %g %g %g %d %g\n", s->kind, s->at.x, s->at.y, s->at.z,        \
                        s->uv[0], s->uv[1], s->knuckle, s->margin);                                \
            }                                                                                      \
        }                                                                                          \
        fclose(f);                                                                                 \
    }
