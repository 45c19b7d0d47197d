import { blankOut, type FileParts, type ScriptPart } from './parts.ts'

type Walker = typeof import('formatjs-walker/vue').parseFile

const PREPROCESSED_STYLE = /(<style\b[^>]{0,200}\blang=[^>]{0,200}>)([\s\S]*?)(?=<\/style>)/g

export function componentParts(walk: Walker, text: string, filename: string): FileParts {
  try {
    return walkParts(walk, text, filename)
  } catch {
    // Styles hold no messages, and Svelte's parser refuses those that need a preprocessor.
    return walkParts(
      walk,
      text.replace(PREPROCESSED_STYLE, (_, tag, rules) => tag + blankOut(rules)),
      filename,
    )
  }
}

function walkParts(walk: Walker, text: string, filename: string): FileParts {
  const scripts: ScriptPart[] = []
  let cursor = 0
  walk(text, filename, (source, offset, addedBefore = 0) => {
    // Svelte's walker rebuilds a component's tag and gives no offset for it.
    if (offset === undefined) cursor = text.indexOf(source.slice(0, source.indexOf(' ')), cursor) + 1
    const start = offset ?? Math.max(0, cursor - 1)
    scripts.push({ source, offset: start - addedBefore, isExpression: addedBefore > 0 })
  })
  return { scripts, helpers: [] }
}
