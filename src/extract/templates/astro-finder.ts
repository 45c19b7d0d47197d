import type { FileTree } from '../../files/file-tree.ts'
import { tokensOf } from '../../script/lex.ts'
import type { Project } from '../../settings/project.ts'
import { countUpTo } from '../../text/lines.ts'
import type { MessageFinder } from '../finder.ts'
import type { MessageNames } from '../formatjs/names.ts'
import { readScript } from '../formatjs/read-script.ts'
import { placeInFile, scriptContexts } from '../formatjs/script-finder.ts'
import { withoutMarkupComments } from './markup.ts'
import { blankOut } from './parts.ts'
import { namesGivenIn } from './template-finder.ts'

const FRONT_MATTER = /^(\s*---)([\s\S]*?\n)[ \t]*---/

/**
 * An Astro file becomes one script: its front matter, and the message calls and tags of its markup.
 * `formatjs extract` does not read Astro at all, so the extended extractor does, whatever the setting.
 */
export function astroFinder(project: Project, tree: FileTree): MessageFinder {
  const contextOf = scriptContexts({ ...project, extractor: 'extended' }, tree)
  return {
    async find(file) {
      const [whole = '', fence = '', code = ''] = FRONT_MATTER.exec(file.text) ?? []
      const frontMatter = (blankOut(fence) + code).padEnd(whole.length)
      const context = { ...(await contextOf(file)), filename: `${file.storedPath}.tsx` }
      const markup = withoutMarkupComments(file.text.slice(whole.length))
      const uses = usesIn(markup, await namesGivenIn([frontMatter], context))

      let script = frontMatter
      const starts: number[] = []
      for (const { code: use } of uses) {
        starts.push(script.length + 1)
        script += `;${use}`
      }
      function inFile(offset: number): number {
        const index = countUpTo(starts, offset) - 1
        const use = uses[index]
        return use ? whole.length + use.offset + offset - (starts[index] ?? 0) : offset
      }
      return placeInFile(file, [{ found: await readScript(script, context), inFile }])
    },
  }
}

/** The outermost message calls and tags. The rest of the markup is HTML, which no parser of scripts takes. */
function usesIn(markup: string, names: MessageNames): { code: string; offset: number }[] {
  const uses: { code: string; offset: number }[] = []
  let end = 0
  for (const { 2: tag, index } of markup.matchAll(names.used)) {
    if (index < end) continue
    const code = tag ? openingTagAt(markup, index) : callAt(markup, index)
    if (!code) continue
    uses.push({ code, offset: index })
    end = index + code.length - 1
  }
  return uses
}

/** A call counts only if it is given an object or a name, because prose may name a function too. */
function callAt(markup: string, start: number): string | undefined {
  let depth = 0
  for (const token of tokensOf(markup.slice(start), 'call.tsx')) {
    if (token.type !== 'Punctuator') continue
    if (token.value === '(') depth++
    if (token.value !== ')' || --depth > 0) continue
    const call = markup.slice(start, start + token.start + 1)
    return call.includes('{') || /\(\s*[\w$.]+\s*[,)]/.test(call) ? call : undefined
  }
  return undefined
}

/** The tag is made to close itself. */
function openingTagAt(markup: string, start: number): string | undefined {
  let depth = 0
  for (const token of tokensOf(markup.slice(start), 'tag.tsx')) {
    if (token.type !== 'JSXPunctuator') continue
    if (token.value === '{') depth++
    if (token.value === '}') depth--
    if (token.value === '>' && depth === 0) return `${markup.slice(start, start + token.start).replace(/\/$/, '')}/>`
  }
  return undefined
}
