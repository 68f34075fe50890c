"""Exact fractional Brownian paths in batched NumPy, to time ours against. Usage: numpy_paths.py PATHS STEPS HURST

Each complex transform gives two paths, and a batch fits in the cache. The paths are made and dropped, not written.
"""

import sys

import numpy as np

BATCH = 8  # transforms


def make_paths(count: int, steps: int, hurst: float) -> None:
    lags = np.r_[0:steps + 1, steps - 1:0:-1].astype(float)
    covariance = ((lags + 1) ** (2 * hurst) - 2 * lags ** (2 * hurst) + np.abs(lags - 1) ** (2 * hurst)) / 2
    amplitudes = np.sqrt(np.maximum(np.fft.fft(covariance).real, 0) / len(lags))
    random = np.random.default_rng(1)
    draws = np.empty((BATCH, len(lags)), complex)
    paths = np.zeros((BATCH, steps + 1), complex)
    for _ in range(0, count, 2 * BATCH):
        random.standard_normal(out=draws.view(float))
        draws *= amplitudes
        np.cumsum(np.fft.fft(draws)[:, :steps], axis=1, out=paths[:, 1:])


make_paths(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]))
