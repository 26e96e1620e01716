"""Runs clang-tidy on C++ files, and skips those that passed before with the same content.

A pass is recorded outside the checkout, under a digest of all that decides the result: the tool,
its configuration, the compile command and every file included. So a fresh clone finds it too.
"""
from __future__ import annotations

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "toponym" / "tidy"
TIDY = [
    "clang-tidy",
    "--quiet",
    # Warnings are the compiler's job, and it is another compiler.
    "--extra-arg=-w",
    # Most of the time goes to the libraries' templates. This skips those that are never used.
    "--extra-arg=-fdelayed-template-parsing",
]


@dataclass(frozen=True)
class Unit:
    """A source file and how it is compiled."""

    source: Path
    directory: Path
    arguments: list[str]


def read_units(build: Path) -> dict[Path, Unit]:
    units = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        arguments = shlex.split(entry["command"])
        output = arguments.index("-o")
        del arguments[output:output + 2]
        source = Path(entry["file"]).resolve()
        units[source] = Unit(source, Path(entry["directory"]), arguments)
    return units


def run(arguments: list[str], directory: Path = ROOT) -> subprocess.CompletedProcess[str]:
    return subprocess.run(arguments, cwd=directory, capture_output=True, text=True, check=False)


@functools.cache
def file_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@functools.cache
def tool_settings(directory: Path) -> str:
    version = run([TIDY[0], "--version"]).stdout.splitlines()[0]
    return version + run([TIDY[0], "--dump-config"], directory).stdout


def record_of(unit: Unit) -> Path | None:
    """Where a pass of this unit is recorded. None if its includes cannot be found."""
    rule = run([*unit.arguments, "-M"], unit.directory)
    if rule.returncode != 0:
        return None
    words = re.findall(r"(?:\\ |[^\s\\])+", rule.stdout.partition(": ")[2])
    contents = [file_digest(unit.directory / word.replace("\\ ", " ")) for word in words]
    key = "\n".join([*TIDY, tool_settings(unit.source.parent), *unit.arguments, *contents])
    return CACHE / hashlib.sha256(key.replace(str(ROOT), "").encode()).hexdigest()


def check(unit: Unit, build: Path) -> bool:
    record = record_of(unit)
    if record and record.exists():
        return True
    start = time.monotonic()
    result = run([*TIDY, "-p", str(build), str(unit.source)])
    passed = result.returncode == 0
    findings = "" if passed else f"\n{result.stdout}{result.stderr}"
    seconds = time.monotonic() - start
    print(f"{seconds:5.1f} s  {os.path.relpath(unit.source)}{findings}", flush=True)
    if passed and record:
        record.touch()
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("sources", type=Path, nargs="+")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    options = parser.parse_args()
    build = options.build.resolve()
    units = read_units(build)
    CACHE.mkdir(parents=True, exist_ok=True)

    def passes(source: Path) -> bool:
        unit = units.get(source.resolve())
        if unit is None:
            print(f"{source}: no CMake target compiles this file")
        return unit is not None and check(unit, build)

    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(passes, options.sources))
    print(f"clang-tidy: {sum(results)} of {len(results)} files are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
