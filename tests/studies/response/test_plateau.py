import numpy as np
import pytest

import roller_designer as rd
from roller_designer.studies.response.plateau import NOTICEABLE
from roller_designer.studies.response.steadiness import prevailing_regimes, smoothed

REGIMES = ["contact"] * 100 + ["irregular"] * 100 + ["multi_jump"] * 3 + ["irregular"] * 97 + ["double_jump"] * 100


def test_scatter_is_evened_out_and_true_steps_are_kept():
    truth = np.repeat([1.0, 5.0, 5.0, 2.0], 100)
    noisy = truth + np.random.default_rng(0).normal(0, 0.5, 400) * (truth == 5)
    trend = smoothed(noisy, REGIMES)
    assert np.array_equal(trend[truth != 5], truth[truth != 5])
    assert np.std(trend - truth) < 0.5 * np.std(noisy - truth)


def test_only_a_narrow_window_is_left_out_of_the_regime_band():
    assert prevailing_regimes(REGIMES) == ["contact"] * 100 + ["irregular"] * 200 + ["double_jump"] * 100
    wide = ["irregular"] * 150 + ["multi_jump"] * 100 + ["irregular"] * 150
    assert prevailing_regimes(wide) == wide


@pytest.mark.parametrize("modulus", ["20 MPa", "60 MPa"])
def test_the_plateau_is_the_run_of_steady_frequencies_near_the_densest(modulus):
    sweep = rd.sweep(rd.example("cat-cs533e").changed("ground", modulus=modulus), 0.25 * 31, 1.35 * 31, 67)["machines"][
        0
    ]
    f, compaction, power = (np.array(sweep[k]) for k in ("frequency_hz", "relative_compaction", "vibration_power_w"))
    plateau, steady = sweep["plateau"], np.array([period == 1 for period in sweep["period_cycles"]])
    good = steady & (compaction >= compaction[steady].max() - NOTICEABLE)
    inside = (f >= plateau["from_hz"] - 1e-6) & (f <= plateau["to_hz"] + 1e-6)
    beside = np.convolve(inside, [1, 1, 1], "same").astype(bool) & ~inside
    assert inside.any() and good[inside].all() and not good[beside].any()
    assert (plateau["least_power_w"], plateau["most_power_w"]) == pytest.approx(
        (power[inside].min(), power[inside].max()), rel=1e-3
    )


def test_a_static_roller_has_no_plateau():
    assert rd.sweep(rd.example("vra-1.6").changed("machine", force=0), points=9)["machines"][0]["plateau"] is None


def test_the_plateau_does_not_depend_on_where_the_axis_ends():
    short, long = (rd.sweep(rd.example("cat-cs533e"), 5, top, 20)["machines"][0]["plateau"] for top in (35, 80))
    assert short == long and short["to_hz"] > short["from_hz"]
