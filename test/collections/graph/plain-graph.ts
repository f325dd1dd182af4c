export type Edge = [from: number, to: number, weight: number]

/** A graph as a list of nodes and a table of weights. A write copies both. */
export class PlainGraph {
  private listed?: Edge[]

  constructor(
    readonly directed: boolean,
    readonly nodes: number[] = [],
    private readonly weights = new Map<number, number>(),
  ) {}

  private keyOf(from: number, to: number) {
    return this.directed || from < to ? from * 1000 + to : to * 1000 + from
  }

  weight(from: number, to: number) {
    return this.weights.get(this.keyOf(from, to))
  }

  neighbors(from: number) {
    return this.nodes.filter((to) => this.weight(from, to) !== undefined)
  }

  predecessors(to: number) {
    return this.nodes.filter((from) => this.weight(from, to) !== undefined)
  }

  edges() {
    return (this.listed ??= this.nodes.flatMap((from, i) =>
      this.neighbors(from)
        .filter((to) => this.directed || this.nodes.indexOf(to) >= i)
        .map((to): Edge => [from, to, this.weight(from, to)!]),
    ))
  }

  equals(other: PlainGraph) {
    const text = ({ nodes, weights }: PlainGraph) => `${[...nodes].sort()} ${[...weights].sort()}`
    return text(this) === text(other)
  }

  addNode(node: number) {
    if (this.nodes.includes(node)) return this
    return new PlainGraph(this.directed, [...this.nodes, node], this.weights)
  }

  addEdge(from: number, to: number, weight: number) {
    if (this.weight(from, to) === weight) return this
    const weights = new Map(this.weights).set(this.keyOf(from, to), weight)
    return new PlainGraph(this.directed, this.addNode(from).addNode(to).nodes, weights)
  }

  deleteEdge(from: number, to: number) {
    const weights = new Map(this.weights)
    if (!weights.delete(this.keyOf(from, to))) return this
    return new PlainGraph(this.directed, this.nodes, weights)
  }

  deleteNode(node: number) {
    if (!this.nodes.includes(node)) return this
    const weights = new Map(this.weights)
    for (const other of this.nodes) {
      weights.delete(this.keyOf(node, other))
      weights.delete(this.keyOf(other, node))
    }
    return new PlainGraph(
      this.directed,
      this.nodes.filter((other) => other !== node),
      weights,
    )
  }
}
