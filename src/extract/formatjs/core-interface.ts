export interface CoreOptions {
  additionalComponentNames: string[]
  additionalFunctionNames: string[]
  extractSourceLocation: true
  idInterpolationPattern: string
  pragma: string | undefined
  preserveWhitespace: boolean
  flatten: boolean
}

/**
 * The Rust core of @formatjs/cli-lib. Its own `extract` reads from the disk, turns a missing core into a warning and
 * finds locations in quadratic time, so we call the core ourselves; a test holds the two to the same messages.
 */
export interface FormatjsCore {
  extractSources(sources: { filename: string; source: string }[], options: CoreOptions, generateIds: boolean): string
  generateId(pattern: string, defaultMessage: string, descriptionJson: string | undefined, filename: string): string
  compileMessages(
    messages: { id: string; message: string; sourceFile: string }[],
    options: { ast: true; pseudoLocale: string; skipErrors: true },
  ): string
}
