import { extractScript, type ScriptMessages } from './extract-script.ts'
import { hasOwnNames, mayHoldMore } from './needs-parser.ts'
import type { ScriptContext } from './run-core.ts'

/** Loading the parser takes time too, and most projects never need it. */
export const loadParser = () => import('../extended/parse-and-read.ts')

/** The messages of a script. FormatJS's extractor reads it first, and it is parsed only if that may not be enough. */
export async function readScript(
  script: string,
  context: ScriptContext,
  found = extractScript(script, context),
): Promise<ScriptMessages> {
  const { names, importsDescriptors } = context
  if (!importsDescriptors && !hasOwnNames(script, names) && !mayHoldMore(script, found, names)) return found
  return (await loadParser()).parseAndRead(script, found, context)
}
