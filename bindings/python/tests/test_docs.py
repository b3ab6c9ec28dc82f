"""Runs the examples of the manual, and keeps the listing of the public interface true."""

import dataclasses
import doctest
import inspect
import os
import re
from pathlib import Path

import pytest

import sdcl

CHECKOUT = Path(__file__).parents[3]
PAGES = [
    CHECKOUT / "README.md",
    CHECKOUT / "bindings/python/README.md",
    *CHECKOUT.glob("docs/**/*.md"),
]


def examples(page):
    text = page.read_text(encoding="utf-8")
    return "\n".join(re.findall(r"^```pycon\n(.*?)^```", text, re.MULTILINE | re.DOTALL))


@pytest.mark.parametrize(
    "text",
    [pytest.param(examples(it), id=str(it.relative_to(CHECKOUT))) for it in PAGES if examples(it)]
    + [pytest.param(sdcl.__doc__, id="docstring")],
)
def test_examples_print_what_they_show(text, monkeypatch):
    monkeypatch.setenv("STAGE", "")
    # doctest would turn tabs into spaces, and takes an empty line for the end of an output.
    tab = "\N{SYMBOL FOR HORIZONTAL TABULATION}"
    text = re.sub(r"\n\n(?!>>>|$)", "\n<BLANKLINE>\n", text.replace("\t", tab))
    test = doctest.DocTestParser().get_doctest(text, {"__name__": __name__}, "page", None, 0)
    for example in test.examples:
        example.source, example.want = (
            it.replace(tab, "\t") for it in [example.source, example.want]
        )
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 0) == (0, True)


def call(name, function):
    signature = inspect.signature(function)
    bare = [it.replace(annotation=it.empty) for it in signature.parameters.values()]
    shown = signature.replace(parameters=bare, return_annotation=signature.empty)
    return name + re.sub(r"<object object.*?>", "...", str(shown))


def listing(name):
    item = getattr(sdcl, name)
    if not inspect.isclass(item):
        return [f"def {call(name, item)}"]
    bases = [it.__name__ for it in item.__mro__[1:] if it.__module__ in ("sdcl", "builtins")]
    lines = [f"class {name}({', '.join(bases)})"]
    if name in ("Document", "Query", "Raw"):
        lines.append(f"    {call(name, item)}")
    if dataclasses.is_dataclass(item):
        lines += [f"    {it.name}" for it in dataclasses.fields(item)]
    else:
        lines += [f"    {it}" for it in inspect.get_annotations(item)]
    own = {it for base in item.__mro__ if base.__module__.startswith("sdcl") for it in vars(base)}
    for member in sorted(it for it in own if not it.startswith("_") and f"    {it}" not in lines):
        value = getattr(item, member)
        lines.append(f"    {call(member, value) if callable(value) else member}")
    return lines


def test_the_listing_has_all_that_is_public():
    assert {it for it in vars(sdcl) if not it.startswith("_")} == set(sdcl.__all__)
    lines = [line for name in sdcl.__all__ for line in listing(name)]
    text = "\n".join(["# Written by `UPDATE_EXPECT=1 pytest`.", "", *lines, ""])
    file = CHECKOUT / "api/sdcl-python.txt"
    if os.environ.get("UPDATE_EXPECT"):
        file.write_text(text)
    assert file.read_text() == text
