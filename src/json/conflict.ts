import { splitConflicts } from '../text/conflict-markers.ts'

/** A JSON string cannot span lines, so a marker at the start of a line is never part of a text. */
const MARKER = /(?<![^\r\n])(<{7,}|\|{7,}|={7,}|>{7,})(?![^ \r\n])/

/** The offset of the first of git's conflict markers. */
export const findConflict = (text: string): number | undefined => MARKER.exec(text)?.index

/** The text as each side of its conflicts has it. If somebody has deleted some of the markers, the rest are dropped. */
export function conflictSides(text: string): string[] {
  const sides = splitConflicts(text)
  const withoutMarkers = (side: string) =>
    side
      .split('\n')
      .filter((line) => findConflict(line) !== 0)
      .join('\n')
  return (sides ? [sides.ours, sides.theirs] : [text]).map(withoutMarkers)
}
