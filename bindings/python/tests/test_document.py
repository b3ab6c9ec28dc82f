"""Edits by path, queries, patches, `modify` and saving."""

import copy
import pickle
from pathlib import Path

import pytest

import sdcl
from sdcl import Document, Query, Raw

MERGED = "d: {\n\tt 1\n}\nw: {\n\t(d)\n}\n"


@pytest.mark.parametrize(
    ("before", "edit", "after"),
    [
        ("", lambda d: d.set("db.port", 1), "db: {\n\tport 1\n}\n"),
        ("", lambda d: d.set(("db.port",), 1), "db.port 1\n"),
        ("a 1\n", lambda d: d.set("a", True), "a true\n"),
        ("a 1\n", lambda d: d.set("b", 2, before="a", comment="why"), "# why\nb 2\na 1\n"),
        ("a 1\nc 1\n", lambda d: d.insert("b", 2, after="a"), "a 1\nb 2\nc 1\n"),
        ("a 1\n", lambda d: d.set("a", 2, if_missing=True), "a 1\n"),
        ("a 1\n", lambda d: d.set("b", Raw("(a)")), "a 1\nb (a)\n"),
        ("a 1\n", lambda d: d.set("b", "(a)"), 'a 1\nb "(a)"\n'),
        ("", lambda d: d.set("b", Raw("(a)"), force=True), "b (a)\n"),
        ("l: [1]\n", lambda d: d.insert("l[0]", Raw("1.50")), "l: [1.50 1]\n"),
        ("l: [1]\n", lambda d: d.append("l", 1, unique=True), "l: [1]\n"),
        ("l: [1]\n", lambda d: d.append(["l"], 2), "l: [1 2]\n"),
        ("a 1\n# why\nb 1\n", lambda d: d.remove("b"), "a 1\n"),
        ("a 1\n# why\nb 1\n", lambda d: d.remove("b", keep_comments=True), "a 1\n# why\n"),
        ("a 1\nb (a)\n", lambda d: d.remove("a", force=True), "b (a)\n"),
        ("a 1\nb (a)\n", lambda d: d.rename("a", "c"), "c 1\nb (c)\n"),
        ("a 1\nb (a)\n", lambda d: d.move_into("a", "s"), "b (s.a)\ns: {\n\ta 1\n}\n"),
        ("a 1\nb (a)\n", lambda d: d.inline("b"), "a 1\nb 1\n"),
        ("a 1\n", lambda d: d.extract("a", "b"), "b 1\na (b)\n"),
        ("b 1\na 1\n", lambda d: d.sort(), "a 1\nb 1\n"),
        ("a 1\n", lambda d: d.set_comment("a", "x\ny"), "# x\n# y\na 1\n"),
        (MERGED, lambda d: d.inline_merge("w", "d"), MERGED.replace("(d)", "t 1")),
        (MERGED, lambda d: d.remove_merge("w", "d"), "d: {\n\tt 1\n}\nw: {\n}\n"),
        (MERGED, lambda d: d.set(Query("$..t"), 2), MERGED.replace("t 1", "t 2")),
        ("l: [1 5 9]\n", lambda d: d.remove(Query("$.l[?@ > 2]")), "l: [1]\n"),
        ("a 1\r\n", lambda d: d.patch({"a": None, "b": [1]}), "b: [1]\r\n"),
        ("a 1\n", lambda d: d.patch([{"op": "move", "from": "/a", "path": "/b"}]), "b 1\n"),
        ("a 1\n", lambda d: d.patch('{"a": 2}'), "a 2\n"),
        ("a 1\n", lambda d: d.patch("b: 2 # why\n", source="yaml"), "a 1\n# why\nb 2\n"),
        ("a 1\n", lambda d: d.patch(Document("z 0\n# why\nb (a)\n")), "a 1\nz 0\n# why\nb (a)\n"),
    ],
)
def test_edits(before, edit, after):
    doc = Document(before)
    assert edit(doc) is None
    assert str(doc) == after


@pytest.mark.parametrize(
    ("edit", "code"),
    [
        (lambda d: d.remove("a"), "edit-refused"),
        (lambda d: d.rename("a", "b"), "edit-refused"),
        (lambda d: d.set("c", Raw("1 2")), "edit-refused"),
        (lambda d: d.set("c", [Raw("1")]), "unrepresentable"),
        (lambda d: d.update(c=1, d=float("nan")), "unrepresentable"),
        (lambda d: d.patch([{"op": "remove", "path": "/b"}] * 2), "edit-refused"),
        (lambda d: d.set(Query("$.no.match"), 1), "edit-refused"),
        (lambda d: d.set("a b", 1), "invalid-path"),
        (lambda d: d.query("$["), "invalid-query"),
        (lambda d: d.remove("c"), "not-found"),
        (lambda d: d.save(), "edit-refused"),
    ],
)
def test_a_failed_edit_changes_nothing(edit, code):
    doc = Document("a 1\nb (a)\n")
    with pytest.raises(sdcl.Error) as caught:
        edit(doc)
    assert caught.value.code == code
    assert str(doc) == "a 1\nb (a)\n"


def test_a_missing_path_is_a_key_error_with_advice():
    with pytest.raises(KeyError) as caught:
        Document("host 1\n").comment("hots")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.path) == (sdcl.NotFoundError, "hots")
    assert str(error) == "there is no key `hots` in `<string>`\n  = help: did you mean `host`?"


@pytest.mark.parametrize("path", [1, None, ("a", True), ("a", 1.0), b"a"])
def test_a_path_of_another_type_is_refused(path):
    with pytest.raises(TypeError, match="a path is a str"):
        Document("a: [1 2]\n").set(path, 1)


def test_a_query_as_a_plain_path_is_warned_of():
    with pytest.warns(sdcl.DocumentWarning, match="sdcl.Query"):
        Document().set("$.a", 1)


def test_get_takes_a_key_or_a_path():
    doc = Document('db: {\n\tports: [1 2]\n}\n"a b" 3\n"" 4\n')
    assert [doc.get(it) for it in ["db.ports[-1]", ("db", "ports", 0), "a b", ""]] == [2, 1, 3, 4]
    assert [doc.get(it, 0) for it in ["db.host", "db.ports[2]", "c d", "db.ports.x", ".", 1]] == [
        0
    ] * 6
    doc.get("db.ports").append(3)
    assert doc["db"]["ports"] == [1, 2, 3]


def test_the_path_of_a_match_is_exact():
    doc = Document('"é" 0\na.b 1\na: {\n\tb 2\n}\n')
    [found] = doc.query("$.a.b")
    assert (found.path, found.path.segments, found.value) == ("a.b", ("a", "b"), 2)
    assert str(doc)[found.range.start.offset : found.range.end.offset] == "2"
    doc.set(pickle.loads(pickle.dumps(found)).path, 3)
    assert doc == {"é": 0, "a.b": 1, "a": {"b": 3}}


def test_modify_writes_only_the_difference():
    text = f"# zones\nn 1\nbig {2**100}\nsame (n)\nl: [\n\t# one\n\t1.50\n\t2\n]\non 1\n"
    doc = Document(text)
    with doc.modify() as config:
        config["n"] = config["same"] = 2
        config["l"].reverse()
        config["on"] = True
    assert (
        str(doc)
        == f"# zones\nn 2\nbig {2**100}\nsame (n)\nl: [\n\t2\n\t# one\n\t1.50\n]\non true\n"
    )


@pytest.mark.parametrize(
    ("fail", "expected"),
    [
        (lambda doc, config: 1 / 0, ZeroDivisionError),
        (lambda doc, config: config.update(b=float("nan")), sdcl.Error),
        (lambda doc, config: doc.set("b", 1), sdcl.Error),
        (lambda doc, config: doc.save_as("a.sdcl"), sdcl.Error),
        (lambda doc, config: doc.modify().__enter__(), sdcl.Error),
    ],
)
def test_a_failure_in_modify_changes_nothing(fail, expected):
    doc = Document("a 1\n")

    def change():
        with doc.modify() as config:
            config["a"] = 2
            fail(doc, config)

    with pytest.raises(expected):
        change()
    doc["c"] = 3
    assert str(doc) == "a 1\nc 3\n"


def test_no_copy_writes_what_a_variable_holds(monkeypatch):
    monkeypatch.setenv("TOKEN", "s3cret-token")
    text = "db: {\n\tt .[env].(TOKEN)\n}\nl: [.[env].(TOKEN) 1]\n"
    doc = Document(text, allow_env=True)
    assert doc["db"]["t"] == "s3cret-token"
    assert "s3cret" not in repr(doc["db"])
    for leak in [
        lambda: doc.update(copy=doc["db"]),
        lambda: doc.update(doc["db"]),
        lambda: doc["l"].__setitem__(slice(1), []),
        lambda: doc["l"].extend(doc["l"]),
        lambda: sdcl.dumps(doc["db"]),
    ]:
        with pytest.raises(sdcl.Error, match="environment variable"):
            leak()
    doc["db"]["t"] = doc["db"]["t"].strip()
    doc["l"].reverse()
    doc["l"].sort(key=lambda it: it == 1)
    doc["l"] += [2]
    with doc.modify() as config:
        config["copy"] = config["db"]["t"]
    assert str(doc) == text.replace(" 1]", " 1 2]") + "copy .[env].(TOKEN)\n"


def test_a_broken_reference_spoils_only_its_own_value():
    doc = Document("a (missing)\nb 1\ns: {\n\t(missing)\n}\n")
    assert (doc["b"], "a" in doc, list(doc)) == (1, True, ["a", "b", "s"])
    for read in [lambda: doc["a"], lambda: doc.get("a"), lambda: list(doc["s"])]:
        with pytest.raises(sdcl.Error, match="no key `missing`"):
            read()
    doc["a"] = 2
    assert doc["a"] == 2


def test_other_files_and_variables_are_read_anew(monkeypatch):
    doc = Document("a .[b.sdcl].(n)\nb .[env].(N)\n", allow_env=True, allow_files=True)
    for number in [1, 2]:
        Path("b.sdcl").write_text(f"n {number}\n")
        monkeypatch.setenv("N", str(number))
        assert (doc["a"], doc["b"]) == (number, str(number))


def test_a_document_is_lenient_unless_it_is_told_otherwise():
    doc = Document("a: {\n  b 1\n}\n")
    doc["a"]["c"] = 2
    assert str(doc) == "a: {\n  b 1\n  c 2\n}\n"
    with pytest.raises(sdcl.Error, match="indentation"):
        Document(str(doc), mode="standard")


def test_save_keeps_the_bytes_and_never_overwrites_anothers_change():
    file = Path("a.sdcl")
    file.write_bytes(b"\xef\xbb\xbfa 1\r\n")
    doc, other = Document.open(file), Document.open("a.sdcl")
    doc["b"] = other["c"] = 2
    doc.save()
    with pytest.raises(sdcl.Error) as caught:
        other.save()
    assert caught.value.code == "file-changed"
    assert file.read_bytes() == b"\xef\xbb\xbfa 1\r\nb 2\r\n"


def test_create_starts_a_file_or_its_front_matter():
    with pytest.raises(FileNotFoundError):
        Document.open("a.sdcl")
    Path("page.md").write_bytes(b"text\n")
    for name in ["a.sdcl", "page.md"]:
        doc = Document.open(name, create=True)
        doc["a"] = 1
        doc.save()
        assert sdcl.load(name) == {"a": 1}
    assert doc.body == "text\n"


def test_a_copy_goes_its_own_way():
    doc = Document("# why\nl: [1]\n")
    for other in [copy.copy(doc), copy.deepcopy(doc)]:
        other["l"].append(2)
        assert (str(doc), str(other)) == ("# why\nl: [1]\n", "# why\nl: [1 2]\n")
    assert type(copy.deepcopy(doc["l"])) is list


@pytest.mark.parametrize("section", ["{\n\t(d)\n}", "{\n\t(d)\n\tt 2\n}", "(d)"])
def test_modify_writes_no_null_for_a_key_that_cannot_go(section):
    text = f"d: {{\n\tt 1\n}}\nw: {section}\n"
    doc = Document(text)
    with pytest.raises(sdcl.Error, match=r"can't remove `w\.t`"), doc.modify() as config:
        del config["w"]["t"]
    assert str(doc) == text


def test_a_query_can_be_pickled():
    query = pickle.loads(pickle.dumps(Query("$..*..*", max_steps=0)))
    assert repr(query) == "Query('$..*..*')"
    with pytest.raises(sdcl.Error, match="steps"):
        Document("a 1").query(query)
