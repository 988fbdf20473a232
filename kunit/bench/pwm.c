// SPDX-License-Identifier: GPL-2.0-only
/* One PWM channel: its frequency on the net "pwm", and its duty on "pwm-duty". */

#include <linux/mod_devicetable.h>
#include <linux/pwm.h>

#include "board.h"
#include "net.h"

static int bench_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct bench_net *frequency = bench_net("pwm", BENCH_CLOCK);
	struct bench_net *duty = bench_net("pwm-duty", BENCH_PPM);

	/* In this order, so that the duty is valid whenever the frequency is not 0. */
	if (state->enabled && state->duty_cycle) {
		bench_net_set(duty, state->duty_cycle * 1000000 / state->period);
		bench_net_set(frequency, DIV_ROUND_CLOSEST(NSEC_PER_SEC, state->period));
	} else {
		bench_net_set(frequency, 0);
		bench_net_set(duty, 0);
	}

	return 0;
}

static const struct pwm_ops bench_pwm_ops = {
	.apply = bench_pwm_apply,
};

static int bench_pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &bench_pwm_ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id bench_pwm_of_match[] = {
	{ .compatible = "tft-bench,pwm" },
	{ }
};

struct platform_driver bench_pwm_driver = {
	.probe = bench_pwm_probe,
	.driver = {
		.name = "tft-bench-pwm",
		.of_match_table = bench_pwm_of_match,
	},
};
