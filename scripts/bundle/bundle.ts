import { chmodSync, copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build, type ChunkingContext } from 'rolldown'
import { fastBuiltins } from './fast-builtins.ts'
import { licenceNotices } from './licence-notices.ts'

const root = resolve(import.meta.dirname, '../..')
const modules = join(root, 'node_modules')

const ENTRIES = { index: join(root, 'src/action/main.ts'), cli: join(root, 'src/cli/main.ts') }

/** Loaded at run time from beside the chunks; a bundler cannot follow these. */
const BINARIES = [
  '@formatjs/cli-native-linux-x64/formatjs_cli_napi.node',
  '@formatjs/cli-lib/formatjs_cli.wasm',
  'content-tag/pkg/node/content_tag_bg.wasm',
]

/** cli-lib ships its template walkers as chunks with hashed names, outside its exports. */
function templateWalker(language: string): string {
  const folder = join(modules, '@formatjs/cli-lib')
  const name = readdirSync(folder).find((file) => file.startsWith(`${language}_extractor-`) && file.endsWith('.js'))
  if (!name) throw new Error(`@formatjs/cli-lib has no ${language} extractor`)
  return join(folder, name)
}

/** Whether both entries import a module statically. */
function isNeededAtOnce(id: string, graph: ChunkingContext): boolean {
  const importers = new Set([id])
  for (const importer of importers)
    for (const next of graph.getModuleInfo(importer)?.importers ?? []) importers.add(next)
  return Object.values(ENTRIES).every((entry) => importers.has(entry))
}

/** Returns the modules that each written script holds, by its path below `outdir`. */
export async function bundle(outdir: string): Promise<Record<string, string[]>> {
  rmSync(outdir, { recursive: true, force: true })
  mkdirSync(join(outdir, 'lib'), { recursive: true })
  const { output } = await build({
    cwd: root,
    input: ENTRIES,
    platform: 'node',
    plugins: [fastBuiltins],
    checks: { pluginTimings: false },
    // @actions/core imports an HTTP client and a process runner for features that we do not use.
    treeshake: { moduleSideEffects: [{ test: /[\\/]node_modules[\\/]@actions[\\/]/, sideEffects: false }] },
    transform: {
      target: 'node20.19',
      // content-tag looks for its WebAssembly beside itself.
      define: { 'process.env.NODE_ENV': '"production"', __dirname: 'import.meta.dirname' },
    },
    resolve: {
      alias: {
        'formatjs-walker/vue': templateWalker('vue'),
        'formatjs-walker/svelte': templateWalker('svelte'),
        // The Node build would pull in TypeScript and dozens of template engines.
        'vue/compiler-sfc': join(modules, '@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js'),
        // Its main build is UMD, whose requires a bundler cannot see.
        'jsonc-parser': join(modules, 'jsonc-parser/lib/esm/main.js'),
      },
    },
    output: {
      dir: resolve(outdir),
      chunkFileNames: 'lib/[name].js',
      minify: true,
      comments: { legal: true, annotation: false, jsdoc: false },
      // What both entries need at once goes in one file: each further file costs a millisecond at every start.
      codeSplitting: {
        groups: [{ name: (id, graph) => (isNeededAtOnce(id, graph) ? 'shared' : null), debugName: 'shared' }],
      },
    },
  })
  for (const binary of BINARIES) copyFileSync(join(modules, binary), join(outdir, 'lib', binary.replace(/.*\//, '')))
  for (const file of readdirSync(join(outdir, 'lib'))) chmodSync(join(outdir, 'lib', file), 0o644)

  const chunks = output.filter((file) => file.type === 'chunk')
  const bundled = chunks.flatMap(({ moduleIds }) => moduleIds)
  const paths = [...bundled, ...BINARIES.map((path) => join(modules, path))]
  writeFileSync(join(outdir, 'licenses.txt'), licenceNotices(paths))
  chmodSync(join(outdir, 'cli.js'), 0o755)
  writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }\n')
  return Object.fromEntries(chunks.map(({ fileName, moduleIds }) => [fileName, moduleIds]))
}
