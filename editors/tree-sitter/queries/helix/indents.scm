[(section) (list)] @indent
(section "}" @outdent)
(list "]" @outdent)
