import { memoize } from '../../text/collections.ts'
import { DESCRIPTION_FIELDS, type Shape, TEXT_FIELDS } from './shapes.ts'

const SPACE = String.raw`[ \t\r\n]*`
const CHARACTERS = String.raw`[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*`
const COLON = `${SPACE}:${SPACE}`
const COMMA = `${SPACE},${SPACE}`
const DESCRIPTION = `"(${DESCRIPTION_FIELDS.join('|')})"${COLON}"${CHARACTERS}"`

const START = new RegExp(`^${SPACE}\\{`)
const FIRST_TEXT_FIELD = new RegExp(
  `^${SPACE}\\{${SPACE}"${CHARACTERS}"${COLON}\\{${SPACE}(?:${DESCRIPTION}${COMMA})?"(${TEXT_FIELDS.join('|')})"`,
)
const END = new RegExp(`${SPACE}$`, 'y')

/** Captures the id, a description's name before the text, the text, a description's name after it, and what follows. */
const entryPattern = memoize((textField: string | undefined) => {
  const value = textField
    ? `\\{${SPACE}(?:${DESCRIPTION}${COMMA})?"${textField}"${COLON}"(${CHARACTERS})"(?:${COMMA}${DESCRIPTION})?${SPACE}\\}`
    : `()"(${CHARACTERS})"()`
  return new RegExp(`${SPACE}"(?![$@])(${CHARACTERS})"${COLON}${value}${SPACE}([,}])`, 'y')
})

const unescaped = (raw: string): string => (raw.includes('\\') ? JSON.parse(`"${raw}"`) : raw)

/**
 * Reads what nearly every catalog is: strict JSON whose entries are all strings, or all a text with at most a
 * description. It builds no objects, and takes a quarter of the full reader's time. Undefined for anything else, a
 * duplicate key too; a test holds the two readers to the same result.
 */
export function readQuickly(json: string): { texts: Map<string, string>; shape: Shape } | undefined {
  const textField = FIRST_TEXT_FIELD.exec(json)?.[2]
  const pattern = entryPattern(textField)
  const texts = new Map<string, string>()
  let shape: Shape = textField ? { textField } : {}
  pattern.lastIndex = START.exec(json)?.[0].length ?? json.length
  for (let count = 1; ; count++) {
    const entry = pattern.exec(json)
    if (!entry || (entry[2] && entry[4])) return undefined
    if (texts.set(unescaped(entry[1] ?? ''), unescaped(entry[3] ?? '')).size !== count) return undefined
    const descriptionField = entry[2] || entry[4]
    if (descriptionField && !shape.descriptionField)
      shape = { textField, descriptionField, descriptionFirst: !!entry[2] }
    if (entry[5] === ',') continue
    END.lastIndex = pattern.lastIndex
    return END.test(json) ? { texts, shape } : undefined
  }
}
