import { readJsonFile } from '../json/parse.ts'
import { orUndefined } from '../model/errors.ts'

/** What a compiled catalog holds. Undefined for a file that is absent or no JSON object, as after a merge conflict. */
export function compiledEntries(bytes: Buffer | undefined, path: string): Map<string, unknown> | undefined {
  return orUndefined(() => {
    const { text, value, hasDuplicateKeys } = readJsonFile(bytes, path)
    return text && !hasDuplicateKeys ? new Map(Object.entries(value)) : undefined
  })
}
