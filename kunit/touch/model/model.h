/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The HyperPixel 3.5's touch chip, a Cypress CY8C20466 with Pimoroni's firmware.
 *
 * The firmware has no datasheet. [F] marks field evidence from three programs:
 * the vendor's daemon hyperpixel-touch, PINN's pimhyp3.c, and the kernel port
 * hyperpixel-touch-driver. [A] marks what is assumed.
 */

#ifndef TOUCH_MODEL_H
#define TOUCH_MODEL_H

#include <linux/workqueue.h>

#include "bench/gpio-pad.h"
#include "bench/i2c.h"
#include "bench/net.h"

#define TOUCH_MODEL_ADDRESS	0x5c
#define TOUCH_MODEL_FINGERS	2

/* Both are valid positions. [F: the range that all three programs declare] */
#define TOUCH_MODEL_MAX_X	800
#define TOUCH_MODEL_MAX_Y	480

/**
 * enum touch_model_order - which of the chip's two points reports which finger
 * @TOUCH_ORDER_FIXED: each finger keeps its point, so a lone finger may be point 2.
 *	The vendor's daemon allows for this.
 * @TOUCH_ORDER_PACKED: a lone finger is always point 1. PINN relies on this.
 * @TOUCH_ORDER_BY_X: packed, and the smaller X comes first. The points swap when
 *	the fingers cross.
 *
 * No source says which of these the real chip does.
 */
enum touch_model_order {
	TOUCH_ORDER_FIXED,
	TOUCH_ORDER_PACKED,
	TOUCH_ORDER_BY_X,
};

/**
 * enum touch_model_pairing - which Y goes with which X, while two fingers are down
 * @TOUCH_PAIRS_RIGHT: each X has its own finger's Y
 * @TOUCH_PAIRS_CROSSED: each X has the other finger's Y
 * @TOUCH_PAIRS_SORTED: the smaller X has the smaller Y, as from a chip that senses
 *	whole lines and not their crossings
 *
 * The real chip can pair them wrongly [F: reports to the vendor]. When it does so is [A].
 */
enum touch_model_pairing {
	TOUCH_PAIRS_RIGHT,
	TOUCH_PAIRS_CROSSED,
	TOUCH_PAIRS_SORTED,
};

/**
 * enum touch_model_junk - what is wrong with the bytes that are read
 * @TOUCH_JUNK_NONE: nothing
 * @TOUCH_JUNK_COUNT: the count reads as the low byte of junk_value
 * @TOUCH_JUNK_COORDS: all four coordinates read as junk_value
 * @TOUCH_JUNK_FIRST_X: the high byte of the first X reads as that of junk_value
 * @TOUCH_JUNK_ALL_ONES: every byte reads as 0xff
 */
enum touch_model_junk {
	TOUCH_JUNK_NONE,
	TOUCH_JUNK_COUNT,
	TOUCH_JUNK_COORDS,
	TOUCH_JUNK_FIRST_X,
	TOUCH_JUNK_ALL_ONES,
};

struct touch_model_finger {
	bool down;
	u16 x;
	u16 y;
};

/**
 * struct touch_model - the chip; a test may set an option or clear a counter at any time
 * @scans_need_interrupt: the chip scans only while bit 3 of register 0x6e is set, and
 *	otherwise keeps what its last scan left. No source clears that bit [F], so the real
 *	chip may be of either kind [A]. tft-bench,scans-need-interrupt sets it at probe.
 * @scans_at_60_hz: fingers reach the registers and the pin only at the next scan, and not
 *	at once. The rate is [F]; that no message or write shifts the scans is [A].
 *	tft-bench,scans-at-60-hz sets it at probe.
 * @stale: a point with no finger keeps its last coordinates, instead of reading (0, 0)
 * @order: which point reports which finger
 * @pairing: which Y goes with which X
 * @junk: what is wrong with the bytes that are read
 * @junk_value: for @junk
 * @absent: the chip acknowledges nothing. The property tft-bench,absent sets it at probe.
 * @stuck: the chip never lets go of the I2C clock. Each message sleeps for 100 ms and
 *	fails with -ETIMEDOUT. No source reports this of the real chip. [A]
 * @stretch_us: the chip holds the clock for this long before each message that it serves.
 *	The caller sleeps meanwhile.
 * @num_messages: how many messages were served. Reading a register takes two: one to
 *	set the pointer, and the read.
 * @num_unanswered: how many messages were not acknowledged, or timed out
 * @num_count_reads: how often the count of fingers was read
 * @num_writes: how many bytes were written to registers
 * @num_stray_writes: how many of those went elsewhere than 0x6e, where no source writes
 * @num_interrupts: how often the interrupt became active
 * @num_clashes: how often a GPIO line came to drive "scl" against the active interrupt. That
 *	is once for each clock pulse, and once if the interrupt meets a clock that is held
 *	at the other level between frames.
 * @last_message_ns: when the last message began, acknowledged or not; NEVER if none has
 * @drove_pin: the interrupt has been enabled, so the chip has driven the net "touch-int".
 *	That pin is GPIO 27, so it also acts on the panel's SPI clock, the net "scl".
 */
struct touch_model {
	bool scans_need_interrupt;
	bool scans_at_60_hz;
	bool stale;
	enum touch_model_order order;
	enum touch_model_pairing pairing;
	enum touch_model_junk junk;
	u16 junk_value;
	bool absent;
	bool stuck;
	unsigned int stretch_us;

	unsigned int num_messages;
	unsigned int num_unanswered;
	unsigned int num_count_reads;
	unsigned int num_writes;
	unsigned int num_stray_writes;
	unsigned int num_interrupts;
	unsigned int num_clashes;
	s64 last_message_ns;
	bool drove_pin;

	/* private: */
	struct bench_i2c_target target;
	struct touch_model_finger fingers[TOUCH_MODEL_FINGERS];
	unsigned int held_messages;
	struct work_struct scan_work;
	s64 next_scan_ns;
	u8 regs[256];
	u8 pointer;
	struct bench_net *pin;
	struct bench_rival on_clock;
	struct delayed_work pulse_work;
	bool pulsing;
	bool interrupting;
};

/* The loaded board's chip, or NULL. */
struct touch_model *touch_model(void);

/* Puts finger 0 or 1 down, or moves it. A position off the glass draws a kernel warning. */
void touch_model_press(struct touch_model *model, unsigned int finger, u16 x, u16 y);
void touch_model_lift(struct touch_model *model, unsigned int finger);

/*
 * Any presses and lifts that follow take effect together, once the chip has served
 * @messages more. With 2, they fall between the next two register reads. A chip
 * that scans at 60 Hz shows them at its first scan after that.
 */
void touch_model_hold(struct touch_model *model, unsigned int messages);

/*
 * Sets register 0x6e with no message, as earlier software would leave it over a warm
 * reboot. The node's property tft-bench,interrupt-mode = <0x0e> does this at probe.
 */
void touch_model_preset(struct touch_model *model, u8 interrupt_mode);

/* Whether the chip drives "touch-int" now, to either level. The net is 0 otherwise. */
bool touch_model_drives_pin(const struct touch_model *model);

#endif
