"""A converged chain on the first source of test/reference/fisher.json, against the widths that ``fisher`` gives.

Usage: PYTHONPATH=python python bench/chain.py FILE.npz. It needs emcee, takes minutes, and goes on from FILE.
"""

import json
import pathlib
import sys
import time

import emcee  # type: ignore[import-untyped]
import numpy as np

import spinorbit

WALKERS, STEPS, ROUND = 32, 6000, 250


def main(path: pathlib.Path) -> None:
    cases = json.loads((pathlib.Path(__file__).parents[1] / "test/reference/fisher.json").read_text())
    like = spinorbit.Likelihood(cases[0]["config"], workers=1)
    size = len(like.parameters)
    sigma = np.sqrt(np.diag(like.fisher.covariance))
    if path.exists():
        chain, seconds = (np.load(path)[name] for name in ("chain", "seconds"))
    else:
        # Far narrower than the answer, so that the widths are the sampler's own finding.
        root = np.linalg.cholesky(like.fisher.covariance / np.outer(sigma, sigma))
        chain, seconds = 0.1 * np.random.default_rng(1).standard_normal((1, WALKERS, size)) @ root.T, 0.0
    while len(chain) <= STEPS:
        np.random.seed(len(chain))
        sampler = emcee.EnsembleSampler(
            WALKERS, size, lambda z: like(like.truth + z * sigma), vectorize=True, moves=emcee.moves.DEMove()
        )
        began = time.perf_counter()
        sampler.run_mcmc(chain[-1], ROUND, skip_initial_state_check=True)
        chain, seconds = np.concatenate([chain, sampler.get_chain()]), seconds + time.perf_counter() - began
        np.savez(path, chain=chain, seconds=seconds)
    kept = chain[STEPS // 6 :]
    longest = max(emcee.autocorr.integrated_time(kept))
    print(f"{WALKERS * STEPS} likelihoods in {seconds:.0f} s; kept: {len(kept) / longest:.0f} correlation times")
    for name, width in zip(like.parameters, kept.reshape(-1, size).std(axis=0), strict=True):
        print(f"{name}: {width:.3f} of its sigma")


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
