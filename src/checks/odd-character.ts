import type { TextFault } from './rule.ts'

/** Invisible characters, and the full-width forms of ASCII that East Asian keyboards type. */
const ODD = /[\p{Cf}\u00a0\u3000\uff01-\uff5e]/gu
const MOST_TRIED = 40

function plainForm(character: string): string {
  return /\p{Cf}/u.test(character) ? '' : character.normalize('NFKC')
}

export const codePointOf = (character: string): string =>
  `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`

/**
 * Finds a character that makes a placeholder look right and be wrong. Such characters are normal in the words around
 * it, so one is blamed only if the fault goes when all are made plain, and stays when this one alone is left.
 */
export function blameOddCharacter(text: string, hasFault: (text: string) => boolean): TextFault | undefined {
  const odd = [...text.matchAll(ODD)]
  if (odd.length === 0 || hasFault(text.replace(ODD, plainForm))) return undefined
  const culprit = odd
    .slice(0, MOST_TRIED)
    .find(({ index }) =>
      hasFault(text.replace(ODD, (character, at) => (at === index ? character : plainForm(character)))),
    )
  if (!culprit) return undefined
  const [character] = culprit
  const plain = plainForm(character)
  const name = plain === '' ? 'invisible character' : plain === ' ' ? 'special space' : `full-width ${character}`
  return {
    message: `The cause is the ${name} (${codePointOf(character)}).`,
    fix:
      plain === ''
        ? 'Delete that character, or type the placeholder anew.'
        : `Type a plain ${plain.trim() || 'space'} in its place.`,
    at: { start: culprit.index, end: culprit.index + character.length },
  }
}
