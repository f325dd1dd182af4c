// The table of forms: which one an object has, and which one a tag names.

import { tagOf } from '../../core/built-ins.js'
import type { KindName } from '../../core/description.js'
import { kindOf } from '../../core/protocol.js'
import type { DigestedForm, Form } from '../form.js'
import { isRecord } from '../format.js'
import type { Settings } from '../options.js'
import { binaryForms } from './binary.js'
import { instanceForm, savedClassOf } from './classes.js'
import { dateForm } from './dates.js'
import { disjointSetForm, graphForm } from './graphs.js'
import { historyForm } from './history.js'
import { keyedForms } from './keyed.js'
import { biMapForm, multiMapForm, multiSetForm } from './multi.js'
import { arrayForm, nativeMapForm, nativeSetForm, regExpForm } from './natives.js'
import { dictionaryForm, recordForm } from './records.js'
import { sequenceForms } from './sequences.js'
import { bloomForm, heapForm, segmentTreeForm } from './structures.js'
import { tableForm } from './table.js'

/** An index is saved as its table. Any other kind that is missing here does not compile. */
const COLLECTIONS = {
  ...keyedForms,
  ...sequenceForms,
  BiMap: biMapForm,
  BloomFilter: bloomForm,
  DisjointSet: disjointSetForm,
  Graph: graphForm,
  MultiMap: multiMapForm,
  MultiSet: multiSetForm,
  PriorityQueue: heapForm,
  SegmentTree: segmentTreeForm,
  Table: tableForm,
  UndoHistory: historyForm,
} satisfies Record<Exclude<KindName, 'TableIndex'>, DigestedForm>

const byTag = <F extends Form>(forms: F[]): Map<unknown, F> =>
  new Map(forms.map((form) => [form.tag, form]))

const collections = byTag<DigestedForm>(Object.values(COLLECTIONS))
const natives = byTag<DigestedForm>([nativeSetForm, nativeMapForm, dateForm])
/** In version 1 these could only travel by name, so a name still wins, and no fingerprint reads them. */
const opaqueNatives = byTag<Form>([regExpForm, ...binaryForms])

/** The name of a built-in class, in any realm. A subclass has none: it would load as its parent. */
function builtInClassOf(value: object): string | undefined {
  const tag = tagOf(value)
  return value.constructor?.name === tag ? tag : undefined
}

/** The form of an object that is saved alike under all options. */
export function formOf(value: object): DigestedForm | undefined {
  if (isRecord(value)) return Object.getPrototypeOf(value) ? recordForm : dictionaryForm
  if (Array.isArray(value)) return value.constructor?.name === 'Array' ? arrayForm : undefined
  const kind = kindOf(value)
  return kind ? collections.get(kind) : natives.get(builtInClassOf(value))
}

/** All the forms, under one set of options. */
export class Forms {
  private readonly instances: Form

  constructor(private readonly settings: Settings) {
    this.instances = instanceForm(settings.classes)
  }

  /** An object without a form can only travel by name. */
  of(value: object): Form | undefined {
    const form = formOf(value)
    if (form) return form
    const { names, classes } = this.settings
    if (names.nameOf(value) !== undefined) return undefined
    return savedClassOf(value, classes) ? this.instances : opaqueNatives.get(builtInClassOf(value))
  }

  tagged(tag: string): Form | undefined {
    if (tag === dictionaryForm.tag) return dictionaryForm
    if (tag === this.instances.tag) return this.instances
    return collections.get(tag) ?? natives.get(tag) ?? opaqueNatives.get(tag)
  }
}
