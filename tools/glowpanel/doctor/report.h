/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include <stdbool.h>

/* A remark is no fault. */
void problem(const char *subject, const char *what, const char *remedy);
void remark(const char *subject, const char *what);
void offer_line(const char *line, bool cheaper);
unsigned int problem_count(void);

#endif
