import type { Settings } from '../../settings/table.ts'
import { isRecord } from '../../text/json.ts'
import { isOrWasInUse, type ParseContext } from '../format.ts'

type FormatName = NonNullable<Settings['format']>

/** How an entry is written: as a plain string, or as an object with these fields. */
export interface Shape {
  textField?: string
  descriptionField?: string
  /** Without it, fields go in code-unit order, as FormatJS writes them. */
  descriptionFirst?: boolean
  /** Smartling's block of instructions, which is no message. */
  smartling?: boolean
}

const SHAPES: Record<FormatName, Shape> = {
  simple: {},
  default: { textField: 'defaultMessage', descriptionField: 'description' },
  transifex: { textField: 'string', descriptionField: 'developer_comment' },
  crowdin: { textField: 'message', descriptionField: 'description' },
  lokalise: { textField: 'translation', descriptionField: 'notes' },
  smartling: { textField: 'message', descriptionField: 'description', smartling: true },
}

/** Where an entry has several, the first is the translation: others may repeat the source text. */
export const TEXT_FIELDS = ['translation', 'string', 'message', 'defaultMessage', 'text', 'value', 'content']
export const DESCRIPTION_FIELDS = ['developer_comment', 'notes', 'description', 'context', 'comment', 'note']

export const SMARTLING_HEADER = {
  string_format: 'icu',
  translate_paths: [{ instruction: '*/description', key: '{*}/message', path: '*/message' }],
  variants_enabled: true,
}

const ARB_HEADER = /^@@(locale|last_modified|author|context|comment|x-.*)$/

/**
 * Whether a key says something about the file or about another key, and is no message. The ids in use decide, since
 * an id may start with `@@` too.
 */
export function isHeader(key: string, file: Record<string, unknown>, context: ParseContext): boolean {
  const value = file[key]
  if (/^[$@]/.test(key) && isOrWasInUse(key, context)) return false
  if (key === '$schema') return true
  const knowsAllIds = context.ids !== undefined && !(context.idsAreFromCatalog && context.isSource)
  if (key.startsWith('@@')) return knowsAllIds || ARB_HEADER.test(key) || (typeof value !== 'string' && !isEntry(value))
  // ARB describes the message `a` under the key `@a`.
  const isAboutAnother = key.startsWith('@') && typeof file[key.slice(1)] === 'string'
  return (key === 'smartling' || isAboutAnother) && isRecord(value) && !isEntry(value)
}

const isEntry = (value: unknown) => isRecord(value) && TEXT_FIELDS.some((field) => Object.hasOwn(value, field))

/** The shape of a file's new entries: its own, completed from the `format` setting and from the files beside it. */
export function shapeFor(own: Shape | undefined, format: FormatName | undefined, siblings: readonly Shape[]): Shape {
  const models = [...(format ? [SHAPES[format]] : []), ...siblings, ...Object.values(SHAPES)]
  const shape = own ?? models[0] ?? {}
  if (!shape.textField || shape.descriptionField) return shape
  const model = models.find((other) => other.textField === shape.textField && other.descriptionField)
  return { descriptionField: 'description', ...model, smartling: shape.smartling }
}
