"""Runs clang-tidy on the sources that it has not yet found clean. scripts/lint calls it.

Usage: tidy.py BUILD_FOLDER FILE...

A header is checked as part of a source that includes it. A clean verdict is an empty file in the
user's cache, named by a hash of all that the verdict depends on. No absolute path of the project
is in the hash, so clones share their verdicts.
"""

import functools
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

TIDY = ["clang-tidy", "--quiet", "--extra-arg=-Wno-unknown-warning-option"]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "parseval-tidy"
KEPT_UNUSED_S = 30 * 24 * 3600
CORES = len(os.sched_getaffinity(0))


@dataclass
class Unit:
    """How a source is compiled, and every file that is read for it."""

    commands: list[str]
    inputs: set[str]


@functools.cache
def local(path: str) -> str:
    """Relative for a file of the project, and absolute for any other."""
    return os.path.realpath(path).removeprefix(os.getcwd() + "/")


@functools.cache
def tidy_version() -> str:
    text = subprocess.check_output([TIDY[0], "--version"], text=True)
    return re.sub(r"Host CPU.*", "", text)


def source_of(entry: dict[str, str]) -> str:
    return local(os.path.join(entry["directory"], entry["file"]))


def scan(entries: list[dict[str, str]]) -> dict[str, Unit]:
    """Asks the Clang of clang-tidy what each source includes. One that it fails on is left out."""
    scanner = Path(shutil.which(TIDY[0]) or TIDY[0]).resolve().with_name("clang-scan-deps")
    with tempfile.NamedTemporaryFile("w", suffix=".json") as database:
        json.dump([e | {"command": e["command"] + " -D__clang_analyzer__"} for e in entries], database)
        database.flush()
        rules = subprocess.run([scanner, f"-j={CORES}", "-compilation-database", database.name],
                               capture_output=True, text=True, check=False).stdout

    units: dict[str, Unit] = {}
    for rule in rules.replace("\\\n", "").splitlines():
        words = re.findall(r"(?:\\.|\S)+", rule)[1:]
        paths = [local(word.replace("\\", "").replace("$$", "$")) for word in words]
        units.setdefault(paths[0], Unit(commands=[], inputs=set())).inputs.update(paths)
    for entry in entries:
        if unit := units.get(source_of(entry)):
            unit.commands.append(entry["command"].removeprefix("ccache "))
    return units


def one_includer(header: str, entries: list[dict[str, str]]) -> dict[str, Unit]:
    """Empty if no source of the build includes it."""
    likely = [entry for entry in entries if Path(header).name in Path(source_of(entry)).read_text()]
    for candidates in (likely[:1], entries):
        for source, unit in sorted(scan(candidates).items()):
            if header in unit.inputs:
                return {source: unit}
    return {}


@functools.cache
def content_hash(path: str, changed_ns: int) -> str:
    """`changed_ns` makes a file be read again once it has been saved."""
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def verdict_path(source: str, unit: Unit) -> Path:
    settings = {str(path) for folder in Path(source).parents for path in folder.glob(".clang-tidy")}
    contents = {path: content_hash(path, os.stat(path).st_ctime_ns) for path in unit.inputs | settings}
    facts = json.dumps([tidy_version(), TIDY, unit.commands, contents], sort_keys=True)
    return CACHE / hashlib.sha256(facts.encode()).hexdigest()


def is_clean(build: str, source: str, unit: Unit | None) -> bool:
    """Without a unit, as for a source that this build leaves out, no verdict is kept."""
    verdict = unit and verdict_path(source, unit)
    if not (verdict and verdict.exists()):
        run = subprocess.run([*TIDY, "-p", build, source], capture_output=True, text=True, check=False)
        if run.returncode != 0:
            print(run.stdout + re.sub(r".* generated\.\n", "", run.stderr), end="", file=sys.stderr)
            return False
    # A file may have been saved while clang-tidy ran.
    if unit and verdict == verdict_path(source, unit):
        verdict.touch()
    return True


def forget_old_verdicts() -> None:
    for verdict in CACHE.iterdir():
        if verdict.stat().st_mtime < time.time() - KEPT_UNUSED_S:
            verdict.unlink(missing_ok=True)


def main(build: str, *files: str) -> int:
    sources = {local(file) for file in files if file.endswith(".c")}
    headers = [local(file) for file in files if file.endswith(".h")]
    database = json.loads(Path(build, "compile_commands.json").read_text())
    entries = [entry for entry in database if not source_of(entry).startswith(local(build) + "/")]
    units = scan([entry for entry in entries if source_of(entry) in sources])
    for header in headers:
        if not any(header in unit.inputs for unit in units.values()):
            units |= one_includer(header, entries)

    CACHE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(CORES) as pool:
        clean = list(pool.map(lambda s: is_clean(build, s, units.get(s)), sorted(sources | units.keys())))
    forget_old_verdicts()
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
