const withoutSpaces = (text: string) => text.replace(/\s+/g, '')

/** Whether an entry is the source text. Platforms hand an untranslated plural back with its syntax spaced anew. */
export function isCopyOf(source: string | undefined, entry: string): boolean {
  if (source === undefined || entry === source) return entry === source
  const isNear = Math.abs(entry.length - source.length) < 30 && source.includes('other')
  return isNear && source.includes('{') && withoutSpaces(entry) === withoutSpaces(source)
}
