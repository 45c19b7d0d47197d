import type * as t from '@babel/types'
import { bindingOf } from '../../script/bindings.ts'
import { constantString, constantStrings } from '../../script/evaluate.ts'
import { endOf, keyOf, startOf, unwrap } from '../../script/nodes.ts'
import { resolve } from '../../script/resolve.ts'
import type { Script } from '../../script/script.ts'
import type { Skipped } from '../formatjs/extract-script.ts'

/** A property or an attribute of a descriptor. */
interface Field {
  value: t.Node
  offset: number
  /** The text of a quoted JSX attribute, with its entities not yet decoded. */
  undecoded?: string
}

export interface Fields {
  id?: Field
  defaultMessage?: Field
  description?: Field
}

export interface Values {
  id?: string
  defaultMessage?: string
  /** The code of a text that is a sum, whose spaces FormatJS's extractor keeps if it can read it. */
  sumCode?: string
  /** As code, because FormatJS's extractor has rules of its own for an object. */
  descriptionCode?: string
}

/** One message that the code declares. */
export interface Declaration {
  /** As the app has them once it is compiled. */
  values: Values
  /** The offsets of its id and its text. */
  offsets: number[]
  /** Set if FormatJS's extractor generates an id for it from other values. */
  misread?: {
    values: Values
    cause: 'entity' | 'constant-description'
    /** Whether some build plugins side with the extractor. */
    isDisputed: boolean
  }
}

export interface Reading {
  declarations: Declaration[]
  skipped: Skipped[]
}

export const NOTHING: Reading = { declarations: [], skipped: [] }

export const joinReadings = (readings: readonly Reading[]): Reading => ({
  declarations: readings.flatMap(({ declarations }) => declarations),
  skipped: readings.flatMap(({ skipped }) => skipped),
})

const isFieldName = (name: unknown): name is keyof Fields =>
  name === 'id' || name === 'defaultMessage' || name === 'description'

/** As in FormatJS's extractor, what is spread into a descriptor does not count. */
export function fieldsOfObject({ properties }: t.ObjectExpression): Fields {
  const fields: Fields = {}
  for (const property of properties) {
    if (property.type !== 'ObjectProperty') continue
    const name = keyOf(property)
    if (isFieldName(name)) fields[name] = { value: unwrap(property.value), offset: startOf(property) }
  }
  return fields
}

export function fieldsOfTag({ attributes }: t.JSXOpeningElement, script: Script): Fields {
  const fields: Fields = {}
  for (const attribute of attributes) {
    if (attribute.type !== 'JSXAttribute' || !attribute.value || !isFieldName(attribute.name.name)) continue
    const { value } = attribute
    const undecoded = value.type === 'StringLiteral' ? codeOf(value, script).slice(1, -1) : undefined
    fields[attribute.name.name] = { value: unwrap(value), offset: startOf(attribute), undecoded }
  }
  return fields
}

const codeOf = (node: t.Node, script: Script): string => script.text.slice(startOf(node), endOf(node))

/** The messages of one descriptor. `impliedId` is the id that its place in a collection gives it. */
export function readDescriptor(fields: Fields, script: Script, impliedId?: string): Reading {
  const { id, defaultMessage: text } = fields
  if (!id && !text) return NOTHING
  const sides = sidesOfCondition(fields, script)
  if (sides) return joinReadings(sides.map((side) => readDescriptor(side, script, impliedId)))

  const ids = id ? stringsOf(id.value, script) : [impliedId]
  const texts = text ? stringsOf(text.value, script) : [undefined]
  if (id && (!ids || ids.includes(''))) return { declarations: [], skipped: [{ kind: 'id', offset: id.offset }] }
  if (text && texts?.length !== 1) {
    return { declarations: [], skipped: [{ kind: 'defaultMessage', offset: text.offset }] }
  }

  const descriptionCode = fields.description && descriptionCodeOf(fields.description.value, script)
  const sumCode = text?.value.type === 'BinaryExpression' ? codeOf(text.value, script) : undefined
  const offsets = [id, text].flatMap((field) => field?.offset ?? [])
  const declarations = (ids ?? []).map((oneId): Declaration => {
    const values = { id: oneId, defaultMessage: texts?.[0], sumCode, descriptionCode }
    return { values, offsets, misread: oneId === undefined ? misreadingOf(fields, values, script) : undefined }
  })
  return { declarations, skipped: [] }
}

/** Splits `{ id: on ? 'on' : 'off', defaultMessage: on ? 'On' : 'Off' }` into a descriptor for each side. */
function sidesOfCondition(fields: Fields, script: Script): Fields[] | undefined {
  const testOf = (field: Field | undefined) =>
    field?.value.type === 'ConditionalExpression' ? codeOf(field.value.test, script) : undefined
  const test = testOf(fields.id)
  if (test === undefined || test !== testOf(fields.defaultMessage)) return undefined
  return (['consequent', 'alternate'] as const).map((side) => {
    const pick = (field: Field | undefined) =>
      field?.value.type === 'ConditionalExpression' && testOf(field) === test
        ? { ...field, value: unwrap(field.value[side]) }
        : field
    return { id: pick(fields.id), defaultMessage: pick(fields.defaultMessage), description: pick(fields.description) }
  })
}

/** The strings that a value can be. FormatJS's extractor passes over the tag of a template, as in dedent`…`. */
export function stringsOf(node: t.Node, script: Script): string[] | undefined {
  return constantStrings(node.type === 'TaggedTemplateExpression' ? node.quasi : node, script)
}

function descriptionCodeOf(node: t.Node, script: Script): string | undefined {
  if (node.type === 'ObjectExpression' || node.type === 'TaggedTemplateExpression') return codeOf(node, script)
  if (resolve(node, script).some((value) => value?.node.type === 'NumericLiteral')) return undefined
  return JSON.stringify(constantString(node, script))
}

function misreadingOf(fields: Fields, values: Values, script: Script): Declaration['misread'] {
  const { defaultMessage: text, description } = fields
  const misread = {
    ...values,
    defaultMessage: text?.undecoded ?? values.defaultMessage,
    descriptionCode: description && (JSON.stringify(description.undecoded) ?? codeOf(description.value, script)),
  }
  const hasEntity = [text, description].some(
    (field) => field?.value.type === 'StringLiteral' && (field.undecoded ?? field.value.value) !== field.value.value,
  )
  const isConstant = description && values.descriptionCode && !isLiteral(description.value)
  if (!hasEntity && !isConstant) return undefined
  const isDisputed = Boolean(isConstant) && !isPlainConstant(description?.value, script)
  return { values: misread, cause: hasEntity ? 'entity' : 'constant-description', isDisputed }
}

const isLiteral = ({ type }: t.Node): boolean =>
  type === 'StringLiteral' || type === 'ObjectExpression' || type === 'TaggedTemplateExpression'

/** Whether a string is made only of literals and `const`s of its own file, which is what every build plugin evaluates. */
function isPlainConstant(value: t.Node | undefined, script: Script): boolean {
  const pending = new Set([value])
  for (const wrapped of pending) {
    const node = wrapped && unwrap(wrapped)
    if (node?.type === 'TemplateLiteral') for (const part of node.expressions) pending.add(part)
    else if (node?.type === 'BinaryExpression') pending.add(node.left).add(node.right)
    else if (node?.type === 'Identifier') {
      const binding = bindingOf(node, script)
      if (binding?.kind !== 'const' || binding.keys.length > 0) return false
      pending.add(binding.value)
    } else if (node?.type !== 'StringLiteral' && node?.type !== 'NumericLiteral') return false
  }
  return true
}
