"""Prints tests/data/statistics.csv. Needs Debian's python3-scipy and python3-statsmodels."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from scipy import stats
from statsmodels.stats.multitest import multipletests

Sample = NDArray[np.float64]


def emit(kind: str, given: Iterable[float], expected: Iterable[float]) -> None:
    cells = (" ".join(repr(float(x)) for x in numbers) for numbers in (given, expected))
    print(kind, *cells, sep=",")


def signed_rank_sum(sample: Sample) -> float:
    return float(np.sum(np.sign(sample) * stats.rankdata(np.abs(sample))))


def wilcoxon(sample: Sample) -> tuple[float, float]:
    kept = sample[sample != 0]
    if len(kept) > 200:
        p = stats.wilcoxon(kept, method="approx").pvalue
    elif len(set(np.abs(kept))) == len(kept):
        p = stats.wilcoxon(kept, method="exact").pvalue
    else:  # SciPy's exact test does not allow for ties; every change of signs does.
        p = stats.permutation_test(
            (kept,), signed_rank_sum, permutation_type="samples", n_resamples=np.inf
        ).pvalue
    return p, signed_rank_sum(kept) / (len(kept) * (len(kept) + 1) / 2)


def main() -> None:
    random = np.random.default_rng(1)
    samples = [random.normal(0.4, 1, n).round(5) for n in (1, 2, 3, 5, 6, 11, 11, 20, 25)]
    samples += [random.integers(-2, 5, n).astype(float) for n in (4, 6, 9, 11, 11, 14)]
    samples += [np.ones(11), -np.arange(7.0), random.integers(-8, 10, 260).astype(float)]
    print("kind,given,expected")
    for sample in samples:
        emit("wilcoxon", sample, wilcoxon(sample))
    for sample in samples[:8]:
        emit("quartiles", sample, np.quantile(sample, [0.25, 0.5, 0.75]))
    for family in ([0.03], [0.01, 0.04, 0.03, 0.005], [0.02, 0.02, 0.6, 0.9, 0.001, 1.0]):
        emit("holm", family, multipletests(family, method="holm")[1])


if __name__ == "__main__":
    main()
