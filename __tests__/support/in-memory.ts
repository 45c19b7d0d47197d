import { join } from 'node:path'
import { vi } from 'vitest'
import { diskTree } from '../../src/files/disk-tree.ts'
import { overlayTree } from '../../src/files/overlay-tree.ts'
import { loadProjects } from '../../src/settings/load-projects.ts'
import { sync } from '../../src/sync/sync.ts'
import { scratchFolder } from './project.ts'

vi.mock('../../src/extract/formatjs/binaries.ts', () => ({
  binaryPath: (name) => `${process.env.G11N_SYNC_TEST_FOLDER}/dist/lib/${name}`,
}))

const root = scratchFolder()
const emptyFolder = { ...diskTree(root), realPath: (path) => path }

const asBytes = (content) =>
  Buffer.isBuffer(content)
    ? content
    : Buffer.from(typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`)

const present = (files) => Object.entries(files).filter(([, content]) => content !== undefined)

/** The engine, with the real extractor, on files in memory: for tests that need thousands of runs. */
export async function syncInMemory(files, settings = {}) {
  const tree = overlayTree(
    emptyFolder,
    new Map(present(files).map(([path, content]) => [join(root, path), asBytes(content)])),
  )
  const given = new Map(Object.entries({ 'lang-dir': 'lang', ...settings }))
  const result = await sync({ tree, projects: loadProjects({ tree, cwd: root, given }) })
  const written = Object.fromEntries(result.writes.map((write) => [write.path, write.after?.toString()]))
  return { result, after: Object.fromEntries(present({ ...files, ...written })) }
}
