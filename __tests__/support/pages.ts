import { globSync, readFileSync } from 'node:fs'
import { marked } from 'marked'

/** The pages that people read, from the top of the repository. */
export const PAGES = globSync(['*.md', 'docs/*.md', 'examples/*/README.md']).sort()

/** Every token of the Markdown in reading order, with those inside lists, tables and links. */
export function tokensOf(markdown) {
  const tokens = []
  marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token))
  return tokens
}

export const readPage = (path) => readFileSync(path, 'utf8')
