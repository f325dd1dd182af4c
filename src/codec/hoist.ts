import { isObject, type Encoded, type Json } from './format.js'

/**
 * Makes a tree of JSON in which some nodes hang in several places: those move to `shared`, and
 * references take their places. `repeated` lists each after all that it holds, so that a reference
 * only points back, and no walk follows a long chain of changes.
 */
export function hoist(root: Json, repeated: Json[]): Pick<Encoded, 'shared' | 'value'> {
  if (repeated.length === 0) return { value: root }
  const positions = new Map<Json, number>()
  const link = (node: Json): Json => {
    if (!isObject(node)) return node
    const position = positions.get(node)
    if (position !== undefined) return { $: position }
    if (Array.isArray(node)) for (let i = 0; i < node.length; i++) node[i] = link(node[i])
    else for (const name of Object.keys(node)) node[name] = link(node[name])
    return node
  }
  repeated.forEach((node, position) => positions.set(link(node), position))
  return { shared: repeated, value: link(root) }
}
