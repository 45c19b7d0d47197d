import { displayPath, type FileTree } from '../files/file-tree.ts'
import { UserError } from '../model/errors.ts'
import { byCodeUnit } from '../text/collections.ts'
import { type FilePattern, NO_PART, type Part, partKey } from './file-pattern.ts'
import { hasWildcards } from './locale-files.ts'
import { keyIn, namespaceOf } from './namespaced-file.ts'
import type { SourcePlace } from './source-files.ts'

export interface PartEvidence {
  /** Those of the files that the locales have. */
  present: readonly Part[]
  /** Those of a source catalog whose files have counterparts in each locale. */
  ofSource: readonly Part[]
  ids: Iterable<string>
}

/** The files that each locale may have, in path order. One that a locale lacks is made only once it gets an entry. */
export function allParts(tree: FileTree, pattern: FilePattern, evidence: PartEvidence): [Part, ...Part[]] {
  if (!hasWildcards(pattern)) return [NO_PART]
  const known = [...evidence.present, ...evidence.ofSource]
  const parts = [...known, ...(pattern.hasNamespace ? newNamespaces(known, pattern, evidence.ids) : [])]
  const pathOf = (part: Part) => pattern.pathOf('', part)
  const [first, ...others] = [...new Map(parts.map((part) => [partKey(part), part])).values()].sort((left, right) =>
    byCodeUnit(pathOf(left), pathOf(right)),
  )
  if (first) return [first, ...others]
  const wildcards = { namespace: '{namespace}', stars: Array(pattern.starCount).fill('*') }
  throw new UserError(
    'No locale has a file that fits locale-pattern, so there is no telling what the files are called.',
    'Correct lang-dir and locale-pattern, or create the first file. It may be empty.',
    { file: displayPath(tree, pattern.pathOf('{locale}', wildcards)) },
  )
}

/** A source catalog outside the locales sets their files if it has the same wildcards, and their names do not disagree. */
export function hasCounterparts(
  source: readonly SourcePlace[],
  present: readonly Part[],
  pattern: FilePattern,
): boolean {
  const sourceParts = source.map(({ part }) => part)
  const fits = (part: Part | undefined): part is Part =>
    part?.stars.length === pattern.starCount && (part.namespace !== undefined) === pattern.hasNamespace
  if (!sourceParts.every(fits)) return false
  const keys = new Set(present.map(partKey))
  return keys.size === 0 || sourceParts.some((part) => keys.has(partKey(part)))
}

/** The file of a new namespace goes beside the first of the others. */
function newNamespaces(known: readonly Part[], pattern: FilePattern, ids: Iterable<string>): Part[] {
  const stars = known[0]?.stars ?? []
  if (stars.length !== pattern.starCount) return []
  const namespaces = [...new Set(known.flatMap(({ namespace }) => namespace ?? []))]
  const homeless = [...ids].filter((id) => !namespaces.some((namespace) => keyIn(namespace, id) !== undefined))
  return [...new Set(homeless.flatMap((id) => namespaceOf(id) ?? []))].map((namespace) => ({ namespace, stars }))
}
