import type { MessageFormatElement } from '@formatjs/icu-messageformat-parser'
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js'
import type { FormatjsCore } from '../extract/formatjs/core-interface.ts'
import { parseIcu } from '../icu/parse.ts'
import { toBcp47 } from '../locales/names.ts'
import { own } from '../text/json.ts'
import type { RuntimeTexts } from './runtime-texts.ts'

export type CompiledCatalog = Map<string, string | MessageFormatElement[]>

export function compileCatalog(texts: RuntimeTexts, locale: string, ast: boolean): CompiledCatalog {
  if (!ast) return texts
  const tag = toBcp47(locale)
  return new Map([...texts].map(([id, text]) => [id, parseIcu(text, tag).ast ?? text]))
}

/** FormatJS makes pseudo-locales only as syntax trees, so without `ast` they are printed again. */
export function compilePseudoLocale(
  core: FormatjsCore,
  source: RuntimeTexts,
  pseudoLocale: string,
  ast: boolean,
): CompiledCatalog {
  const messages = [...source].map(([id, message]) => ({ id, message, sourceFile: pseudoLocale }))
  const compiled = JSON.parse(core.compileMessages(messages, { ast: true, pseudoLocale, skipErrors: true }))
  return new Map(
    [...source].map(([id, text]) => {
      const tree = own(compiled, id) as MessageFormatElement[] | undefined
      return [id, !tree ? text : ast ? tree : printAST(tree as never)]
    }),
  )
}
