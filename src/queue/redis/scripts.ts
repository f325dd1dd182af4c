// Each script is atomic, and takes one topic's keys: its stream, its delayed set and its dead list.
// Redis does not undo a script that fails, so each writes a message's new place before it removes
// the old one.

/**
 * A full Redis refuses a script's first write if it could take memory, but none after that. This
 * one changes nothing. It starts the consumers' scripts, since only their work can make room.
 */
const EVEN_IF_FULL = `redis.call('XDEL', KEYS[1], '0-0')`

/** Takes a group, and makes it if it is missing. */
export const CREATE_GROUP = `${EVEN_IF_FULL}
local reply = redis.pcall('XGROUP', 'CREATE', KEYS[1], ARGV[1], '0', 'MKSTREAM')
if reply.err and not string.find(reply.err, 'BUSYGROUP') then return reply end`

/** Takes pairs of a due time, or '' for now, and an envelope or a member of the delayed set. */
export const SEND = `
for i = 1, #ARGV, 2 do
  if ARGV[i] == '' then redis.call('XADD', KEYS[1], '*', 'envelope', ARGV[i + 1])
  else redis.call('ZADD', KEYS[2], ARGV[i], ARGV[i + 1]) end
end`

/** Takes the time and a limit. Moves due messages to the stream, and gives the next due time. */
export const PROMOTE = `${EVEN_IF_FULL}
local due = redis.call('ZRANGEBYSCORE', KEYS[2], '-inf', ARGV[1], 'LIMIT', 0, ARGV[2])
for _, member in ipairs(due) do
  local group, envelope = string.match(member, '^%S+ (%S*) (.*)$')
  if group and group ~= '' then
    redis.call('XADD', KEYS[1], '*', 'envelope', envelope, 'group', group)
  else redis.call('XADD', KEYS[1], '*', 'envelope', envelope or member) end
  redis.call('ZREM', KEYS[2], member)
end
return redis.call('ZRANGE', KEYS[2], 0, 0, 'WITHSCORES')[2]`

/**
 * Takes a group, then triples of an entry's id, a due time or '' for a dead letter, and the text
 * to store. An entry that is no longer pending is passed over, so the call is safe to repeat.
 */
export const REPLACE = `${EVEN_IF_FULL}
for i = 2, #ARGV, 3 do
  if #redis.call('XPENDING', KEYS[1], ARGV[1], ARGV[i], ARGV[i], 1) > 0 then
    if ARGV[i + 1] == '' then redis.call('RPUSH', KEYS[3], ARGV[i + 2])
    else redis.call('ZADD', KEYS[2], ARGV[i + 1], ARGV[i + 2]) end
    redis.call('XACK', KEYS[1], ARGV[1], ARGV[i])
  end
end`

/**
 * Takes a group, an idle time and a consumer that is leaving, or ''. Trims the entries that every
 * group has finished, and forgets the group's absent consumers that hold nothing.
 */
export const TIDY = `${EVEN_IF_FULL}
if redis.call('EXISTS', KEYS[1]) == 0 then return end
local function record(list)
  local fields = {}
  for i = 1, #list, 2 do fields[list[i]] = list[i + 1] end
  return fields
end
local keepTime, keepSequence
for _, list in ipairs(redis.call('XINFO', 'GROUPS', KEYS[1])) do
  local group = record(list)
  local oldestPending = group.pending > 0 and redis.call('XPENDING', KEYS[1], group.name)[2]
  local time, sequence = string.match(oldestPending or group['last-delivered-id'], '(%d+)-(%d+)')
  time, sequence = tonumber(time), tonumber(sequence) + (oldestPending and 0 or 1)
  if not keepTime or time < keepTime or (time == keepTime and sequence < keepSequence) then
    keepTime, keepSequence = time, sequence
  end
  if group.name == ARGV[1] then
    for _, entry in ipairs(redis.call('XINFO', 'CONSUMERS', KEYS[1], group.name)) do
      local consumer = record(entry)
      if consumer.pending == 0 and (consumer.idle > tonumber(ARGV[2]) or consumer.name == ARGV[3]) then
        redis.call('XGROUP', 'DELCONSUMER', KEYS[1], group.name, consumer.name)
      end
    end
  end
end
if keepTime then
  redis.call('XTRIM', KEYS[1], 'MINID', string.format('%.0f-%.0f', keepTime, keepSequence))
end`
