// A document as pieces of text, none of which takes long to make.

import type { Json } from './format.js'
import type { Links } from './links.js'
import type { Draft } from './writer.js'

/** A node with no more values than this is turned into text in one call. */
const SMALL = 2000
const CHARACTERS_A_PIECE = 200_000

class Pieces {
  private parts: string[] = []
  private length = 0

  constructor(private readonly links: Links) {}

  add(text: string): void {
    this.parts.push(text)
    this.length += text.length
  }

  take(): string {
    const piece = this.parts.join('')
    this.parts = []
    this.length = 0
    return piece
  }

  /** Adds a node that is already resolved. */
  *node(node: Json): Generator<string, void> {
    if (this.links.link(node, SMALL) >= 0) this.add(JSON.stringify(node))
    else if (Array.isArray(node)) yield* this.list(node, (item) => this.links.resolve(item))
    else yield* this.fields(Object(node))
    if (this.length >= CHARACTERS_A_PIECE) yield this.take()
  }

  *list(items: readonly Json[], resolve = (item: Json) => item): Generator<string, void> {
    this.add('[')
    for (let i = 0; i < items.length; i++) {
      if (i > 0) this.add(',')
      yield* this.node(resolve(items[i]))
    }
    this.add(']')
  }

  private *fields(node: Record<string, Json>): Generator<string, void> {
    let separator = '{'
    for (const name of Object.keys(node)) {
      this.add(`${separator}${JSON.stringify(name)}:`)
      yield* this.node(this.links.resolve(node[name]))
      separator = ','
    }
    this.add('}')
  }
}

/** Joined, the pieces are the JSON text of the document. */
export function* piecesOf({ head, root, links }: Draft): Generator<string, void> {
  const pieces = new Pieces(links)
  pieces.add(JSON.stringify(head).slice(0, -'}'.length))
  if (links.shared.length > 0) {
    pieces.add(',"shared":')
    yield* pieces.list(links.shared)
  }
  pieces.add(',"value":')
  yield* pieces.node(links.resolve(root))
  pieces.add('}')
  yield pieces.take()
}
