/** How many of the ascending `offsets` are at or before `offset`. */
export function countUpTo(offsets: readonly number[], offset: number): number {
  let low = 0
  let high = offsets.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((offsets[middle] as number) <= offset) low = middle + 1
    else high = middle
  }
  return low
}

/** Turns offsets into lines (from 1) and columns (from 0). The text is indexed once, when first asked. */
export class Lines {
  readonly #text: string
  #starts: number[] | undefined

  constructor(text: string) {
    this.#text = text
  }

  get starts(): readonly number[] {
    if (!this.#starts) {
      this.#starts = [0]
      const text = this.#text
      const lineEnd = text.includes('\n') ? '\n' : '\r'
      for (let end = text.indexOf(lineEnd); end >= 0; end = text.indexOf(lineEnd, end + 1)) this.#starts.push(end + 1)
    }
    return this.#starts
  }

  lineAt(offset: number): number {
    return countUpTo(this.starts, offset)
  }

  columnAt(offset: number): number {
    return offset - (this.starts[this.lineAt(offset) - 1] ?? 0)
  }
}

export const lineAt = (text: string, offset: number): number => new Lines(text).lineAt(offset)
