import { extname } from 'node:path'
import type { FileTree } from '../files/file-tree.ts'
import type { Project } from '../settings/project.ts'
import { memoize } from '../text/collections.ts'
import type { MessageFinder } from './finder.ts'
import { scriptFinder } from './formatjs/script-finder.ts'

type LoadFinder = (project: Project, tree: FileTree) => Promise<MessageFinder>

/** Scripts are in every project. Any other finder is loaded when a file first needs it. */
const FINDERS = {
  script: async (project, tree) => scriptFinder(project, tree),
  template: async (project, tree) => (await import('./templates/template-finder.ts')).templateFinder(project, tree),
  astro: async (project, tree) => (await import('./templates/astro-finder.ts')).astroFinder(project, tree),
} satisfies Record<string, LoadFinder>

const TEMPLATE_EXTENSIONS = new Set(['.vue', '.svelte', '.hbs', '.gjs', '.gts'])

/** Gives the finder for each source file of a project. */
export function findersOf(project: Project, tree: FileTree): (path: string) => Promise<MessageFinder> {
  const load = memoize((name: keyof typeof FINDERS) => FINDERS[name](project, tree))
  return (path) => {
    const extension = extname(path)
    if (extension === '.astro') return load('astro')
    return load(TEMPLATE_EXTENSIONS.has(extension) ? 'template' : 'script')
  }
}
