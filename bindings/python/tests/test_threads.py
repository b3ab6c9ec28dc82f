"""Several threads, and small stacks."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import sdcl


@pytest.fixture
def switch_interval():
    before = sys.getswitchinterval()
    yield sys.setswitchinterval
    sys.setswitchinterval(before)


def test_no_threads_change_is_lost(switch_interval):
    switch_interval(1e-6)
    doc = sdcl.Document("count 0\nl: []\n")

    def work(name):
        doc["l"].insert(0, {"name": name, "n": 0})
        own = next(it for it in doc["l"][:] if it["name"] == name)
        for _ in range(20):
            with doc.modify() as config:
                config["count"] += 1
            own["n"] += 1
            sdcl.loads(str(doc))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(8)))
    assert doc["count"] == 160
    assert sorted((it["name"], it["n"]) for it in doc["l"]) == [(it, 20) for it in range(8)]


def test_other_threads_read_during_modify():
    doc = sdcl.Document("a 1\n")
    with ThreadPoolExecutor(1) as pool, doc.modify() as config:
        config["a"] += pool.submit(lambda: doc["a"]).result(timeout=60)
    assert doc["a"] == 2


TEXT = "".join(f"k{it}: {{\n\tv {it}\n}}\n" for it in range(20_000))


@pytest.mark.parametrize(
    "work",
    [
        sdcl.loads,
        sdcl.check,
        sdcl.format,
        sdcl.Document,
        sdcl.syntax_tree,
        lambda text: sdcl.convert(text, target="json"),
        lambda text: sdcl.diff(text, ""),
        lambda text: sdcl.merge(text, text + "a 1\n", text + "b 1\n"),
    ],
)
def test_long_work_releases_the_gil(work, switch_interval):
    # With no switch by the clock, the other thread runs only if this one lets go.
    switch_interval(1000)
    work("")
    go, has_run = threading.Event(), []
    other = threading.Thread(target=lambda: has_run.append(go.wait()))
    other.start()
    go.set()
    any(work(TEXT) is None or has_run for _ in range(100))
    assert has_run
    other.join()


def test_variables_are_read_while_another_thread_sets_some(monkeypatch):
    monkeypatch.setenv("WANTED", "x")

    def read():
        return {sdcl.loads("a .[env].(WANTED)", allow_env=True)["a"] for _ in range(500)}

    with ThreadPoolExecutor(2) as pool:
        readers = [pool.submit(read), pool.submit(read)]
        for number in range(500):
            monkeypatch.setitem(os.environ, f"OTHER_{number}", "y")
        assert [it.result() for it in readers] == [{"x"}, {"x"}]


def test_the_deepest_document_fits_a_small_stack():
    script = Path(__file__).with_name("deepest_on_a_small_stack.py")
    assert subprocess.check_output([sys.executable, script], text=True) == "done\n"
