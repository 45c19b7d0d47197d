import { blankOut, type FileParts, type ScriptPart } from './parts.ts'

type Walker = typeof import('formatjs-walker/vue').parseFile

export function componentParts(walk: Walker, text: string, filename: string): FileParts {
  const scripts: ScriptPart[] = []
  // Styles hold no messages, and Svelte's parser refuses those that need a preprocessor.
  const withoutStyles = text.replace(/(?<=^<style\b[^>]{0,200}>)[\s\S]*?(?=<\/style>|$(?![\s\S]))/gm, blankOut)
  let cursor = 0
  walk(withoutStyles, filename, (source, offset, addedBefore = 0) => {
    // Svelte's walker rebuilds a component's tag and gives no offset for it.
    if (offset === undefined) cursor = text.indexOf(source.slice(0, source.indexOf(' ')), cursor) + 1
    const start = offset ?? Math.max(0, cursor - 1)
    scripts.push({ source, offset: start - addedBefore, isExpression: addedBefore > 0 })
  })
  return { scripts, helpers: [] }
}
