/** A JSON string cannot span lines, so a marker at the start of a line is never part of a text. */
const MARKER = /(?<![^\r\n])(<{7,}|\|{7,}|={7,}|>{7,})(?![^ \r\n])/

/** The offset of the first of git's conflict markers. */
export const findConflict = (text: string): number | undefined => MARKER.exec(text)?.index

/** The text as each side of its conflicts has it. The common ancestor, which diff3 shows, is left out. */
export function conflictSides(text: string): [string, string] {
  const ours: string[] = []
  const theirs: string[] = []
  const sections = new Map([
    ['<', [ours]],
    ['|', []],
    ['=', [theirs]],
    ['>', [ours, theirs]],
  ])
  let current = [ours, theirs]
  for (const line of text.split('\n')) {
    const section = findConflict(line) === 0 ? sections.get(line.charAt(0)) : undefined
    if (section) current = section
    else for (const side of current) side.push(line)
  }
  return [ours.join('\n'), theirs.join('\n')]
}
