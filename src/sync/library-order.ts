import { extractedFilePath } from '../catalog/read-stored.ts'
import type { FileTree } from '../files/file-tree.ts'
import { expandPattern } from '../files/glob.ts'
import { overlayTree } from '../files/overlay-tree.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'

/** Libraries before the catalogs whose `extra` names them, so that one run brings a whole monorepo up to date. */
export async function librariesFirst(groups: readonly ProjectGroup[], tree: FileTree): Promise<ProjectGroup[]> {
  if (groups.length < 2) return [...groups]
  const writers = new Map<string, ProjectGroup>()
  for (const group of groups) {
    for (const path of group.members.map(extractedFilePath)) if (path) writers.set(tree.realPath(path), group)
  }
  const asIfWritten = overlayTree(tree, new Map([...writers.keys()].map((path) => [path, Buffer.alloc(0)])))
  const ordered: ProjectGroup[] = []
  const seen = new Set<ProjectGroup>()
  async function visit(group: ProjectGroup | undefined): Promise<void> {
    if (!group || seen.has(group)) return
    seen.add(group)
    for (const pattern of group.shared.extra) {
      for (const path of await expandPattern(asIfWritten, pattern)) await visit(writers.get(tree.realPath(path)))
    }
    ordered.push(group)
  }
  for (const group of groups) await visit(group)
  return ordered
}
