/** The index after the string that opens at `start`. */
function endOfString(text: string, start: number): number {
  let at = start + 1
  while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1
  return at + 1
}

/** The text of each `"key":value` in a valid JSON object that is not empty, by key. O(its length). */
export function splitMembers(text: string): Map<string, string> {
  const members = new Map<string, string>()
  let start = text.indexOf('{') + 1
  let depth = 0
  let at = start
  while (depth >= 0) {
    const character = text[at]
    if (character === '{' || character === '[') depth++
    if (character === '}' || character === ']') depth--
    if (depth < 0 || (depth === 0 && character === ',')) {
      const member = text.slice(start, at).trim()
      members.set(JSON.parse(member.slice(0, endOfString(member, 0))), member)
      start = at + 1
    }
    at = character === '"' ? endOfString(text, at) : at + 1
  }
  return members
}
