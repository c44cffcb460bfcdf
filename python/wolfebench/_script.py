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
from pathlib import Path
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


def is_users_module(name: str, file: object) -> bool:
    """Not one that pip has installed, even into a folder of the user's choice."""
    top = name.partition(".")[0]
    return is_users(file) and not any(
        any(folder.glob(f"{top}-*.dist-info"))
        for folder in list(Path(str(file)).parents)[:name.count(".") + 2])


def package_files(folder: Path) -> list[Path]:
    inner = [marker.parent for marker in sorted(folder.glob("*/__init__.py"))]
    return [*filter(Path.is_file, sorted(folder.glob("*.py"))),
            *(file for each in inner if not each.is_symlink() for file in package_files(each))]


def users_files() -> dict[str, str]:
    """The imported modules that pip has not installed, and the rest of their packages: each file,
    and the path at which an import finds it beside a copy of the script."""
    places = {}
    for name, module in sorted(sys.modules.items()):
        file = str(getattr(module, "__dict__", {}).get("__file__"))
        if not is_users_module(name, file):
            continue
        path, parts = Path(file), name.split(".")
        is_package = path.name.startswith("__init__.")
        place = Path(*parts[:None if is_package else -1], path.name)
        places[file] = str(place)
        for other in package_files(path.parent) if is_package else ():
            places[str(other)] = str(place.parent / other.relative_to(path.parent))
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
