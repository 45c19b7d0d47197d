/** Splits at commas and line ends, but not at a comma inside a glob's braces. */
export function splitList(text: string): string[] {
  const items: string[] = []
  for (const line of text.split(/\r?\n/)) {
    let depth = 0
    let start = 0
    for (let index = 0; index < line.length; index++) {
      if (line[index] === '{') depth++
      else if (line[index] === '}' && depth > 0) depth--
      else if (line[index] === ',' && depth === 0) {
        items.push(line.slice(start, index))
        start = index + 1
      }
    }
    items.push(line.slice(start))
  }
  return items.map((item) => item.trim()).filter(Boolean)
}
