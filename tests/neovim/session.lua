-- The session of docs/guide/editor.md, in Neovim's own client, with that page's set-up lines.
-- Run it from the repository's root: nvim --headless --clean -n -c 'luafile tests/neovim/session.lua'

local PATIENCE_MS = 20000

---@param language string
---@return string[] the guide's code blocks in that language
local function blocks(language)
  local guide = table.concat(vim.fn.readfile("docs/guide/editor.md"), "\n")
  local found = {}
  for block in guide:gmatch("```" .. language .. "\n(.-)\n```") do
    table.insert(found, block)
  end
  return found
end

---@return string
local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

---@param what string
---@param condition fun(): boolean
local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 10), "no " .. what .. " in:\n" .. text())
end

---@param count integer
local function wait_for_diagnostics(count)
  wait_for(count .. " diagnostics", function() return #vim.diagnostic.get(0) == count end)
end

---@param pattern string
local function go_to(pattern)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search(pattern) > 0, "no " .. pattern .. " in:\n" .. text())
end

---@param action fun()
local function change_by(action)
  local before = text()
  action()
  wait_for("change", function() return text() ~= before end)
end

--- Picks from the menu of code actions, as a user would.
---@param title string
local function choose(title)
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      if vim.startswith(options.format_item(item), title) then
        return on_choice(item)
      end
    end
  end
  change_by(vim.lsp.buf.code_action)
end

---@param method string
---@return table
local function ask(method)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE_MS))
  return answer.result
end

--- Debian 12 has Neovim 0.7, which lacks what the guide calls.
local function supply_start()
  local client
  vim.lsp.start = vim.lsp.start or function(config, options)
    client = client or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(options.bufnr, client)
  end
end

local function session()
  supply_start()
  vim.deprecate = function(name) error(name .. " is deprecated") end
  assert(loadstring(blocks("lua")[1]))()
  local start, after_one_rule, finished = unpack(blocks("lisp"))
  local file = vim.fn.tempname() .. ".cert"
  vim.fn.writefile(vim.split(start, "\n"), file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))
  wait_for_diagnostics(2)

  go_to("sorry")
  choose("State as a theorem")
  wait_for_diagnostics(1)
  go_to("(wt")
  assert(ask("hover").contents.value == "∅ ⊢ (λx. x + 1) 2 : 3")
  for count, rule in ipairs({ "wt_app", "wt_lam", "wt_prim", "wt_var", "wt_nat", "wt_nat" }) do
    go_to("sorry")
    choose("Apply rule " .. rule)
    assert(count > 1 or text() == after_one_rule, text())
  end
  wait_for_diagnostics(0)
  change_by(vim.lsp.buf.format or vim.lsp.buf.formatting)
  assert(text() == finished, text())
  vim.cmd("write")
  local verdict = vim.fn.system({ "certcheck", file })
  assert(vim.v.shell_error == 0, verdict)

  -- A name outside the basic plane comes before each later edit on its line.
  go_to("goal.1.1 ")
  local offered
  vim.ui.input = function(options, on_confirm)
    offered = options.default
    on_confirm("𝑏ody")
  end
  change_by(vim.lsp.buf.rename)
  assert(offered == "goal.1.1", offered)
  vim.cmd([[%s/wt_prim \(\S*\) \([^)]*\)/wt_prim \2 \1/]])
  wait_for_diagnostics(1)
  go_to("wt_prim")
  choose("Put the premises in order")
  wait_for_diagnostics(0)
  go_to("wt_prim ")
  vim.cmd("normal! w")
  assert(ask("completion").items[1].label == "goal.1.1.1")
  assert(#ask("documentSymbol") == 8)

  vim.cmd([[%s/wt_app .*)/sorry)/]])
  wait_for_diagnostics(1)
  go_to("sorry")
  choose("Fill")
  wait_for_diagnostics(0)
end

--- Rules that were never saved stop counting when their buffer goes.
local function discarded_rules()
  local folder = vim.fn.tempname() .. "[é^]"
  vim.fn.mkdir(folder)
  vim.fn.writefile({ "judgment even number;", "zero: |- even 0;" }, folder .. "/tiny.system")
  local steps = "(step s (even 1) zero) (theorem t (even 1) s)"
  vim.fn.writefile({ "(certificate (version 1) (system tiny) " .. steps .. ")" }, folder .. "/a.cert")
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/a.cert"))
  local proof = vim.api.nvim_get_current_buf()
  wait_for_diagnostics(1)
  vim.cmd("split " .. vim.fn.fnameescape(folder .. "/tiny.system"))
  vim.cmd("%s/even 0/even 1/")
  wait_for("verdict by the open rules", function() return #vim.diagnostic.get(proof) == 0 end)
  vim.cmd("bwipeout!")
  wait_for("verdict by the rules on disk", function() return #vim.diagnostic.get(proof) == 1 end)
end

local passed, failure = pcall(function()
  session()
  discarded_rules()
end)
io.stdout:write(passed and "The Neovim session passed.\n" or failure .. "\n")
vim.cmd(passed and "quitall!" or "cquit!")
