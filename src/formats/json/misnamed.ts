import { decodeText } from '../../files/decode.ts'
import { parseJson } from '../../json/parse.ts'
import { skipTrivia } from '../../json/scan.ts'
import type { StoredFile } from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import type { CatalogFormat } from '../format.ts'
import { jsonFormat } from './json-format.ts'

/** A file that holds JSON is JSON, whatever its name says. */
export const orJson = (format: CatalogFormat): CatalogFormat => ({
  ...format,
  parse: (file, context) => (holdsJson(file) ? jsonFormat : format).parse(file, context),
})

function holdsJson({ bytes, path }: StoredFile): boolean {
  try {
    const text = bytes ? decodeText(bytes, path).text : ''
    if (text[skipTrivia(text, 0)] !== '{') return false
    const isEmpty = Object.keys(parseJson(text, path) as object).length === 0
    // `{}` is also what an empty YAML file holds.
    return !(isEmpty && /\.ya?ml$/i.test(path))
  } catch (error) {
    if (error instanceof UserError) return false
    throw error
  }
}
