import { readFileSync } from 'node:fs'

/** The text of each file, by its name. */
export type Files = Record<string, string>

/** Applies a listing of changes. Each of its parts, which `@@` lines divide, must fit exactly once. */
function withChanges(text: string, listing: string): string {
  return listing.split('@@\n').reduce((current, part) => {
    const lines = part.split(/(?<=\n)/)
    const without = (sign: string) =>
      lines.flatMap((line) => (line.startsWith(sign) ? [] : [line.slice(1)])).join('')
    const around = current.split(without('+'))
    if (around.length !== 2)
      throw new Error(`This change fits ${around.length - 1} times:\n${part}`)
    return around.join(without('-'))
  }, text)
}

/** The files that a reader of the tutorial has after each step, by the step's number. */
export function followTutorial(): Map<number, Files> {
  const steps = new Map<number, Files>()
  const files: Files = {}
  for (const section of readFileSync('docs/tutorial.md', 'utf8')
    .split(/^## (?=\d)/m)
    .slice(1)) {
    for (const [, language, name, code] of section.matchAll(
      /^```(\w+)(?: file=(.+))?\n([^]*?)^```$/gm,
    )) {
      if (language === 'sh') continue
      if (!name) throw new Error(`This listing names no file:\n${code}`)
      files[name] = language === 'diff' ? withChanges(files[name], code) : code
    }
    steps.set(parseInt(section), { ...files })
  }
  return steps
}
