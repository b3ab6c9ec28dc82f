"""diff and merge."""

from pathlib import Path

import sdcl


def test_a_diff_lists_changes_with_their_causes():
    old, new = "a 1\nb (a)\nc null\n", "a true\nb (a)\nd: [1]\n"
    diff = sdcl.diff(old, new)
    assert {(it.kind, it.path, it.cause): (it.old_value, it.new_value) for it in diff.changes} == {
        ("change", "a", None): (1, True),
        ("change", "b", "a"): (1, True),
        ("remove", "c", None): (None, None),
        ("add", "d", None): (None, [1]),
    }
    assert "~ a: 1 -> true\n    ~ b: 1 -> true\n" in str(diff)
    doc = sdcl.Document(old)
    doc.patch(diff.to_patch())
    assert str(doc) == new


def test_a_side_may_be_of_any_kind():
    Path("a.toml").write_text("a = [1]\n")
    sides = ["a: [1]", b'{"a": [1]}', Path("a.toml"), {"a": (1,)}, sdcl.Document("a: [1]")]
    assert not any(sdcl.diff(sides[0], it) for it in sides)
    assert all(sdcl.diff({"a": [1.0]}, it) for it in sides)
    assert not sdcl.diff("a: 1", "a:   1", source="yaml")


def test_sections_are_matched_by_a_key():
    old, new = ({"l": [{"k": it, "v": it} for it in order]} for order in ([1, 2], [2]))
    new["l"][0]["v"] = 3
    changes = sdcl.diff(old, new, match_by="k").changes
    assert [(it.kind, it.path) for it in changes] == [("remove", "l[0]"), ("change", "l[0].v")]


def test_a_merge_follows_a_rename():
    merged = sdcl.merge("t 1\nx (t)\n", "w 1\nx (w)\n", sdcl.Document("t 2\nx (t)\ny (t)\n"))
    assert (merged.text, merged.is_clean) == ("w 2\nx (w)\ny (w)\n", True)


def test_a_conflict_has_markers_and_a_reason():
    texts = "l: [1]\n", "l: [1 2]\n", "l: [1 3]\n"
    merged = sdcl.merge(*texts, marker_size=9)
    assert merged.text.startswith("<" * 9 + " ours\n")
    [conflict] = merged.conflicts
    assert (conflict.kind, conflict.path, conflict.line) == ("order", "l", 1)
    assert conflict.message.endswith("`union_lists=True` keeps both")
    assert sdcl.merge(*texts, union_lists=True).text == "l: [1 2 3]\n"
    assert sdcl.merge("{\n\nb\n", "{{\n\nb\n", "{\n\nc\n").is_by_lines
