import { expect } from 'vitest'

export function expectMailerOutput(output: string) {
  expect(output.trim().split('\n').sort()).toEqual([
    '"Invoice" to cy@example.com',
    '"Reminder" to ann@example.com',
    '"Welcome" to ann@example.com, bo@example.com, cy@example.com',
    '4 messages became 3 emails, with 0 dead letters',
  ])
}
