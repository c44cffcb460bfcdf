"""`wolfebench compare`, for a script or a notebook."""
from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any, Callable, Iterable, Union

from . import _by_value, _plugin, _script
from ._command import find_program
from ._frames import Results

Item = Union[str, "os.PathLike[str]", Callable[..., Any]]
FLAGS = {"n": "-n", "jobs": "-j", "plugins": "--plugin"}
BAD_USAGE = 2


def as_list(value: Any) -> list[Any]:
    is_many = isinstance(value, Iterable) and not isinstance(value, (str, bytes))
    return list(value) if is_many else [] if value is None else [value]


def names_of(item: Item, functions: dict[str, list[Any]], decorator: str) -> list[str]:
    if not callable(item):
        return [os.fspath(item)]
    names = [name for name, parts in functions.items() if item in parts]
    if not names:
        raise TypeError(f'{getattr(item, "__name__", item)} is not declared; decorate it, as in '
                        f'@wb.{decorator}("name")')
    return names


def is_named(name: str, texts: list[str], ending: str) -> bool:
    return any(re.search(rf"(^|[,; ]){re.escape(name)}($|[{ending}])", text, re.IGNORECASE)
               for text in texts)


def flag_words(settings: dict[str, object]) -> list[str]:
    words = []
    for key, given in settings.items():
        flag = FLAGS.get(key, "--" + key.replace("_", "-"))
        for value in as_list(given):
            if value is not False:
                words += [flag] if value is True else [flag, str(value)]
    return words


def run_program(words: list[str]) -> tuple[int, str, str]:
    """Returns its exit status, its output and its messages. Progress is shown as it comes."""
    paths = [os.path.abspath(path) for path in sys.path]
    own = [path for path in paths if not any(part in path + "/" for part in _script.INSTALLED)]
    environment = {**os.environ, "WOLFEBENCH_PYTHON": sys.executable,
                   "PYTHONPATH": os.pathsep.join(own)}
    messages = []
    with tempfile.TemporaryFile() as output, subprocess.Popen(
            [find_program(), *words], stdin=subprocess.DEVNULL, stdout=output, env=environment,
            stderr=subprocess.PIPE, encoding="utf-8", errors="replace") as process:
        try:
            for line in process.stderr or ():
                if re.match(r"\d+ of \d+ runs|reusing |wolfebench: (note|waiting)", line):
                    sys.stderr.write(line)
                else:
                    messages.append(line.replace("wolfebench: ", "", 1))
        except BaseException:
            process.terminate()
            raise
        status = process.wait()
        output.seek(0)
        return status, output.read().decode(errors="replace"), "".join(messages).strip()


def compare(*solvers: Item | Iterable[Item], problems: Item | Iterable[Item] | None = None,
            folder: str | os.PathLike[str] = "results/compare", **settings: object) -> Results:
    """Compares solvers as the command does, and writes its report into the folder.

    A solver or a problem is a decorated function, or a name as on the command line, such as
    "rpcgb:k_sto=50". The other keywords are the command's flags: `max_evals=5000`, `n=[10, 100]`,
    `history=True`, `against="reference"`, and also `jobs` and `plugins`."""
    parts = {name: list(own.parts.values()) for name, own in _plugin.solvers.items()}
    builds = {name: [own.build] for name, own in _plugin.problems.items()}
    solver_names = [name for given in solvers for item in as_list(given)
                    for name in names_of(item, parts, "solver")]
    problem_names = [name for item in as_list(problems)
                     for name in names_of(item, builds, "problem")]
    own_solvers = {name: own for name, own in _plugin.solvers.items()
                   if is_named(name, solver_names, ":")}
    own_problems = {name: own for name, own in _plugin.problems.items()
                    if is_named(name, problem_names, ",; ")}
    words = ["compare", "-o", os.fspath(folder),
             *flag_words({"problems": problem_names, **settings})]
    with tempfile.TemporaryDirectory() as scratch:
        if own_solvers or own_problems:
            plugin = Path(scratch, "notebook.py")
            plugin.write_text(_by_value.plugin_text(own_solvers, own_problems))
            words += ["--plugin", str(plugin)]
        status, output, messages = run_program([*words, "--", *solver_names])
    if status == BAD_USAGE:
        raise ValueError(messages)
    if "\nReport: " not in output:
        raise RuntimeError(messages or f"wolfebench ended with the status {status}")
    if messages:
        warnings.warn(messages, stacklevel=2)
    return Results(Path(folder).absolute(), output.strip())
