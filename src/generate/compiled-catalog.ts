import type { MessageFormatElement } from '@formatjs/icu-messageformat-parser'
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js'
import type { FormatjsCore } from '../extract/formatjs/core-interface.ts'
import { parseIcu } from '../icu/parse.ts'
import { toBcp47 } from '../locales/names.ts'
import type { Project } from '../settings/project.ts'
import { own } from '../text/json.ts'
import { hideSyntax } from './pseudo-text.ts'
import type { RuntimeTexts } from './runtime-texts.ts'

export type CompiledCatalog = Map<string, string | MessageFormatElement[]>

type Compiling = Pick<Project, 'ast' | 'syntax'>

export function compileCatalog(texts: RuntimeTexts, locale: string, { ast, syntax }: Compiling): CompiledCatalog {
  if (!ast) return texts
  const tag = toBcp47(locale)
  return new Map([...texts].map(([id, text]) => [id, parseIcu(text, { syntax, locale: tag }).ast ?? text]))
}

/** FormatJS makes pseudo-locales only as syntax trees, so without `ast` they are printed again. */
export function compilePseudoLocale(
  core: FormatjsCore,
  source: RuntimeTexts,
  pseudoLocale: string,
  { ast, syntax }: Compiling,
): CompiledCatalog {
  const hidden = new Map(syntax === 'icu' ? [] : [...source].map(([id, text]) => [id, hideSyntax(text, syntax)]))
  const messages = [...source].map(([id, text]) => ({
    id,
    message: hidden.get(id)?.message ?? text,
    sourceFile: pseudoLocale,
  }))
  const compiled = JSON.parse(core.compileMessages(messages, { ast: true, pseudoLocale, skipErrors: true }))
  return new Map(
    [...source].map(([id, text]) => {
      const tree = own(compiled, id) as MessageFormatElement[] | undefined
      if (!tree) return [id, text]
      const restored = hidden.get(id)?.restore(tree)
      if (restored === undefined) return [id, ast ? tree : printAST(tree as never)]
      return [id, (ast && parseIcu(restored, { syntax }).ast) || restored]
    }),
  )
}
