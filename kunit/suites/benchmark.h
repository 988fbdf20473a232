/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SUITES_BENCHMARK_H
#define SUITES_BENCHMARK_H

#include "bench/compat.h"

/* Every panel's struct benchmark_board */
const void *benchmark_gen_params(GENERATOR_PARAMS(const void *prev, char *desc));

#endif
