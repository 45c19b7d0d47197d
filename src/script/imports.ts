import { memoize } from '../text/collections.ts'
import { ScriptError } from './error.ts'
import { importCandidates, type ReadText } from './import-paths.ts'
import { parseScript } from './parse.ts'
import type { ImportLoader } from './script.ts'

/** Follows relative imports, and parses each file once. What a file that does not parse exports is unknown. */
export function importLoader(read: ReadText): ImportLoader {
  const scriptAt = memoize((path: string) => {
    const text = read(path)
    try {
      return text === undefined ? undefined : parseScript(text, path, load)
    } catch (error) {
      if (error instanceof ScriptError) return undefined
      throw error
    }
  })
  const load: ImportLoader = (specifier, importer) => {
    for (const path of importCandidates(specifier, importer)) {
      const script = scriptAt(path)
      if (script) return script
    }
    return undefined
  }
  return load
}
