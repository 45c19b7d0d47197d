import { displayPath, type FileTree } from '../../files/file-tree.ts'
import type { UsedId } from '../../model/message.ts'
import { readerOf } from '../../script/import-paths.ts'
import { importLoader } from '../../script/imports.ts'
import { exactText } from '../../script/patterns.ts'
import type { Project } from '../../settings/project.ts'
import { Lines } from '../../text/lines.ts'
import { withoutMarkupComments } from '../templates/markup.ts'
import { embeddedCode } from './embedded-code.ts'
import { fromScript, SCRIPT } from './file-signs.ts'
import { textOf } from './other-files.ts'
import { usesIn } from './use-finders.ts'

/** The ids for which these files are certain to need a text from the catalog. */
export function readUsedIds(tree: FileTree, project: Project, paths: readonly string[]): UsedId[] {
  const load = importLoader(readerOf(tree))
  return paths.flatMap((path) => {
    const text = textOf(tree, path) ?? ''
    const code = SCRIPT.test(path) ? text : embeddedCode(withoutMarkupComments(text), project)
    const uses = fromScript(code, path, load, (script) => usesIn(script, project)) ?? []
    const lines = new Lines(code)
    return uses.flatMap((use) => {
      const id = use.needsText ? exactText(use.id) : undefined
      return id ? [{ id, file: displayPath(tree, path), line: lines.lineAt(use.start) }] : []
    })
  })
}
