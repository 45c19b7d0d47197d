import { dirname, join } from 'node:path'
import { loadCore } from '../extract/formatjs/core.ts'
import { displayPath, type FileTree, relativePath } from '../files/file-tree.ts'
import type { FileChange } from '../model/changes.ts'
import { UserError } from '../model/errors.ts'
import type { Merged } from '../plan/merge.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit } from '../text/collections.ts'
import { type CompiledCatalog, compileCatalog, compilePseudoLocale } from './compiled-catalog.ts'
import { findLeftovers } from './leftovers.ts'
import { localesModule, typesModule } from './modules.ts'
import { type GeneratedFile, planCompiled, planModule } from './plan-generated.ts'
import { runtimeTexts } from './runtime-texts.ts'

/** The compiled catalogs and modules that a project asks for. */
export async function generateFiles(tree: FileTree, project: Project, merged: Merged): Promise<FileChange[]> {
  const read = (path: string): GeneratedFile => ({
    path: displayPath(tree, path),
    realPath: tree.realPath(path),
    before: tree.read(path),
  })
  const { 'compile-dir': folder, 'types-file': typesFile, 'locales-file': localesFile } = project
  const compiled = folder === undefined ? undefined : await compileAll(project, merged)
  const files: FileChange[] = []

  if (folder !== undefined && compiled) {
    const current = [...compiled].map(([name, catalog]) => ({ file: read(join(folder, `${name}.json`)), catalog }))
    const others = tree
      .list(folder)
      .filter(({ kind, name }) => kind === 'file' && name.endsWith('.json'))
      .map(({ name }) => name.slice(0, -'.json'.length))
      .filter((name) => !compiled.has(name))
      .sort(byCodeUnit)
      .map((name) => [name, () => read(join(folder, `${name}.json`))] as const)
    const stored = current.map(({ file }) => file)
    files.push(...findLeftovers(new Map(others), stored, merged, project))
    files.push(...current.map(({ file, catalog }) => planCompiled(file, catalog)))
  }

  if (typesFile !== undefined) {
    const ids = [...merged.messages.keys(), ...merged.kept.keys()].sort(byCodeUnit)
    const own = merged.locales.flatMap(({ name, aliases }) => [name, ...aliases])
    const hasSource = merged.locales.some(({ isSource }) => isSource)
    const locales = [...own, ...(hasSource ? [] : [project['source-locale']]), ...project['pseudo-locales']]
    files.push(planModule(read(typesFile), typesModule(ids, locales.sort(byCodeUnit))))
  }

  if (localesFile !== undefined) {
    const targets =
      folder !== undefined && compiled
        ? [...compiled.keys()].map((name) => ({ name, paths: [join(folder, `${name}.json`)] }))
        : localeFilesAsCatalogs(tree, merged)
    const locales = targets
      .sort((left, right) => byCodeUnit(left.name, right.name))
      .map(({ name, paths }) => ({
        name,
        specifiers: paths.map((path) => relativePath(dirname(localesFile), path).replace(/^(?!\.\.\/)/, './')),
      }))
    const options = {
      typescript: /ts$/.test(localesFile),
      ast: project.ast && folder !== undefined,
      typedIds: typesFile !== undefined,
    }
    files.push(planModule(read(localesFile), localesModule(locales, options)))
  }
  return files
}

async function compileAll(project: Project, merged: Merged): Promise<Map<string, CompiledCatalog>> {
  const texts = runtimeTexts(merged, project)
  const compiled = new Map([...texts].map(([name, own]) => [name, compileCatalog(own, name, project)]))
  for (const { name, aliases } of merged.locales) {
    for (const alias of aliases) compiled.set(alias, compileCatalog(texts.get(name) ?? new Map(), alias, project))
  }
  const sourceName = merged.locales.find(({ isSource }) => isSource)?.name ?? project['source-locale']
  for (const name of project['pseudo-locales']) {
    compiled.set(name, compilePseudoLocale(await loadCore(), texts.get(sourceName) ?? new Map(), name, project))
  }
  return compiled
}

/** Without compiled catalogs the app loads the locale files themselves, which works for id-to-text files only. */
function localeFilesAsCatalogs(tree: FileTree, { locales }: Merged): { name: string; paths: string[] }[] {
  const siblings = locales.flatMap(({ catalog }) => catalog.files)
  return locales.flatMap(({ name, aliases, catalog, texts, writable }) => {
    // Of several files, those that exist once the update is written.
    const gettingEntries = new Set(
      [...texts.keys()].flatMap((id) => (writable || !catalog.texts.has(id) ? catalog.homesOf(id) : [])),
    )
    const files = catalog.files.filter((one) => catalog.files.length === 1 || one.bytes || gettingEntries.has(one))
    const paths = files.map(({ path }) => join(tree.root, path))
    const file = files.find((one) => !one.isLoadableAsIs(siblings))
    if (!file) return [name, ...aliases].map((each) => ({ name: each, paths }))
    throw new UserError(
      'locales-file would load this file, but react-intl cannot use its format.',
      'Set compile-dir, so that compiled catalogs are loaded.',
      { file: file.path },
    )
  })
}
