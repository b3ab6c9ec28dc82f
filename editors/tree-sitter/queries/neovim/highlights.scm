; Colours, by the names that Neovim gives them.

(comment) @comment
[(bare_key) (quoted_key)] @property

[(string) (unterminated_string)] @string
(escape_sequence) @string.escape
(integer) @number
(float) @number.float
(boolean) @boolean
(null) @constant.builtin
(unquoted_text) @error

(path) @variable
(env) @variable.builtin
(file_name) @string.special.path

["{" "}" "[" "]" "(" ")" "((" "))" ".["] @punctuation.bracket
[":" "."] @punctuation.delimiter
"---" @punctuation.special
