// The scripts behind an operator's calls. Each does a bounded part of a longer walk.

import { ADDRESSEE, BUDGET, EVEN_IF_FULL, RECORD, RETURNED } from './scripts.js'

/** Gives each group as its name, last delivered id, pending and given-back entries, and lag or -1. */
export const LIST_GROUPS = `${RECORD}
local groups = {}
if redis.call('EXISTS', KEYS[1]) == 0 then return groups end
for i, list in ipairs(redis.call('XINFO', 'GROUPS', KEYS[1])) do
  local group, returned = record(list), 0
  for _, holder in ipairs(redis.call('XPENDING', KEYS[1], group.name)[4] or {}) do
    if holder[1] == '${RETURNED}' then returned = tonumber(holder[2]) end
  end
  groups[i] = { group.name, group['last-delivered-id'], group.pending, returned, group.lag or -1 }
end
return groups`

/** Takes a group and an id. Counts the group's entries after it, and gives the id to go on from. */
export const COUNT_UNREAD = `${BUDGET}${RECORD}
local count, id = 0, ARGV[2]
while room > 0 do
  local entry = redis.call('XRANGE', KEYS[1], '(' .. id, '+', 'COUNT', 1)[1]
  if not entry then return { count } end
  local fields = record(entry[2])
  if (fields.group or ARGV[1]) == ARGV[1] then count = count + 1 end
  id = entry[1]
  spend(fields.envelope or '')
end
return { count, id }`

/** Takes a rank. Gives the delayed messages from there, each as its group or '', and its due time. */
export const LIST_DELAYED = `${BUDGET}${ADDRESSEE}
local found = {}
while room > 0 do
  local rank = ARGV[1] + #found
  local member, dueAt = unpack(redis.call('ZRANGE', KEYS[2], rank, rank, 'WITHSCORES'))
  if not member then break end
  found[#found + 1] = { (addressee(member)), dueAt }
  spend(member)
end
return found`

/** Takes a group and a rank. Removes the group's retries from there, and gives the next rank or -1. */
export const DROP_RETRIES = `${EVEN_IF_FULL}${BUDGET}${ADDRESSEE}
local rank = tonumber(ARGV[2])
while room > 0 do
  local member = redis.call('ZRANGE', KEYS[2], rank, rank)[1]
  if not member then return -1 end
  if addressee(member) == ARGV[1] then redis.call('ZREM', KEYS[2], member) else rank = rank + 1 end
  spend(member)
end
return rank`

/**
 * Takes a group and an id. Removes the group's retries that are in the stream after it, and gives
 * the id to go on from.
 */
export const DROP_DUE_RETRIES = `${EVEN_IF_FULL}${BUDGET}${RECORD}
local id = ARGV[2]
while room > 0 do
  local entry = redis.call('XRANGE', KEYS[1], '(' .. id, '+', 'COUNT', 1)[1]
  if not entry then return nil end
  local fields = record(entry[2])
  id = entry[1]
  if fields.group == ARGV[1] then redis.call('XDEL', KEYS[1], id) end
  spend(fields.envelope or '')
end
return id`

/** Takes a group. */
export const DESTROY_GROUP = `${EVEN_IF_FULL}
if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('XGROUP', 'DESTROY', KEYS[1], ARGV[1]) end`

/** A letter has no id, so 48 bits of its hash tell whether an index still holds it. */
const FINGERPRINT = `
local function fingerprint(text)
  local hash = redis.sha1hex(text)
  return tonumber(string.sub(hash, 1, 6), 16) * 2 ^ 24 + tonumber(string.sub(hash, 7, 12), 16)
end`

/**
 * Takes an index, a step of 1 or -1, a count, and 'heads' for first lines only. Gives letters as
 * their index, fingerprint and text: two at least if there are, since a walk reads one again.
 */
export const READ_LETTERS = `${BUDGET}${FINGERPRINT}
local letters, index, step = {}, tonumber(ARGV[1]), tonumber(ARGV[2])
if step < 0 then index = math.min(index, redis.call('LLEN', KEYS[3]) - 1) end
while index >= 0 and (#letters < 2 or (room > 0 and #letters < tonumber(ARGV[3]))) do
  local text = redis.call('LINDEX', KEYS[3], index)
  if not text then break end
  local last = ARGV[4] == 'heads' and string.find(text, '\\n', 1, true) or -1
  letters[#letters + 1] = { index, fingerprint(text), string.sub(text, 1, last) }
  index = index + step
  spend(text)
end
return letters`

/**
 * Takes fours of an index, a fingerprint, a group or '' to purge, and the envelope to send it. The
 * indexes fall. A letter that has moved forward is looked for, and one whose group is gone stays.
 * Gives how many letters it removed, and how many it did not find.
 */
export const REMOVE_LETTERS = `${EVEN_IF_FULL}${BUDGET}${RECORD}${FINGERPRINT}
local groups = {}
if redis.call('EXISTS', KEYS[1]) == 1 then
  for _, list in ipairs(redis.call('XINFO', 'GROUPS', KEYS[1])) do groups[record(list).name] = true end
end
local function locate(from, wanted)
  for index = from, 0, -1 do
    local text = redis.call('LINDEX', KEYS[3], index) or ''
    if fingerprint(text) == wanted then return index end
    spend(text)
    if room <= 0 then return nil end
  end
end
local found, missed, shift = {}, 0, 0
for i = 1, #ARGV, 4 do
  local index = locate(ARGV[i] - shift, tonumber(ARGV[i + 1]))
  if index then shift = ARGV[i] - index else missed = missed + 1 end
  if index and (ARGV[i + 2] == '' or groups[ARGV[i + 2]]) then
    found[#found + 1] = { index, ARGV[i + 2], ARGV[i + 3] }
  end
end
for i = #found, 1, -1 do
  local _, group, envelope = unpack(found[i])
  if group ~= '' then redis.call('XADD', KEYS[1], '*', 'envelope', envelope, 'group', group) end
end
for _, letter in ipairs(found) do redis.call('LSET', KEYS[3], letter[1], '(removed)') end
if #found > 0 then redis.call('LREM', KEYS[3], -#found, '(removed)') end
return { #found, missed }`
