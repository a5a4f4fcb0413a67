/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EVENTS_H
#define EVENTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Moments, in the milliseconds of now_ms() */
#define AT_ONCE		0
#define NEVER		INT64_MAX

#define MAX_WAITS	4

int64_t now_ms(void);
void catch_signals(void);
unsigned int wait_for_any(const int *fds, unsigned int count, int64_t until_ms);
bool wait_for(int fd, int64_t until_ms);
void resume_at(int64_t ms);
int stop_signal(void);
int leave(int status);

/* How other threads hand things to the one that draws. @fd can be read while any are waiting. */
struct mailbox {
	int fd, post_fd;
};

void start_thread(void *(*run)(void *data), void *data);
struct mailbox mailbox_new(void);
void mailbox_post(const struct mailbox *mailbox, const void *data, size_t size);
bool mailbox_take(const struct mailbox *mailbox, void *data, size_t size);

#endif
