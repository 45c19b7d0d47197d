const MARKER = /^(<{7,}|\|{7,}|={7,}|>{7,})(?=[ \r\n]|$)/

/** A text with git's conflict markers, as each side has it. Outside the markers, all sides are the same. */
export interface ConflictSides {
  ours: string
  theirs: string
  /** The common ancestor. Undefined unless every conflict shows it, as the styles diff3 and zdiff3 do. */
  ancestor: string | undefined
  /** The line of the first marker. */
  line: number
}

type Section = 'common' | 'ours' | 'ancestor' | 'theirs'

/** The section that each marker starts, by the section that it stands in. Anywhere else, it is text. */
const NEXT_SECTION: Record<Section, Record<string, Section>> = {
  common: { '<': 'ours' },
  ours: { '|': 'ancestor', '=': 'theirs' },
  ancestor: { '=': 'theirs' },
  theirs: { '>': 'common' },
}

/** Undefined unless the text has a conflict, and every conflict has all its markers. */
export function splitConflicts(text: string): ConflictSides | undefined {
  const sides = { ours: '', theirs: '', ancestor: '' }
  const starts: number[] = []
  let ancestors = 0
  let section: Section = 'common'
  let markerLength = 0
  for (const [index, line] of text.split(/(?<=\n)/).entries()) {
    const marker = MARKER.exec(line)?.[1] ?? ''
    // An ancestor that is itself a merge has conflicts of its own, with longer markers.
    const isOurs: boolean = section === 'common' || marker.length === markerLength
    const next: Section | undefined = isOurs ? NEXT_SECTION[section][marker.charAt(0)] : undefined
    if (next) {
      if (next === 'ours') starts.push(index + 1)
      if (next === 'ancestor') ancestors++
      markerLength = marker.length
      section = next
    } else if (section === 'common') for (const side of ['ours', 'theirs', 'ancestor'] as const) sides[side] += line
    else sides[section] += line
  }
  const [line] = starts
  if (line === undefined || section !== 'common') return undefined
  return { ...sides, ancestor: ancestors === starts.length ? sides.ancestor : undefined, line }
}
