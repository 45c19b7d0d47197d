import { createHash } from 'node:crypto'
import { dirname, join } from 'node:path'
import type { FileWrite } from '../model/changes.ts'
import { messageOf } from '../model/errors.ts'
import type { FileTree } from './file-tree.ts'

/** What a run has asked of a tree, which tells whether another run would read anything new. */
export interface Recording {
  /** The tree for the run to read. */
  tree: FileTree
  /** The paths that were read or looked for, whether or not they exist, and where their links lead. */
  paths(): Set<string>
  /** The real paths of the folders that were listed. */
  folders(): string[]
  /** Whether any question would now get another answer. Once true it stays so, even if the change is undone. */
  hasChanged(): boolean
  /** After this, these writes of our own count as no change. */
  expect(writes: readonly FileWrite[]): void
}

/** An answer in a form that is small and easy to compare: no lines, one line, or a line for each entry of a folder. */
type Answer = string[]

const contentAnswer = (bytes: Buffer | undefined): Answer =>
  bytes ? [createHash('sha1').update(bytes).digest('base64')] : []

export function recordingTree(inner: FileTree): Recording {
  const contents = questions((path) => inner.read(path), contentAnswer)
  const kinds = questions(inner.kind, (kind) => (kind ? [kind] : []))
  const listings = questions(inner.list, (entries) => entries.map(({ name }) => name).sort())
  /** By real path. */
  const written = new Map<string, Answer>()
  /** The files that we wrote and the folders above them. Any of these may be new because of us. */
  const ours = new Set<string>()

  function realPath(path: string): string {
    try {
      return inner.realPath(path)
    } catch {
      // A link that goes round in a circle is for the run to report.
      return path
    }
  }

  const withTargets = (paths: string[]) => new Set([...paths, ...paths.map(realPath)])
  const isNotOurs = (path: string) => !ours.has(realPath(path))
  function isListingNew(folder: string, before: Answer, now: Answer): boolean {
    const real = realPath(folder)
    const isTheirs = (name: string) => !ours.has(join(real, name))
    return !isSame(before.filter(isTheirs), now.filter(isTheirs))
  }

  return {
    tree: { ...inner, read: contents.ask, kind: kinds.ask, list: listings.ask },
    paths: () => withTargets([...contents.asked(), ...kinds.asked(), ...written.keys()]),
    folders: () => listings.asked().map(realPath),
    hasChanged: () =>
      kinds.hasChanged(isNotOurs) ||
      listings.hasChanged(isListingNew) ||
      contents.hasChanged((path) => !written.has(realPath(path))) ||
      [...written].some(([path, answer]) => !isSame(answer, contents.answerTo(path))),
    expect(writes) {
      for (const { realPath, after } of writes) {
        written.set(realPath, contentAnswer(after))
        for (let path = realPath; !ours.has(path); path = dirname(path)) ours.add(path)
      }
    },
  }
}

const isSame = (left: Answer, right: Answer) => left.join('/') === right.join('/')

/** One kind of question, with the first answer for each path. A fault is an answer too, since it may be mended. */
function questions<T>(askTree: (path: string) => T, toAnswer: (value: T) => Answer) {
  const answers = new Map<string, Answer>()
  let isChanged = false

  function record(path: string, answer: Answer): void {
    const first = answers.get(path)
    if (!first) answers.set(path, answer)
    else if (!isSame(first, answer)) isChanged = true
  }

  function ask(path: string): T {
    try {
      const value = askTree(path)
      record(path, toAnswer(value))
      return value
    } catch (error) {
      record(path, [messageOf(error)])
      throw error
    }
  }

  function answerTo(path: string): Answer {
    try {
      return toAnswer(askTree(path))
    } catch (error) {
      return [messageOf(error)]
    }
  }

  /** `counts` is asked only about answers that differ. */
  function hasChanged(counts: (path: string, before: Answer, now: Answer) => boolean): boolean {
    isChanged ||= [...answers].some(([path, before]) => {
      const now = answerTo(path)
      return !isSame(before, now) && counts(path, before, now)
    })
    return isChanged
  }

  return { ask, answerTo, hasChanged, asked: () => [...answers.keys()] }
}
