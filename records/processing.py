"""Changes to a record. None is ever applied unasked, and each is added to the provenance."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..conventions.errors import InputError
from .record import Record, check_points, check_step

_FILTER_ORDER = 4
_MAX_BASELINE_DEGREE = 6


def process(
    record: Record,
    *,
    start_s: float | None = None,
    end_s: float | None = None,
    baseline: int | None = None,
    high_pass_hz: float | None = None,
    low_pass_hz: float | None = None,
    resample_s: float | None = None,
    scale: float | None = None,
    pga_gal: float | None = None,
) -> Record:
    """Trim, correct the baseline, filter, resample and scale, in that order and only as far as asked.

    ``baseline`` is the degree of the polynomial to remove, 0 for the mean. The filters are zero-phase
    Butterworth. ``pga_gal`` scales to that peak. For another order of steps, call this more than once.
    """
    if scale is not None and pga_gal is not None:
        raise InputError("give --scale or --pga, not both")
    if start_s is not None or end_s is not None:
        record = _trim(record, start_s or 0.0, record.duration_s if end_s is None else end_s)
    if baseline is not None:
        record = _remove_baseline(record, baseline)
    if high_pass_hz is not None or low_pass_hz is not None:
        record = _filter(record, high_pass_hz, low_pass_hz)
    if resample_s is not None:
        record = _resample(record, resample_s)
    if pga_gal is not None:
        if not 0 < pga_gal < math.inf or record.pga_gal == 0:
            raise InputError(f"a peak of {record.pga_gal:g} gal cannot be scaled to --pga {pga_gal:g}")
        scale = pga_gal / record.pga_gal
    return record if scale is None else record.scaled(scale)


def _trim(record: Record, start: float, end: float) -> Record:
    if not 0 <= start < end <= record.duration_s + record.dt_s * 1.000001:
        raise InputError(
            f"--start and --end must lie in order from 0 to {record.duration_s:g} s "
            f"(got {start:g} and {end:g})"
        )
    first = math.ceil(start / record.dt_s - 1e-6)
    last = min(math.floor(end / record.dt_s + 1e-6), record.points - 1)
    step = f"trimmed from {first * record.dt_s:.10g} s to {last * record.dt_s:.10g} s"
    trimmed = record.derived(step, record.acceleration_gal[first : last + 1])
    if trimmed.pga_gal < record.pga_gal:
        note = f"{record.name}: trimming removed the peak of {record.pga_gal:.4g} gal"
        return replace(trimmed, warnings=(*trimmed.warnings, note))
    return trimmed


def _remove_baseline(record: Record, degree: int) -> Record:
    highest = min(_MAX_BASELINE_DEGREE, record.points - 1)
    if not 0 <= degree <= highest:
        raise InputError(f"--baseline is the degree of a polynomial, from 0 to {highest} (got {degree})")
    time = record.time_s
    baseline = np.polynomial.Legendre.fit(time, record.acceleration_gal, degree)
    step = f"baseline removed: least-squares polynomial of degree {degree}"
    return record.derived(step, record.acceleration_gal - baseline(time))


def _filter(record: Record, high_pass: float | None, low_pass: float | None) -> Record:
    from scipy import signal

    rate = 1 / record.dt_s
    corners = {"high-pass": high_pass, "low-pass": low_pass}
    given = {kind: corner for kind, corner in corners.items() if corner is not None}
    for kind, corner in given.items():
        if not rate * 1e-5 <= corner < rate / 2:
            raise InputError(
                f"--{kind} must be from {rate * 1e-5:g} Hz to below the Nyquist frequency of "
                f"{rate / 2:g} Hz (got {corner:g})"
            )
    if high_pass and low_pass and high_pass >= low_pass:
        raise InputError(f"--high-pass ({high_pass:g} Hz) must be below --low-pass ({low_pass:g} Hz)")
    sections = np.vstack(
        [
            signal.butter(
                _FILTER_ORDER, corner, "high" if kind == "high-pass" else "low", fs=rate, output="sos"
            )
            for kind, corner in given.items()
        ]
    )
    # The ground is still before and after the record, for as long as the filter rings.
    pad = math.ceil(1.5 * _FILTER_ORDER * rate / min(given.values()))
    filtered = signal.sosfiltfilt(sections, np.pad(record.acceleration_gal, pad), padtype=None)
    band = " and ".join(f"{kind} at {corner:g} Hz" for kind, corner in given.items())
    step = f"filtered: {band}, Butterworth of order {_FILTER_ORDER}, forwards and backwards"
    return record.derived(step, filtered[pad:-pad])


def _resample(record: Record, dt: float) -> Record:
    from scipy import signal

    check_step(dt, "--resample")
    count = math.floor(record.duration_s / dt + 1e-6) + 1
    check_points(count, f"{record.name} at a step of {dt:g} s")
    step = f"resampled from {record.dt_s:g} s to {dt:g} s"
    if dt <= record.dt_s:
        # Analyses take a record as linear between samples, so this leaves their results as they were.
        values = np.interp(dt * np.arange(count), record.time_s, record.acceleration_gal)
        return record.derived(f"{step} by linear interpolation", values, dt_s=dt)
    ratio = Fraction(record.dt_s / dt).limit_denominator(2000)
    if not math.isclose(ratio, record.dt_s / dt, rel_tol=1e-9):
        raise InputError(f"--resample {dt:g} must be in a ratio of small whole numbers to {record.dt_s:g} s")
    values = signal.resample_poly(record.acceleration_gal, ratio.numerator, ratio.denominator)
    return record.derived(f"{step} with an anti-aliasing filter", values[:count], dt_s=dt)
