// SPDX-License-Identifier: GPL-2.0-only
/*
 * The analyser's clock. The generic counter's 52 ns are too coarse to judge a
 * limit of 150 ns, so time comes from the PMU, as does a count of instructions.
 */

#include <linux/cpuhotplug.h>
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/seq_file.h>
#include <linux/smp.h>
#include <linux/workqueue.h>

#include "analyser.h"

#define PMCR_ENABLE		BIT(0)
#define PMCR_LONG_CYCLES	BIT(6)
#define PMCNTEN_FIRST		BIT(0)
#define PMCNTEN_CYCLES		BIT(31)
#define EVENT_INSTRUCTIONS	0x08

/* Only touched on CPU 0, with interrupts off. */
static u64 instructions;

/* QEMU rounds the counter's period down to whole cycles. */
static u32 cycles_per_tick(void)
{
	return NSEC_PER_SEC / read_sysreg(cntfrq_el0);
}

/* Each CPU has its own cycle counter. Setting it on a tick puts them all in step. */
static int start_cpu(unsigned int cpu)
{
	u32 period = cycles_per_tick();
	u64 tick;

	write_sysreg(EVENT_INSTRUCTIONS, pmevtyper0_el0);
	write_sysreg(0, pmccfiltr_el0);
	write_sysreg(PMCNTEN_FIRST | PMCNTEN_CYCLES, pmcntenset_el0);
	write_sysreg(PMCR_ENABLE | PMCR_LONG_CYCLES, pmcr_el0);

	local_irq_disable();
	do {
		tick = read_sysreg(cntvct_el0) + 1;
		while (read_sysreg(cntvct_el0) < tick)
			;
		write_sysreg(tick * period, pmccntr_el0);
	} while (read_sysreg(cntvct_el0) > tick + 4);
	local_irq_enable();
	return 0;
}

static void count_instructions(void *total)
{
	instructions += (u32)(read_sysreg(pmevcntr0_el0) - instructions);
	*(u64 *)total = instructions;
}

/* The event counter has 32 bits, which last for 4 s. */
static void keep_count(struct work_struct *work)
{
	u64 total;

	smp_call_function_single(0, count_instructions, &total, true);
	schedule_delayed_work(to_delayed_work(work), 2 * HZ);
}

static DECLARE_DEFERRABLE_WORK(keep_count_work, keep_count);

static int clock_show(struct seq_file *file, void *unused)
{
	u32 cycles_per_second = cycles_per_tick() * read_sysreg(cntfrq_el0);
	u64 total;

	smp_call_function_single(0, count_instructions, &total, true);
	seq_printf(file, "%llu %llu\n",
		   mul_u64_u32_div(analyser_cycles(), NSEC_PER_SEC, cycles_per_second), total);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(clock);

int analyser_clock_init(void)
{
	int ret = cpuhp_setup_state(CPUHP_AP_ONLINE_DYN, "analyser:online", start_cpu, NULL);

	if (ret < 0)
		return ret;

	schedule_delayed_work(&keep_count_work, 0);
	debugfs_create_file("clock", 0444, analyser_debugfs, NULL, &clock_fops);
	return 0;
}
