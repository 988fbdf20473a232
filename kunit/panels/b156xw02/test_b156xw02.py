# SPDX-License-Identifier: GPL-2.0-only
"""A user's own node for the B156XW02 on the bench."""

from trees import changed_example, run_node


def test_a_slow_pwm_breaks_a_rule(tmp_path):
    text, sound = run_node(changed_example(tmp_path, "b156xw02", "0 1000000 0", "0 5000000 0"))
    assert not sound
    assert "pwm-frequency" in text
