"""Wolfebench from Python: plug-ins and comparisons, the test problems, and the solvers."""
from ._compare import compare
from ._frames import Results, read
from ._minimize import minimize
from ._plugin import Option, direction, perturbation, problem, solver, step
from ._problem import Problem
from ._result import Result
from ._run import Run
from ._suite import LoadedProblem, load, problem_names
from ._wire import Stop

__all__ = ["LoadedProblem", "Option", "Problem", "Result", "Results", "Run", "Stop", "compare",
           "direction", "load", "minimize", "perturbation", "problem", "problem_names", "read",
           "solver", "step"]
