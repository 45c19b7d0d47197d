/** A source string as Transifex holds it. */
export interface RemoteString {
  /** Transifex's own id. */
  handle: string
  /** The message id. */
  id: string
  /** Undefined for a plural, of which the API gives only the branches. */
  text: string | undefined
  /** Plural category to text; just `other` for any other string. */
  branches: ReadonlyMap<string, string>
  /** When its text last changed, in milliseconds. Undefined if it never did. */
  rewordedAt: number | undefined
  context: string
  comment: string
  instructions: string
  characterLimit: number | undefined
}

export interface RemoteResource {
  id: string
  format: 'key-value' | 'structured'
  /** By message id. */
  strings: ReadonlyMap<string, RemoteString>
}

/** Transifex stores keys and texts as they stand between the quotes of the uploaded JSON. */
export function unescapeText(raw: string): string {
  try {
    return JSON.parse(`"${raw}"`)
  } catch {
    return raw
  }
}

export const escapeText = (text: string): string => JSON.stringify(text).slice(1, -1)

/** In a key, Transifex escapes dots and backslashes, and joins nested keys with a bare dot. Undefined for those. */
export function idOfKey(key: string): string | undefined {
  if (key.replace(/\\./g, '').includes('.')) return undefined
  return unescapeText(key.replace(/\\([\\.])/g, '$1'))
}
