"""The program `wolfebench`, as the wheel's command and for `compare`."""
from __future__ import annotations

import os
import shutil
import signal
import sys
from typing import NoReturn

from ._native import folders_to_search


def find_program() -> str:
    for folder in folders_to_search():
        for path in (os.path.join(folder, "wolfebench"),
                     os.path.join(folder, "..", "bin", "wolfebench")):
            if os.path.isfile(path) and os.access(path, os.X_OK):
                return path
    installed = shutil.which("wolfebench")
    if installed is None:
        raise FileNotFoundError("the program wolfebench was not found; install the wheel from "
                                "`make wheel`, or put the program on the PATH")
    return installed


def main() -> NoReturn:
    """Plug-ins run in the interpreter for which the wheel was installed."""
    if not os.environ.get("WOLFEBENCH_PYTHON"):
        os.environ["WOLFEBENCH_PYTHON"] = sys.executable
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # which Python ignores
    os.execv(find_program(), ["wolfebench", *sys.argv[1:]])
