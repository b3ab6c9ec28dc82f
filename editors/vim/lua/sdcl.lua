-- Connects Neovim's own client to `sdcl lsp`, in Neovim 0.7 and later.

local M = {}

---@class sdcl.Options
---@field cmd? string[] The server's command. The default is `{ "sdcl", "lsp" }`.
---@field on_attach? fun(client: table, buffer: integer) Runs for each buffer, to set keys.
---@field capabilities? table What a completion plugin adds to the client's capabilities.

--- The nearest folder above the buffer's file that has a `.git`, or else the file's own.
---@param buffer integer
---@return string
local function project_root(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  local start = name == "" and vim.fn.getcwd() or vim.fn.fnamemodify(name, ":p:h")
  local folder = start
  while vim.fn.getftype(folder .. "/.git") == "" do
    local parent = vim.fn.fnamemodify(folder, ":h")
    if parent == folder then
      return start
    end
    folder = parent
  end
  return folder
end

--- What `vim.lsp.start` does from Neovim 0.8 on: one server for each root.
---@param config table
---@param buffer integer
local function start_in_0_7(config, buffer)
  local id
  ---@diagnostic disable-next-line: deprecated
  for _, client in ipairs(vim.lsp.get_active_clients()) do
    if client.name == config.name and client.config.root_dir == config.root_dir then
      id = client.id
    end
  end
  ---@diagnostic disable-next-line: deprecated
  id = id or vim.lsp.start_client(config)
  if id then
    vim.lsp.buf_attach_client(buffer, id)
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  end
end

--- Starts the server for every SDCL, SCC and Suzu buffer.
---@param options? sdcl.Options
function M.setup(options)
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("sdcl", { clear = true }),
    pattern = { "sdcl", "scc", "suzu" },
    callback = function(event)
      if vim.bo[event.buf].buftype ~= "" then
        return
      end
      local defaults = { name = "sdcl", cmd = { "sdcl", "lsp" }, root_dir = project_root(event.buf) }
      local config = vim.tbl_extend("force", defaults, options or {}) --[[@as vim.lsp.ClientConfig]]
      local program = (options and options.cmd or defaults.cmd)[1] or ""
      if vim.fn.executable(program) == 0 then
        vim.notify_once("Can't find " .. program .. ": install it, or set `cmd`", vim.log.levels.WARN)
      elseif vim.fn.has("nvim-0.8") == 1 then
        vim.lsp.start(config, { bufnr = event.buf })
      else
        start_in_0_7(config, event.buf)
      end
    end,
  })
end

return M
