import numpy as np
import pytest
from scipy import signal

from pierfibre.conventions import InputError
from pierfibre.records import Record, intensity, read_record, response_spectrum


def sine(hertz, dt=0.01, duration=40):
    return 100 * np.sin(2 * np.pi * hertz * np.arange(round(duration / dt) + 1) * dt)


def simulated_peaks(record, period, damping, refine=100):
    """Displacement (cm), velocity and absolute acceleration from scipy's simulator, on a much finer step."""
    omega = 2 * np.pi / period
    force = [-(omega**2), -2 * damping * omega]
    system = ([[0, 1], force], [[0], [-1]], [[1, 0], [0, 1], force], [[0], [0], [0]])
    time = np.linspace(0, record.duration_s, (record.points - 1) * refine + 1)
    _, forced, states = signal.lsim(system, np.interp(time, record.time_s, record.acceleration_gal), time)
    _, free, _ = signal.lsim(system, 0, np.linspace(0, period, 1000), states[-1])
    return np.abs(np.vstack([forced, free])).max(axis=0)


@pytest.mark.parametrize("damping", [0, 0.05, 0.2])
def test_a_sudden_constant_acceleration(damping):
    spectrum = response_spectrum(Record("step", 0.02, np.full(500, 100.0)), [0.013, 0.07, 0.33, 2], damping)
    overshoot = np.exp(-np.pi * damping / np.sqrt(1 - damping**2))
    assert spectrum.psa_gal == pytest.approx(100 * (1 + overshoot), rel=1e-4)


def test_a_short_pulse_peaks_in_the_free_vibration_after_it():
    periods = np.array([1.0, 10, 1000])
    spectrum = response_spectrum(Record("pulse", 0.1, [100, 100]), periods, 0)
    assert spectrum.psa_gal == pytest.approx(200 * np.sin(np.pi * 0.1 / periods), rel=1e-4)


@pytest.mark.parametrize("period", [0.03, 0.1, 0.5, 4])
def test_against_an_independent_simulation(period):
    record = Record("noise", 0.02, np.random.default_rng(3).normal(size=120) * 200)
    spectrum = response_spectrum(record, period)
    found = [spectrum.sd_mm[0] / 10, spectrum.sv_cm_s[0], spectrum.sa_gal[0]]
    assert found == pytest.approx(simulated_peaks(record, period, 0.05), rel=1e-3)
    assert spectrum.psa_gal == pytest.approx(spectrum.psv_cm_s * 2 * np.pi / period)


def test_a_rigid_oscillator_follows_the_ground():
    assert response_spectrum(Record("sine", 0.01, sine(1)), [0, 0.001]).psa_gal == pytest.approx(
        100, rel=1e-3
    )


@pytest.mark.parametrize(("periods", "damping"), [([], 0.05), ([-1], 0.05), ([np.nan], 0.05), ([1], 5)])
def test_faulty_requests(record, periods, damping):
    with pytest.raises(InputError):
        response_spectrum(record, periods, damping)


def test_measures_of_a_sine():
    measures = intensity(Record("sine", 0.002, sine(1, 0.002, 20)))
    assert measures.pgv_cm_s == pytest.approx(2 * 100 / (2 * np.pi), rel=1e-4)
    assert measures.arias_intensity_m_s == pytest.approx(np.pi / (2 * 9.80665) * 20 / 2)
    assert measures.significant_duration_s == pytest.approx(18, abs=0.01)


def test_the_si_value_of_an_impulse_is_its_velocity():
    measures = intensity(Record("impulse", 1e-4, [0, 1e5, 0]))
    assert measures.si_cm_s == pytest.approx(10, rel=1e-3)
    assert "drift" in measures.warnings[0]


def test_the_si_value_against_an_independent_simulation(record):
    periods = np.linspace(0.1, 2.5, 49)
    velocities = [simulated_peaks(record, period, 0.2, refine=4)[1] for period in periods]
    mean = (sum(velocities) - (velocities[0] + velocities[-1]) / 2) / 48
    assert intensity(record).si_cm_s == pytest.approx(mean, rel=0.005)


def test_nishi_akashi_against_the_velocity_in_fema_p695(recordings):
    assert intensity(read_record(recordings / "kobe/NIS090.AT2")).pgv_cm_s == pytest.approx(37, abs=0.5)
