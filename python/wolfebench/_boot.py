"""What the program has Python run first. It serves the package from the program's own copy, so
that nothing need be installed and the two always match."""
import importlib.machinery
import importlib.util
import os
import struct
import subprocess
import sys
from types import ModuleType
from typing import Dict, Optional

SOURCES: Dict[str, str] = globals().get("sources", {})  # from the program: the package's files
TO_PROGRAM, SERVER_SOCKET, SOURCES_FILE = 4, 5, 6  # descriptors


class BuiltIn:
    @staticmethod
    def file_of(name: str) -> str:
        return (name.partition(".")[2] or "__init__") + ".py"

    def find_spec(self, name: str, *_: object) -> Optional[importlib.machinery.ModuleSpec]:
        if name.partition(".")[0] != "wolfebench" or self.file_of(name) not in SOURCES:
            return None
        return importlib.machinery.ModuleSpec(name, self,  # type: ignore[arg-type]
                                              is_package=name == "wolfebench")

    def create_module(self, _: object) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        file = self.file_of(module.__name__)
        exec(compile(SOURCES[file], f"<wolfebench>/{file}", "exec"), vars(module))


def python_with_numpy() -> Optional[str]:
    """The system's interpreter if it has NumPy, or else the first on the PATH that has."""
    probe = ("import sys; del sys.path[0]; import importlib.util as u; "
             "sys.exit(not u.find_spec('numpy'))")
    folders = [os.path.realpath(each) for each in ["/usr/bin", *os.get_exec_path()]]
    for folder in dict.fromkeys(folders):
        other = os.path.join(folder, "python3")
        if os.access(other, os.X_OK) and subprocess.call([other, "-c", probe]) == 0:
            return other
    return None


def hand_over(other: str) -> None:
    """Starts again in that interpreter. Only the process that loads a script has the socket."""
    if os.path.exists(f"/proc/self/fd/{SERVER_SOCKET}"):
        print(f"wolfebench: note: {sys.executable} has no NumPy, so {other} is used; "
              f"WOLFEBENCH_PYTHON chooses an interpreter", file=sys.stderr, flush=True)
    with open("/proc/self/cmdline", "rb") as file:
        words = os.fsdecode(file.read()).split("\0")[-4:-1]  # -u -c TEXT
    os.lseek(SOURCES_FILE, 0, os.SEEK_SET)
    os.execve(other, [other, *words], {**os.environ, "WOLFEBENCH_PYTHON": other})


def boot() -> None:
    sys.dont_write_bytecode = True
    sys.meta_path.insert(0, BuiltIn())
    try:
        importlib.import_module("numpy")
    except ImportError:
        other = python_with_numpy()
        if other and not os.environ.get("WOLFEBENCH_PYTHON"):
            hand_over(other)
        advice = f"={other}, which" if other else " to an interpreter that"
        text = os.fsencode(f"{sys.executable} cannot import NumPy: install it ({sys.executable} -m "
                           f"pip install numpy), or set WOLFEBENCH_PYTHON{advice} has it")
        os.write(TO_PROGRAM, struct.pack("=8sII", b"error   ", 0, len(text)) + text)
    else:
        os.close(SOURCES_FILE)
        importlib.import_module("wolfebench._server").main(SOURCES)


if __name__ == "__main__":
    boot()
