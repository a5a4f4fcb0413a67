// SPDX-License-Identifier: GPL-2.0-only
/* The files through which programs in the guest talk to the host. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/semaphore.h>
#include <linux/uaccess.h>

#include "analyser.h"

#define CHUNK_SIZE	512

struct dentry *analyser_debugfs;
EXPORT_SYMBOL_GPL(analyser_debugfs);

/* Held from open to close, and protects the answer. */
static struct semaphore asking = __SEMAPHORE_INITIALIZER(asking, 1);
static char answer[ANSWER_MAX];
static u32 answer_size;

static int ask_open(struct inode *inode, struct file *file)
{
	return down_killable(&asking);
}

static int ask_release(struct inode *inode, struct file *file)
{
	up(&asking);
	return 0;
}

static ssize_t ask_write(struct file *file, const char __user *data, size_t size, loff_t *pos)
{
	char words[CHUNK_SIZE];

	if (size > sizeof(words))
		return -E2BIG;
	if (copy_from_user(words, data, size))
		return -EFAULT;

	answer_size = analyser_ask(words, size, answer);
	*pos = 0;
	return size;
}

static ssize_t ask_read(struct file *file, char __user *data, size_t size, loff_t *pos)
{
	return simple_read_from_buffer(data, size, pos, answer, answer_size);
}

static const struct file_operations ask_fops = {
	.open = ask_open,
	.release = ask_release,
	.write = ask_write,
	.read = ask_read,
};

static ssize_t output_write(struct file *file, const char __user *data, size_t size, loff_t *pos)
{
	char text[CHUNK_SIZE];

	size = min(size, sizeof(text));
	if (copy_from_user(text, data, size))
		return -EFAULT;

	analyser_record(RECORD_OUTPUT, (long)file->private_data, size, text);
	return size;
}

static const struct file_operations output_fops = {
	.open = simple_open,
	.write = output_write,
};

void analyser_files_init(void)
{
	analyser_debugfs = debugfs_create_dir("emulator", NULL);
	debugfs_create_file("ask", 0600, analyser_debugfs, NULL, &ask_fops);
	debugfs_create_file("stdout", 0200, analyser_debugfs, (void *)STREAM_STDOUT, &output_fops);
	debugfs_create_file("stderr", 0200, analyser_debugfs, (void *)STREAM_STDERR, &output_fops);
}
