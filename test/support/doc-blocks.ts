import { readdirSync, readFileSync } from 'node:fs'

export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
]

export interface Block {
  page: string
  line: number
  language: string
  runs: boolean
  code: string
}

/** The TypeScript examples of a page. One marked `no-run` needs a server, and is only compiled. */
export function blocksOf(page: string): Block[] {
  const text = readFileSync(page, 'utf8')
  return [...text.matchAll(/^```(tsx?)( no-run)?\n([^]*?)^```$/gm)].map((match) => ({
    page,
    line: text.slice(0, match.index).split('\n').length,
    language: match[1],
    runs: !match[2],
    code: match[3],
  }))
}
