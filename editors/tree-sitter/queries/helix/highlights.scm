; Colours, by the names that Helix gives them.

(comment) @comment.line
[(bare_key) (quoted_key)] @variable.other.member

[(string) (unterminated_string)] @string
(escape_sequence) @constant.character.escape
(integer) @constant.numeric.integer
(float) @constant.numeric.float
(boolean) @constant.builtin.boolean
(null) @constant.builtin
(unquoted_text) @error

(path) @label
(env) @variable.builtin
(file_name) @string.special.path

["{" "}" "[" "]" "(" ")" "((" "))" ".["] @punctuation.bracket
[":" "."] @punctuation.delimiter
"---" @punctuation.special
