import type { TextFault } from './rule.ts'

const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/u
/** Arabic's and Japanese's own commas, which those keyboards type in place of the plain one. */
const COMMAS = '\u060c\u3001'
/** Invisible characters, special spaces, commas, and the full-width forms of ASCII that East Asian keyboards type. */
const ODD = new RegExp(`${INVISIBLE.source}|(?! )\\p{Zs}|[${COMMAS}\uff01-\uff5e]`, 'gu')
const MOST_TRIED = 40

export const isInvisible = (character: string): boolean => INVISIBLE.test(character)

function plainForm(character: string): string {
  if (isInvisible(character)) return ''
  return COMMAS.includes(character) ? ',' : character.normalize('NFKC')
}

function nameOf(character: string): string {
  if (isInvisible(character)) return 'invisible character'
  if (COMMAS.includes(character)) return `comma ${character}`
  return plainForm(character) === ' ' ? 'special space' : `full-width ${character}`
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
  return {
    message: `The cause is the ${nameOf(character)} (${codePointOf(character)}).`,
    fix:
      plain === ''
        ? 'Delete that character, or type the placeholder anew.'
        : `Type a plain ${plain.trim() || 'space'} in its place.`,
    at: { start: culprit.index, end: culprit.index + character.length },
  }
}
