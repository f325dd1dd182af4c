// The instances of the classes that the option `classes` lists.

import { show } from '../../core/print.js'
import type { Form } from '../form.js'
import type { SavedClass } from '../options.js'

type Classes = ReadonlyMap<string, SavedClass>

/** The first entry that claims an object. */
export function savedClassOf(value: object, classes: Classes): [string, SavedClass] | undefined {
  for (const entry of classes) if (entry[1].is(value)) return entry
  return undefined
}

/** The data is charged as a key is, since `load` may visit all that it expands to. */
export function instanceForm(classes: Classes): Form {
  return {
    tag: 'instance',
    since: 2,
    fields: ['class', 'data'],
    write(instance, writer) {
      const [name, saved] = savedClassOf(instance, classes)!
      return { class: name, data: writer.key('data', saved.save(instance)) }
    },
    read(node, reader) {
      const name = reader.text(node, 'class')
      const saved = classes.get(name)
      if (!saved) {
        const listed = [...classes.keys()].join(', ') || 'nothing'
        throw new RangeError(`${show(name)} is not in the option classes, which lists ${listed}`)
      }
      const instance = saved.load(reader.key(node, 'data'))
      if (instance === undefined) throw new TypeError(`classes.${name}.load gave undefined`)
      return instance
    },
  }
}
