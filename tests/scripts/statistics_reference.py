"""Prints tests/data/statistics.csv. Needs Debian's python3-scipy."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from scipy import stats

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


def mann_whitney(first: Sample, second: Sample) -> tuple[float, float]:
    """One-sided in the direction of the effect, from every way to split the values."""
    effect = stats.mannwhitneyu(second, first).statistic / (len(first) * len(second))
    ranks = stats.rankdata([*first, *second])
    test = stats.permutation_test(
        (ranks[:len(first)], ranks[len(first):]), lambda a, b, axis: b.sum(axis), vectorized=True,
        n_resamples=np.inf, alternative="greater" if effect > 0.5 else "less")
    return test.pvalue, effect


def holm(p: Sample) -> Sample:
    order = np.argsort(p)
    adjusted = np.empty(len(p))
    adjusted[order] = np.maximum.accumulate(np.minimum(1, p[order] * np.arange(len(p), 0, -1)))
    return adjusted


def friedman(table: Sample) -> list[float]:
    """The statistic, p, the mean ranks, and the adjusted p of each pair."""
    blocks, count = table.shape
    test = stats.friedmanchisquare(*table.T)
    ranks = stats.rankdata(table, axis=1).mean(axis=0)
    first, second = np.triu_indices(count, 1)
    error = np.sqrt(count * (count + 1) / (6 * blocks))
    pairs = 2 * stats.norm.sf(np.abs(ranks[first] - ranks[second]) / error)
    return [test.statistic, test.pvalue, *ranks, *holm(pairs)]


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
        emit("holm", family, holm(np.array(family)))
    for blocks, count, levels in ((6, 3, 1000), (10, 4, 3), (33, 5, 8), (9, 12, 40), (40, 3, 4)):
        table = random.integers(0, levels, (blocks, count)) + np.arange(count) * levels // 4
        emit("friedman", [count, *table.flat], friedman(table.astype(float)))
    for runs in (1, 5, 15):
        whole = random.integers(100, 2000, runs).astype(float)
        reaching = np.where(np.arange(runs) % 3 == 1, np.inf, (whole * random.random(runs)).round())
        is_reached = np.isfinite(reaching)
        failures = 1 / is_reached.mean() - 1  # before the first success, on average
        wasted = failures * whole[~is_reached].mean() if failures else 0
        emit("ert", [*reaching, *whole], [reaching[is_reached].mean() + wasted])
    for goal, start, last in ((0, 100, 1e-6), (-15, 3, -14.999)):
        distances = np.geomspace(start - goal, last - goal, 52)[1:]
        emit("targets", [goal, start, last], goal + distances)
    costs = [*10 ** random.uniform(-2, 4, 40), 1, 10, 1000, np.inf, np.inf]
    emit("ecdf", costs, stats.percentileofscore(costs, np.logspace(-3, 5, 17), "weak") / 100)
    for old, new, levels, rise in ((6, 6, 99, 99), (9, 7, 5, 3), (5, 11, 4, -3), (10, 10, 2, 1)):
        first = random.integers(0, levels, old).astype(float)
        second = (random.integers(0, levels, new) + rise).astype(float)
        emit("mann-whitney", [old, *first, *second], mann_whitney(first, second))


if __name__ == "__main__":
    main()
