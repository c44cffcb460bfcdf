"""wb.compare and wb.read. The group `python` runs these on the installed wheel."""
import dataclasses
import functools
import os
import shutil
import subprocess
import sys
import threading
import typing
import unittest

import nbclient
import nbformat
import numpy as np
import scipy.special

import wolfebench as wb

SMALL = {"seeds": 2, "max_evals": 60}
OFFSETS = np.array([0.5, -0.25])


@dataclasses.dataclass
class Schedule:
    first: float = 2.0

    @property
    def twice(self):
        return 2 * self.first

    def step(self, k):
        return self.twice / (k + self.twice)


class Box(typing.Generic[typing.AnyStr]):
    pass


def depth(k):
    return 0 if k == 0 else 1 + depth(k - 1)


@wb.solver("=mine", first=1.0)
def mine(run, first):
    x, k = run.x0, 0
    while run.next(x):
        run.log(seed=scipy.special.expit(0) * depth(4))
        x, k = x + Schedule(first).step(k) * (run.vertex(run.gradient(x)) - x), k + 1


def declare_bowl(floor):
    @wb.problem("NA", n=2)
    def bowl(n):
        return wb.Problem(n, lambda x: floor + np.sum((x - OFFSETS) ** 2),
                          lambda x: 2 * (x - OFFSETS), lower=-1, upper=1, minimum=floor)
    return bowl


class Compare(unittest.TestCase):
    def test_functions_and_names_give_frames(self):
        results = wb.compare(mine, "=mine:first=3", "local", problems=[declare_bowl(7), "hs62"],
                             history=True, folder="out", **SMALL)
        runs, histories = results
        self.assertEqual(list(runs.solver.unique()), ["=mine", "=mine:first=3", "local"])
        self.assertEqual(list(runs.problem.unique()), ["NA", "hs62"])
        self.assertAlmostEqual(runs.query("solver == 'local' and problem == 'NA'").f.max(), 7)
        own = histories.query("solver == '=mine' and problem == 'hs62' and seed == 2")
        self.assertEqual(list(own.iteration[:3]), [0, 1, 2])
        self.assertEqual(own.logged_seed.max(), 2)
        self.assertTrue(wb.read("out").runs.equals(runs) and results.report.is_file())
        self.assertEqual(results.traces.query("problem == 'NA'").f.min(), runs.f[:6].min())
        shutil.move("out", "moved")
        subprocess.run([sys.executable, "-m", "wolfebench", "run", "moved/campaign.ini", "-o",
                        "again"], check=True, capture_output=True)
        self.assertTrue(wb.read("again").runs.f.equals(runs.f))

    def test_a_run_sees_the_values_that_the_script_sees(self):
        with open("my_settings.py", "w") as file:
            file.write("SCALE = 1\nscaled = lambda f: SCALE * f\n"
                       "def twice(f): return 2 * scaled(f)")
        sys.path.insert(0, "")
        import my_settings
        my_settings.SCALE, twice = 7, my_settings.twice
        first = functools.lru_cache(lambda: dataclasses.asdict(Schedule(5))["first"])
        flat = wb.problem("flat", n=1)(lambda n: wb.Problem(n, lambda x: twice(first())))
        runs = wb.compare("fw", "rgb", problems=flat, folder="flat", **SMALL).runs
        self.assertEqual(set(runs.f), {70})

    def test_the_archive_comes_with_the_wheel(self):
        runs = wb.compare("rgb", against="reference", baselines=["fusion", "cmaes"],
                          problems="hs62", seeds=1, folder="against").runs
        self.assertEqual(list(runs.solver), ["rgb", "fusion", "cmaes"])

    def test_a_folder_of_release_1_0_is_read(self):
        runs, histories = wb.read(os.path.join(os.environ["DATA"], "format-1", "store"))
        self.assertEqual((len(runs), len(histories)), (2, 0))

    def test_mistakes_name_their_cause(self):
        lock = threading.Lock()
        locked = wb.solver("locked")(lambda run: lock)
        self.assertRaisesRegex(TypeError, "locked cannot be sent", wb.compare, locked, "fw")
        generic = wb.solver("generic")(lambda run: Box)
        self.assertRaisesRegex(TypeError, "generic cannot be sent", wb.compare, generic, "fw")
        self.assertRaisesRegex(TypeError, "depth is not declared", wb.compare, depth, "fw")
        self.assertRaisesRegex(ValueError, "nearest is '--max-evals'", wb.compare, "fw", "rgb",
                               max_eval=5)
        self.assertRaisesRegex(FileNotFoundError, "no plan.json", wb.read, "nowhere")
        broken = wb.solver("broken")(lambda run: 1 / 0)
        with self.assertWarnsRegex(UserWarning, "ZeroDivisionError"):
            runs = wb.compare(broken, "fw", problems="wood", folder="broken", **SMALL).runs
        self.assertEqual(list(runs.status[:2]), ["failed"] * 2)

    def test_a_notebook_can_edit_a_cell_and_compare_again(self):
        solver = ("@wb.step('short-step', base='fw', {0}=1.0)\n"
                  "def short(run, x, d, longest, slope, {0}):\n"
                  "    return min(longest, {0} * SIZE)\n"
                  "runs = wb.compare(short, 'fw', problems='hs62', seeds=1, max_iter=2).runs\n")
        cells = ["import wolfebench as wb\nSIZE = 0.01", solver.format("factor"),
                 "first = runs.f[0]\nSIZE = 0.1", solver.format("share"),
                 "print(runs.f[0] < first)"]
        book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(each) for each in cells])
        nbclient.execute(book)
        self.assertEqual(book.cells[-1].outputs[0].text, "True\n")
        self.assertIn("reusing 1 stored", book.cells[-2].outputs[0].text)


if __name__ == "__main__":
    unittest.main()
