import { messageOf } from '../../model/errors.ts'
import { LIMITS } from '../../model/limits.ts'
import { type SourceFile, UnreadableSource } from '../finder.ts'
import { componentParts } from './components.ts'
import type { FileParts } from './parts.ts'

type Splitter = (text: string, filename: string) => FileParts

async function glimmer(): Promise<Splitter> {
  return (await import('./glimmer.ts')).glimmerParts
}

/** Each parser is loaded when a file first needs it. */
const TEMPLATE_LANGUAGES: Record<string, () => Promise<Splitter>> = {
  vue: async () => componentParts.bind(undefined, (await import('formatjs-walker/vue')).parseFile),
  svelte: async () => componentParts.bind(undefined, (await import('formatjs-walker/svelte')).parseFile),
  async hbs() {
    const { findHelperCalls } = await import('./handlebars.ts')
    return (text) => ({ scripts: [], helpers: findHelperCalls(text) })
  },
  gjs: glimmer,
  gts: glimmer,
}

export async function splitTemplateFile({ text, storedPath }: SourceFile): Promise<FileParts> {
  const split = await TEMPLATE_LANGUAGES[storedPath.slice(storedPath.lastIndexOf('.') + 1)]?.()
  if (!split) throw new UnreadableSource('it is in no template language that g11n-sync knows')
  if (bracketDepth(text) > LIMITS.templateDepth) {
    throw new UnreadableSource(`its brackets are nested deeper than the limit of ${LIMITS.templateDepth} levels`)
  }
  try {
    return split(text, storedPath)
  } catch (error) {
    if (error instanceof RangeError) throw new UnreadableSource('it is nested too deeply to be parsed')
    throw new UnreadableSource(
      `it does not parse (${messageOf(error).split('\n')[0]?.replace(/:\s*$/, '')})`,
      errorLine(error),
    )
  }
}

function bracketDepth(text: string): number {
  let deepest = 0
  let depth = 0
  for (const [bracket] of text.matchAll(/[()[\]{}]/g)) {
    depth = '([{'.includes(bracket) ? depth + 1 : Math.max(0, depth - 1)
    deepest = Math.max(deepest, depth)
  }
  return deepest
}

interface Located {
  line?: number
  start?: Located
  startPosition?: Located
}

/** Each parser has its own place for the line. */
function errorLine(error: unknown): number {
  const { loc, location, start } = error as Record<string, Located | undefined>
  const inText = /(?:line |\.g[jt]s:)(\d+)/.exec(messageOf(error))?.[1]
  return loc?.start?.line ?? start?.line ?? location?.startPosition?.line ?? Number(inText ?? 1)
}
