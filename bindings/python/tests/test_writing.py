"""dumps and dump, and the objects that any edit takes."""

import collections
import dataclasses
import datetime
import enum
import io
import pickle
import types
from pathlib import Path

import pytest

import sdcl


class Level(enum.Enum):
    INFO = "info"
    PAIR = (1, 2)


class Port(enum.IntEnum):
    HTTP = 80


@dataclasses.dataclass
class Server:
    port: Port
    levels: dict[Level, Level]
    spare: "Server | None" = None


def test_types_stay_apart():
    value = {"t": True, "one": 1, "float": 1.0, "zero": -0.0, "text": "1", "big": -(2**127)}
    assert repr(sdcl.loads(sdcl.dumps(value))) == repr(value)


def test_any_text_stays_text():
    texts = ["", "(a)", ".[env].(HOME)", "# no", 'a"b\\', "\r\n\0", "\ufeff", "true", "a.b", "😀"]
    value = {text: [text] for text in texts}
    assert sdcl.loads(sdcl.dumps(value)) == value
    doc = sdcl.Document()
    for text in texts:
        doc[text] = [text]
    assert sdcl.loads(str(doc)) == value


def test_dataclasses_and_enums_are_written():
    server = Server(Port.HTTP, {Level.INFO: Level.PAIR})
    assert sdcl.dumps(server) == "port 80\nlevels: {\n\tinfo: [1 2]\n}\nspare null\n"


def test_other_containers_keep_their_own_order():
    ordered = collections.OrderedDict(a=(1,), b=collections.deque([2]))
    ordered.move_to_end("a")
    assert sdcl.dumps(types.MappingProxyType(ordered)) == sdcl.dumps(ordered) == "b: [2]\na: [1]\n"


def holding_itself():
    items = [1]
    items.append({"again": items})
    return items


def nested(depth):
    value = 1
    for _ in range(depth):
        value = [value]
    return value


@pytest.mark.parametrize(
    ("value", "path", "why"),
    [
        ([float("nan")], "v[0]", "SDCL can't represent NaN"),
        (float("-inf"), "v", "SDCL can't represent -inf"),
        (2**127, "v", "integer"),
        (-(10**100), "v", "integer"),
        ({1: 2}, "v", "a key must be a `str`, not `int`"),
        ({None: 2}, "v", "a key must be a `str`, not `NoneType`"),
        ("a\ud800", "v", "lone surrogate"),
        ({"\udc00": 1}, "v", "lone surrogate"),
        (holding_itself(), "v[1].again", "contains itself"),
        ({1, 2}, "v", "no value for the type `set`"),
        (b"a", "v", "no value for the type `bytes`"),
        (datetime.date(2020, 1, 1), "v", "no value for the type `date`"),
        (Server, "v", "no value for the type `type`"),
        ({"info": 1, Level.INFO: 2}, "v.info", "twice"),
    ],
    ids=lambda it: type(it).__name__,
)
def test_what_sdcl_cannot_hold_is_a_clear_error(value, path, why):
    with pytest.raises(sdcl.Error, match=why) as caught:
        sdcl.dumps({"v": value})
    assert (caught.value.code, caught.value.path) == ("unrepresentable", path)
    assert isinstance(caught.value, TypeError) == ("`str`" in why or "type" in why)
    assert type(pickle.loads(pickle.dumps(caught.value))) is type(caught.value)
    doc = sdcl.Document("v 1\n")
    with pytest.raises(sdcl.Error, match=why) as caught:
        doc["v"] = value
    assert (caught.value.path, str(doc)) == (path, "v 1\n")


def test_depth_and_size_are_bounded():
    assert sdcl.loads(sdcl.dumps({"v": nested(128)})) == {"v": nested(128)}
    with pytest.raises(sdcl.Error, match="128 levels"):
        sdcl.dumps({"v": nested(1000)})
    doubled = [1]
    for _ in range(100):
        doubled = [doubled, doubled]
    with pytest.raises(sdcl.Error, match="max_added_values"):
        sdcl.dumps({"v": doubled}, max_added_values=10_000)
    with pytest.raises(sdcl.Error, match="max_added_text"):
        sdcl.dumps({"v": ["x" * 1000] * 1000}, max_added_text=10_000)


def test_only_a_section_is_a_document():
    with pytest.raises(sdcl.Error) as caught:
        sdcl.dumps([1])
    assert caught.value.code == "unrepresentable"


def test_the_callers_own_exception_comes_through():
    class Failing(dict):
        def items(self):
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        sdcl.dumps({"v": Failing()})


def test_a_dict_may_change_while_it_is_written():
    class Meddling(dict):
        def items(self):
            outer.clear()
            return []

    outer = {"a": Meddling(), "b": 1}
    assert sdcl.loads(sdcl.dumps(outer)) == {"a": {}, "b": 1}


def test_dump_takes_a_path_or_a_file():
    text, binary = io.StringIO(), io.BytesIO()
    for file in [text, binary, "a.sdcl"]:
        sdcl.dump({"a": "é"}, file)
    assert text.getvalue().encode() == binary.getvalue() == 'a "é"\n'.encode()
    with pytest.raises(sdcl.Error):
        sdcl.dump({"a": float("nan")}, Path("a.sdcl"))
    assert Path("a.sdcl").read_bytes() == binary.getvalue()


def test_a_document_is_dumped_with_its_comments():
    doc = sdcl.Document("# why\na 1\nb (a)\n")
    sdcl.dump(doc, "a.sdcl")
    assert sdcl.dumps(doc) == Path("a.sdcl").read_text() == str(doc)


@pytest.mark.parametrize("name", ["a.json", "a.md"])
def test_a_file_of_another_kind_is_not_replaced(name):
    Path(name).write_text("kept")
    with pytest.raises(sdcl.Error, match=name):
        sdcl.dump({"a": 1}, name)
    assert Path(name).read_text() == "kept"
