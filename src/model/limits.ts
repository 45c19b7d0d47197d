const MEGABYTE = 1024 * 1024

/** Bounds well above real use, so that odd input is refused quickly. docs/layouts.md lists them. */
export const LIMITS = {
  sourceFileBytes: 32 * MEGABYTE,
  fileBytes: 256 * MEGABYTE,
  /** What safe pruning searches besides the scanned code. Beyond this, it keeps the ids that it was looking for. */
  searchedFiles: 100_000,
  searchedBytes: 1024 * MEGABYTE,
  jsonDepth: 200,
  icuDepth: 100,
  /** Arguments and tags in one message, which the rules compare pairwise. */
  icuValues: 2000,
  /** Brackets in a Vue, Svelte, Handlebars or Glimmer file, whose parsers hang or crash far beyond this. */
  templateDepth: 1000,
  /** Entries in one tree of texts, which constants that contain one another can multiply without end. */
  treeEntries: 100_000,
  /** Sentences that one message may become under `flatten`, which multiplies its branches. */
  flattenedSentences: 2000,
  flattenedCharacters: MEGABYTE,
}

export const inMegabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`
