# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Sourced by the guest's init scripts that run tft-panels pattern.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

bench=/sys/kernel/debug/tft-bench
export tft_panels="${0%/*}/../../scripts/tft-panels"

# Saves what the glass shows as NAME.ppm.
look()
{
	cat $bench/glass.ppm >"$1.ppm"
}

# Usage: start NAME COMMAND...
# Runs the command until it shows the card or ends. Its input is descriptor 3.
start()
{
	name=$1
	shift
	# The runner takes a long silence for a hang.
	echo "tft-guest: starting $name" >/dev/kmsg
	"$@" </dev/pattern-in >/dev/pattern-out 2>"$name.err" &
	pid=$!
	exec 3>/dev/pattern-in 4</dev/pattern-out
	read -r said <&4 || true
	echo "$said" >"$name.out"
}

# Waits for the command that was started last, and saves its exit status.
reap()
{
	status=0
	wait "$pid" || status=$?
	echo "$status" >"$name.status"
	exec 3>&- 4<&-
}

cd "$TFT_OUT" || exit
mkfifo /dev/pattern-in /dev/pattern-out

start_board()
{
	coldplug
	# Simulated time is free, and by then every deferred probe has run.
	sleep 2
}
