#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init that ends tft-panels pattern in every way, and gives it every reason to refuse.

# shellcheck source=kunit/guest/pattern-common.sh
. "${0%/*}/pattern-common.sh"

connector=/sys/class/drm/card0-DPI-1

look_after()
{
	look "$1-after"
	cat $connector/enabled $connector/dpms >"$1.state"
}

# Usage: ends NAME ACTION [OPTION...]
ends()
{
	name=$1
	action=$2
	shift 2
	start "$name" "$tft_panels" pattern "$@"
	look "$name"
	case $action in
	enter) echo >&3 ;;
	close) exec 3>&- ;;
	*) kill -s "$action" "$pid" ;;
	esac
	reap
	look_after "$name"
}

refuses()
{
	start "$@"
	reap
}

# The user can still read a checkout in a private home.
as_user()
{
	setpriv --reuid=65534 --regid=65534 --clear-groups --inh-caps=+dac_read_search \
		--ambient-caps=+dac_read_search "$@"
}

# modetest keeps its colour bars up until descriptor 5 closes.
start_modetest()
{
	"$TFT_MODETEST" -M tft-bench -r "$@" </dev/modetest-in >/dev/null &
	modetest=$!
	exec 5>/dev/modetest-in
	sleep 2
}

stop_modetest()
{
	exec 5>&-
	wait "$modetest"
}

set_dpms()
{
	id=$("$TFT_MODETEST" -M tft-bench -c | sed -n 's/\t.*\tconnected\t.*//p')
	"$TFT_MODETEST" -M tft-bench -w "$id:DPMS:$1"
}

mkfifo /dev/modetest-in
refuses no-panel "$tft_panels" pattern
start_board
refuses unknown-connector "$tft_panels" pattern --connector HDMI-A-1
refuses no-permission as_user "$tft_panels" pattern
ends off enter --connector dpi-1

chmod a+rw /dev/dri/card0
start_modetest
look bars
refuses in-use "$tft_panels" pattern
refuses in-use-as-user as_user "$tft_panels" pattern
look_after in-use
stop_modetest

# With -d it gives up being master, so that its picture stays but is not in the way.
start_modetest -d
ends enter enter --connector card0-DPI-1
ends end-of-input close
for signal in INT TERM HUP TSTP; do
	ends $signal $signal
done

# Neither the end of its input nor 29 s may end it.
start time-out as_user "$tft_panels" pattern --seconds 30
exec 3>&-
sleep 29
look time-out
sleep 2
look_after time-out
reap

"$tft_panels" pattern >/dev/full 2>error.err || echo $? >error.status
look_after error

set_dpms 3
ends blanked enter
set_dpms 0
look_after unblanked
stop_modetest

for display in /sys/bus/platform/drivers/tft-bench-display/*display; do
	echo "${display##*/}" >"${display%/*}/unbind"
done
refuses no-connector "$tft_panels" pattern
cat $bench/verdict.tsv >verdict.tsv
finish
