import { keepStored } from '../core/keyed.js'
import { NONE } from '../core/protocol.js'
import type { Engine } from './engine.js'

/** `put` and `remove` for a tree that has nothing faster than its `write`. */
export function plainWrites<Node>(
  write: Engine<Node>['write'],
): Pick<Engine<Node>, 'put' | 'remove'> {
  return {
    put: (root, key, value, rules, owner) =>
      write(root, key, value, rules.keysOnly ? keepStored : undefined, rules, owner),
    remove: (root, key, rules, owner) => write(root, key, NONE, undefined, rules, owner),
  }
}
