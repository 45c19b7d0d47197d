import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { UserError } from '../model/errors.ts'
import { splitAtNul } from './git.ts'
import { type Checkout, isNeeded } from './tree-at.ts'

const SPARSE = {
  cause: 'The commit has files here that the sparse checkout leaves out, so their translations could be lost.',
  fix: 'Add it to "sparse-checkout" in the checkout step.',
}
const SUBMODULE = {
  cause: 'This submodule is not checked out, so the translations of its messages could be lost.',
  fix: 'Set "submodules: true" in the checkout step, or list it under "ignore" if it has no messages.',
}

/** The checkout's tree, except that looking where the commit has more than the disk is an error, not "nothing here". */
export async function refusingMissingFiles(checkout: Checkout): Promise<FileTree> {
  const { git, tree } = checkout
  const missing = new Map<string, typeof SPARSE>()
  // A row is `TAG MODE ID STAGE<tab>PATH`. The tag S marks what a sparse checkout skips, and the mode 160000 a submodule.
  for (const row of splitAtNul(await git.bytes(['ls-files', '-t', '--stage', '-z']))) {
    const isSubmodule = row.startsWith('160000', 2)
    if (!isSubmodule && !row.startsWith('S')) continue
    const file = join(git.root, row.slice(row.indexOf('\t') + 1))
    if (isSubmodule) {
      if (tree.list(file).length === 0) missing.set(file, SUBMODULE)
    } else if (!existsSync(file)) {
      missing.set(file, SPARSE)
      // A folder may lack images and the like, as long as none of them is asked for by name.
      if (!isNeeded(checkout, file)) continue
      for (let path = dirname(file); !missing.has(path) && path !== dirname(git.root); path = dirname(path))
        missing.set(path, SPARSE)
    }
  }
  if (missing.size === 0) return tree

  function guarded<T>(action: (path: string, scratch?: Buffer) => T): typeof action {
    return (path, scratch) => {
      const reason = missing.get(tree.realPath(path))
      if (reason) throw new UserError(reason.cause, reason.fix, { file: displayPath(tree, path) })
      return action(path, scratch)
    }
  }
  const absent = guarded(() => undefined)
  return {
    ...tree,
    read: guarded(tree.read),
    list: guarded(tree.list),
    kind: (path) => tree.kind(path) ?? absent(path),
  }
}
