import jsTokens, { type JSXToken, type Token } from 'js-tokens'

export type PlacedToken = (Token | JSXToken) & { start: number }

/**
 * The tokens of a script, many times faster than parsing it. A lexer has to guess at `/` and `<`, so it can misread a
 * rare file, such as one with `<T,>() => {}`. Use the parser wherever a wrong guess would lose something.
 */
export function* tokensOf(text: string, path: string): Generator<PlacedToken> {
  let start = 0
  const tokens: Iterable<Token | JSXToken> = /\.[cm]?ts$/.test(path) ? jsTokens(text) : jsTokens(text, { jsx: true })
  for (const token of tokens) {
    yield { ...token, start }
    start += token.value.length
  }
}
