# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Seeded random bytes and ioctls on every node and attribute.

# shellcheck source=tests/selftests/stress/common.sh
. stress/common.sh

rounds=$(amount 60 400)
hammer -w -n "$rounds" $((${#EMULATE_ARGS} + 1000 * SEED)) >counts
equal "no user was killed" $? 0

read -r fb lcd attributes _ <counts
within "the framebuffer took some of it" "$fb" $((rounds / 10)) "$rounds"
within "/dev/lcd took some of it" "$lcd" $((rounds / 10)) "$rounds"
within "the attributes took some of it" "$attributes" $((rounds / 2)) $((4 * rounds))

for display in $displays; do
	check "$display works after the random input" works "$display"
done
