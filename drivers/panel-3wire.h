/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PANEL_3WIRE_H
#define PANEL_3WIRE_H

#include <linux/regmap.h>

struct panel_3wire;
struct spi_device;

/**
 * enum panel_3wire_framing - the bits of one frame, MSB first
 * @PANEL_3WIRE_COMMAND_9BIT: 0 for a command or 1 for a parameter, then 8 bits
 * @PANEL_3WIRE_ADDR4_DATA11: 4 address bits, the read flag, 11 data bits
 * @PANEL_3WIRE_ADDR7_DATA8: the read flag, 7 address bits, 8 data bits
 */
enum panel_3wire_framing {
	PANEL_3WIRE_COMMAND_9BIT,
	PANEL_3WIRE_ADDR4_DATA11,
	PANEL_3WIRE_ADDR7_DATA8,
};

/**
 * struct panel_3wire_config - a chip's SPI framing and timing, from its datasheet
 * @framing: the layout of a frame
 * @cycle_ns: shortest clock period
 * @cs_setup_ns: shortest time from chip select to the first clock edge
 * @cs_hold_ns: shortest time from the last clock edge to deselection
 * @cs_high_ns: shortest time between frames
 * @borrow_pins: optional, for a board on which another chip shares a pin of the bus. It is called
 *	with true before a burst of frames, and with false at the next pause or the run's end.
 */
struct panel_3wire_config {
	enum panel_3wire_framing framing;
	u16 cycle_ns;
	u16 cs_setup_ns;
	u16 cs_hold_ns;
	u16 cs_high_ns;
	void (*borrow_pins)(struct device *dev, bool borrow);
};

struct panel_3wire *devm_panel_3wire_init(struct spi_device *spi,
					  const struct panel_3wire_config *config);

void panel_3wire_begin(struct panel_3wire *bus);
void panel_3wire_command_buf(struct panel_3wire *bus, u8 command, const u8 *params, size_t count);
void panel_3wire_write(struct panel_3wire *bus, unsigned int reg, unsigned int value);
void panel_3wire_pause(struct panel_3wire *bus, unsigned int ms);
int panel_3wire_end(struct panel_3wire *bus);

/**
 * panel_3wire_command - send a command and the parameters listed after it
 * @bus: the bus, within a run
 * @command: the command byte
 * @params: any parameter bytes
 */
#define panel_3wire_command(bus, command, params...) do {			\
	const u8 params_[] = { params };					\
										\
	panel_3wire_command_buf(bus, command, params_, ARRAY_SIZE(params_));	\
} while (0)

bool panel_3wire_can_read(const struct panel_3wire *bus);
int panel_3wire_read(struct panel_3wire *bus, unsigned int reg, unsigned int *value);
struct regmap *devm_panel_3wire_regmap_init(struct panel_3wire *bus,
					    const struct regmap_config *config);

#endif
