"""The read-only syntax tree."""

import pytest

import sdcl


def test_nodes_know_their_text_place_and_parent():
    text = '# 😀\n"a\\u{A}b" "é"\nl: [1 2.5 true]\nbroken {\n'
    root = sdcl.syntax_tree(text)
    for node in root.descendants():
        assert text[node.range.start.offset : node.range.end.offset] == node.text
        assert node.is_token or "".join(it.text for it in node.children) == node.text
        assert node == root or node in node.parent.children
    values = [it.value for it in root.descendants() if it.value is not None]
    assert repr(values) == repr(["a\nb", "é", "l", 1, 2.5, True, "broken"])
    entry = next(it for it in root.children if it.kind == "ENTRY")
    assert (repr(entry), entry.parent, root.parent) == ("<SyntaxNode ENTRY at 2:1>", root, None)


def test_a_tree_is_not_changed_by_an_edit_or_by_its_reader():
    doc = sdcl.Document("a 1\n")
    root = doc.syntax_tree()
    doc["a"] = 2
    assert (root.text, doc.syntax_tree().text) == ("a 1\n", "a 2\n")
    assert len({*root.descendants(), *root.descendants()}) == len(list(root.descendants()))
    with pytest.raises(AttributeError):
        root.text = ""
