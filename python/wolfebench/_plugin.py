"""The decorators with which a plug-in declares its solvers and problems."""
from __future__ import annotations

import inspect
import numbers
from dataclasses import dataclass, field
from typing import Any, Callable, TypeVar

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Option:
    """An option with a range or a line of help. The default may also stand alone. Its type is the
    option's: a float, an int, a bool, or a tuple of words of which the first is the default."""
    default: Any
    least: float = -np.inf
    most: float = np.inf
    help: str = ""

    @property
    def words(self) -> list[str]:
        if isinstance(self.default, (bool, np.bool_)):
            return ["false", "true"]
        return list(self.default) if isinstance(self.default, (tuple, list)) else []

    def describe(self, name: str) -> dict[str, object]:
        given, words = self.default, self.words
        described: dict[str, object] = {"name": name, "help": self.help}
        if words and all(isinstance(word, str) and word and "|" not in word for word in words):
            default = given[0] if isinstance(given, (tuple, list)) else words[bool(given)]
            # The closing bar keeps a lone word "integer" a word.
            return {**described, "default": default,
                    "choices": "integer|" if words == ["integer"] else "|".join(words)}
        if not isinstance(given, numbers.Real):
            raise TypeError(f"the default of option {name} must be a number, a bool, or a tuple of "
                            f"the words that it may be, not {given!r}")
        if np.isfinite([self.least, self.most]).any() or np.isinf(float(given)):
            described.update(least=str(float(self.least)), most=str(float(self.most)))
        if isinstance(given, numbers.Integral):
            return {**described, "default": str(given), "choices": "integer"}
        return {**described, "default": repr(float(given))}

    def read(self, number: float) -> object:
        """From the number that the program sends."""
        if isinstance(self.default, (bool, np.bool_)):
            return bool(number)
        if self.words:
            return self.words[int(number)]
        return int(number) if isinstance(self.default, numbers.Integral) else float(number)


@dataclass
class DeclaredSolver:
    name: str
    base: str | None
    options: dict[str, Option] = field(default_factory=dict)
    parts: dict[str, Callable[..., Any]] = field(default_factory=dict)
    absent: str = ""  # why it cannot run here

    def describe(self) -> dict[str, object]:
        return {"name": self.name, "base": self.base, "absent": self.absent,
                "summary": summary_of(next(iter(self.parts.values()))),
                "options": [option.describe(name) for name, option in self.options.items()],
                **dict.fromkeys(self.parts, True)}


@dataclass
class DeclaredProblem:
    name: str
    build: Callable[[int], object]
    n: int
    least_n: int
    most_n: int


solvers: dict[str, DeclaredSolver] = {}
problems: dict[str, DeclaredProblem] = {}


def summary_of(function: object) -> str:
    text = inspect.getdoc(function) if inspect.isroutine(function) else None
    return " ".join((text or "").split("\n\n")[0].split())


def check_name(name: object, decorator: str) -> None:
    if not isinstance(name, str):
        raise TypeError(f'the decorator needs a name, as in @wb.{decorator}("name")')


def declare(part: str, name: str, base: str | None,
            options: dict[str, object]) -> Callable[[Function], Function]:
    check_name(name, part)
    declared = {key: value if isinstance(value, Option) else Option(value)
                for key, value in options.items()}
    for key, option in declared.items():
        option.describe(key)

    def register(function: Function) -> Function:
        entry = solvers.setdefault(name, DeclaredSolver(name, base))
        # A notebook's cell that runs again may have other options, or another base.
        if list(entry.parts) == [part] and not is_clash(entry.parts[part], function):
            entry = solvers[name] = DeclaredSolver(name, base)
        if entry.base != base or is_clash(entry.parts.get(part), function):
            raise ValueError(f"the name '{name}' is already taken")
        entry.options.update(declared)
        entry.parts[part] = function
        return function

    return register


def is_clash(earlier: object, function: object) -> bool:
    """A notebook may run one definition again."""
    return earlier is not None and (getattr(earlier, "__qualname__", 0)
                                    != getattr(function, "__qualname__", 1))


def solver(name: str, /, **options: object) -> Callable[[Function], Function]:
    """Declares `function(run, **options)` as a whole solver. If it returns a point, that competes
    as its answer; anything else that it returns is ignored."""
    return declare("solver", name, None, options)


def perturbation(name: str, /, base: str = "rpcgb",
                 **options: object) -> Callable[[Function], Function]:
    """Declares `function(run, x, xi, **options)`, which returns a trial's move away from x for the
    schedule's scale xi. Parts that are declared under one name and base make one variant."""
    return declare("perturbation", name, base, options)


def direction(name: str, /, base: str = "rpcgb",
              **options: object) -> Callable[[Function], Function]:
    """Declares `function(run, x, g, **options)`, which returns a direction that keeps the equality
    rows, or a pair of that and the longest step wanted."""
    return declare("direction", name, base, options)


def step(name: str, /, base: str = "rpcgb", **options: object) -> Callable[[Function], Function]:
    """Declares `function(run, x, d, longest, slope, **options)`, which returns a step from 0 to
    `longest` along d."""
    return declare("step", name, base, options)


def problem(name: str, /, n: int, least_n: int = 0,
            most_n: int = 0) -> Callable[[Function], Function]:
    """Declares `function(n)`, which returns a Problem. Its size is fixed at n unless `least_n` or
    `most_n` is given; n is then the default."""
    check_name(name, "problem")

    def register(function: Function) -> Function:
        if name in problems and is_clash(problems[name].build, function):
            raise ValueError(f"the name '{name}' is already taken")
        problems[name] = DeclaredProblem(name, function, int(n), int(least_n), int(most_n))
        return function

    return register
