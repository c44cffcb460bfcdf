"""Loading the user's script, and finding out what it depends on and where it went wrong."""
from __future__ import annotations

import ast
import codecs
import contextlib
import importlib
import os
import sys
import sysconfig
import traceback
from types import ModuleType

from . import _workers

INSTALLED = (os.path.join(sysconfig.get_path("stdlib"), ""), "/site-packages/", "/dist-packages/")


def is_users(file: object) -> bool:
    return (isinstance(file, str) and not any(part in file for part in INSTALLED)
            and os.path.isfile(file))


def read_source(path: str) -> str | bytes:
    """Python reads UTF-8 and declared encodings itself; editors also save UTF-16 and Latin-1."""
    with open(path, "rb") as file:
        raw = file.read()
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-32" if raw.startswith(codecs.BOM_UTF32_LE) else "utf-16")
    is_utf8 = raw.decode(errors="ignore").encode() == raw
    is_declared = any(b"coding" in line for line in raw.splitlines()[:2])
    return raw if is_utf8 or is_declared else raw.decode("cp1252", errors="replace")


def import_ahead(tree: ast.AST) -> None:
    """Does the imports that stand inside functions, so that not every run pays for them."""
    names = []
    for function in ast.walk(tree):
        for node in ast.walk(function) if isinstance(function, ast.FunctionDef) else ():
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                names += [f"{node.module}.{alias.name}" for alias in node.names]
            elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "scipy":
                names.append(f"scipy.{node.attr}")
    for name in dict.fromkeys(names):
        # The run that needs it reports the failure.
        with contextlib.suppress(Exception, SystemExit):
            importlib.import_module(name)


def execute(path: str, names: dict[str, object]) -> ast.AST:
    """Runs the script in a module's namespace, and returns its syntax tree."""
    tree = ast.parse(read_source(path), path)
    names["__file__"] = path
    exec(compile(tree, path, "exec", dont_inherit=True), names)
    return tree


def run_script(path: str, package: dict[str, str]) -> None:
    """`package` holds the sources of this package, for the script's worker processes."""
    name = os.path.splitext(os.path.basename(path))[0]
    module = ModuleType("wolfebench_plugin" if name in sys.modules or "." in name else name)
    sys.modules[module.__name__] = module
    sys.path.insert(0, os.path.dirname(path))
    _workers.make_importable(package, module.__name__, path)
    sys.argv = [path]
    import_ahead(execute(path, vars(module)))


def users_files() -> dict[str, str]:
    """The imported modules that belong to no installed package: each file, and the path at which
    an import finds it beside a copy of the script."""
    places = {}
    for name, module in sorted(sys.modules.items()):
        file = getattr(module, "__dict__", {}).get("__file__")
        if is_users(file):
            last = os.path.basename(str(file))
            folders = name.split(".")[:None if last.startswith("__init__.") else -1]
            places[str(file)] = os.path.join(*folders, last)
    return places


def versions() -> str:
    packages = [(name, getattr(module, "__dict__", {}).get("__version__"))
                for name, module in sorted(sys.modules.items())
                if "." not in name and name not in getattr(sys, "stdlib_module_names", ())]
    return " ".join([sys.version, *(f"{name}={v}" for name, v in packages if isinstance(v, str))])


def describe_error(error: BaseException, culprit: object = None) -> str:
    """Such as "walk.py:7: ZeroDivisionError: division by zero". An error that arose outside the
    user's files is put down to the function `culprit`."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    text = str(error)
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
        text = error.msg
    own = [place for place in places if is_users(place[0])]
    code = getattr(culprit, "__code__", None)
    if not own and code:
        own = [(code.co_filename, code.co_firstlineno)]
    shown = [f"{os.path.basename(file)}:{line}" for file, line in own]
    where = "".join(f"{place}: " for place in shown[-1:])
    callers = [place for place, (file, _) in zip(shown, own) if file == own[0][0]]
    origin = f" (reached from {callers[-1]})" if own and callers[-1] != shown[-1] else ""
    if isinstance(error, ModuleNotFoundError):
        text += f" in {sys.executable}; WOLFEBENCH_PYTHON chooses another interpreter"
    return f"{where}{type(error).__name__}: {text:.300}".rstrip(": ") + origin
