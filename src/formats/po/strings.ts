const LETTERS: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '"': '"',
  '\\': '\\',
}
/** Other control characters are written as they are, since not every reader knows their escapes. */
const ESCAPES: Record<string, string> = {
  '\n': '\\n',
  '\t': '\\t',
  '\r': '\\r',
  '\0': '\\000',
  '"': '\\"',
  '\\': '\\\\',
}
const STRING = /"([^"\\]*(?:\\.[^"\\]*)*)"\s*/gsy
const WHOLE_LINE = /^"([^\\]*(?:\\.[^\\]*)*)"$/s
/** What follows a closing quotation mark is a comment, or the next keyword. */
const MORE_THAN_A_TEXT = /"\s+(#|msgid|msgstr)/
const ESCAPE = /((?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+)|\\(.)/gs

/** What the quoted strings on one line say, or why they cannot be read. */
export function readString(line: string): { value: string } | { fault: string } {
  const strings = [...line.matchAll(STRING)]
  const rest = line.slice(strings.reduce((length, [found]) => length + found.length, 0))
  if (strings.length === 0) return { fault: 'a text has no closing quotation mark on its line' }
  if (/^(#[^"]*)?$/.test(rest)) return { value: strings.map(([, written = '']) => unescaped(written)).join('') }

  // Some tools leave the quotation marks inside a text unescaped. The text then ends where the line does.
  const inside = WHOLE_LINE.exec(line)?.[1]
  if (inside !== undefined && !MORE_THAN_A_TEXT.test(line)) return { value: unescaped(inside) }
  return { fault: 'a quotation mark inside a text is not escaped' }
}

/** A backslash that starts no escape stays, as the backslashes of react-intl 2's `\{` must. */
export const unescaped = (written: string): string =>
  written.replace(ESCAPE, (found, bytes: string | undefined, letter: string) =>
    bytes ? decodeBytes(bytes) : (LETTERS[letter] ?? found),
  )

function decodeBytes(escapes: string): string {
  const codes = escapes.split('\\').slice(1)
  return Buffer.from(
    codes.map((code) => (code[0] === 'x' ? Number.parseInt(code.slice(1), 16) : Number.parseInt(code, 8))),
  ).toString()
}

export const quoted = (text: string): string =>
  `"${text.replace(/[\n\t\r\0"\\]/g, (character) => ESCAPES[character] as string)}"`

/** The width at which gettext's tools wrap. */
const WIDTH = 79

/** The lines of a keyword and its text, which is broken after each line end, and between words if the file `wraps`. */
export function fieldLines(keyword: string, text: string, wraps: boolean): string[] {
  const single = `${keyword} ${quoted(text)}`
  const lines = text.split(/(?<=\n)/)
  if (lines.length <= 1 && (!wraps || single.length <= WIDTH)) return [single]
  return [`${keyword} ""`, ...(wraps ? lines.flatMap(wrap) : lines).map(quoted)]
}

function wrap(line: string): string[] {
  const pieces: string[] = []
  for (const word of line.split(/(?<= )(?! )/)) {
    const last = pieces.at(-1)
    if (last !== undefined && quoted(last + word).length <= WIDTH) pieces[pieces.length - 1] = last + word
    else pieces.push(word)
  }
  return pieces
}
