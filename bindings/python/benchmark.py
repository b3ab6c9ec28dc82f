"""Measures the installed package against Python's TOML and JSON libraries, in one run.

It prints a Markdown table. The data comes from the generator of the Rust benchmark.
"""

import argparse
import gc
import json
import math
import subprocess
import time
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import toml_rs
import tomledit
import tomlkit
import tomllib

import sdcl

Job = Callable[[], Any]

NEW_VALUE = 123_456_789
# For the size that the targets are set for.
TARGETS = {("loads", "toml-rs"): 2, ("open, set, print", "tomledit"): 3}
TARGET_SIZE = 1_500_000


def generate(size: int) -> Any:
    manifest = Path(__file__).parents[2] / "bench/Cargo.toml"
    cargo = ["cargo", "run", "--quiet", "--locked", f"--manifest-path={manifest}"]
    return json.loads(subprocess.check_output([*cargo, "--", "data", str(size)]))


def edit(
    parse: Callable[[str], Any], show: Callable[[Any], Any], text: str, path: list[str]
) -> Any:
    root = section = parse(text)
    for key in path[:-1]:
        section = section[key]
    section[path[-1]] = NEW_VALUE
    return show(root)


def loading(data: Any) -> dict[str, Job]:
    jobs: dict[str, Job] = {
        "sdcl": lambda: sdcl.loads(data["sdcl"]),
        "toml-rs": lambda: toml_rs.loads(data["toml"]),
        "tomllib": lambda: tomllib.loads(data["toml"]),
        "tomlkit": lambda: tomlkit.loads(data["toml"]).unwrap(),
        "json": lambda: json.loads(data["json"]),
    }
    for name, job in jobs.items():
        require(job() == json.loads(data["json"]), name)
    return jobs


def editing(data: Any) -> dict[str, Job]:
    path = data["path_to_set"]
    jobs: dict[str, Job] = {
        "sdcl": partial(edit, sdcl.Document, str, data["sdcl"], path),
        "tomledit": partial(edit, tomledit.loads, tomledit.dumps, data["toml"], path),
        "tomlkit": partial(edit, tomlkit.loads, tomlkit.dumps, data["toml"], path),
        "json": partial(edit, json.loads, json.dumps, data["json"], path),
    }
    expected = json.loads(jobs["json"]())
    require(sdcl.loads(jobs["sdcl"]()) == expected, "sdcl")
    for name in ["tomledit", "tomlkit"]:
        require(toml_rs.loads(jobs[name]()) == expected, name)
    return jobs


def require(is_right: bool, name: str) -> None:
    if not is_right:
        raise SystemExit(f"{name} gives another value than the generated data")


def best_times(jobs: Mapping[str, Job], seconds: float) -> dict[str, float]:
    """Jobs take turns until each has had its time. Dropping and collecting a result count."""
    best, spent = dict.fromkeys(jobs, math.inf), dict.fromkeys(jobs, 0.0)
    while waiting := [name for name in jobs if spent[name] <= seconds]:
        name = min(waiting, key=spent.__getitem__)
        turn = time.perf_counter()
        gc.collect()
        start = time.perf_counter()
        result = jobs[name]()
        # A job must not leave its first collection to whatever comes after it.
        gc.collect(0)
        del result
        end = time.perf_counter()
        best[name] = min(best[name], end - start)
        spent[name] += end - turn
    return best


def duration(seconds: float) -> str:
    factor, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * factor:.3g} {unit}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, nargs="+", default=[TARGET_SIZE, 7000], help="in bytes")
    parser.add_argument("--seconds", type=float, default=5, help="for each job")
    arguments = parser.parse_args()
    print("| work | size | sdcl | against | its time | ratio | target | result |")
    print("| --- " * 8 + "|")
    for size in arguments.size:
        data = generate(size)
        for work, jobs in [("loads", loading(data)), ("open, set, print", editing(data))]:
            times = best_times(jobs, arguments.seconds)
            ours = times.pop("sdcl")
            for peer, theirs in times.items():
                cells = [work, f"{len(data['sdcl'].encode()) / 1000:,.0f} KB", duration(ours)]
                cells += [
                    f"`{peer}`",
                    duration(theirs),
                    f"{theirs / ours:.3g}\N{MULTIPLICATION SIGN}",
                ]
                if size == TARGET_SIZE and (target := TARGETS.get((work, peer))):
                    result = "met" if theirs / ours >= target else "**missed**"
                    cells += [f"≥ {target}\N{MULTIPLICATION SIGN}", result]
                else:
                    cells += ["", ""]
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
