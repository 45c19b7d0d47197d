import { extname } from 'node:path'
import type { Project } from '../settings/project.ts'
import { memoize } from '../text/collections.ts'
import type { MessageFinder } from './finder.ts'
import { scriptFinder } from './formatjs/script-finder.ts'

type LoadFinder = (project: Project) => Promise<MessageFinder>

/** Scripts are in every project. Any other finder is loaded when a file first needs it. */
const FINDERS = {
  script: async (project) => scriptFinder(project),
  template: async (project) => (await import('./templates/template-finder.ts')).templateFinder(project),
} satisfies Record<string, LoadFinder>

const TEMPLATE_EXTENSIONS = new Set(['.vue', '.svelte', '.hbs', '.gjs', '.gts'])

/** Gives the finder for each source file of a project. */
export function findersOf(project: Project): (path: string) => Promise<MessageFinder> {
  const load = memoize((name: keyof typeof FINDERS) => FINDERS[name](project))
  return (path) => load(TEMPLATE_EXTENSIONS.has(extname(path)) ? 'template' : 'script')
}
