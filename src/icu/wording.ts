import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { branchesOf, hasSyntax, parseIcu } from './parse.ts'

/** Unicode counts `#`, `%`, `&` and `@` as punctuation, but they are read aloud. So is a sign in or before a number. */
const SILENT = /\s|(?![#%&@]|[-.,:/]\d)\p{P}/gu

const lettersOf = (text: string) => text.normalize('NFKC').replace(SILENT, '').toLowerCase()

/**
 * The same for two texts that differ only in case, spacing or punctuation. Their values, tags and branches have to be
 * equal. Undefined for a text that has nothing else.
 */
export function wordingOf(text: string): string | undefined {
  const ast = hasSyntax(text) ? parseIcu(text).ast : undefined
  return (ast ? wordingOfElements(ast) : lettersOf(text)) || undefined
}

function wordingOfElements(elements: MessageFormatElement[]): string {
  const parts = elements.map((element) => {
    if (element.type === TYPE.literal) return lettersOf(element.value)
    const name = 'value' in element ? element.value : ''
    const keys = 'options' in element ? Object.keys(element.options) : []
    return JSON.stringify([element.type, name, keys, branchesOf(element).map(wordingOfElements)])
  })
  return parts.join('')
}
