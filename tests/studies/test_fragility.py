import numpy as np
import pytest
from scipy import optimize, stats

from pierfibre.studies.batch.fragility import first_passage, fit_fragility
from pierfibre.studies.batch.ida_statistics import percentiles

LEVELS = np.linspace(200, 2000, 10)


def observed(capacities):
    reached = capacities[:, None] <= LEVELS
    return first_passage(LEVELS, reached, np.ones_like(reached))


def capacities(seed, count=44):
    return np.random.default_rng(seed).lognormal(np.log(1300), 0.4, count)


def test_exact_capacities_give_the_moments_and_students_interval():
    logs = np.log(capacities(1, 12))
    curve = fit_fragility("state", np.exp(logs - 1e-4), np.exp(logs + 1e-4), 0.9)
    assert (curve.median, curve.dispersion) == pytest.approx((np.exp(logs.mean()), logs.std()), rel=1e-5)
    interval = stats.t.interval(0.9, 11, logs.mean(), stats.sem(logs))
    assert curve.median_bounds == pytest.approx(np.exp(interval), rel=2e-4)


def test_censored_fit_agrees_with_scipy():
    below, above = observed(capacities(2))
    assert np.isinf(above).any()
    dispersion, _, median = stats.lognorm.fit(stats.CensoredData.interval_censored(below, above), floc=0)
    curve = fit_fragility("state", below, above, 0.9)
    assert (curve.median, curve.dispersion) == pytest.approx((median, dispersion), rel=1e-3)
    assert curve.probability([0, 900]) == pytest.approx(
        stats.lognorm.cdf([0, 900], dispersion, 0, median), abs=1e-3
    )


def test_a_bound_on_the_probability_is_where_the_profile_likelihood_has_fallen_enough():
    below, above = observed(capacities(3))
    curve = fit_fragility("state", below, above, 0.9)

    def deviance(median, dispersion):
        shares = stats.lognorm.cdf([below, above], dispersion, 0, median)
        return -2 * np.log(shares[1] - shares[0]).sum()

    for bound in curve.bounds(800.0):
        z = stats.norm.ppf(bound)
        best = optimize.minimize_scalar(lambda b, z=z: deviance(800 * np.exp(-z * b), b), bounds=(0.2, 1))
        rise = best.fun - deviance(curve.median, curve.dispersion)
        assert rise == pytest.approx(44 * np.log1p(stats.t.ppf(0.95, 43) ** 2 / 43), rel=5e-3)


@pytest.mark.parametrize("count", [10, 44])
@pytest.mark.parametrize("confidence", [0.9, 0.95])
def test_the_bounds_on_the_dispersion_hold_the_truth_as_often_as_they_claim(count, confidence):
    """For exact capacities n·s²/β² follows χ², and the bounds are fixed multiples of s."""
    exact = capacities(1, count)
    curve = fit_fragility("state", exact * 0.9999, exact * 1.0001, confidence)
    shares = stats.chi2.cdf(count * (curve.dispersion / np.array(curve.dispersion_bounds)) ** 2, count - 1)
    assert shares[0] - shares[1] == pytest.approx(confidence, abs=0.01)


@pytest.mark.parametrize(
    ("values", "note"),
    [
        ([9000] * 9, "no record reached it"),
        ([100] * 9, "there are 0"),
        ([500, 700, 9000, 9000], "there are 2"),
        ([900, 950, 1100, 1150], "too far apart"),
    ],
)
def test_data_that_cannot_fix_a_curve_give_none(values, note):
    curve = fit_fragility("state", *observed(np.array(values)), 0.9)
    assert curve.median is None and note in curve.note
    assert np.isnan([curve.probability(500), *curve.bounds(500)]).all()


def test_first_passage_ignores_recovery_and_runs_without_a_result():
    reached = np.array([[0, 1, 0, 1], [0, 0, 1, 1], [0, 0, 0, 0], [1, 1, 1, 1], [0, 0, 0, 0]], dtype=bool)
    known = np.array([[1, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 0], [1, 1, 1, 1], [0, 0, 0, 0]], dtype=bool)
    below, above = first_passage(np.array([1.0, 2, 3, 4]), reached, known)
    assert below.tolist() == [1, 1, 2, 0, 0]
    assert above.tolist() == [2, 3, np.inf, 1, np.inf]
    assert fit_fragility("state", below, above, 0.9).records == 4


def test_percentiles_rank_a_collapse_highest_and_leave_out_the_unknown():
    demands = np.array([3, np.inf, 1, np.nan, 2, 4])
    assert percentiles(demands, [12.5, 50, 75, 76]).tolist() == [1.5, 3, 4, np.inf]
    assert percentiles(np.array([np.inf]), [50]) == np.inf
    assert np.isnan(percentiles(np.array([np.nan]), [50]))
