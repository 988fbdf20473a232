# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A guest's script for test_pattern_console.py: the card over a console, and over a desktop.

# Lets the host look before, during and after the card.
show_card()
{
	stop "$1-before"
	tft-panels pattern </keys >/said &
	card=$!
	exec 3>/keys 4</said
	read -r _ <&4
	stop "$1-during"
	echo >&3
	wait $card
	exec 3>&- 4<&-
}

mkfifo /keys /said /drawn
coldplug
wait_for_console

# No cursor, and some text on blue
printf '\033[?25l\033[44m\033[2Jconsole' >/dev/tty1
sleep 0.3
show_card console
sleep 0.3
stop console-after

echo 4 >/sys/class/graphics/fb0/blank
show_card blanked
stop blanked-after
echo 0 >/sys/class/graphics/fb0/blank

PYTHONPATH=/usr/local/share/tft-panels/scripts python3 /desktop.py >/drawn &
desktop=$!
exec 5</drawn
read -r _ <&5
show_card desktop
read -r _ <&5
stop desktop-after
echo "after the card: $(cat /sys/class/tty/tty0/active)"

kill -STOP $desktop
tft-panels pattern --seconds 1 || echo "hung desktop: status $?"
stop hung-after
echo "after the refusal: $(cat /sys/class/tty/tty0/active)"
kill -KILL $desktop
