import { isObject, type Json } from './format.js'

/**
 * Turns the writer's nodes, of which some hang in several places, into a tree. Those move to
 * `shared`, and references take their places.
 */
export class Links {
  /** Each comes after all that it holds, so that a reference only points back. */
  readonly shared: Json[] = []
  private readonly positions = new Map<Json, number>()
  /** The node for each place that was left open when a slice ended. */
  private readonly fillings = new Map<Json, Json>()

  share(node: Json): void {
    this.positions.set(node, this.shared.length)
    this.shared.push(node)
  }

  fill(placeholder: Json, node: Json): void {
    this.fillings.set(placeholder, node)
  }

  /** What stands for a node in the document. */
  resolve(given: Json): Json {
    if (!isObject(given)) return given
    const node = this.fillings.get(given) ?? given
    const position = this.positions.get(node)
    return position === undefined ? node : { $: position }
  }

  /** Resolves what a node holds, in place. It gives the room that is left, or stops below 0. */
  link(node: Json, room = Infinity): number {
    if (!isObject(node)) return room - 1
    let left = room - 1
    if (Array.isArray(node)) {
      for (let i = 0; i < node.length && left >= 0; i++) {
        node[i] = this.resolve(node[i])
        left = this.link(node[i], left)
      }
    } else {
      for (const name of Object.keys(node)) {
        if (left < 0) break
        if (isObject(node[name])) node[name] = this.resolve(node[name])
        left = this.link(node[name], left)
      }
    }
    return left
  }
}
