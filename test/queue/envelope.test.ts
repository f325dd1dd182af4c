import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import {
  decodeDeadLetter,
  decodeMessage,
  encodeDeadLetter,
  encodeMessage,
} from '../../src/queue/envelope.js'

// Brokers hold data in these forms, so the fixtures never change. A new form gets a new version.
const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')
const envelope = fixture('envelope-v1.txt')
const message = {
  id: 'm1',
  data: { to: ['ann@example.com'] },
  metadata: { trace: 't1' },
  attempts: 2,
  deliverAt: 1_700_000_000_000,
  expiresAt: 1_700_000_060_000,
}

test('version 1 of the envelope reads and writes as its fixture', () => {
  expect(decodeMessage(envelope)).toStrictEqual(message)
  expect(encodeMessage(message).text).toBe(envelope)
  expect(decodeMessage(envelope.replace('{', '{"added":1,'))).toStrictEqual(message)
})

test('version 1 of the dead letter reads and writes as its fixture', () => {
  const letter = {
    reason: 'handler',
    error: 'Error: no such mailbox',
    at: 1_700_000_001_000,
    group: 'default',
  } as const
  expect(decodeDeadLetter(fixture('dead-letter-v1.txt'))).toStrictEqual({ ...letter, message })
  expect(encodeDeadLetter(letter, envelope)).toBe(fixture('dead-letter-v1.txt'))
  expect(decodeDeadLetter('junk')).toMatchObject({ reason: 'unreadable', text: 'junk' })
})

test.each([
  [{ v: 2 }, 'its version is 2'],
  [{ id: 1 }, 'id is not a string'],
  [{ data: undefined }, 'data is missing'],
  [{ metadata: [] }, 'metadata is not an object'],
  [{ attempts: -1 }, 'attempts is not a count'],
  [{ expiresAt: null }, 'expiresAt is not a time'],
])('an envelope with %o is unreadable', (change, reason) => {
  expect(() => decodeMessage(JSON.stringify({ v: 1, ...message, ...change }))).toThrow(reason)
})
