import type { CodeMessage, Texts } from '../model/message.ts'
import { groupBy, memoize, once } from '../text/collections.ts'
import { keyIn } from './namespaced-file.ts'

/** A file that a new id could go into. */
export interface Candidate {
  /** As shown to the user. */
  path: string
  namespace?: string | undefined
  texts: Texts
}

type Score = (candidate: Candidate) => number

/**
 * Chooses the file for an id that none of them has. Each step narrows what the one before has left, and the first of
 * the files that remain is taken. docs/several-files.md lists the steps.
 */
export function newIdPlacer<T extends Candidate>(
  candidates: readonly [T, ...T[]],
  code: ReadonlyMap<string, CodeMessage> = new Map(),
): (id: string) => T {
  const declaredIn = once(() => groupBy(code.values(), ({ file }) => file))
  const prefixesIn = memoize(({ texts }: Candidate) => new Set([...texts.keys()].flatMap(prefixesOf)))

  function steps(id: string): Score[] {
    const codeFile = code.get(id)?.file
    const declaredBeside = (codeFile !== undefined && declaredIn().get(codeFile)) || []
    const prefixes = prefixesOf(id)
    return [
      ({ namespace }) => (namespace !== undefined && keyIn(namespace, id) !== undefined ? namespace.length : 0),
      ({ path }) => (codeFile === undefined ? 0 : sharedFolders(path, codeFile)),
      (candidate) => prefixes.findLastIndex((prefix) => prefixesIn(candidate).has(prefix)),
      ({ path }) => Number(path.split(/[/.]/).includes(prefixes[0] ?? id)),
      ({ texts }) => declaredBeside.filter((message) => texts.has(message.id)).length,
      ({ texts }) => texts.size,
    ]
  }

  return memoize((id: string) => steps(id).reduce(bestBy<T>, candidates)[0] ?? candidates[0])
}

function bestBy<T extends Candidate>(candidates: readonly T[], score: Score): readonly T[] {
  if (candidates.length < 2) return candidates
  const scores = candidates.map(score)
  const best = Math.max(...scores)
  return candidates.filter((_, index) => scores[index] === best)
}

/** `cart` and `cart.total` for `cart.total.label`. */
const prefixesOf = (id: string): string[] => [...id.matchAll(/[./:_-]/g)].map(({ index }) => id.slice(0, index))

function sharedFolders(left: string, right: string): number {
  const folders = right.split('/').slice(0, -1)
  const differing = left.split('/').findIndex((name, index) => name !== folders[index])
  return differing < 0 ? folders.length : differing
}
