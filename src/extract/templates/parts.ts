/** A piece of JavaScript or TypeScript in a file. */
export interface ScriptPart {
  source: string
  /** Added to an offset into `source`, gives one into the file. */
  offset: number
  /** Taken from a template, and wrapped in parentheses. */
  isExpression?: boolean
}

/** A use of the `format-message` helper in a Handlebars template. */
export interface HelperCall {
  defaultMessage: string | undefined
  description: string | undefined
  start: number
  end: number
}

export interface FileParts {
  scripts: ScriptPart[]
  helpers: HelperCall[]
}

/** Keeps every offset and line of what follows. */
export const blankOut = (text: string): string => text.replace(/[^\r\n]/g, ' ')
