// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's half of the pin analyser. It notes each write to the GPIO block,
 * whoever makes it, and streams the records to the host through semihosting,
 * which takes no emulated time.
 */

#include <linux/console.h>
#include <linux/io.h>
#include <linux/kmsg_dump.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/spinlock.h>
#include <trace/events/rwmmio.h>

#include "analyser.h"
#include "features.h"

#define GPIO_PFN	PHYS_PFN(0x3f200000)

#define SEMIHOST_OPEN	0x01
#define SEMIHOST_WRITE	0x05
#define SEMIHOST_READ	0x06
#define SEMIHOST_EXIT	0x18
#define SEMIHOST_MODE_READ	1
#define SEMIHOST_MODE_WRITE	5
#define SEMIHOST_EXIT_NORMAL	0x20026

#define FLUSH_RECORDS	4096

/* Protects the records and the link. A bare lock, which lockdep does not slow down. */
static arch_spinlock_t lock = __ARCH_SPIN_LOCK_UNLOCKED;
static struct record records[FLUSH_RECORDS + RECORD_PAYLOAD_MAX / sizeof(struct record)];
static unsigned int count;
static long to_host, from_host;

static long semihost(unsigned long operation, unsigned long a, unsigned long b, unsigned long c)
{
	unsigned long block[] = { a, b, c };
	long result;

	asm volatile("mov x0, %1; mov x1, %2; hlt #0xf000; mov %0, x0"
		     : "=r" (result) : "r" (operation), "r" (block) : "x0", "x1", "memory");
	return result;
}

static long host_open(const char *name, int mode)
{
	return semihost(SEMIHOST_OPEN, (unsigned long)name, mode, strlen(name));
}

static void host_exit(void)
{
	semihost(SEMIHOST_EXIT, SEMIHOST_EXIT_NORMAL, 0, 0);
}

/* Semihosting returns how much is left to do. No progress means that the host has gone. */
static void host_transfer(int operation, long file, void *data, unsigned long size)
{
	while (size) {
		unsigned long left = semihost(operation, file, (unsigned long)data, size);

		if (left >= size)
			host_exit();
		data += size - left;
		size = left;
	}
}

static noinline void flush(void)
{
	host_transfer(SEMIHOST_WRITE, to_host, records, count * sizeof(*records));
	count = 0;
}

static __always_inline unsigned long enter(void)
{
	unsigned long flags = read_sysreg(daif);

	asm volatile("msr daifset, #3" : : : "memory");
	arch_spin_lock(&lock);
	return flags;
}

static __always_inline void leave(unsigned long flags)
{
	if (unlikely(count >= FLUSH_RECORDS))
		flush();
	arch_spin_unlock(&lock);
	write_sysreg(flags, daif);
}

static __always_inline void append(enum record_type type, u16 unit, u32 value, const void *payload)
{
	records[count++] = (struct record){ analyser_cycles(), value, unit, type };
	if (type >= RECORD_SPI) {
		memcpy(&records[count], payload, value);
		count += DIV_ROUND_UP(value, sizeof(*records));
	}
}

void analyser_record(enum record_type type, u16 unit, u32 value, const void *payload)
{
	unsigned long flags = enter();

	append(type, unit, value, payload);
	if (type == RECORD_OUTPUT)
		flush();
	leave(flags);
}
EXPORT_SYMBOL_GPL(analyser_record);

u32 analyser_ask(const char *words, u32 size, char *answer)
{
	unsigned long flags = enter();

	append(RECORD_QUESTION, 0, size, words);
	flush();
	host_transfer(SEMIHOST_READ, from_host, &size, sizeof(size));
	host_transfer(SEMIHOST_READ, from_host, answer, size);
	leave(flags);
	return size;
}

/* Every instruction here is a nanosecond added to the write, so the last mapping is kept. */
static void on_write(void *data, unsigned long caller, unsigned long caller0, u64 value, u8 width,
		     unsigned long address)
{
	static unsigned long gpio_page;
	unsigned long flags;

	if (unlikely(address - READ_ONCE(gpio_page) > GPCLR0)) {
		if (offset_in_page(address) > GPCLR0 || vmalloc_to_pfn((void *)address) != GPIO_PFN)
			return;
		WRITE_ONCE(gpio_page, address & PAGE_MASK);
	}

	flags = enter();
	append(RECORD_GPIO, offset_in_page(address), value, NULL);
	leave(flags);
}

static void on_log(struct console *console, const char *text, unsigned int size)
{
	analyser_record(RECORD_OUTPUT, STREAM_LOG, size, text);
}

static struct console console = {
	.name = "analyser",
	.write = on_log,
	.flags = CON_ANYTIME,
	.index = -1,
};

static void halt(void)
{
	enter();
	append(RECORD_HALT, 0, 0, NULL);
	flush();
	host_exit();
}

/* The log is dumped after the panic notifiers, and after the devices' shutdown. */
#ifdef HAVE_KMSG_DUMP_DETAIL
static void on_dump(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	enum kmsg_dump_reason reason = detail->reason;
#else
static void on_dump(struct kmsg_dumper *dumper, enum kmsg_dump_reason reason)
{
#endif
	if (reason == KMSG_DUMP_PANIC || reason == KMSG_DUMP_SHUTDOWN)
		halt();
}

/* An emergency restart ends here: after the drivers' handlers, and before the one that resets. */
static int on_restart(struct notifier_block *block, unsigned long mode, void *command)
{
	halt();
	return NOTIFY_DONE;
}

static struct notifier_block restart_handler = {
	.notifier_call = on_restart,
	.priority = 255,
};

static struct kmsg_dumper dumper = {
	.dump = on_dump,
	.max_reason = KMSG_DUMP_MAX,
};

/* Built-in drivers, such as a fixed regulator, have set their pins before we were loaded. */
static int __init record_first_state(void)
{
	void __iomem *gpio = ioremap(PFN_PHYS(GPIO_PFN), PAGE_SIZE);

	if (!gpio)
		return -ENOMEM;

	analyser_record(RECORD_GPIO, GPSET0, readl(gpio + GPLEV0), NULL);
	for (int offset = 0; offset <= GPFSEL3; offset += 4)
		analyser_record(RECORD_GPIO, offset, readl(gpio + offset), NULL);
	iounmap(gpio);
	return 0;
}

static int __init analyser_init(void)
{
	int ret;

	to_host = host_open("records", SEMIHOST_MODE_WRITE);
	from_host = host_open("answers", SEMIHOST_MODE_READ);
	if (to_host < 0 || from_host < 0)
		return -ENOENT;

	analyser_files_init();
	ret = analyser_clock_init() ?: record_first_state();
	if (ret)
		return ret;

	register_console(&console);
	kmsg_dump_register(&dumper);
	register_restart_handler(&restart_handler);
	return tracepoint_probe_register(&__tracepoint_rwmmio_write, on_write, NULL);
}
module_init(analyser_init);

MODULE_DESCRIPTION("Pin analyser for the emulated Raspberry Pi");
MODULE_LICENSE("GPL");
