const withoutSpaces = (text: string) => text.replace(/ ?([{},]) ?/g, '$1')

/** Whether an entry is the source text. Platforms hand an untranslated plural back with its syntax spaced anew. */
export function isCopyOf(source: string | undefined, entry: string): boolean {
  if (source === undefined || entry === source) return entry === source
  const couldBe = entry[0] === source[0] && source.includes('{') && source.includes('other')
  return couldBe && withoutSpaces(entry) === withoutSpaces(source)
}
