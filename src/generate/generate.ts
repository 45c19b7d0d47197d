import { dirname, join } from 'node:path'
import { shapeFor } from '../catalog/formats.ts'
import { UserError } from '../errors.ts'
import { loadEngine } from '../extract/engine.ts'
import { displayPath, type FileTree, relativePath } from '../files/file-tree.ts'
import type { Merged } from '../plan/merge.ts'
import type { PlannedFile } from '../plan/plan-files.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit } from '../text/order.ts'
import { type CompiledCatalog, compileCatalog, compilePseudoLocale } from './compiled-catalog.ts'
import { findLeftovers } from './leftovers.ts'
import { localesModule, typesModule } from './modules.ts'
import { planCompiled, planModule, type StoredFile } from './plan-generated.ts'
import { runtimeTexts } from './runtime-texts.ts'

/** The compiled catalogs and modules that a project asks for. */
export async function generateFiles(tree: FileTree, project: Project, merged: Merged): Promise<PlannedFile[]> {
  const read = (path: string): StoredFile => ({
    path: displayPath(tree, path),
    realPath: tree.realPath(path),
    before: tree.read(path),
  })
  const { 'compile-dir': folder, 'types-file': typesFile, 'locales-file': localesFile } = project
  const compiled = folder === undefined ? undefined : await compileAll(project, merged)
  const files: PlannedFile[] = []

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
    const own = merged.locales.flatMap(({ file }) => [file.name, ...file.aliases])
    const hasSource = merged.locales.some(({ rules }) => rules.isSource)
    const locales = [...own, ...(hasSource ? [] : [project['source-locale']]), ...project['pseudo-locales']]
    files.push(planModule(read(typesFile), typesModule(ids, locales.sort(byCodeUnit))))
  }

  if (localesFile !== undefined) {
    const targets =
      folder !== undefined && compiled
        ? [...compiled.keys()].map((name) => ({ name, path: join(folder, `${name}.json`) }))
        : localeFilesAsCatalogs(tree, project, merged)
    const locales = targets
      .sort((left, right) => byCodeUnit(left.name, right.name))
      .map(({ name, path }) => ({
        name,
        specifier: relativePath(dirname(localesFile), path).replace(/^(?!\.\.\/)/, './'),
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
  const compiled = new Map([...texts].map(([name, own]) => [name, compileCatalog(own, name, project.ast)]))
  for (const { name, aliases } of merged.locales.map(({ file }) => file)) {
    for (const alias of aliases) compiled.set(alias, compileCatalog(texts.get(name) ?? new Map(), alias, project.ast))
  }
  const sourceName = merged.locales.find(({ rules }) => rules.isSource)?.rules.name ?? project['source-locale']
  for (const name of project['pseudo-locales']) {
    compiled.set(name, compilePseudoLocale(await loadEngine(), texts.get(sourceName) ?? new Map(), name, project.ast))
  }
  return compiled
}

/** Without compiled catalogs the app loads the locale files themselves, which works for id-to-text files only. */
function localeFilesAsCatalogs(
  tree: FileTree,
  project: Project,
  { locales }: Merged,
): { name: string; path: string }[] {
  const siblings = locales.flatMap(({ file }) => file.catalog.shape ?? [])
  return locales.flatMap(({ file: { name, aliases, catalog } }) => {
    const path = join(tree.root, catalog.path)
    if (!shapeFor(catalog.shape, project.format, siblings).textField)
      return [name, ...aliases].map((each) => ({ name: each, path }))
    throw new UserError(
      'locales-file would load this file, but react-intl cannot use its format.',
      'Set compile-dir, so that compiled catalogs are loaded.',
      { file: catalog.path },
    )
  })
}
