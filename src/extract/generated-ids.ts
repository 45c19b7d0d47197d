import { dirname, join } from 'node:path'
import { type FileTree, isInside } from '../files/file-tree.ts'
import type { CodeMessage, Mention, SourceProblem } from '../model/message.ts'
import { memoize } from '../text/collections.ts'

type Ids = Pick<ReadonlySet<string>, 'has'>

/**
 * Gives a function under which a message takes the id that another of FormatJS's tools generates for it, if a catalog
 * has that one and not ours: translators have worked on that id, and the project's build presumably asks for it.
 * Each of `catalogs` decides only where those before it have none of the ids. `taken` are the ids of the code.
 */
export function followingCatalogs(catalogs: readonly Ids[], taken: Ids) {
  return <T extends CodeMessage>(message: T): T => {
    if (!message.otherIds) return message
    for (const catalog of catalogs) {
      if (catalog.has(message.id)) break
      const others = message.otherIds()
      const other = others.find(({ id, mayReplace }) => mayReplace && catalog.has(id) && !taken.has(id))
      if (!other) continue
      const { id, defaultMessage, description, cause } = other
      const ours = { ...other, id: message.id, defaultMessage: message.defaultMessage ?? '' }
      const otherIds = () => others.map((one) => (one === other ? ours : one))
      return { ...message, id, defaultMessage, description, unstable: cause, otherIds }
    }
    return message
  }
}

/** For each of `ids` that a build can give to one of these messages, the place of that message. */
export function findBuiltIds(messages: readonly CodeMessage[], ids: Ids, tree: FileTree): Map<string, Mention> {
  const manifestIn = memoize((folder: string) => tree.read(join(folder, 'package.json'))?.toString() ?? '')
  function isListed(packageName: string, file: string): boolean {
    for (let path = join(tree.root, file); path !== tree.root && isInside(tree.root, path); path = dirname(path)) {
      if (manifestIn(dirname(path)).includes(JSON.stringify(packageName))) return true
    }
    return false
  }

  const mentions = new Map<string, Mention>()
  for (const message of messages) {
    for (const { id, onlyWith, cause } of message.otherIds?.() ?? []) {
      if (!ids.has(id) || mentions.has(id) || (onlyWith && !isListed(onlyWith, message.file))) continue
      const kind = cause === 'flatten' ? 'flattened' : 'generated'
      mentions.set(id, { kind, text: message.id, file: message.file, line: message.line() })
    }
  }
  return mentions
}

/** The place of each id that the default extractor leaves out. A generated one stands nowhere, so no search finds it. */
export function findLeftOutIds(problems: readonly SourceProblem[], ids: Ids): Map<string, Mention> {
  const mentions = new Map<string, Mention>()
  for (const { leftOutIds = [], file, line } of problems) {
    for (const id of leftOutIds) if (ids.has(id)) mentions.set(id, { kind: 'left-out', text: id, file, line })
  }
  return mentions
}
