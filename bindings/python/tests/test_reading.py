"""loads, load, check, format, fix and convert."""

import io
import json
import pickle
from pathlib import Path

import pytest

import sdcl

TEST_DATA = Path(__file__).parents[3] / "test_data"


def test_values_have_exact_types_and_keep_their_order():
    big = 2**127 - 1
    value = sdcl.loads(f'z true\na 1\nf 1.0\nn null\nbig {big}\nlow {-big - 1}\nl: ["é" 0]\n')
    assert repr(value) == repr(
        {"z": True, "a": 1, "f": 1.0, "n": None, "big": big, "low": -big - 1, "l": ["é", 0]}
    )


def test_references_give_copies_and_equal_keys_are_one_object():
    value = sdcl.loads("a: {\n\tports: [1]\n}\nb (a)\nc: {\n\t(a)\n}\n")
    value["a"]["ports"].append(2)
    assert value["b"] == value["c"] == {"ports": [1]}
    assert next(iter(value["a"])) is next(iter(value["b"]))


@pytest.mark.parametrize("file", sorted(TEST_DATA.glob("ok/*.sdcl")), ids=lambda it: it.name)
def test_every_way_to_read_a_fixture_agrees(file):
    text = file.read_bytes().decode()
    assert str(sdcl.Document(text)) == text
    assert "".join(it.text for it in sdcl.syntax_tree(text).descendants() if it.is_token) == text
    if not sdcl.check(text):
        value = sdcl.loads(text)
        assert repr(sdcl.Document(text).unwrap()) == repr(value)
        assert repr(sdcl.loads(sdcl.dumps(value))) == repr(value)


def test_load_takes_a_path_or_a_file():
    Path("a.sdcl").write_bytes('name "é"\r\n'.encode("utf-8-sig"))
    with open("a.sdcl", "rb") as binary, open("a.sdcl", encoding="utf-8") as text:
        for file in ["a.sdcl", Path("a.sdcl"), binary, text]:
            assert sdcl.load(file) == {"name": "é"}
    assert sdcl.load(io.StringIO("")) == {}
    assert sdcl.loads('name "é"\n'.encode("utf-16"), mode="lenient") == {"name": "é"}


def test_a_stream_that_never_ends_is_too_large():
    class Endless:
        def read(self, size):
            return b"\n" * size

    with pytest.raises(sdcl.Error) as caught:
        sdcl.load(Endless(), max_file_size=3 << 20)
    assert caught.value.code == "too-large"


def test_other_formats_are_read_by_name():
    Path("a.yml").write_text("a: [1]\n")
    Path("a.scc").write_text("a: $n;\n")
    assert sdcl.load("a.yml") == sdcl.loads("a = [1]", source="toml") == {"a": [1]}
    assert sdcl.load("a.scc", variables={"n": 2**70}) == {"a": 2**70}
    with pytest.raises(sdcl.Error, match="only to SCC"):
        sdcl.loads("a 1", variables={"n": 1})
    with pytest.raises(sdcl.Error, match="can't read `xml`"):
        sdcl.loads("", source="xml")


def test_text_reaches_no_file_and_no_variable(monkeypatch):
    monkeypatch.setenv("TOKEN", "s3cret")
    Path("b.sdcl").write_text("port 1\n")
    text = "t .[env].(TOKEN)\np .[b.sdcl].(port)\n"
    Path("a.sdcl").write_text(text)
    with open("a.sdcl") as file:
        for read in [
            lambda: sdcl.loads(text),
            lambda: sdcl.load(file),
            lambda: sdcl.Document(text).unwrap(),
            lambda: sdcl.convert(text, target="json"),
            lambda: sdcl.load("a.sdcl", allow_env=False, allow_files=False),
        ]:
            with pytest.raises(sdcl.Error) as caught:
                read()
            assert [it.code for it in caught.value.diagnostics] == ["env-denied", "file-denied"]
    expected = {"t": "s3cret", "p": 1}
    assert sdcl.load("a.sdcl") == sdcl.loads(text, allow_env=True, allow_files=True) == expected


def test_a_document_brings_its_own_options():
    Path("b.sdcl").write_text("port 1\n")
    Path("a.sdcl").write_text("p .[b.sdcl].(port)\n")
    assert sdcl.check(sdcl.Document.open("a.sdcl")) == []
    closed = sdcl.Document.open("a.sdcl", allow_files=False)
    assert [it.code for it in sdcl.check(closed)] == ["file-denied"]


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        ("a: {\n  b 1\n}\n", {}, "indentation"),
        ('"a b" 1\n', {"mode": "strict"}, "key-with-blanks"),
        ("a: {\n  b 1\n}\n", {"mode": "lenient", "deny_warnings": True}, "indentation"),
        ("a 1\n", {"max_file_size": 3}, "too-large"),
        ("a: [1 2 3]\nb (a)\n", {"max_added_values": 1}, "expansion-too-large"),
        ('a "long text"\nb (a)\nc (a)\n', {"max_added_text": 1}, "expansion-too-large"),
    ],
)
def test_modes_and_limits_are_keywords(text, options, code):
    assert sdcl.loads(text, mode="lenient")
    with pytest.raises(sdcl.Error) as caught:
        sdcl.loads(text, **options)
    assert caught.value.code == code


def test_wrong_arguments_are_named():
    with pytest.raises(TypeError, match="'alow_env'"):
        sdcl.loads("", alow_env=True)
    for unclear in ["no", None]:
        with pytest.raises(TypeError, match="'allow_env'"):
            sdcl.loads("", allow_env=unclear)
    with pytest.raises(TypeError, match="`load` reads a file"):
        sdcl.loads(Path("a.sdcl"))
    with pytest.raises(ValueError, match="unknown mode `loose`"):
        sdcl.loads("", mode="loose")


def test_an_error_has_its_place_and_can_be_pickled():
    with pytest.raises(ValueError, match="there is no key") as caught:
        sdcl.loads('host "😀"\n"é😀" (hots)\n')
    for error in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert type(error) is sdcl.Error
        assert (error.code, error.file, error.line, error.column) == (
            "unknown-key",
            "<string>",
            2,
            7,
        )
        assert error.help == "did you mean `host`?"
        assert error.diagnostics[0].range.start.offset == 15
        assert str(error).startswith(
            "error[unknown-key]: there is no key `hots`\n --> <string>:2:7"
        )


def test_io_is_an_os_error():
    with pytest.raises(FileNotFoundError, match=r"missing\.sdcl") as caught:
        sdcl.load("missing.sdcl")
    assert (caught.value.errno, caught.value.filename) == (2, "missing.sdcl")
    with pytest.raises(IsADirectoryError):
        sdcl.load(".")


def test_offsets_index_the_string():
    text = "\ufeff# 😀\nname 'é😀'\n"
    [found] = sdcl.check(text)
    assert text[found.range.start.offset : found.range.end.offset] == "'é😀'"
    assert str(found).startswith("<string>:2:6: error[wrong-quotes]: ")
    [edit] = found.fix.edits
    fixed = text[: edit.range.start.offset] + edit.new_text + text[edit.range.end.offset :]
    assert fixed == sdcl.fix(text) == '\ufeff# 😀\nname "é😀"\n'


def test_what_is_no_text_is_a_diagnostic_too():
    for text in ['a 1\nb "é\ud800"\n', b'a 1\nb "\xc3\xa9\xff"\n']:
        assert [(it.code, it.line, it.column) for it in sdcl.check(text)] == [("not-utf8", 2, 5)]


def test_check_reads_a_schema_only_where_it_may():
    Path("s.json").write_text(json.dumps({"properties": {"a": {"type": "string"}}}))
    Path("a.sdcl").write_text("#:schema s.json\na 1\n")
    assert [it.code for it in sdcl.check("a 1\n", schema="s.json")] == ["schema-violation"]
    assert [it.code for it in sdcl.check(Path("a.sdcl"))] == ["schema-violation"]
    assert [it.code for it in sdcl.check("#:schema s.json\na 1\n")] == ["file-denied"]


def test_format_keeps_comments_and_takes_only_sdcl():
    assert sdcl.format("a: {\n  # why\n  b   1\n}") == "a: {\n\t# why\n\tb 1\n}\n"
    Path("a.yaml").write_text("a: 1\n")
    for change in [sdcl.format, sdcl.fix, sdcl.Document.open]:
        with pytest.raises(sdcl.Error, match="is a yaml file"):
            change(Path("a.yaml"))


def test_convert_keeps_comments_and_takes_the_flags_of_the_command():
    assert sdcl.convert("# why\na: 1\n", source="yaml", target="sdcl") == "# why\na 1\n"
    assert sdcl.convert("1\n---\n2\n", source="yaml", documents=True, wrap="") == '"": [1 2]\n'
    assert sdcl.convert("l: [1]\n", target="yaml", unwrap="l") == "- 1\n"
    page = "---\ntitle: x\n---\nbody\n"
    assert sdcl.convert(page, front_matter=True) == '---\ntitle "x"\n---\nbody\n'


def test_what_a_conversion_loses_is_a_warning_at_the_caller():
    with pytest.warns(sdcl.DocumentWarning, match="joined the 2 documents") as caught:
        assert sdcl.convert("a: 1\n---\nb: 2\n", source="yaml").split() == ["a", "1", "b", "2"]
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("fail", "advice"),
    [
        (lambda: sdcl.loads("a .[env].(A)"), "allow it with `allow_env=True`"),
        (lambda: sdcl.loads("a .[b].(c)"), "`allow_files=True`"),
        (lambda: sdcl.loads("a 1", max_file_size=1), "raise the limit with `max_file_size=`"),
        (lambda: sdcl.loads("a: [1 2]\nb (a)", max_added_values=1), "`max_added_values=`"),
        (lambda: sdcl.loads("a: {\n  b 1\n}"), '`mode="lenient"`'),
        (lambda: sdcl.loads("a: $n;", source="scc"), "`variables=`"),
        (lambda: sdcl.convert("[1]", source="json"), "`wrap=KEY` to put it"),
        (lambda: sdcl.convert("a: !Ref b", source="yaml"), "`keep_tags=True` keeps"),
        (lambda: sdcl.convert("a 1", documents=True), "`documents=True` needs `wrap=KEY`"),
        (lambda: sdcl.Document("a 1\nb (a)").remove("a"), "`force=True`"),
        (lambda: sdcl.Document("l: [\n\t{\n\t}\n\t{\n\t}\n]").sort("l"), "`by=KEY`"),
        (lambda: sdcl.Document("a 1").query(sdcl.Query("$..*..*", max_steps=0)), "max_steps=)`"),
    ],
)
def test_advice_names_keywords(fail, advice):
    with pytest.raises(sdcl.Error) as caught:
        fail()
    assert advice in str(caught.value)
    assert "::" not in str(caught.value)
    assert "`--" not in str(caught.value)


def test_the_users_text_is_not_reworded():
    with pytest.raises(sdcl.Error, match="'`--wrap`'"):
        sdcl.loads("a '`--wrap`'\n")
