"""Writes the functions of a notebook or a main script as a plug-in. No other process can import
them, so they are pickled whole, with the globals that they use."""
from __future__ import annotations

import base64
import contextlib
import dataclasses
import dis
import functools
import importlib
import io
import marshal
import pickle
import sys
import types
from typing import Any, Iterator

from . import _plugin, _script

PLUGIN = '''"""Written by wolfebench.compare from functions in memory. It holds: {names}."""
from wolfebench._by_value import declare

declare({tag!r}, """
{payload}
""")
'''
# Later versions of the format depend on reference counts, and stored runs would not be reused.
MARSHAL_VERSION = 2
CACHE = type(functools.lru_cache(abs))
FUNCTION_FIELDS = ("__defaults__", "__kwdefaults__", "__doc__", "__qualname__", "__dict__")


def is_importable(thing: Any) -> bool:
    found: Any = None if thing.__module__ == "__main__" else sys.modules.get(thing.__module__)
    for part in thing.__qualname__.split("."):
        found = getattr(found, part, None)
    return found is thing


def codes_in(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from codes_in(constant)


def make_function(code: bytes, names: dict[str, Any], cells: tuple[Any, ...] | None) -> Any:
    return types.FunctionType(marshal.loads(code), names, None, None, cells)


def fill_function(function: Any, state: tuple[dict[str, Any], dict[str, Any], object]) -> None:
    function.__globals__.update(state[0], __builtins__=__builtins__)
    fill_attributes(function, state[1])


def fill_attributes(thing: object, attributes: dict[str, Any]) -> None:
    for name, value in attributes.items():
        setattr(thing, name, value)


def make_cell() -> Any:
    return types.CellType()


def make_cache(function: Any, settings: dict[str, Any]) -> Any:
    return functools.lru_cache(**settings)(function)


def submodules_named(modules: list[Any], attributes: set[str]) -> list[types.ModuleType]:
    """After `import scipy.optimize`, a function's globals show only `scipy`."""
    prefixes = tuple(f"{each.__name__}." for each in modules if isinstance(each, types.ModuleType))
    return [module for name, module in sorted(sys.modules.copy().items())
            if name.startswith(prefixes) and attributes.issuperset(name.split(".")[1:])]


class Pickler(pickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, protocol=4)
        self.namespaces: dict[int, dict[str, Any]] = {}  # functions that shared globals still do
        self.users_modules: list[types.ModuleType] = []

    def reduce_function(self, function: Any) -> tuple[Any, ...]:
        codes = list(codes_in(function.__code__))
        wanted = {step.argval for code in codes for step in dis.get_instructions(code)
                  if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        used = {name: function.__globals__[name] for name in sorted(wanted)
                if name in function.__globals__}
        names = self.namespaces.setdefault(id(function.__globals__), {"__name__": "notebook"})
        return (make_function,
                (marshal.dumps(function.__code__, MARSHAL_VERSION), names, function.__closure__),
                (used, {field: getattr(function, field) for field in FUNCTION_FIELDS},
                 submodules_named(list(used.values()),
                                  {name for code in codes for name in code.co_names})),
                None, None, fill_function)

    def reduce_class(self, kind: type) -> tuple[Any, ...]:
        if type(kind) is not type:
            raise TypeError(f"the class {kind.__name__} has a metaclass, as an Enum or an ABC has")
        slots = {"__slots__": vars(kind)["__slots__"]} if "__slots__" in vars(kind) else {}
        members = {name: value for name, value in vars(kind).items() if not isinstance(
            value, (types.GetSetDescriptorType, types.MemberDescriptorType))}
        return type, (kind.__name__, kind.__bases__, slots), members, None, None, fill_attributes

    def note_module(self, module: types.ModuleType | None) -> None:
        if (module and module not in self.users_modules
                and module.__name__.partition(".")[0] not in ("__main__", __package__)
                and _script.is_users_module(module.__name__, getattr(module, "__file__", None))):
            self.users_modules.append(module)

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, (types.FunctionType, type)) and is_importable(thing):
            self.note_module(sys.modules.get(thing.__module__))
        if type(thing).__module__ == "dataclasses":
            # Its markers count by their identity.
            for name, marker in vars(dataclasses).items():
                if marker is thing:
                    return getattr, (dataclasses, name)
        if isinstance(thing, CACHE) and not is_importable(thing):
            cached: Any = thing
            return make_cache, (cached.__wrapped__, cached.cache_parameters())
        if isinstance(thing, functools.cached_property):
            return type(thing), (thing.func,), {"attrname": thing.attrname}
        if isinstance(thing, types.ModuleType):
            self.note_module(thing)
            return importlib.import_module, (thing.__name__,)
        if isinstance(thing, types.FunctionType) and not is_importable(thing):
            return self.reduce_function(thing)
        if isinstance(thing, type) and thing.__module__ != "builtins" and not is_importable(thing):
            return self.reduce_class(thing)
        if isinstance(thing, types.CellType):
            state = {} if thing == make_cell() else {"cell_contents": thing.cell_contents}
            return make_cell, (), state, None, None, fill_attributes
        if isinstance(thing, (staticmethod, classmethod)):
            return type(thing), (thing.__func__,)
        if isinstance(thing, property):
            return property, (thing.fget, thing.fset, thing.fdel)
        if isinstance(thing, types.MappingProxyType):
            return dict, (dict(thing),)
        return NotImplemented


class Unpickler(pickle.Unpickler):
    """Loads as another process would, which has its own __main__."""

    def find_class(self, module: str, name: str) -> Any:
        if module == "__main__":
            raise TypeError(f"{name} cannot be copied")
        return super().find_class(module, name)


def settings_of(module: types.ModuleType) -> dict[str, Any]:
    """Its variables, which the notebook may have set since the import."""
    settings = {}
    for name, value in vars(module).items():
        if not name.startswith("__") and not isinstance(value, type):
            with contextlib.suppress(Exception):
                Pickler(io.BytesIO()).dump(value)
                settings[name] = value
    return settings


def pickled(declared: object) -> bytes:
    """Each pass may reach further modules of the user's, through the variables of those before."""
    modules: list[types.ModuleType] = []
    while True:
        file = io.BytesIO()
        pickler = Pickler(file)
        pickler.dump((declared, [(module, settings_of(module)) for module in modules]))
        if len(pickler.users_modules) == len(modules):
            return file.getvalue()
        modules = pickler.users_modules


def plugin_text(solvers: dict[str, _plugin.DeclaredSolver],
                problems: dict[str, _plugin.DeclaredProblem]) -> str:
    names = ", ".join([*solvers, *problems])
    try:
        content = pickled((solvers, problems))
        Unpickler(io.BytesIO(content)).load()
    except (TypeError, AttributeError, pickle.PicklingError) as error:
        raise TypeError(f"{names} cannot be sent to another process: {error}. Define what it uses "
                        f"in a module, and import that") from None
    payload = base64.encodebytes(content).decode().rstrip()
    return PLUGIN.format(names=ascii(names)[1:-1].replace('"', "'"), payload=payload,
                         tag=sys.implementation.cache_tag)


def declare(tag: str, payload: str) -> None:
    if tag != sys.implementation.cache_tag:
        raise RuntimeError(f"these functions were compiled for {tag}, and this is "
                           f"{sys.implementation.cache_tag}; WOLFEBENCH_PYTHON chooses an "
                           f"interpreter")
    (solvers, problems), modules = pickle.loads(base64.b64decode(payload))
    for module, settings in modules:
        fill_attributes(module, settings)
    # Unpickling may import a module that declares others as well.
    _plugin.solvers.clear()
    _plugin.problems.clear()
    _plugin.solvers.update(solvers)
    _plugin.problems.update(problems)
