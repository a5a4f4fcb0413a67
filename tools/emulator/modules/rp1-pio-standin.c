// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for Raspberry Pi's rp1-pio and for the firmware behind it, with their habits: every
 * call sleeps, for a second if the firmware does not answer; nothing checks whose state machine a
 * call names; clients that load the same program share it; closing restores no pin; and starting
 * a machine's program is a forced jump, whose side-set is 0.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/pio_rp1.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#define MACHINES		NUM_PIO_STATE_MACHINES
#define INSTRUCTIONS		PIO_INSTRUCTION_COUNT
#define TIMEOUT_MS		1000

#define CTRL			0x00
#define CTRL_RESTART(mask)	((mask) << 4)
#define CTRL_CLKDIV_RESTART(mask) ((mask) << 8)
#define INSTR_MEM(n)		(0x4c + 4 * (n))
#define CLKDIV(sm)		(0xcc + 0x20 * (sm))
#define EXECCTRL(sm)		(CLKDIV(sm) + 0x04)
#define SHIFTCTRL(sm)		(CLKDIV(sm) + 0x08)
#define SHIFTCTRL_JOIN_RX	BIT(31)
#define INSTR(sm)		(CLKDIV(sm) + 0x10)
#define PINCTRL(sm)		(CLKDIV(sm) + 0x14)
#define PINCTRL_SET_ONE(pin)	(1 << 26 | (pin) << 5)
#define DMACTRL(sm, tx)		(CLKDIV(sm) + ((tx) ? 0x18 : 0x1c))
#define GPIO_CTRL(pin)		(8 * (pin) + 4)

#define SET_PINS		0xe000
#define SET_PINDIRS		0xe080

struct rp1_pio_client {
	u32 machines;
	u32 instructions;
};

/* Protects the registers and what is claimed, as the mailbox lets one message through at a time */
static DEFINE_MUTEX(mailbox);
static void __iomem *fifos, *control, *bank;
static u32 claimed_machines;
/* Each instruction as its client gave it, and the number of clients that have loaded it */
static u16 loaded[INSTRUCTIONS];
static u8 users[INSTRUCTIONS];

static bool old_eeprom;
module_param(old_eeprom, bool, 0644);
MODULE_PARM_DESC(old_eeprom, "the firmware has no PIO service, so that the next probe fails");

static int absent_error = EPROBE_DEFER;
module_param(absent_error, int, 0644);
MODULE_PARM_DESC(absent_error, "from pio_open() with no PIO: 2, 517, or 0 for NULL");

static struct rp1_pio_client other;
module_param_named(other_machines, other.machines, uint, 0644);
MODULE_PARM_DESC(other_machines, "the state machines that another program has claimed");
module_param_named(other_instructions, other.instructions, uint, 0644);
MODULE_PARM_DESC(other_instructions, "the instructions that another program has loaded");

static int fail_call;
module_param(fail_call, int, 0644);
MODULE_PARM_DESC(fail_call, "counts the calls down, and the one that reaches 0 times out");

/* Boards are reported to take at least 10 us over a message, and 5 ms on some kernels. */
static unsigned int mailbox_us = 20;
module_param(mailbox_us, uint, 0644);
MODULE_PARM_DESC(mailbox_us, "the least time of a call");

static void standin_cross_mailbox(void)
{
	usleep_range(mailbox_us / 2, mailbox_us / 2 + 10);
}

static int standin_begin(void)
{
	mutex_lock(&mailbox);
	standin_cross_mailbox();
	if (!fail_call || --fail_call)
		return 0;
	msleep(TIMEOUT_MS);

	return -ETIMEDOUT;
}

static int standin_end(int ret)
{
	standin_cross_mailbox();
	mutex_unlock(&mailbox);

	return ret;
}

static int standin_write(void __iomem *reg, u32 value)
{
	int ret = standin_begin();

	if (!ret)
		writel(value, reg);

	return standin_end(ret);
}

static void standin_change_ctrl(u32 clear, u32 set)
{
	writel((readl(control + CTRL) & ~clear) | set, control + CTRL);
}

static int standin_enable(u32 clear, u32 set)
{
	int ret = standin_begin();

	if (!ret)
		standin_change_ctrl(clear, set);

	return standin_end(ret);
}

struct rp1_pio_client *pio_open(void)
{
	struct rp1_pio_client *client;

	if (!control)
		return ERR_PTR(-absent_error);

	client = kzalloc(sizeof(*client), GFP_KERNEL);

	return client ? client : ERR_PTR(-ENOMEM);
}
EXPORT_SYMBOL_GPL(pio_open);

/* One message stops the machines, one frees them, and one frees the instructions. */
void pio_close(struct rp1_pio_client *client)
{
	unsigned int i;

	if (client->machines) {
		standin_enable(client->machines, 0);
		if (!standin_begin())
			claimed_machines &= ~client->machines;
		standin_end(0);
	}
	if (client->instructions) {
		standin_begin();
		for (i = 0; i < INSTRUCTIONS; i++)
			users[i] -= client->instructions >> i & 1;
		standin_end(0);
	}
	kfree(client);
}
EXPORT_SYMBOL_GPL(pio_close);

/* The firmware refuses with -1, which is no errno of its choosing. */
int pio_claim_unused_sm(struct rp1_pio_client *client, bool required)
{
	int ret = standin_begin();
	unsigned int sm = ffz(claimed_machines | other.machines);

	if (ret)
		return standin_end(ret);
	if (sm >= MACHINES) {
		WARN_ON(required);
		return standin_end(-1);
	}

	claimed_machines |= BIT(sm);
	client->machines |= BIT(sm);

	return standin_end(sm);
}
EXPORT_SYMBOL_GPL(pio_claim_unused_sm);

int pio_standin_load(struct rp1_pio_client *client, const u16 *code, uint length, uint offset)
{
	unsigned int i;
	bool shared;
	u32 mask;
	int ret;

	if (!length || offset + length > INSTRUCTIONS)
		return -EINVAL;
	mask = GENMASK(offset + length - 1, offset);

	ret = standin_begin();
	if (ret)
		return standin_end(ret);
	shared = !memchr(users + offset, 0, length) &&
		 !memcmp(loaded + offset, code, length * sizeof(*code));
	if (!shared && (other.instructions & mask || memchr_inv(users + offset, 0, length)))
		return standin_end(-1);

	for (i = 0; i < length; i++) {
		/* A jump, whose top three bits are 0, moves with its program. */
		writel(code[i] + (code[i] >> 13 ? 0 : offset), control + INSTR_MEM(offset + i));
		loaded[offset + i] = code[i];
		users[offset + i]++;
	}
	client->instructions |= mask;

	return standin_end(offset);
}
EXPORT_SYMBOL_GPL(pio_standin_load);

int pio_sm_init(struct rp1_pio_client *client, uint sm, uint pc, const pio_sm_config *config)
{
	int ret;

	if (WARN_ON(sm >= MACHINES || pc >= INSTRUCTIONS))
		return -EINVAL;

	ret = standin_begin();
	if (ret)
		return standin_end(ret);

	standin_change_ctrl(BIT(sm), 0);
	writel(config->clkdiv, control + CLKDIV(sm));
	writel(config->execctrl, control + EXECCTRL(sm));
	writel(config->pinctrl, control + PINCTRL(sm));
	/* This empties the FIFOs. */
	writel(config->shiftctrl ^ SHIFTCTRL_JOIN_RX, control + SHIFTCTRL(sm));
	writel(config->shiftctrl, control + SHIFTCTRL(sm));
	standin_change_ctrl(0, CTRL_RESTART(BIT(sm)) | CTRL_CLKDIV_RESTART(BIT(sm)));
	writel(pc, control + INSTR(sm));

	return standin_end(0);
}
EXPORT_SYMBOL_GPL(pio_sm_init);

int pio_sm_exec(struct rp1_pio_client *client, uint sm, uint instruction)
{
	if (WARN_ON(sm >= MACHINES || instruction > U16_MAX))
		return -EINVAL;

	return standin_write(control + INSTR(sm), instruction);
}
EXPORT_SYMBOL_GPL(pio_sm_exec);

int pio_sm_put(struct rp1_pio_client *client, uint sm, u32 word)
{
	if (WARN_ON(sm >= MACHINES))
		return -EINVAL;

	return standin_write(fifos + sizeof(word) * sm, word);
}
EXPORT_SYMBOL_GPL(pio_sm_put);

/* The machine itself sets the pins, one at a time. */
static int standin_set_each(uint sm, u16 instruction, u32 values, unsigned long mask)
{
	int ret = standin_begin();
	u32 pinctrl = readl(control + PINCTRL(sm));
	unsigned int pin;

	if (ret)
		return standin_end(ret);

	for_each_set_bit(pin, &mask, RP1_PIO_GPIO_COUNT) {
		writel(PINCTRL_SET_ONE(pin), control + PINCTRL(sm));
		writel(instruction | (values >> pin & 1), control + INSTR(sm));
	}
	writel(pinctrl, control + PINCTRL(sm));

	return standin_end(0);
}

int pio_sm_set_pins_with_mask(struct rp1_pio_client *client, uint sm, u32 levels, u32 mask)
{
	if (WARN_ON(sm >= MACHINES))
		return -EINVAL;

	return standin_set_each(sm, SET_PINS, levels, mask);
}
EXPORT_SYMBOL_GPL(pio_sm_set_pins_with_mask);

int pio_sm_set_pindirs_with_mask(struct rp1_pio_client *client, uint sm, u32 outputs, u32 mask)
{
	if (WARN_ON(sm >= MACHINES || outputs >= BIT(RP1_PIO_GPIO_COUNT)))
		return -EINVAL;

	return standin_set_each(sm, SET_PINDIRS, outputs, mask);
}
EXPORT_SYMBOL_GPL(pio_sm_set_pindirs_with_mask);

int pio_sm_set_dmactrl(struct rp1_pio_client *client, uint sm, bool tx, u32 dmactrl)
{
	if (WARN_ON(sm >= MACHINES))
		return -EINVAL;

	return standin_write(control + DMACTRL(sm, tx), dmactrl);
}
EXPORT_SYMBOL_GPL(pio_sm_set_dmactrl);

int pio_set_sm_mask_enabled(struct rp1_pio_client *client, u32 mask, bool enabled)
{
	if (WARN_ON(mask >= BIT(MACHINES)))
		return -EINVAL;

	return standin_enable(mask, enabled ? mask : 0);
}
EXPORT_SYMBOL_GPL(pio_set_sm_mask_enabled);

int pio_enable_sm_in_sync_mask(struct rp1_pio_client *client, u32 mask)
{
	if (WARN_ON(mask >= BIT(MACHINES)))
		return -EINVAL;

	return standin_enable(0, mask | CTRL_CLKDIV_RESTART(mask));
}
EXPORT_SYMBOL_GPL(pio_enable_sm_in_sync_mask);

int pio_gpio_set_function(struct rp1_pio_client *client, uint gpio, enum gpio_function function)
{
	if (WARN_ON(gpio >= RP1_PIO_GPIO_COUNT))
		return -EINVAL;

	return standin_write(bank + GPIO_CTRL(gpio), function);
}
EXPORT_SYMBOL_GPL(pio_gpio_set_function);

static int standin_stop(const char *text, const struct kernel_param *param)
{
	u32 mask;
	int ret;

	ret = kstrtou32(text, 0, &mask);
	if (ret)
		return ret;
	if (mask >= BIT(MACHINES))
		return -EINVAL;

	return control ? standin_enable(mask, 0) : -ENODEV;
}

static const struct kernel_param_ops standin_stop_ops = { .set = standin_stop };
module_param_cb(stop, &standin_stop_ops, NULL, 0200);
MODULE_PARM_DESC(stop, "stop these state machines, as any user of /dev/pio0 can");

/* Not requested, since the last of them is pinctrl's */
static void __iomem *standin_map(struct platform_device *pdev, unsigned int index)
{
	struct resource *block = platform_get_resource(pdev, IORESOURCE_MEM, index);

	return block ? devm_ioremap(&pdev->dev, block->start, resource_size(block)) : NULL;
}

static void standin_forget(void *unused)
{
	control = NULL;
}

static int standin_probe(struct platform_device *pdev)
{
	if (old_eeprom) {
		dev_info(&pdev->dev, "the firmware does not answer\n");
		return -ENODEV;
	}

	fifos = standin_map(pdev, 0);
	bank = standin_map(pdev, 2);
	control = fifos && bank ? standin_map(pdev, 1) : NULL;
	if (!control)
		return -ENOMEM;

	return devm_add_action_or_reset(&pdev->dev, standin_forget, NULL);
}

static const struct of_device_id standin_of_match[] = {
	{ .compatible = "raspberrypi,rp1-pio" },
	{ }
};
MODULE_DEVICE_TABLE(of, standin_of_match);

static struct platform_driver standin_driver = {
	.driver = {
		.name = "rp1-pio",
		.of_match_table = standin_of_match,
	},
	.probe = standin_probe,
};
module_platform_driver(standin_driver);

MODULE_DESCRIPTION("A stand-in for rp1-pio and RP1's firmware");
MODULE_LICENSE("GPL");
