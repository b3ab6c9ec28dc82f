"""The `sdcl` command that comes with the package."""

import json
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import sdcl

SCRIPT = shutil.which("sdcl", path=sysconfig.get_path("scripts"))
unix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and a shell")


@pytest.fixture(params=[[SCRIPT], [sys.executable, "-m", "sdcl"]], ids=["script", "module"])
def command(request):
    return request.param


def run(command, *arguments, given=b""):
    done = subprocess.run([*command, *arguments], input=given, capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_results_messages_and_statuses_are_the_commands_own(command):
    assert run(command, "--version") == (0, f"sdcl {sdcl.__version__}\n", "")
    assert run(command, "get", "-", "a", given='a "é"'.encode()) == (0, "é\n", "")
    status, _, message = run(command, "check", "-", given=b"a (b)")
    assert (status, message.partition(":")[0]) == (1, "error[unknown-key]")
    status, _, message = run(command, "format")
    assert status == 2
    assert "Usage: sdcl <COMMAND>" in message


def test_advice_repeats_only_the_commands_arguments(command):
    Path("a.json").write_text("[1]")
    message = run(command, "convert", "a.json", "--to", "sdcl")[2]
    assert "to convert it, run: sdcl convert a.json --to sdcl --wrap" in message


def framed(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


INITIALIZE = framed(id=1, method="initialize", params={"capabilities": {}})


def test_the_language_server_answers(command):
    file = {"uri": Path("a.sdcl").absolute().as_uri(), "languageId": "sdcl", "version": 1}
    session = [
        INITIALIZE,
        framed(method="initialized", params={}),
        framed(method="textDocument/didOpen", params={"textDocument": {**file, "text": "key 1\n"}}),
        framed(id=2, method="textDocument/documentSymbol", params={"textDocument": file}),
        framed(id=3, method="shutdown"),
        framed(method="exit"),
    ]
    status, output, _ = run(command, "lsp", given=b"".join(session))
    assert status == 0
    assert '"name":"key"' in output


@unix_only
def test_an_interrupt_ends_it_at_once(command):
    with subprocess.Popen(
        [*command, "lsp"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        # A shell ignores the signal in its background jobs, and they pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        server.stdin.write(INITIALIZE)
        server.stdin.flush()
        server.stdout.readline()
        server.send_signal(signal.SIGINT)
        assert server.wait(timeout=60) == -signal.SIGINT


@unix_only
def test_a_name_need_not_be_unicode_and_streams_may_be_closed(command):
    file = Path(os.fsdecode(b"\xff.sdcl"))
    file.write_text("a 1\n")
    subprocess.run(
        ["sh", "-c", '"$@" <&- >&- 2>&-', "sh", *command, "set", file, "a", "x"], check=True
    )
    assert sdcl.load(file) == {"a": "x"}
