"""The first process of a script. It imports everything once, and then forks a process for each
run, so that runs neither pay for the imports nor see each other's state."""
from __future__ import annotations

import contextlib
import gc
import importlib
import json
import os
import random
import selectors
import signal
import socket
import stat
import struct
import sys
from typing import NoReturn

import numpy as np

from . import _plugin, _script, _session, _workers
from ._wire import FROM_PROGRAM, SERVER_SOCKET, TO_PROGRAM, VERSION, pack


def describe_problem(declared: _plugin.DeclaredProblem) -> dict[str, object]:
    has_start = False
    # A run that builds it reports the failure.
    with contextlib.suppress(Exception):
        has_start = _session.build_problem(declared, declared.n).x0 is not None
    return {"name": declared.name, "summary": _plugin.summary_of(declared.build), "n": declared.n,
            "least_n": declared.least_n, "most_n": declared.most_n, "start": has_start}


def seed_globally() -> None:
    np.random.seed(0)
    random.seed(0)


def load(package: dict[str, str], is_offered_socket: bool) -> dict[str, object]:
    seed_globally()
    path = os.environ["WOLFEBENCH_SCRIPT"]
    if path:
        _script.run_script(path, package)
    else:
        importlib.import_module("wolfebench._peers")
    problems = [describe_problem(declared) for declared in _plugin.problems.values()]
    files = _script.users_files()
    return {"solvers": [declared.describe() for declared in _plugin.solvers.values()],
            "problems": problems, "files": list(files), "places": list(files.values()),
            "versions": _script.versions(),
            # A fork would lose the threads and the processes that the script has started.
            "forks": (is_offered_socket and len(os.listdir("/proc/self/task")) == 1
                      and not _workers.has_children())}


def leave() -> NoReturn:
    _workers.tidy()
    with contextlib.suppress(Exception):
        sys.stdout.flush()
        sys.stderr.flush()
    os._exit(0)


class Server:
    def __init__(self) -> None:
        self.orders = socket.socket(fileno=SERVER_SOCKET)
        self.processes: dict[socket.socket, int] = {}  # by lifeline
        self.watched = selectors.PollSelector()
        self.watched.register(self.orders, selectors.EVENT_READ)

    def become_run(self, ends: list[int]) -> NoReturn:
        try:
            os.setpgid(0, 0)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            for each in (self.orders, *self.processes):
                each.close()
            for end, place in ((ends[0], FROM_PROGRAM), (ends[1], TO_PROGRAM), (ends[2], 1),
                               (ends[2], 2)):
                os.dup2(end, place, inheritable=place < FROM_PROGRAM)
            for end in ends:
                os.close(end)
            seed_globally()
            _session.serve("")
        finally:
            leave()

    def take_order(self) -> bool:
        order, ends, _, _ = socket.recv_fds(self.orders, 1, 4)
        if not order:
            return False
        process = os.fork()
        if process == 0:
            self.become_run(ends)
        lifeline = socket.socket(fileno=ends.pop())
        self.processes[lifeline] = process
        self.watched.register(lifeline, selectors.EVENT_READ)
        for end in ends:
            os.close(end)
        with contextlib.suppress(OSError):
            lifeline.send(struct.pack("=d", process))
        return True

    def bury(self, lifeline: socket.socket) -> None:
        process = self.processes[lifeline]
        for kill in (os.kill, os.killpg):
            with contextlib.suppress(OSError):
                kill(process, signal.SIGKILL)
        del self.processes[lifeline]
        _, status, used = os.wait4(process, 0)
        self.watched.unregister(lifeline)
        with lifeline, contextlib.suppress(OSError):
            lifeline.send(struct.pack("=3d", status, used.ru_utime + used.ru_stime,
                                      used.ru_maxrss / 1024))

    def serve(self) -> None:
        # Waking the loop, where an exception could strike between a fork and its record.
        signal.signal(signal.SIGTERM, lambda *_: self.orders.shutdown(socket.SHUT_RD))
        # The collector would otherwise make each run copy every page of the imports.
        gc.freeze()
        try:
            while True:
                for key, _ in self.watched.select():
                    if key.fileobj is not self.orders:
                        assert isinstance(key.fileobj, socket.socket)
                        self.bury(key.fileobj)
                    elif not self.take_order():
                        return
        finally:
            for lifeline in list(self.processes):
                self.bury(lifeline)


def send(message: bytes) -> None:
    with open(TO_PROGRAM, "wb", closefd=False) as pipe:
        pipe.write(message)


def main(package: dict[str, str]) -> NoReturn:
    """`package` holds the sources of this package, by the names of their files."""
    is_offered_socket = False
    with contextlib.suppress(OSError):
        for end in (FROM_PROGRAM, TO_PROGRAM, SERVER_SOCKET):
            os.set_inheritable(end, False)
        is_offered_socket = stat.S_ISSOCK(os.fstat(SERVER_SOCKET).st_mode)
    try:
        exports = load(package, is_offered_socket)
    except BaseException as error:
        send(pack("error", text=_script.describe_error(error)))
        leave()
    if exports["forks"]:
        send(pack("hello", VERSION, json.dumps(exports)))
        Server().serve()
    else:
        seed_globally()
        _session.serve(json.dumps(exports))
    leave()
