import pickle

import numpy as np
import pytest

import spinorbit

SOURCE = {"m1": 2e6, "m2": 300, "p0": 8, "e0": 0.1, "chi": 0.5, "dist": 1, "T": 0.03}
FEW = (1e6, 3000, 0, 7.5, 0.1, 1, 2, 0.8, 2.1, 1.9, 0.3, 1, 0, 2)
NAMES = ("m1", "m2", "a", "p0", "e0", "x0", "dist", "qS", "phiS", "qK", "phiK", "Phi_phi0", "Phi_theta0", "Phi_r0")


def test_matrices_are_arrays():
    report = spinorbit.fisher(SOURCE, parameters=["p0", "dist"], prior={"dist": 0.001})
    assert np.allclose(report.covariance @ report.fisher, np.eye(2), atol=1e-6)
    assert report.sigma.dist < 0.001
    many = spinorbit.fisher(SOURCE, p0=[8, 5, 8.1], parameters="p0,dist")
    assert many.covariance.shape == (3, 2, 2)
    assert np.isnan(many.sigma.p0).tolist() == [False, True, False]
    assert spinorbit.noise(samples=3).dtype.names == ("f", "S_n", "h_n")


def test_a_quantity_is_measured_by_its_name_and_in_its_unit():
    units = pytest.importorskip("astropy.units")
    plain = spinorbit.fisher(SOURCE, parameters=["dist", "Phi_r0"], Phi_r0=np.pi / 2, prior={"dist": 0.01}).sigma
    keys = {"Phi_r0": 90 * units.deg, "distance": 1000 * units.Mpc, "parameters": ["distance", "Phi_r0"]}
    report = spinorbit.fisher(SOURCE, **keys, prior={"distance": 10})
    assert dict(report.unit) == {"distance": "Mpc", "Phi_r0": "deg"}
    assert list(report.sigma.values()) == pytest.approx([1000 * plain.dist, np.degrees(plain.Phi_r0)], rel=1e-6)
    assert spinorbit.Likelihood(SOURCE, **keys).truth.tolist() == [1000, 90]
    keys = {"Phi_r0": np.pi / 2, "dist": 1000 * units.Mpc, "parameters": ["dist", "Phi_r0"]}
    assert spinorbit.fisher(SOURCE, **keys, prior={"dist": 10 * units.Mpc}).sigma.dist == pytest.approx(plain.dist)


def test_likelihood():
    like = spinorbit.Likelihood(SOURCE, parameters=["p0", "dist"])
    assert (like.parameters, like.truth.tolist()) == (["p0", "dist"], [8, 1])
    step = np.array([1e-7, 1e-4])
    value = like(like.truth + step)
    assert isinstance(value, float)
    assert value == pytest.approx(-step @ like.fisher @ step / 2, rel=3e-3)
    assert value == pytest.approx(spinorbit.mismatch(SOURCE, versus={"p0": 8 + 1e-7, "dist": 1.0001}).log_likelihood)
    assert like([like.truth + step, [5, 1], [np.nan, 1]]).tolist() == [value, -np.inf, -np.inf]
    assert like(np.empty((0, 2))).shape == (0,)
    assert like.fisher.covariance[1, 1] == pytest.approx(like.fisher["sigma"]["dist"] ** 2)
    assert pickle.loads(pickle.dumps(like))(like.truth + step) == value
    with pytest.raises(spinorbit.InputError, match="each of p0, dist"):
        like([8])


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_likelihood_in_a_pool(python, method):
    script = f"""
import multiprocessing, spinorbit
if __name__ == "__main__":
    like = spinorbit.Likelihood({SOURCE}, parameters=["dist"], workers=1)
    points = [[1.01], [0.9], [1.2]]
    with multiprocessing.get_context("{method}").Pool(2) as pool:
        print(pool.map(like, points) == like(points).tolist())
"""
    assert python(script).communicate()[0] == "True\n"


@pytest.mark.filterwarnings("ignore:the rows are too far apart")
def test_generator():
    keys = {"chi": 0.3, "mode_selection": [(2, 2, 0, 0), (2, 2, 0, 1)]}
    rows = spinorbit.waveform(dict(zip(NAMES, FEW, strict=True)), T=1, dt=10, stop_gap=0.002, **keys)
    h = spinorbit.EMRIWaveform(**keys)(*FEW)
    assert h.dtype == complex
    assert len(h) == len(rows) - 1 == rows["t_seconds"][-1] // 10 + 1
    assert (h == rows["h_plus"][:-1] - 1j * rows["h_cross"][:-1]).all()
    plus, cross = spinorbit.EMRIWaveform(return_list=True)(*FEW, T=1e-4, dt=10, **keys)
    assert len(plus) == 316
    assert np.allclose(plus - 1j * cross, h[:316], rtol=0, atol=1e-3 * abs(h).max())
    assert [len(each) for each in spinorbit.EMRIWaveform(response=True, **keys)(*FEW, 1e-4, 20)] == [158] * 3


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: spinorbit.EMRIWaveform("FastKerrEccentricEquatorialFlux"), "leave out the model"),
        (lambda: spinorbit.EMRIWaveform(sum_kwargs={"pad_output": True}), "give pad"),
        (lambda: spinorbit.EMRIWaveform(use_gpu=False), "leave it out"),
        (lambda: spinorbit.EMRIWaveform()(*FEW, eps=1e-5), "give mode_tolerance"),
        (lambda: spinorbit.EMRIWaveform()(*FEW[:-1]), "lacks Phi_r0"),
    ],
)
def test_generator_says_what_to_use(call, advice):
    with pytest.raises(spinorbit.InputError, match=advice):
        call()
