"""An output folder as pandas frames."""
from __future__ import annotations

import functools
import json
import os
import re
from pathlib import Path
from typing import Any, Iterator

STORE_FORMAT = 1
RUN_COLUMNS = ["problem", "n", "solver", "seed", "group"]
TEXT_COLUMNS = ["problem", "solver", "status", "options", "start", "shift", "group", "row", "key",
                "message", "machine"]
HISTORY_COLUMNS = ["iteration", "f", "gap", "oracle_calls", "evaluations", "gradients", "support",
                   "seconds"]
TRACE_COLUMNS = ["iteration", "evaluations", "gradients", "seconds", "f", "x1", "x2"]


def import_pandas() -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("frames need pandas: pip install pandas, or apt install python3-pandas"
                          ) from None
    return pandas


def without_guard(text: str) -> str:
    """The program puts an apostrophe before text that a spreadsheet would run."""
    return re.sub(r"^'(?='*[=+\-@])", "", text)


def read_table(path: Path, texts: list[str]) -> Any:
    """Those columns stay text even where it looks like a number, or like NA."""
    table = import_pandas().read_csv(path, converters=dict.fromkeys(texts, without_guard),
                                     float_precision="round_trip", encoding_errors="replace")
    return table.rename(columns=without_guard)


class Results:
    """The runs of an output folder. Each frame is read when it is first used.
    `runs, histories = results` also works."""

    def __init__(self, folder: Path, summary: str = "") -> None:
        self.folder, self.summary = folder, summary
        self.report = folder / "report.html"

    @functools.cached_property
    def runs(self) -> Any:
        """A row for each run, with the columns of runs.csv."""
        return read_table(self.folder / "runs.csv", TEXT_COLUMNS)

    @functools.cached_property
    def histories(self) -> Any:
        """A row for each recorded iterate. It is empty unless the runs had `history`."""
        return self._stack("histories", HISTORY_COLUMNS)

    @functools.cached_property
    def traces(self) -> Any:
        """A row for each improvement of a run's best point."""
        return self._stack("traces", TRACE_COLUMNS)

    def _stack(self, part: str, columns: list[str]) -> Any:
        pandas = import_pandas()
        paths = [self.folder / part / f"{key}.csv" for key in self.runs["key"]]
        tables = {run: read_table(path, []) for run, path in enumerate(paths) if path.is_file()}
        if not tables:
            return pandas.DataFrame(columns=RUN_COLUMNS + columns)
        rows = pandas.concat(tables)
        rows = rows.rename(columns={name: f"logged_{name}" for name in RUN_COLUMNS})
        names = self.runs.loc[rows.index.get_level_values(0), RUN_COLUMNS]
        return pandas.concat([names.reset_index(drop=True), rows.reset_index(drop=True)], axis=1)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.runs, self.histories))

    def __repr__(self) -> str:
        return self.summary or f"Results({str(self.folder)!r})"


def read(folder: str | os.PathLike[str]) -> Results:
    """Opens an output folder of any release. Nothing in it is executed."""
    path = Path(folder).absolute()
    if not (path / "plan.json").is_file():
        raise FileNotFoundError(f"{folder} is not an output folder: it has no plan.json")
    version = json.loads((path / "plan.json").read_bytes()).get("format", STORE_FORMAT)
    if version > STORE_FORMAT:
        raise ValueError(f"{folder} has format version {version}, but this release reads up to "
                         f"{STORE_FORMAT}")
    if not (path / "runs.csv").is_file():
        raise FileNotFoundError(f"{folder} is unfinished and has no runs.csv; `wolfebench report` "
                                f"writes one of the runs so far")
    return Results(path)
