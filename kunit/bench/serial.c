// SPDX-License-Identifier: GPL-2.0-only

#include <linux/export.h>

#include "clock.h"
#include "serial.h"

static void check_gap(struct serial_decoder *bus, enum serial_timing timing, s64 from_ns, s64 to_ns)
{
	const struct serial_limit *limit = &bus->limits[timing];

	if (limit->rule && from_ns != NEVER)
		bench_check(limit->rule, to_ns - from_ns, BENCH_AT_LEAST, limit->min_ns);
}

static void begin_frame(struct serial_decoder *bus, s64 now)
{
	bus->bits = 0;
	bus->num_bits = 0;
	bus->selected_ns = now;
	bus->clock_rose_ns = NEVER;
	bus->clock_fell_ns = NEVER;
}

static enum serial_event cs_changed(struct serial_decoder *bus, s64 now)
{
	if (bus->selected) {
		begin_frame(bus, now);
		return SERIAL_NOTHING;
	}

	if (!bus->num_bits)
		return SERIAL_NOTHING;

	check_gap(bus, SERIAL_CS_HOLD, bus->clock_rose_ns, now);
	bus->frame_end_ns = now;

	return SERIAL_FRAME_END;
}

static enum serial_event clock_rose(struct serial_decoder *bus, s64 now)
{
	/* Only the first bit tells a frame from an empty pulse, which has no rules. */
	if (!bus->num_bits) {
		check_gap(bus, SERIAL_CS_HIGH, bus->frame_end_ns, bus->selected_ns);
		check_gap(bus, SERIAL_CS_SETUP, bus->selected_ns, now);
	}
	check_gap(bus, SERIAL_CLOCK_CYCLE, bus->clock_rose_ns, now);
	check_gap(bus, SERIAL_CLOCK_LOW, bus->clock_fell_ns, now);
	check_gap(bus, SERIAL_DATA_SETUP, bus->data_changed_ns, now);

	bus->clock_rose_ns = now;
	bus->bits = bus->bits << 1 | bus->data;
	bus->num_bits++;

	return SERIAL_BIT;
}

static enum serial_event clock_fell(struct serial_decoder *bus, s64 now)
{
	check_gap(bus, SERIAL_CLOCK_HIGH, bus->clock_rose_ns, now);
	bus->clock_fell_ns = now;

	return SERIAL_CLOCK_FELL;
}

enum serial_event serial_decode(struct serial_decoder *bus)
{
	s64 now = bench_now_ns();

	if (bus->data != bus->sda->value) {
		bus->data = bus->sda->value;
		bus->data_changed_ns = now;
		if (bus->selected)
			check_gap(bus, SERIAL_DATA_HOLD, bus->clock_rose_ns, now);
	}

	if (bus->selected != !bus->cs->value) {
		bus->selected = !bus->cs->value;
		return cs_changed(bus, now);
	}

	if (bus->clock != bus->scl->value) {
		bus->clock = bus->scl->value;
		if (bus->selected)
			return bus->clock ? clock_rose(bus, now) : clock_fell(bus, now);
	}

	return SERIAL_NOTHING;
}
EXPORT_SYMBOL_GPL(serial_decode);

void serial_decoder_init(struct serial_decoder *bus, const struct serial_limit *limits,
			 const struct bench_net *cs, const struct bench_net *scl,
			 const struct bench_net *sda)
{
	*bus = (struct serial_decoder){
		.limits = limits,
		.cs = cs,
		.scl = scl,
		.sda = sda,
		.selected = !cs->value,
		.clock = scl->value,
		.data = sda->value,
		.frame_end_ns = NEVER,
		.data_changed_ns = NEVER,
	};
	begin_frame(bus, bench_now_ns());
}
EXPORT_SYMBOL_GPL(serial_decoder_init);
