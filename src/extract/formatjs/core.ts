import { createRequire } from 'node:module'
import { messageOf, UserError } from '../../model/errors.ts'
import { once } from '../../text/collections.ts'
import { binaryPath } from './binaries.ts'
import type { FormatjsCore } from './core-interface.ts'

const nativeCore = once((): FormatjsCore | undefined => {
  if (process.platform !== 'linux' || process.arch !== 'x64' || process.env.FORMATJS_FORCE_WASI === '1')
    return undefined
  try {
    return createRequire(import.meta.url)(binaryPath('formatjs_cli_napi.node'))
  } catch {
    // As with musl or an old glibc, where WebAssembly still works.
    return undefined
  }
})

/** The native core where there is one, unless `source` could overflow its stack, which would end the process. */
export async function loadCore(source = ''): Promise<FormatjsCore> {
  const native = mayNestDeeply(source) ? undefined : nativeCore()
  if (native) return native
  try {
    return (await import('./wasm-core.ts')).wasmCore()
  } catch (error) {
    throw new UserError(
      `The message extractor did not load: ${messageOf(error)}`,
      'Install g11n-sync again with the whole of its dist folder, and run it with Node 20.19 or later.',
    )
  }
}

/** Measured on the 8 MB main stack: the costliest nesting survives 6,000 levels, and chains of operators 100,000. */
const MOST_OPENERS = 4000
const MOST_OPERATORS = 30_000
/** A keyword takes several characters a level, so only a long text can nest too deep by keywords alone. */
const KEYWORDS_MATTER_FROM = 40_000
const NESTING_KEYWORDS = /\b(?:new|do|class|typeof|void|delete|await|yield|keyof|readonly|unique|infer)\s+(?=\w)/g

const OPENER = 1
const OPERATOR = 2
const TOKEN_KINDS = new Uint8Array(256)
for (const character of '([{<=?') TOKEN_KINDS[character.charCodeAt(0)] = OPENER
for (const character of '.!~+-*/%&|^:>`') TOKEN_KINDS[character.charCodeAt(0)] = OPERATOR

/** Counts every token that could open a level, closed or not: telling which are closed would take a parser. */
export function mayNestDeeply(source: string): boolean {
  if (source.length <= MOST_OPENERS) return false
  if (source.length > 10 * MOST_OPERATORS) return true
  let openers = source.length > KEYWORDS_MATTER_FROM ? (source.match(NESTING_KEYWORDS)?.length ?? 0) : 0
  let operators = 0
  const bytes = Buffer.from(source, 'latin1')
  for (let index = 0; index < bytes.length; index++) {
    const kind = TOKEN_KINDS[bytes[index] as number]
    if (kind === OPENER) openers++
    else if (kind === OPERATOR) operators++
  }
  return openers > MOST_OPENERS || operators > MOST_OPERATORS
}
