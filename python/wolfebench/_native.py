"""The C libraries through ctypes. The structs follow wolfebench.h and wolfebench_problems.h."""
from __future__ import annotations

import ctypes as c
import functools
import os
from typing import Any

from ._arrays import FeasibleSet

MESSAGE_SIZE, OUT_OF_MEMORY, ABI = 256, 2, 1
Numbers, Indices = c.POINTER(c.c_double), c.POINTER(c.c_size_t)
Objective = c.CFUNCTYPE(c.c_double, c.c_void_p, c.c_void_p)
Gradient = Oracle = c.CFUNCTYPE(None, c.c_void_p, c.c_void_p, c.c_void_p)


class Problem(c.Structure):
    _fields_ = [("size", c.c_size_t), ("n", c.c_size_t), ("lower", Numbers), ("upper", Numbers),
                ("m", c.c_size_t), ("row_start", Indices), ("column", Indices), ("value", Numbers),
                ("row_lower", Numbers), ("row_upper", Numbers), ("data", c.c_void_p),
                ("objective", Objective), ("gradient", Gradient), ("term_span", c.c_size_t),
                ("terms", c.c_void_p), ("group_count", c.c_size_t), ("groups", c.c_void_p),
                ("constant", c.c_double), ("sum_count", c.c_size_t), ("outer", c.c_void_p),
                ("hessian_count", c.c_size_t), ("hessian_row", Indices),
                ("hessian_column", Indices), ("hessian", c.c_void_p), ("is_quadratic", c.c_bool),
                ("is_well_scaled", c.c_bool), ("oracle", Oracle), ("keep_feasible", c.c_bool)]


class Progress(c.Structure):
    _fields_ = [("iterations", c.c_int64), ("evaluations", c.c_int64), ("gradients", c.c_int64),
                ("seconds", c.c_double), ("f", c.c_double), ("x", c.c_void_p)]


Observe = c.CFUNCTYPE(None, c.c_void_p, c.POINTER(Progress))
ShouldStop = c.CFUNCTYPE(c.c_bool, c.c_void_p)


class Settings(c.Structure):
    _fields_ = [("size", c.c_size_t), ("options", c.c_char_p), ("seed", c.c_uint64),
                ("max_iter", c.c_int64), ("max_evals", c.c_int64), ("max_time", c.c_double),
                ("has_target", c.c_bool), ("target", c.c_double), ("observe", Observe),
                ("observe_data", c.c_void_p), ("should_stop", ShouldStop),
                ("multipliers", c.c_void_p), ("max_oracle_calls", c.c_int64),
                ("history", c.c_void_p), ("log", c.c_void_p), ("max_calls", c.c_int64)]


class Result(c.Structure):
    _fields_ = [("size", c.c_size_t), ("status", c.c_int), ("f", c.c_double),
                ("violation", c.c_double), ("iterations", c.c_int64), ("evaluations", c.c_int64),
                ("gradients", c.c_int64), ("seconds", c.c_double),
                ("message", c.c_char * MESSAGE_SIZE), ("optimality", c.c_double),
                ("restarts", c.c_int64), ("oracle_calls", c.c_int64), ("gap", c.c_double),
                ("offered_no_point", c.c_bool), ("driver_calls", c.c_int64)]


class Method(c.Structure):
    """Only its beginning."""
    _fields_ = [("size", c.c_size_t), ("name", c.c_char_p)]


class Instance(c.Structure):
    _fields_ = [("name", c.c_char_p), ("problem", c.POINTER(Problem)), ("minimum", c.c_double),
                ("solver_seed", c.c_uint64), ("is_proven", c.c_bool), ("maximises", c.c_bool),
                ("has_start", c.c_bool)]


def folders_to_search() -> list[str]:
    """The wheel's, the one that the program names, and a checkout's build."""
    folders = [os.environ.get("WOLFEBENCH_LIBRARIES", "")]
    if "__file__" in globals():
        here = os.path.dirname(os.path.abspath(__file__))
        folders = [here, *folders, os.path.join(here, "..", "..", "build")]
    return [folder for folder in folders if folder]


def open_library(name: str, prototypes: dict[str, list[Any]]) -> c.CDLL:
    """Looks in the system last. A prototype is the result's type and then those of the arguments.
    """
    file = f"lib{name}.so.{ABI}"
    paths = [os.path.join(folder, file) for folder in folders_to_search()]
    try:
        library = c.CDLL(next((path for path in paths if os.path.exists(path)), file))
    except OSError as error:
        raise ImportError(f"{error}; install the wheel from `make wheel`, or set "
                          f"WOLFEBENCH_LIBRARIES to the folder that holds {file}") from None
    for function, (result, *arguments) in prototypes.items():
        library_function = getattr(library, function)
        library_function.restype, library_function.argtypes = result, arguments
    return library


@functools.lru_cache(maxsize=None)
def solvers() -> c.CDLL:
    problem, method = c.POINTER(Problem), c.POINTER(Method)
    return open_library("wolfebench", {
        "wb_status_name": [c.c_char_p, c.c_int],
        "wb_method_find": [method, c.c_char_p],
        "wb_method_at": [method, c.c_size_t],
        "wb_solve": [c.c_int, problem, method, c.POINTER(Settings), c.c_void_p, c.POINTER(Result)],
        "wb_violation": [c.c_double, problem, c.c_void_p],
        "wb_project": [c.c_int, problem, c.c_void_p, c.c_char_p]})


@functools.lru_cache(maxsize=None)
def suite() -> c.CDLL:
    instance = c.POINTER(Instance)
    return open_library("wolfebench-problems", {
        "wb_instance_name": [c.c_char_p, c.c_size_t],
        "wb_instance_open": [c.c_int, c.c_char_p, c.c_size_t, c.c_char_p, c.c_int64,
                             c.POINTER(instance), c.c_char_p],
        "wb_instance_start": [c.c_int, instance, c.c_char_p, c.c_int64, c.c_void_p, c.c_char_p],
        "wb_instance_close": [None, instance]})


def raise_for(error: int, message: bytes) -> None:
    if error:
        raise (MemoryError if error == OUT_OF_MEMORY else ValueError)(os.fsdecode(message))


def check(function: Any, *arguments: object) -> None:
    """Calls a function whose last argument is a message, and raises its error."""
    message = c.create_string_buffer(MESSAGE_SIZE)
    raise_for(function(*arguments, message), message.value)


def describe_set(given: FeasibleSet) -> Problem:
    """A problem without f. It keeps the arrays that it points into."""
    _, start, column, value = given._rows
    sides = given.sides()
    lower, upper, row_lower, row_upper = (side.ctypes.data_as(Numbers) for side in sides)
    problem = Problem(c.sizeof(Problem), given.n, lower, upper, given.m,
                      start.ctypes.data_as(Indices), column.ctypes.data_as(Indices),
                      value.ctypes.data_as(Numbers), row_lower, row_upper)
    problem.arrays = (sides, given._rows)
    return problem
