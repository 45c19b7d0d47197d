/**
 * How the app's runtime reads a message.
 *
 * - `icu`: as react-intl does today.
 * - `no-tags`: the same with `ignoreTag`, so that tags are text.
 * - `legacy`: as react-intl 2 does. Tags are text, and backslashes quote where today apostrophes do.
 */
export const SYNTAXES = ['icu', 'no-tags', 'legacy'] as const
export type Syntax = (typeof SYNTAXES)[number]

/** A text that shows `literal` exactly as it is. Directly inside a plural, `#` has to be quoted too. */
export function quoteLiteral(literal: string, syntax: Syntax, inPlural = false): string {
  if (syntax === 'legacy') {
    const quoted = literal.replace(/[\\{}]/g, '\\$&')
    // react-intl 2 drops one backslash before any `#`, also outside a plural.
    return inPlural ? quoted.replaceAll('#', '\\#') : quoted.replaceAll('\\#', '\\\\#')
  }
  const special = `{}${syntax === 'icu' ? '<' : ''}${inPlural ? '#' : ''}`
  return literal.replaceAll("'", "''").replace(new RegExp(`[${special}][${special}']*`, 'g'), "'$&'")
}
