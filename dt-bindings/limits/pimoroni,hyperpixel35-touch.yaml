# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# What the binding cannot state. The chip has no public datasheet.
---
# The only one that the chip is known to have
i2c-address: 0x5c

# On this panel, the chip's interrupt output shares a pin with the SPI clock.
own-panel: pimoroni,hyperpixel35

# What to do with the properties that other touchscreens have, by a pattern of their names
unused:
  'interrupt.*|(irq|int|attn?|attb)-gpios?': it polls the chip, so remove it
  '(reset|rst|wake|enable)-gpios?|.*-supply':
    it switches no line or supply, so remove it, and keep the chip powered and out of reset
  '(linux,)?wakeup(-source)?': a touch cannot end a system suspend, so remove it
  'poll-interval': its rate is fixed, so remove it
  'touchscreen-(.*-pressure|average-samples|[xy]-(mm|plate-ohms))': remove it
  '(touchscreen-)?rotat(e|ion)':
    use touchscreen-inverted-x, touchscreen-inverted-y and touchscreen-swapped-x-y
  'clock-frequency|i2c-gpio,.*|(sda|scl)-gpios?': move it into the I2C controller's node

# The chip's model, which doctor sees on the virtual bench
other-parts:
  - tft-bench,hyperpixel35-touch
