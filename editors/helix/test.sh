#!/usr/bin/env bash
# Types into Helix in tmux. `hx` and `sdcl` must be on the PATH, and HOME set up as the manual says.
# SCREENSHOTS=FOLDER also saves the screen there, with its colours.
set -euo pipefail

project=$(mktemp -d)
terminal() { tmux -u -f /dev/null -S "$project/.tmux" "$@"; }
trap 'terminal kill-server 2>/dev/null || true; rm -rf "$project"' EXIT

screen() { terminal capture-pane -p "$@"; }
shows() { grep -qF -- "$1" <<<"$(screen)"; }
lacks() { ! shows "$1"; }
# Helix moves a file away while it saves it, and `$(<FILE)` would then end the script.
holds() { [[ $(cat "$project/$1" 2>/dev/null) == "$(printf '%b' "$2")" ]]; }

# Usage: await COMMAND...
await() {
  local try
  for ((try = 0; try < 300; try++)); do
    if "$@"; then return; fi
    sleep 0.1
  done
  echo "helix: FAILED while waiting for: $*"
  screen
  tail "$project"/*.sdcl
  exit 1
}

type_in() { terminal send-keys -l -- "$1"; }
enter() { type_in "$1" && terminal send-keys Enter; }
# A key that follows Escape at once would be read as Alt with that key.
escape() { terminal send-keys Escape && await shows NOR; }
passed() {
  echo "helix: $1: ok"
  [[ -z ${SCREENSHOTS-} ]] || screen -e >"$SCREENSHOTS/helix-${1// /-}.ansi"
}

mkdir -p "$HOME/.config/helix/themes" "$project/.git"
cat >"$HOME/.config/helix/themes/test.toml" <<'END'
"variable.other.member" = "red"
string = "green"
"constant.character.escape" = "yellow"
"constant.numeric" = "blue"
comment = "magenta"
"ui.selection" = { modifiers = ["reversed"] }
END
printf '# Shared.\ndatabase: {\n\thost "a\\\\b"\n\tport 5432\n}\n' >"$project/base.sdcl"
printf '#:schema app.json\ndebug True\nport .[base.sdcl].(database.port)\n' >"$project/app.sdcl"
echo '{"properties": {"level": {"enum": ["quiet", "loud"]}}}' >"$project/app.json"

terminal new-session -d -x 110 -y 24 -c "$project" 'COLORTERM=truecolor hx app.sdcl'
await shows NOR
enter /True
await shows 'is not a value'
passed 'shows a diagnostic'

type_in ' a'
await shows 'Write '
enter ''
await shows 'debug true'
await lacks 'is not a value'
passed 'applies its fix'

type_in olev
await shows level
terminal send-keys Tab Enter
await shows '"loud"'
terminal send-keys Tab Enter
await lacks '"loud"'
escape
passed 'completes a key and then its value'

enter /database
type_in ' r'
await shows rename-to:database
terminal send-keys C-u
enter store
await shows '(store.port)'
enter :write-all
await holds base.sdcl '# Shared.\nstore: {\n\thost "a\\\\b"\n\tport 5432\n}'
await holds app.sdcl '#:schema app.json\ndebug true\nlevel "quiet"\nport .[base.sdcl].(store.port)'
passed 'renames across files'

enter ':open base.sdcl'
await shows 5432
type_in gg
type_in 'jotls: {'
enter ''
type_in 'on true'
enter ''
type_in 'ms 5'
escape
enter :write
await holds base.sdcl '# Shared.\nstore: {\n\ttls: {\n\t\ton true\n\t\tms 5\n\t}\n\thost "a\\\\b"\n\tport 5432\n}'
passed 'indents'

enter ':theme test'
is_coloured() { grep -qP "\e\[38;5;$1m\Q$2\E" <<<"$(screen -e)"; }
await is_coloured 1 host
await is_coloured 2 '"a'
await is_coloured 3 "\\\\"
await is_coloured 4 5432
await is_coloured 5 '# Shared.'
passed 'colours'
