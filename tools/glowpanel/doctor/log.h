/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_LOG_H
#define DOCTOR_LOG_H

const char *kernel_complaints(const char *device);

#endif
