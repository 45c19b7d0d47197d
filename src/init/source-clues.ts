import { quotedFinder } from '../extract/uses/plain-text.ts'
import { ScriptError } from '../script/error.ts'
import { parseScript } from '../script/parse.ts'
import type { Script } from '../script/script.ts'
import type { Repository } from './repository.ts'

/** A file that does not parse gives no clue. */
export function scriptOrNone(text: string, path: string): Script | undefined {
  try {
    return parseScript(text, path)
  } catch (error) {
    if (error instanceof ScriptError) return undefined
    throw error
  }
}

/** Those of the files in which one of these texts stands in quotes. */
export function filesQuoting(repository: Repository, paths: readonly string[], texts: Iterable<string>): string[] {
  const wanted = new Set(texts)
  if (wanted.size === 0) return []
  const quotedIn = quotedFinder(wanted)
  return paths.filter((path) => quotedIn(repository.text(path)).length > 0)
}
