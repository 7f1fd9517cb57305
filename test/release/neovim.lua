-- Edits the fstab that Neovim was started on, through its own client, and writes what it saw to seen.json.
local seen = {}

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "no " .. what)
end

local function ask(method, params)
  for _, answer in pairs(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)) do
    return answer.result
  end
end

local function choose(title)
  vim.ui.select = function(items, options, pick)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return pick(item) end
    end
  end
  vim.lsp.buf.code_action()
  await(title, function() return #vim.diagnostic.get(0) == 0 end)
end

local function goToFault()
  await("diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local fault = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { fault.lnum + 1, fault.col })
  return vim.api.nvim_get_current_line():sub(fault.col + 1, fault.end_col)
end

local ok, trouble = pcall(function()
  seen.underlined = { goToFault() }
  choose("Use relatime")
  seen.hover = ask("hover", vim.lsp.util.make_position_params(0, "utf-16")).contents.value

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "tmpfs /é tmpfs noswap" })
  table.insert(seen.underlined, goToFault())
  choose("Ignore")

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "/dev/b /😀 ext4 errors=rem" })
  vim.o.virtualedit = "onemore"
  vim.api.nvim_win_set_cursor(0, { vim.fn.line("$"), #vim.fn.getline("$") })
  for _, item in ipairs(ask("completion", vim.lsp.util.make_position_params(0, "utf-16"))) do
    if item.label == "remount-ro" then vim.lsp.util.apply_text_edits({ item.textEdit }, vim.fn.bufnr(), "utf-16") end
  end
  vim.cmd("write")
end)
seen.trouble = not ok and trouble or nil
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
vim.cmd("qall!")
