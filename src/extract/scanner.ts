import type { FileTree } from '../files/file-tree.ts'
import type { Project } from '../settings/project.ts'
import { sourceExtractor } from './extract-source.ts'
import type { FoundInFile } from './finder.ts'
import { projectNames } from './formatjs/names.ts'

export interface ScannedFile {
  /** Undefined if the file names no message function or component, and so was not parsed. */
  found: FoundInFile | undefined
  /** It imports next-intl or use-intl, through which code uses messages without declaring any. */
  hasTranslators: boolean
}

/** It starts at the rarest part, since every source file is searched for it. */
const NEXT_INTL = /-intl['"/](?<=['"](?:next|use)-intl.)/

/** Reads the source files of a project one by one. What they import is read from `importTree`. */
export function scannerOf(tree: FileTree, project: Project, importTree: FileTree) {
  const { mentioned } = projectNames(project)
  // Only then is it worth looking for a `useTranslations` that one of the project's own modules passes on.
  const isFromCatalog = project['messages-from'] === 'catalog'
  const extract = sourceExtractor(tree, project, importTree)
  return async (path: string): Promise<ScannedFile> => {
    let hasTranslators = false
    const found = await extract(path, ({ searchable }) => {
      hasTranslators = NEXT_INTL.test(searchable) || (isFromCatalog && searchable.includes('Translations('))
      return project.throws || mentioned.test(searchable)
    })
    return { found, hasTranslators }
  }
}
