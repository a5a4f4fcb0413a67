# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Each probe is failed at its allocations, at each pin, and at each supply and PWM.

# shellcheck source=tests/selftests/stress/common.sh
. stress/common.sh

for fault in failslab fail_page_alloc; do
	echo N >/sys/kernel/debug/$fault/ignore-gfp-wait
	echo 0 >/sys/kernel/debug/$fault/verbose
done
echo 0 >/sys/kernel/debug/fail_page_alloc/min-order

is_bound()
{
	[ -e "$driver/$device" ]
}

unbind()
{
	! is_bound || echo "$device" >"$driver/unbind"
}

claimed_pins()
{
	awk '$1 ~ /^gpiochip/ { split($3, range, "-") } $1 ~ /^gpio-/ && /\|/ {
		print substr($1, 6) - range[1] }' /sys/kernel/debug/gpio || echo "unknown at check $KTAP_TESTNO"
}

# Prints what went wrong, and how many probes failed. Most of a probe's allocations are those of its
# sysfs files, and are alike. So the short form takes ever larger steps, and the long form takes each
# fifth, from a start that the seed chooses. The 13-ST has 2,400, nearly all of them for its icons.
fail_allocations()
{
	nth=$((1 + (SEED - 1) % 5)) failures=0
	while fail-nth $nth "$driver/bind" "$device"; do
		is_bound || failures=$((failures + 1))
		unbind
		is_safe "$display" || echo "not safe after failing allocation $nth"
		case ${SOAK:+long}:$display in
		long:13st84gink) nth=$((nth + 53)) ;;
		long:*) nth=$((nth + 5)) ;;
		*) nth=$((nth * 2 + 3)) ;;
		esac
	done
	unbind
	[ $failures -gt 0 ] || echo "no probe failed"
	note "$display: $failures probes failed, of the first $nth allocations" >&4
}

fail_pins()
{
	for pin in $pins; do
		with-pin "$pin" sh -c "echo $device >$driver/bind" 2>/dev/null
		! is_bound || echo "bound without GPIO $pin"
		is_safe "$display" || echo "not safe without GPIO $pin"
	done
}

# fail_provider DRIVER DEVICE
fail_provider()
{
	echo "$2" >"$1/unbind"
	# Deferring drops the device links to any regulator that is held, and to the PIO. The
	# driver core allocates for that, and warns if it cannot. The allocations up to there
	# are those of a whole probe.
	case $display:$2:${driver##*/} in
	*:mn14440a-pio) ;;
	mn1*:*vdd2:* | mm5450:*)
		silent "$display, deferred by $2, survives failed allocations" fail_allocations 4>&1
		;;
	esac
	echo "$device" >"$driver/../../drivers_probe"
	check "$display is safe while it waits for $2" is_safe "$display"
	contains "$display waits for $2" "$(cat /sys/kernel/debug/devices_deferred)" "$device"
	echo "$2" >"$1/bind"
	usleep 600000
	check "$display binds when $2 comes" is_bound
	unbind
}

# The supplies and the PWM that the device's node refers to, as "DRIVER DEVICE" lines.
providers()
{
	for provider in /sys/bus/platform/drivers/reg-fixed-voltage/*/ /sys/bus/platform/drivers/bcm2835-pwm/*/; do
		[ -f "$provider/of_node/phandle" ] || continue
		for reference in "$node"/*-supply "$node"/pwms; do
			if cmp -s -n 4 "$reference" "$provider/of_node/phandle" 2>/dev/null; then
				echo "$(dirname "$provider") $(basename "$provider")"
			fi
		done
	done
}

for display in $displays; do
	check "$display is bound" locate "$display"
	locate "$display"
	node=$(realpath "$driver/$device/of_node")
	claimed_pins >pins.bound
	unbind
	claimed_pins >pins.unbound
	pins=$(sort pins.bound pins.unbound | uniq -u)

	silent "$display ends safe after each failed allocation" fail_allocations 4>&1
	case $device in spi*) ;; *) check "$display has claimed its pins" test "$pins" ;; esac
	if [ "$pins" ]; then
		silent "$display ends safe when a pin is taken" fail_pins
	fi
	providers >providers.list
	while read -r provider_driver provider_device; do
		fail_provider "$provider_driver" "$provider_device"
	done <providers.list
	equal "$display holds no pin after all that" "[$(claimed_pins)]" "[$(cat pins.unbound)]"

	echo "$device" >"$driver/bind"
	check "$display binds in the end" is_bound
done
