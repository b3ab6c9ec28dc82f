-- Answers the indentation's question where tree-sitter has taken the place of the syntax rules.

local M = {}

--- Whether a line of the current buffer starts inside a string or the body after front matter.
---@param line integer
---@return boolean
function M.is_verbatim(line)
  local row = line - 1
  local parser = vim.treesitter.get_parser(0, "sdcl")
  local trees = parser and parser:parse()
  local node = trees and trees[1] and trees[1]:root():named_descendant_for_range(row, 0, row, 0)
  while node do
    if node:type() == "body" or node:type() == "string" and node:start() < row then
      return true
    end
    node = node:parent()
  end
  return false
end

return M
