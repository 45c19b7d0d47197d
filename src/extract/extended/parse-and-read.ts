import { join } from 'node:path'
import { ScriptError } from '../../script/error.ts'
import { endOf, isCall, nameOf, startOf } from '../../script/nodes.ts'
import { parseScript } from '../../script/parse.ts'
import type { Script } from '../../script/script.ts'
import { Lines } from '../../text/lines.ts'
import { extractScript, type ScriptMessages } from '../formatjs/extract-script.ts'
import { type MessageNames, withAliases } from '../formatjs/names.ts'
import { runCore, type ScriptContext } from '../formatjs/run-core.ts'
import { extractParsed } from './extract-parsed.ts'
import { withWhatIsLeftOut } from './left-out.ts'
import { aliasesOf, findUses } from './uses.ts'

/** The messages of a script for which `quick`, the result of FormatJS's extractor, may not be the whole truth. */
export async function parseAndRead(
  text: string,
  quick: ScriptMessages,
  context: ScriptContext,
): Promise<ScriptMessages> {
  const script = await parse(text, context)
  if (script instanceof ScriptError) {
    const offset = new Lines(text).starts[script.line - 1] ?? 0
    return quick.isRefused ? { ...quick, failure: { reason: script.message, offset } } : quick
  }

  if (context.project.extractor === 'extended') {
    const { messages, skipped } = extractParsed(script, context)
    const meta = quick.isRefused ? metaOf(script, context) : quick.meta
    return { descriptors: messages.map(({ descriptor }) => descriptor), skipped, meta }
  }
  const found = quick.isRefused ? quick : (extractUnderOwnNames(script, context) ?? quick)
  if (found.isRefused) return { ...found, failure: describeRefusal(script, context) }
  return withWhatIsLeftOut(found, extractParsed(script, context))
}

/** The names of a project, and those that these scripts give to them for the template beside them. */
export async function namesForTemplate(scripts: readonly string[], context: ScriptContext): Promise<MessageNames> {
  let { names } = context
  for (const text of scripts) {
    const script = await parse(text, context)
    if (script instanceof ScriptError) continue
    names = withAliases(names, aliasesOf(script, names, context.project.extractor !== 'extended'))
  }
  return names
}

async function parse(text: string, { project, filename, importLoader }: ScriptContext): Promise<Script | ScriptError> {
  const load = await importLoader()
  try {
    return parseScript(text, join(project.root, filename), load)
  } catch (error) {
    if (error instanceof ScriptError) return error
    throw error
  }
}

/** Has FormatJS's extractor read a script again if it imports something under another name or calls a collection. */
function extractUnderOwnNames(script: Script, context: ScriptContext): ScriptMessages | undefined {
  const names = withAliases(context.names, aliasesOf(script, context.names, true))
  const collectionEnds = (names.collections.length > 0 ? findUses(script, names) : [])
    .flatMap(({ node }) => (isCall(node) && names.collections.includes(nameOf(node.callee) ?? '') ? node.callee : []))
    .map(endOf)
    .sort((left, right) => left - right)
  if (names === context.names && collectionEnds.length === 0) return undefined
  return extractScript(script.text, { ...context, names }, collectionEnds)
}

/** The parser reads what the extractor does not, so the first statement that the extractor refuses is the cause. */
function describeRefusal({ program, text }: Script, context: ScriptContext): ScriptMessages['failure'] {
  const refused = program.body.find(
    (statement) => extractScript(text.slice(startOf(statement), endOf(statement)), context).isRefused,
  )
  const reason = "FormatJS's extractor does not parse the statement that starts here, which may have type annotations"
  return { reason, offset: refused ? startOf(refused) : 0, extendedReadsIt: true }
}

/** The pragma of a script that the extractor can read only without its code. */
function metaOf({ comments, text }: Script, context: ScriptContext): ScriptMessages['meta'] {
  if (!context.project.pragma) return undefined
  const onlyComments = comments.map((comment) => text.slice(comment.start, comment.end)).join('\n')
  return runCore(`${onlyComments}\nformatMessage({ id: 'any' })`, context).meta
}
