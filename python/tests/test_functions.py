import io
import json
import pickle
import re

import numpy as np
import pytest
from conftest import ROOT

import spinorbit

ORBIT = {"p": 10, "e": 0.5, "S_parallel": 0.01}
FLAGS = "--p 10 --e 0.5 --spar 0.01"
SOURCE = {"m1": 1e6, "m2": 1e3, "p0": 8, "e0": 0.1, "dist": 1}
SOURCE_FLAGS = "--m1 1e6 --m2 1e3 --p0 8 --e0 0.1 --dist 1"


@pytest.mark.parametrize(
    ("function", "keys", "line"),
    [
        (spinorbit.orbit, {**ORBIT, "a": 0.5, "shifts": True}, f"orbit {FLAGS} --a 0.5 --shifts"),
        (spinorbit.flux, {"radius": np.float32(8)}, "flux --radius 8"),
        (spinorbit.inspiral_summary, SOURCE, f"inspiral {SOURCE_FLAGS} --summary"),
        (spinorbit.snr, SOURCE, f"snr {SOURCE_FLAGS}"),
        (spinorbit.isco, {"S_parallel": 0.01, "a": np.array(0.5)}, "isco --spar 0.01 --a 0.5"),
        (spinorbit.circular, {"radius": np.int64(9)}, "circular --radius 9"),
        (spinorbit.separatrix, {"e": "1/4"}, "separatrix --e 0.25"),
    ],
)
def test_a_report_is_the_command_lines(command_line, function, keys, line):
    assert function(**keys) == json.loads(command_line(f"{line} --json"))


@pytest.mark.parametrize(
    ("function", "keys", "line"),
    [
        (spinorbit.integrate, {**ORBIT, "samples": 30000}, f"integrate {FLAGS} --samples 30000"),
        (
            spinorbit.integrate,
            {**ORBIT, "times": np.arange(3), "columns": ["t", "r"]},
            f"integrate {FLAGS} --times 0,1,2 --columns t,r",
        ),
        (spinorbit.inspiral, {**SOURCE, "shifts": True}, f"inspiral {SOURCE_FLAGS} --shifts"),
        (
            spinorbit.waveform,
            {**SOURCE, "mode_selection": [(2, 2, 0, 1)], "pad": True},
            f"waveform {SOURCE_FLAGS} --mode-selection 2,2,0,1 --pad",
        ),
        (spinorbit.modes, {"radius": 10}, "flux --radius 10 --modes"),
        (spinorbit.modes, {"radius": 10, "mode": (2, 2, 0)}, "flux --radius 10 --mode 2,2,0"),
    ],
)
def test_a_table_is_the_command_lines(command_line, function, keys, line):
    table, expected = function(**keys), np.load(io.BytesIO(command_line(f"{line} --format npy")))
    assert (table.dtype, table.tobytes(), table.flags.writeable) == (expected.dtype, expected.tobytes(), True)


def test_a_report_reads_as_attributes_and_can_be_pickled():
    report = pickle.loads(pickle.dumps(spinorbit.isco()))
    assert (report.hamiltonian.r, report["r"], "Omega_ell" in dir(report)) == (6, 6, True)
    with pytest.raises(AttributeError, match="no radius"):
        _ = report.radius


def test_keywords_replace_what_a_file_or_a_mapping_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "orbit.yaml").write_text("p: 10\ne: 0.5\nS_parallel: 0.01\nx: 0.3")
    expected = spinorbit.orbit(radius=8, S_parallel=0.01, x=0.3)
    for config in ("orbit.yaml", tmp_path / "orbit.yaml", {**ORBIT, "x": 0.3}):
        assert spinorbit.orbit(config, radius=8) == expected
        assert spinorbit.orbit(config, radius=[8]).E[0] == expected.E


@pytest.mark.parametrize("a", [0, 0.5])
def test_arrays_broadcast_and_have_the_values_of_single_calls(a):
    p, e = np.array([[12.0], [3.0], [np.nan]]), [0.1, 0.5]
    orbits = spinorbit.orbit(a=a, p=p, e=e, central_mass=1e6, shifts=True)
    one = spinorbit.orbit(a=a, p=12, e=0.5, central_mass=1e6, shifts=True)
    assert list(orbits) == [*one, "status"]
    for key, value in one.items():
        assert np.isnan(orbits[key][0, 1]) if value is None else orbits[key][0, 1] == value
    assert orbits.E.shape == (3, 2) and np.isnan(orbits.p[1:]).all()
    assert orbits.status[0, 0] == "ok" and "separatrix" in orbits.status[1, 0]


def test_many_orbits_keep_their_order_on_threads():
    radius = np.linspace(7, 30, 30000)
    orbits = spinorbit.orbit(radius=radius, workers=3)
    np.testing.assert_allclose(orbits.Omega_ell, radius**-1.5, rtol=1e-14)
    assert spinorbit.orbit(radius=[]).E.shape == (0,)


def test_the_other_reports_broadcast_too():
    circles = spinorbit.circular(radius=[[10, 5, 2]])
    assert circles.hamiltonian.E[0, 0] == spinorbit.circular(radius=10).hamiltonian.E
    assert np.isnan(circles.E[0, 2]) and circles.status[0, 2] != "ok"
    assert np.isnan(spinorbit.flux(radius=[1, 2]).F_E).all()
    np.testing.assert_allclose(spinorbit.snr({**SOURCE, "dist": [1, 2]}).snr * [1, 2], spinorbit.snr(SOURCE).snr)
    assert spinorbit.orbit(radius=10, inclination=["0 deg", "180 deg"]).L_z[1] < 0


def test_quantities_and_data_frames():
    units, pandas = pytest.importorskip("astropy.units"), pytest.importorskip("pandas")
    expected = spinorbit.orbit(central_mass=1e6, p="1 AU", e=0.2, inclination="30 deg")
    orbits = spinorbit.orbit(
        central_mass=1e6 * units.Msun, p=[1, 2] * units.AU, e=20 * units.percent, inclination=30 * units.deg
    )
    assert orbits.L_z[0] == pytest.approx(expected.L_z, rel=1e-14)
    assert spinorbit.snr(SOURCE, dist=1000 * units.Mpc).snr == pytest.approx(spinorbit.snr(SOURCE).snr, rel=1e-14)
    with pytest.raises(spinorbit.InputError, match="unit"):
        spinorbit.orbit(central_mass=1e6, p=10 * units.s, e=0)
    frame = pandas.DataFrame(spinorbit.integrate(ORBIT, samples=4))
    assert spinorbit.convert(frame, "spacetime", "canonical")["E"] == pytest.approx(spinorbit.orbit(ORBIT).E, rel=1e-6)
    assert spinorbit.orbit(radius=frame["r"]).p.tolist() == frame["r"].tolist()


def test_a_table_converts_and_a_row_is_a_state():
    rows = spinorbit.integrate(ORBIT, samples=3, columns="tau,canonical,spacetime")
    again = spinorbit.convert(rows, from_="canonical", to="andoyer")
    assert again["tau"].tolist() == rows["tau"].tolist()
    np.testing.assert_allclose(again["r"], rows["r"], rtol=1e-15)
    assert spinorbit.orbit(state=rows[1]).p == pytest.approx(10, rel=1e-10)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: spinorbit.orbit(p=6, e=0.5), "^p = 6 is inside the separatrix"),
        (lambda: spinorbit.orbit(p=float("nan"), e=0.5), '^p = "nan"'),
        (lambda: spinorbit.orbit(p=[10], ecc=0.5), "did you mean e"),
        (lambda: spinorbit.orbit(), "no orbit is given"),
        (lambda: spinorbit.flux(p=[10], e=0.1, a=2), "between -1 and 1"),
        (lambda: spinorbit.orbit(p=[10, 11], e=[0.1, 0.2, 0.3]), "do not broadcast"),
        (lambda: spinorbit.integrate(p=[10, 11], e=0.1), "one value"),
        (lambda: spinorbit.isco(chi=0.5), "does not take chi"),
        (lambda: spinorbit.orbit("absent.yaml"), "no such file"),
        (lambda: spinorbit.integrate(ORBIT, times="-"), "standard input"),
    ],
)
def test_bad_input_is_a_value_error(call, message):
    with pytest.raises(ValueError, match=message) as caught:
        call()
    assert caught.type is spinorbit.InputError


@pytest.mark.parametrize("function", [spinorbit.orbit, spinorbit.integrate])
def test_a_warning_points_to_the_callers_line(function):
    with pytest.warns(spinorbit.SpinorbitWarning, match="no test body") as caught:
        function(ORBIT, mass_ratio=0.1)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_figure_shows_itself_and_is_saved(tmp_path):
    for figure in (spinorbit.plot(ORBIT, view="radius"), spinorbit.plot(spinorbit.integrate(ORBIT), y_axis=["r"])):
        assert "<svg" in figure._repr_svg_()
        for name, start in {"a.png": b"\x89PNG", "a.pdf": b"%PDF", "a.svg": figure.svg.encode()}.items():
            figure.save(tmp_path / name)
            assert (tmp_path / name).read_bytes().startswith(start)


def test_the_docstrings_have_every_key_and_the_version_is_the_packages():
    for key in json.loads((ROOT / "dist" / "keys.json").read_text(encoding="utf-8")):
        documented = "".join(getattr(spinorbit, name).__doc__ for name in ("waveform", "fisher", "mismatch", "noise"))
        assert key["name"] in ("format", "name") or f"\n{key['name']}" in documented
    assert "\ndist : in Gpc\n" in spinorbit.snr.__doc__
    version = json.loads((ROOT / "package.json").read_text())["version"]
    assert spinorbit.__version__ == version and f'version = "{version}"' in (ROOT / "python/pyproject.toml").read_text()


def drawn(table, **keys):
    return re.sub(r"clip-\d+", "", spinorbit.plot(table, **keys).svg)


def test_a_column_of_an_astropy_table_is_read_in_its_unit():
    table = pytest.importorskip("astropy.table")
    units = pytest.importorskip("astropy.units")
    keys = {"m1": 1e6, "m2": 1e3, "p0": 8, "e0": 0.1}
    expected = spinorbit.snr(**keys, dist=1, inclination="2 deg").snr
    rows = table.Table({"dist": [1000] * units.Mpc, "inclination": [2] * units.deg})
    for report in (
        spinorbit.snr(**keys, **dict(rows.items())),
        spinorbit.snr(rows, **keys),
        spinorbit.snr(rows[0], **keys),
    ):
        assert report.snr == pytest.approx(expected, rel=1e-12)
    masked = table.MaskedColumn([1000, 5], unit="Mpc", mask=[False, True])
    assert np.isnan(spinorbit.snr(**keys, dist=masked).snr).tolist() == [False, True]
    with pytest.raises(spinorbit.InputError, match="dist"):
        spinorbit.snr(**keys, dist=table.Column([1], unit="K"))
    waves = table.Table({"t_seconds": [0, 1] * units.min, "h_plus": [1, 2]})
    assert drawn(waves) == drawn(np.array([(0, 1), (60, 2)], [("t_seconds", float), ("h_plus", float)]))


def test_a_noise_curve_may_be_given_by_its_numbers():
    table = pytest.importorskip("astropy.table")
    units = pytest.importorskip("astropy.units")
    f, density = np.array([1e-5, 1e-2, 1]), np.full(3, 1e-40)
    curves = [
        np.array([f, density]).T,
        np.array([f, density]),
        (f, density),
        [[1e-5, 1e-40], [1, 1e-40]],
        ([1e-5, 1], [1e-40, 1e-40]),
        {"f": f, "ASD": np.sqrt(density)},
        (1e3 * f * units.mHz, np.sqrt(density / units.Hz)),
        table.Table({"f": 1e3 * f * units.mHz, "S_conf": density / 9, "S_n": density}),
    ]
    for noise in curves:
        assert spinorbit.snr(m1=1e6, m2=10, p0=10, e0=0.3, dist=1, T=1, noise=noise).snr == pytest.approx(
            152.933, rel=1e-4
        )
    assert spinorbit.snr(**SOURCE, noise=["lisa", "lisa-1yr"]).noise.tolist() == ["lisa", "lisa-1yr"]
    with pytest.raises(spinorbit.InputError, match="two columns"):
        spinorbit.snr(**SOURCE, noise=density)


def test_an_inspiral_in_kerr_is_plotted_without_a_view_and_options_may_stand_in_a_mapping():
    rows = spinorbit.inspiral({"a": 0.5, "p": 8, "e": 0, "mass_ratio": 1e-3, "flux_tolerance": 1e-2, "workers": 1})
    assert drawn(rows) == drawn(rows, view="inspiral")
    assert spinorbit.orbit({**ORBIT, "shifts": True, "workers": 1}) == spinorbit.orbit(**ORBIT, shifts=True)


@pytest.mark.parametrize(
    ("key", "amount", "names", "rest"),
    [
        ("p", "1e-6 pc", "m AU pc kpc Mpc Gpc", {}),
        ("orbital_period", "3 h", "min h d yr", {}),
        ("orbital_frequency", "1e-4 Hz", "mHz uHz", {}),
        ("inclination", "0.5 rad", "deg", {"p": 10}),
    ],
)
def test_a_unit_that_is_sent_as_it_is_has_astropys_size(key, amount, names, rest):
    quantity = pytest.importorskip("astropy.units").Quantity(amount)
    keys = {"central_mass": 1e6, "e": 0.2, **rest}
    # Python converts any unit with a factor itself.
    expected = spinorbit.orbit(keys, **{key: quantity.to(f"2 {quantity.unit}")}).L_z
    for name in names.split():
        assert spinorbit.orbit(keys, **{key: quantity.to(name)}).L_z == pytest.approx(expected, rel=1e-12)
