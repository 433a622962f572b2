"""Hazardscope for Python: runs the `hazardscope` command on a pandas data frame.

Keyword arguments are the command's flags, with _ for -. True is a switch, a list repeats the flag, and a dict gives
NAME=VALUE pairs: analyse(pumps, model="weibull", covariate=["Lot"], fix={"shape": 2}).
"""

import html
import shutil
import subprocess
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path

import pandas as pd


class HazardscopeError(Exception):
    """The data or a flag is at fault. The message is the command's."""


class Figure(str):
    """The text of an SVG file, which a notebook draws."""

    def _repr_svg_(self):
        return str(self)

    def save(self, path):
        Path(path).write_text(self, encoding="utf-8")


class Calculator(str):
    """The HTML of a frame, which a notebook shows."""

    def _repr_html_(self):
        return str(self)

    def __repr__(self):
        return "<Hazardscope calculator>"


@dataclass(repr=False)
class Analysis:
    answer: str
    tables: dict
    figures: dict

    def __repr__(self):
        return self.answer


def _command():
    """The command of the package that this file is in, or else the one on PATH."""
    own = Path(__file__).resolve().parent.parent / "lib" / "command.js"
    program = shutil.which("node" if own.exists() else "hazardscope")
    if not program:
        raise HazardscopeError("This needs Node on PATH and, unless this file is in its package, `hazardscope` too.")
    return [program, own] if own.exists() else [program]


def _arguments(flags):
    for name, value in flags.items():
        if isinstance(value, dict):
            value = [f"{key}={each}" for key, each in value.items()]
        for each in value if isinstance(value, (list, tuple)) else [value]:
            if each is not None and each is not False:
                yield "--" + name.replace("_", "-") + ("" if each is True else f"={each}")


def _run(data, outputs, flags):
    written_as = {"delimiter": ",", "decimal": ".", "header": 1}
    arguments = [*_command(), "-", *_arguments(outputs), *_arguments({**written_as, **flags})]
    done = subprocess.run(arguments, input=data.to_csv(index=False).encode(), capture_output=True)
    if done.returncode != 0:
        raise HazardscopeError(done.stderr.decode().strip().removeprefix("hazardscope: "))


def _table(path):
    table = pd.read_csv(path, keep_default_na=False, na_values=["", "NA"], float_precision="round_trip")
    # The apostrophe only keeps a spreadsheet from taking text for a formula.
    return table.replace(r"^'(?=\s*[=+@-])", "", regex=True)


def analyse(data, tables=("key-numbers", "curves"), figures=("hazard",), **flags):
    """The answer in words, and the named tables and figures. Each doubt about the answer is a warning."""
    tables, figures = ([names] if isinstance(names, str) else names for names in (tables, figures))
    with tempfile.TemporaryDirectory() as folder:
        csv = {name: Path(folder, f"{k}.csv") for k, name in enumerate(["answer", *tables])}
        svg = {name: Path(folder, f"{k}.svg") for k, name in enumerate(figures)}
        _run(data, {"table": csv, "figure": svg}, flags)
        said = _table(csv["answer"])
        for doubt in said.text[said.part == "warning"]:
            warnings.warn(doubt, stacklevel=2)
        return Analysis(
            " ".join(said.text[said.part != "warning"]),
            {name: _table(csv[name]) for name in tables},
            {name: Figure(path.read_text(encoding="utf-8")) for name, path in svg.items()},
        )


def calculator(data, height=720, **flags):
    """The live calculator on this data, for a notebook. It holds the whole program, and needs no network."""
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "page.html")
        _run(data, {"page": page}, flags)
        inside = html.escape(page.read_text(encoding="utf-8"))
    size = f'width="100%" height="{int(height)}" style="border: 0"'
    return Calculator(f'<iframe title="Hazardscope" {size} allow="clipboard-write" srcdoc="{inside}"></iframe>')
