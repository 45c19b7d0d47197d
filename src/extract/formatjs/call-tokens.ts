import { type PlacedToken, tokensOf } from '../../script/lex.ts'

/** A token, and the number of brackets that are open around it within its argument. */
export type NestedToken = PlacedToken & { depth: number }

/** The tokens of the first argument of the call at `start`, without spaces and comments. Offsets are into the script. */
export function* firstArgumentTokens(script: string, start: number): Generator<NestedToken> {
  let depth = -1
  for (const token of tokensOf(script.slice(start), 'call.ts')) {
    const { type, value } = token
    if (type === 'WhiteSpace' || type === 'LineTerminatorSequence' || type.endsWith('Comment')) continue
    const mark = type === 'Punctuator' ? value : undefined
    if (depth < 0) {
      if (mark === '(') depth = 0
      continue
    }
    if (mark === ')' || mark === ']' || mark === '}') depth--
    if (depth < 0 || (depth === 0 && mark === ',')) return
    yield { ...token, start: start + token.start, depth }
    if (mark === '(' || mark === '[' || mark === '{') depth++
  }
}
