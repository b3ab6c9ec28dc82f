"""Sections and lists behave as a `dict` and a `list` do."""

import copy
import random
from collections.abc import MutableMapping, MutableSequence

import pytest

import sdcl
from sdcl import Document

SERVERS = sdcl.dumps({"s": [{"id": 3}, {"id": 1}, {"id": 2}]})


def test_views_are_a_mapping_and_a_sequence():
    doc = Document("a.b: [1 2]\ns: {\n\tk null\n}\n")
    assert isinstance(doc, MutableMapping)
    assert isinstance(doc["a.b"], MutableSequence)
    assert {"a.b": [1, 2], "s": {"k": None}} == doc  # noqa: SIM300
    assert (repr(doc["s"]), doc["a.b"].key_path) == ("SectionView({'k': None})", '"a.b"')
    assert [0] + doc["a.b"] + [3] == [0, 1, 2, 3]
    assert "s.k" not in doc
    with pytest.raises(KeyError, match=r"^'s\.k'$"):
        doc["s.k"]
    with pytest.raises(IndexError, match="no item -3"):
        doc["a.b"][-3]
    with pytest.raises(TypeError, match="a key must be a `str`"):
        doc[1] = 1


def test_a_view_reads_through_references_and_never_changes_their_source():
    doc = Document("d: {\n\tt 1\n}\nw: {\n\t(d)\n}\n")
    web = doc["w"]
    doc["d"]["u"] = 2
    web["t"] += 5
    assert str(doc) == "d: {\n\tt 1\n\tu 2\n}\nw: {\n\t(d)\n\tt 6\n}\n"
    assert list(web.items()) == [("t", 6), ("u", 2)]


def test_setdefault_gives_a_view():
    doc = Document()
    doc.setdefault("db", {}).setdefault("ports", []).append(1)
    assert str(doc) == "db: {\n\tports: [1]\n}\n"


def test_items_keep_their_comments():
    doc = Document("l: [\n\t# two\n\t2\n\t# one\n\t1\n\t# three\n\t3\n]\n")
    doc["l"].sort(key=lambda it: -it)
    doc["l"][:] = [it for it in doc["l"] if it != 2]
    assert str(doc) == "l: [\n\t# three\n\t3\n\t# one\n\t1\n]\n"


def test_values_can_be_swapped():
    doc = Document(SERVERS)
    items = doc["s"]
    items[0], items[1] = items[1], items[0]
    assert items == [{"id": 1}, {"id": 3}, {"id": 2}]


@pytest.mark.parametrize(
    "edit",
    [
        lambda d: d.remove("s[0]"),
        lambda d: d.insert("s[-4]", 0),
        lambda d: d.sort("s", by="id"),
        lambda d: d.sort("s", by="id", recursive=True),
        lambda d: d["s"].sort(key=lambda it: it["id"]),
        lambda d: d.rename("s", "t"),
        lambda d: d.move_into("s", "x.y"),
        lambda d: d.remove(sdcl.Query("$.s[?@.id == 3]")),
        lambda d: d.set(sdcl.Query("$.s[*].on"), True),
        lambda d: d.patch([{"op": "add", "path": "/s/0", "value": 0}]),
    ],
)
def test_a_view_follows_its_value(edit):
    doc = Document(SERVERS)
    second = doc["s"][1]
    edit(doc)
    second["mark"] = True
    assert [it.value for it in doc.query("$..[?@.mark].id")] == [1]


@pytest.mark.parametrize(
    "edit",
    [
        lambda d: d.remove("s[1]"),
        lambda d: d.set("s", []),
        lambda d: d.set("", {}),
        lambda d: d.patch({"s": [{"id": 7}]}),
        lambda d: d["s"].clear(),
        lambda d: d["s"].__setitem__(slice(1, 2), [{"id": 7}]),
        lambda d: d.patch([{"op": "replace", "path": "/s/1", "value": {"id": 7}}]),
        lambda d: d.set(sdcl.Query("$.s[1]"), {"id": 7}),
    ],
)
def test_a_view_of_a_value_that_is_gone_keeps_it_and_refuses_changes(edit):
    doc = Document(SERVERS)
    second = doc["s"][1]
    edit(doc)
    assert second == {"id": 1}
    with pytest.raises(sdcl.Error, match=r"no longer at `s\[1\]`"):
        second["id"] = 9


def change_section(dice, fresh):
    key, other, value = dice.choice("abc"), dice.choice("abc"), fresh()
    return dice.choice(
        [
            lambda it: it.__setitem__(key, copy.deepcopy(value)),
            lambda it: it.__delitem__(key),
            lambda it: it.pop(key, 0),
            lambda it: it.popitem(),
            lambda it: it.setdefault(key, copy.deepcopy(value)),
            lambda it: it.update({key: copy.deepcopy(value), other: 0}),
        ]
    )


def change_list(dice, fresh):
    index, value = dice.randint(-4, 4), fresh()
    part = slice(dice.randint(-3, 3), dice.choice([None, 2, -1]), dice.choice([1, 2, -1]))
    return dice.choice(
        [
            lambda it: it.__setitem__(index, copy.deepcopy(value)),
            lambda it: it.__delitem__(index),
            lambda it: it.__delitem__(part),
            lambda it: it.__getitem__(part),
            lambda it: it.insert(index, copy.deepcopy(value)),
            lambda it: it.extend([copy.deepcopy(value), 0]),
            lambda it: it.pop(index),
            lambda it: it.remove(0),
            lambda it: it.reverse(),
        ]
    )


def outcome(change, target):
    try:
        return change(target)
    except (LookupError, ValueError) as error:
        return type(error)


def containers(plain, view):
    yield plain, view
    for key in list(plain) if isinstance(plain, dict) else range(len(plain)):
        if isinstance(plain[key], dict | list):
            yield from containers(plain[key], view[key])


@pytest.mark.parametrize("seed", range(40))
def test_views_that_are_held_agree_with_plain_objects(seed):
    dice, serials = random.Random(seed), iter(range(1, 10_000))

    def fresh():
        serial = next(serials)
        return dice.choice([serial, {"id": serial}, [serial, {"id": serial}, [serial]]])

    plain = {"a": [{"id": -1}, {"id": -2}, [-3]], "b": {"id": -4}}
    doc, held = Document(sdcl.dumps(plain)), {}
    for _ in range(40):
        present = list(containers(plain, doc))
        for value, view in present:
            held.setdefault(id(value), (value, view))
        value, view = held[id(dice.choice(present)[0])]
        change = (change_section if isinstance(value, dict) else change_list)(dice, fresh)
        assert outcome(change, view) == outcome(change, value)
        assert repr(sdcl.loads(str(doc))) == repr(plain)
        assert all(view == value for value, view in held.values())


def test_changes_of_many_values_keep_comments_and_references():
    doc = Document("a 1\nb (a)\nl: [\n\t# own\n\t(a)\n\t2\n\t# gone\n\t3\n]\nm (l)\n")
    doc["l"].extend([4, {"k": 5}])
    del doc["l"][1:4]
    doc.update(b=1, c=2)
    expected = "a 1\nb (a)\nl: [\n\t# own\n\t(a)\n\t{\n\t\tk 5\n\t}\n]\nm (l)\nc 2\n"
    assert str(doc) == expected
    for change in [lambda it: it.extend([1, 2]), lambda it: it.__delitem__(slice(2))]:
        with pytest.raises(sdcl.Error, match="`m"):
            change(doc["m"])
    assert str(doc) == expected


def test_a_view_follows_an_item_that_modify_both_moves_and_changes():
    doc = Document(SERVERS)
    first = doc["s"][0]
    with doc.modify() as config:
        config["s"] = [{**it, "on": True} for it in reversed(config["s"])]
    assert (first.key_path, first) == ("s[2]", {"id": 3, "on": True})


def test_equal_items_are_not_mixed_up():
    item = "\t# {}\n\t{{\n\t\tk {}\n\t}}\n".format
    doc = Document(f"l: [\n{item('a', 2)}{item('b', 2)}{item('c', 1)}]\n")
    first = doc["l"][0]
    doc["l"].sort(key=lambda it: it["k"])
    assert [doc.comment(("l", it)) for it in range(3)] == ["c", "a", "b"]
    assert doc.comment(first.key_path) == "a"
    doc.patch([{"op": "remove", "path": "/l/1"}])
    with pytest.raises(sdcl.Error, match="no longer"):
        first["k"] = 3


def test_a_view_does_not_bring_back_a_key_that_its_source_has_lost():
    doc = Document("a: {\n\tl: [1]\n\ts: {\n\t}\n}\nb: {\n\t(a)\n}\n")
    items, section = doc["b"]["l"], doc["b"]["s"]
    doc.rename("a.l", "m")
    doc.remove("a.s")
    for use in [lambda: items.append(2), lambda: section.update(k=1), lambda: section.get("k")]:
        with pytest.raises(sdcl.Error, match="no longer"):
            use()
    assert doc["b"] == {"m": [1]}
