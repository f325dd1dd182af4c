// The scripts of producers and consumers. Each is atomic, and takes one topic's keys: its stream,
// its delayed set and its dead list. Redis does not undo a script that fails, so each writes a
// message's new place before it removes the old one.

/** The most messages in one command, so that none keeps Redis from its other clients for long. */
export const COMMAND_SIZE = 1_000
/** The text after which a command takes no further message, for the same reason. */
export const COMMAND_LENGTH = 1_000_000
/** Holds the entries that were given back, until a consumer claims them. */
export const RETURNED = 'returned'
/** An entry that was given back looks idle for longer than this, about three years. */
export const RETURNED_IDLE_MS = 1e11
/**
 * An entry's delivery count holds its crashes, in units of this. Below a unit is room for the
 * claims of other clients, which each add one.
 */
const CRASH_UNIT = 1_000_000

/** The share of a command that a text takes, so that one limit bounds both size and length. */
export function commandWeight(text: string): number {
  return Math.max(text.length, COMMAND_LENGTH / COMMAND_SIZE)
}

/**
 * A full Redis refuses a script's first write if it could take memory, but none after that. This
 * one changes nothing. It starts the scripts whose work can make room.
 */
export const EVEN_IF_FULL = `redis.call('XDEL', KEYS[1], '0-0')`

/** A script `spend`s each text that it meets, and stops once it has no `room`. */
export const BUDGET = `
local room = ${COMMAND_LENGTH}
local function spend(text) room = room - math.max(#text, ${COMMAND_LENGTH / COMMAND_SIZE}) end`

/** Makes a table of a list of names and values. */
export const RECORD = `
local function record(list)
  local fields = {}
  for i = 1, #list, 2 do fields[list[i]] = list[i + 1] end
  return fields
end`

/** Gives the group of a member of the delayed set, or '', and where its envelope starts. */
export const ADDRESSEE = `
local function addressee(member)
  local _, last, group = string.find(member, '^%S+ (%S*) ')
  return group or '', (last or 0) + 1
end`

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

/** Takes the time. Moves some due messages to the stream, and gives the next due time. */
export const PROMOTE = `${EVEN_IF_FULL}${BUDGET}${ADDRESSEE}
while true do
  local member, dueAt = unpack(redis.call('ZRANGE', KEYS[2], 0, 0, 'WITHSCORES'))
  if not member or room <= 0 or tonumber(dueAt) > tonumber(ARGV[1]) then return dueAt end
  local group, start = addressee(member)
  local envelope = string.sub(member, start)
  if group == '' then redis.call('XADD', KEYS[1], '*', 'envelope', envelope)
  else redis.call('XADD', KEYS[1], '*', 'envelope', envelope, 'group', group) end
  redis.call('ZREMRANGEBYRANK', KEYS[2], 0, 0)
  spend(member)
end`

/**
 * Takes a group, a consumer, an idle time and a count. Claims entries that were given back, or else
 * one suspect: an entry whose consumer fell silent. Gives each as its id, fields and crashes.
 */
export const CLAIM = `${EVEN_IF_FULL}${BUDGET}
local claimed = {}
for _, pending in ipairs(redis.call('XPENDING', KEYS[1], ARGV[1], 'IDLE', ARGV[3], '-', '+', ARGV[4])) do
  local id, crashes = pending[1], math.floor(pending[4] / ${CRASH_UNIT})
  if pending[3] < ${RETURNED_IDLE_MS} then crashes = math.max(crashes, 1) end
  if room <= 0 or (crashes > 0 and #claimed > 0) then break end
  local entry = redis.call('XRANGE', KEYS[1], id, id)[1]
  if entry then
    redis.call('XCLAIM', KEYS[1], ARGV[1], ARGV[2], 0, id, 'RETRYCOUNT', crashes * ${CRASH_UNIT} + 1, 'JUSTID')
    claimed[#claimed + 1] = { id, entry[2], crashes }
    spend(table.concat(entry[2]))
    if crashes > 0 then break end
  else
    -- Redis 6.2 keeps a deleted entry pending, which would hold back trimming for ever.
    redis.call('XACK', KEYS[1], ARGV[1], id)
  end
end
return claimed`

/**
 * Takes a group, a consumer, the next holder and an idle time, then pairs of an id and its crashes.
 * Passes on the entries that the consumer still holds, and gives the ids of the others.
 */
export const HAND_ON = `${EVEN_IF_FULL}
local lost = {}
for i = 5, #ARGV, 2 do
  if #redis.call('XPENDING', KEYS[1], ARGV[1], ARGV[i], ARGV[i], 1, ARGV[2]) > 0 then
    local count = ARGV[i + 1] * ${CRASH_UNIT} + 1
    redis.call('XCLAIM', KEYS[1], ARGV[1], ARGV[3], 0, ARGV[i], 'IDLE', ARGV[4], 'RETRYCOUNT', count, 'JUSTID')
  else lost[#lost + 1] = ARGV[i] end
end
return lost`

/**
 * Takes a group, a consumer and the most dead letters or '', then triples of an entry's id, a due
 * time or '' for a dead letter, and the text to store. An entry that the consumer no longer holds
 * is passed over, so the call is safe to repeat.
 */
export const REPLACE = `${EVEN_IF_FULL}
for i = 4, #ARGV, 3 do
  if #redis.call('XPENDING', KEYS[1], ARGV[1], ARGV[i], ARGV[i], 1, ARGV[2]) > 0 then
    if ARGV[i + 1] == '' then redis.call('RPUSH', KEYS[3], ARGV[i + 2])
    else redis.call('ZADD', KEYS[2], ARGV[i + 1], ARGV[i + 2]) end
    redis.call('XACK', KEYS[1], ARGV[1], ARGV[i])
  end
end
if ARGV[3] ~= '' then
  local excess = redis.call('LLEN', KEYS[3]) - ARGV[3]
  if excess > 0 then redis.call('LTRIM', KEYS[3], excess, -1) end
end`

/**
 * Takes a group, an idle time and a consumer that is leaving, or ''. Trims the entries that every
 * group has finished, and forgets the group's absent consumers that hold nothing.
 */
export const TIDY = `${EVEN_IF_FULL}${RECORD}
if redis.call('EXISTS', KEYS[1]) == 0 then return end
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
