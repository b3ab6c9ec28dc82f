-- Types into a second Neovim, which runs `sdcl lsp` through the plugin, on a two-file project:
-- SDCL=target/debug/sdcl nvim --headless --clean -c 'luafile editors/vim/test/server.lua'
-- With START_BY=enable, `vim.lsp.enable` starts the server, and not the plugin's `setup`.

local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local project = vim.fn.tempname() .. " é"
local editor

local function call(method, ...)
  return vim.rpcrequest(editor, method, ...)
end

local function lua(code, ...)
  return call("nvim_exec_lua", code, { ... })
end

--- Waits until the Lua expression has the expected value in the editor.
local function expect(expression, expected)
  local found
  local function matches()
    found = lua("return " .. expression)
    return vim.deep_equal(found, expected)
  end
  if not vim.wait(20000, matches, 50) then
    error(("%s\nexpected %s\nfound %s"):format(expression, vim.inspect(expected), vim.inspect(found)), 2)
  end
end

local function expect_line(number, text)
  expect(("vim.fn.getline(%d)"):format(number), text)
end

local function expect_file(name, lines)
  local found = vim.fn.readfile(project .. "/" .. name)
  assert(vim.deep_equal(found, lines), name .. " holds " .. vim.inspect(found))
end

local function put_cursor_on(text)
  call("nvim_win_set_cursor", 0, { 1, 0 })
  assert(call("nvim_call_function", "search", { "\\V" .. text, "c" }) > 0, "no " .. text)
end

local DIAGNOSTIC_LINES = "vim.tbl_map(function(it) return it.lnum + 1 end, vim.diagnostic.get(0))"
local CLIENTS = "vim.tbl_count((vim.lsp.get_clients or vim.lsp.get_active_clients)())"

local steps = {}
local function step(name, run)
  table.insert(steps, { name = name, run = run })
end

step("opens a project", function()
  vim.fn.mkdir(project, "p")
  vim.fn.writefile({ "# Shared settings.", "database: {", '\thostname "db"', "\tport 5432", "}" },
    project .. "/base.sdcl")
  -- The emoji makes byte, character and UTF-16 columns differ.
  vim.fn.writefile({ "debug True", 'ports:   [ "😀"   .[base.sdcl].(database.port) ]' }, project .. "/app.sdcl")
  local sdcl = vim.fn.fnamemodify(assert(vim.env.SDCL, "set SDCL to the sdcl binary"), ":p")
  editor = vim.fn.jobstart({
    vim.v.progpath, "--embed", "--headless", "--clean", "-n",
    "--cmd", "set runtimepath^=" .. vim.fn.fnameescape(plugin),
  }, { rpc = true, cwd = project, env = { XDG_CACHE_HOME = vim.fn.tempname() } })
  if vim.env.START_BY == "enable" then
    vim.fn.mkdir(project .. "/.git")
    lua([[vim.env.PATH = ... .. ":" .. vim.env.PATH vim.lsp.enable("sdcl")]], vim.fn.fnamemodify(sdcl, ":h"))
  else
    lua([[require("sdcl").setup({ cmd = { ..., "lsp" } })]], sdcl)
  end
  call("nvim_command", "edit app.sdcl")
  expect(CLIENTS, 1)
end)

step("gets a diagnostic", function()
  expect(DIAGNOSTIC_LINES, { 1 })
  expect("vim.diagnostic.get(0)[1].col", #"debug ")
end)

step("applies its fix", function()
  put_cursor_on("True")
  lua([[
    vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
    vim.lsp.buf.code_action()
  ]])
  expect_line(1, "debug true")
  expect(DIAGNOSTIC_LINES, {})
end)

step("completes a key of the other file", function()
  call("nvim_input", "Gohost .[base.sdcl].(database.ho<C-x><C-o>")
  expect_line(3, "host .[base.sdcl].(database.hostname")
  call("nvim_input", ")<Esc>")
  expect_line(3, "host .[base.sdcl].(database.hostname)")
  expect(DIAGNOSTIC_LINES, {})
end)

step("jumps to a definition", function()
  put_cursor_on("port)")
  lua("vim.lsp.buf.definition()")
  expect("{ vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.col('.') }", { "base.sdcl", 4, 2 })
  expect(CLIENTS, 1)
end)

step("renames across files", function()
  put_cursor_on("database")
  lua("vim.lsp.buf.rename('store')")
  expect_line(2, "store: {")
  call("nvim_command", "buffer app.sdcl")
  expect_line(3, "host .[base.sdcl].(store.hostname)")
  expect(DIAGNOSTIC_LINES, {})
end)

step("formats", function()
  lua("(vim.lsp.buf.format or vim.lsp.buf.formatting)()")
  expect_line(2, 'ports: ["😀" .[base.sdcl].(store.port)]')
end)

step("leaves the right files on disk", function()
  call("nvim_command", "wall")
  expect_file("base.sdcl", { "# Shared settings.", "store: {", '\thostname "db"', "\tport 5432", "}" })
  expect_file("app.sdcl",
    { "debug true", 'ports: ["😀" .[base.sdcl].(store.port)]', "host .[base.sdcl].(store.hostname)" })
end)

step("gets the diagnostics of a closed file", function()
  vim.fn.writefile({ "p .[base.sdcl].(gone)" }, project .. "/closed.sdcl")
  call("nvim_command", "write")
  local name = "function(it) return vim.fn.fnamemodify(vim.fn.bufname(it.bufnr), ':t') end"
  expect(("vim.tbl_map(%s, vim.diagnostic.get())"):format(name), { "closed.sdcl" })
end)

if vim.env.START_BY == "enable" then
  step("offers a key's values once the key is completed", function()
    vim.fn.writefile({ '{"properties": {"level": {"enum": ["quiet", "loud"]}}}' }, project .. "/s.json")
    vim.fn.writefile({ "#:schema s.json" }, project .. "/typed.sdcl")
    call("nvim_command", "edit typed.sdcl | set completeopt=menuone,noinsert")
    expect("#vim.lsp.get_clients({ bufnr = 0 })", 1)
    local menu = "vim.tbl_map(function(it) return it.abbr end, vim.fn.complete_info().items)"
    call("nvim_input", "ol<C-x><C-o>")
    expect(menu, { "level" })
    call("nvim_input", "<C-y>")
    expect(menu, { '"quiet"', '"loud"' })
    call("nvim_input", "<C-y><Esc>:write<CR>")
    expect_line(2, 'level "quiet"')
  end)
end

step("gets diagnostics for SCC and Suzu", function()
  for name, lines in pairs({ ["a.scc"] = { "a : 1", "b : )" }, ["a.suzu"] = { "A: 1", "B: Missing" } }) do
    vim.fn.writefile(lines, project .. "/" .. name)
    call("nvim_command", "edit " .. name)
    expect(DIAGNOSTIC_LINES .. "[1]", 2)
  end
end)

local passed = true
for _, it in ipairs(steps) do
  local problem
  passed, problem = pcall(it.run)
  io.stdout:write(("server: %s: %s\n"):format(it.name, passed and "ok" or "FAILED\n" .. problem))
  if not passed then
    io.stdout:write(select(2, pcall(call, "nvim_exec", "messages", true)), "\n")
    break
  end
end
if editor then
  vim.fn.jobstop(editor)
end
vim.cmd(passed and "qall!" or "cquit!")
