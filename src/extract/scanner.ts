import { isDeepStrictEqual } from 'node:util'
import { type FileTree, originOf } from '../files/file-tree.ts'
import { UserError } from '../model/errors.ts'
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

export type Scanner = (path: string) => Promise<ScannedFile>
export type ScannerFor = (tree: FileTree, project: Project) => Scanner

/** It starts at the rarest part, since every source file is searched for it. */
const NEXT_INTL = /-intl['"/](?<=['"](?:next|use)-intl.)/

/** Reads the source files of a project one by one. What they import is read from `importTree`. */
export function scannerOf(tree: FileTree, project: Project, importTree = tree): Scanner {
  const { mentioned } = projectNames(project)
  // Only then is it worth looking for a `useTranslations` that one of the project's own modules passes on.
  const isFromCatalog = project['messages-from'] === 'catalog'
  const extract = sourceExtractor(tree, project, importTree)
  return async (path) => {
    let hasTranslators = false
    const found = await extract(path, ({ searchable }) => {
      hasTranslators = NEXT_INTL.test(searchable) || (isFromCatalog && searchable.includes('Translations('))
      return project.throws || mentioned.test(searchable)
    })
    return { found, hasTranslators }
  }
}

/** The first scan of a project. */
interface Scan {
  tree: FileTree
  project: Project
  files: Map<string, ScannedFile>
  /** The paths at which the files' imports were looked for. */
  imported: Set<string>
}

/**
 * Gives scanners that take over what the first one found, for the files that their tree shares with its tree. Another
 * commit then costs only the files that differ. No tree may change while these are in use.
 */
export function sharingScanners(): ScannerFor {
  const scans: Scan[] = []
  return (tree, project) => {
    const first = scans.find((scan) => isDeepStrictEqual(scan.project, project))
    if (first) return reusing(first, tree)
    const scan: Scan = { tree, project, files: new Map(), imported: new Set() }
    scans.push(scan)
    return recording(scan)
  }
}

function recording({ tree, project, files, imported }: Scan): Scanner {
  function noting<T>(action: (path: string) => T): typeof action {
    return (path) => {
      imported.add(path)
      return action(path)
    }
  }
  const scan = scannerOf(tree, project, { ...tree, kind: noting(tree.kind), read: noting(tree.read) })
  return async (path) => {
    const file = await scan(path)
    files.set(path, file)
    return file
  }
}

function reusing(first: Scan, tree: FileTree): Scanner {
  function isShared(path: string): boolean {
    try {
      return originOf(tree, path) === originOf(first.tree, path)
    } catch (error) {
      // Reading it will tell whether the fault matters.
      if (error instanceof UserError) return false
      throw error
    }
  }
  const scan = scannerOf(tree, first.project)
  // A message may take its id or text from an imported constant, and it is not recorded which messages do.
  if (![...first.imported].every(isShared)) return scan
  return async (path) => (isShared(path) ? first.files.get(path) : undefined) ?? scan(path)
}
