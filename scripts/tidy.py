"""Runs clang-tidy on C++ files, and skips those that passed before with the same content.

A pass is recorded outside the checkout, under a digest of all that decides the result: the tool,
its configuration, the compile command and every file included. So a fresh clone finds it too.

Nearly all of the time goes to the libraries' headers, so files that are compiled alike are joined
and checked in one run. A file that draws a finding there is checked again on its own.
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
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "toponym" / "tidy"
TIDY = [
    "clang-tidy",
    "--quiet",
    f"--config-file={ROOT / '.clang-tidy'}",
    # Warnings are the compiler's job, and it is another compiler.
    "--extra-arg=-w",
    # Most of the time goes to the libraries' templates. This skips those that are never used.
    "--extra-arg=-fdelayed-template-parsing",
]
MOST_JOINED = 16
FINDING = re.compile(r"^(\S+):(\d+):\d+: error: .*$", re.MULTILINE)
UNNAMED_NAMESPACE = re.compile(r"^namespace {$(.*?)^}  // namespace$", re.MULTILINE | re.DOTALL)
# A type, a function or a constant that a file declares at the left margin.
DECLARATION = re.compile(
    r"^(?:(?:struct|class|enum class) (\w+)|using (\w+) =|\w[^(=\n]*[ *&](\w+)(?:[(\[{]| =))",
    re.MULTILINE)


@dataclass(frozen=True)
class Unit:
    """A source file and how it is compiled."""

    source: Path
    directory: Path
    # The command, without its input and output.
    arguments: tuple[str, ...]


def read_units(build: Path) -> dict[Path, Unit]:
    units = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        arguments = shlex.split(entry["command"])
        output = arguments.index("-o")
        del arguments[output:output + 2]
        source = Path(entry["file"]).resolve()
        arguments.remove(entry["file"])
        units[source] = Unit(source, Path(entry["directory"]), tuple(arguments))
    return units


def run(arguments: list[str], directory: Path = ROOT) -> subprocess.CompletedProcess[str]:
    return subprocess.run(arguments, cwd=directory, capture_output=True, text=True, check=False)


@functools.cache
def file_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@functools.cache
def tool_settings() -> str:
    version = run([TIDY[0], "--version"]).stdout.splitlines()[0]
    return version + run([*TIDY, "--dump-config"]).stdout


@functools.cache
def inputs_of(unit: Unit) -> list[Path]:
    """The source and all that it includes. Empty if some of that cannot be found."""
    rule = run([*unit.arguments, str(unit.source), "-M"], unit.directory)
    words = re.findall(r"(?:\\ |[^\s\\])+", rule.stdout.partition(": ")[2])
    paths = [unit.directory / word.replace("\\ ", " ") for word in words]
    return paths if rule.returncode == 0 else []


def record_of(unit: Unit) -> Path:
    """Where a pass of this unit is recorded."""
    contents = [file_digest(path) for path in inputs_of(unit)]
    key = "\n".join([*TIDY, tool_settings(), *unit.arguments, *contents])
    return CACHE / hashlib.sha256(key.replace(str(ROOT), "").encode()).hexdigest()


def has_passed(unit: Unit) -> bool:
    return bool(inputs_of(unit)) and record_of(unit).exists()


def in_groups(units: list[Unit]) -> list[list[Unit]]:
    """Groups of units that are compiled alike, the largest first."""
    alike: dict[tuple[str, ...], list[Unit]] = {}
    for unit in units:
        alike.setdefault(unit.arguments, []).append(unit)
    groups = [some[first:first + MOST_JOINED]
              for some in alike.values() for first in range(0, len(some), MOST_JOINED)]
    return sorted(groups, key=len, reverse=True)


def joinable_texts(group: list[Unit]) -> list[str]:
    """The sources, in which a private name that an earlier one has taken is given a number."""
    texts: list[str] = []
    taken: set[str] = set()
    for unit in group:
        text = unit.source.read_text() + "\n"
        private = {"".join(parts) for block in UNNAMED_NAMESPACE.findall(text)
                   for parts in DECLARATION.findall(block)}
        for name in private & taken:
            text = re.sub(rf"(?<![\w.>])(?<!::){name}\b", f"{name}{len(texts)}", text)
        taken |= private
        texts.append(text)
    return texts


def tidy(source: Path, like: Unit, title: str) -> subprocess.CompletedProcess[str]:
    start = time.monotonic()
    result = run([*TIDY, str(source), "--", *like.arguments[1:]], like.directory)
    print(f"{time.monotonic() - start:5.1f} s  {title}", flush=True)
    return result


def check_alone(unit: Unit) -> list[Unit]:
    result = tidy(unit.source, unit, os.path.relpath(unit.source))
    if result.returncode == 0:
        return [unit]
    print(result.stdout, result.stderr, flush=True)
    return []


def check(group: list[Unit]) -> list[Unit]:
    """The units that are clean."""
    if len(group) < 2:
        return [clean for unit in group for clean in check_alone(unit)]
    texts = joinable_texts(group)
    owners = [unit for unit, text in zip(group, texts) for _ in range(text.count("\n"))]
    with tempfile.NamedTemporaryFile("w", suffix=".cc") as joined:
        print(*texts, sep="", file=joined, flush=True)
        title = f"{os.path.relpath(group[0].source)} and {len(group) - 1} more"
        result = tidy(Path(joined.name), group[0], title)
    if result.returncode == 0:
        return group

    findings = list(FINDING.finditer(result.stdout))
    suspects = {owners[int(found[2]) - 1] for found in findings if found[1] == joined.name}
    if "[clang-diagnostic-error]" in result.stdout or not findings:
        # They do not compile together, so the run says nothing of any.
        apart = [unit for unit in group if unit in suspects]
        if len(apart) in (0, len(group)):
            apart = group[::2]
        return check(apart) + check([unit for unit in group if unit not in apart])
    in_headers = [found for found in findings if found[1] != joined.name]
    for found in in_headers:
        print(found[0], flush=True)
    clean = [unit for unit in group if unit not in suspects]
    clean += [passed for unit in suspects for passed in check_alone(unit)]
    return [] if in_headers else clean


def check_and_record(group: list[Unit]) -> int:
    clean = check(group)
    for unit in filter(inputs_of, clean):
        record_of(unit).touch()
    return len(clean)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("sources", type=Path, nargs="+")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    options = parser.parse_args()
    known = read_units(options.build.resolve())
    CACHE.mkdir(parents=True, exist_ok=True)

    units = []
    for source in options.sources:
        if unit := known.get(source.resolve()):
            units.append(unit)
        else:
            print(f"{source}: no CMake target compiles this file")
    with ThreadPoolExecutor(options.jobs) as pool:
        pending = [unit for unit, passed in zip(units, pool.map(has_passed, units)) if not passed]
        clean = len(units) - len(pending) + sum(pool.map(check_and_record, in_groups(pending)))
    print(f"clang-tidy: {clean} of {len(options.sources)} files are clean")
    return 0 if clean == len(options.sources) else 1


if __name__ == "__main__":
    sys.exit(main())
