import { chmodSync, copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build } from 'esbuild'
import { licenceNotices } from './licence-notices.ts'

const root = resolve(import.meta.dirname, '../..')
const modules = join(root, 'node_modules')

/** Loaded at run time from beside the chunks; a bundler cannot follow these. */
const BINARIES = [
  '@formatjs/cli-native-linux-x64/formatjs_cli_napi.node',
  '@formatjs/cli-lib/formatjs_cli.wasm',
  'content-tag/pkg/node/content_tag_bg.wasm',
]

/** What CommonJS dependencies expect to find in scope. */
const COMMONJS_GLOBALS = [
  "import{createRequire as __createRequire}from'node:module';",
  "import{fileURLToPath as __toPath}from'node:url';",
  "const require=__createRequire(import.meta.url),__dirname=__toPath(new URL('.',import.meta.url));",
].join('')

/** cli-lib ships its template walkers as chunks with hashed names, outside its exports. */
function templateWalker(language: string): string {
  const folder = join(modules, '@formatjs/cli-lib')
  const name = readdirSync(folder).find((file) => file.startsWith(`${language}_extractor-`) && file.endsWith('.js'))
  if (!name) throw new Error(`@formatjs/cli-lib has no ${language} extractor`)
  return join(folder, name)
}

export async function bundle(outdir: string): Promise<void> {
  rmSync(outdir, { recursive: true, force: true })
  mkdirSync(join(outdir, 'lib'), { recursive: true })
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { index: 'src/action/main.ts', cli: 'src/cli/main.ts' },
    outdir: resolve(outdir),
    chunkNames: 'lib/[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    metafile: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    legalComments: 'none',
    logLevel: 'warning',
    banner: { js: COMMONJS_GLOBALS },
    define: { 'process.env.NODE_ENV': '"production"' },
    alias: {
      'formatjs-walker/vue': templateWalker('vue'),
      'formatjs-walker/svelte': templateWalker('svelte'),
      // The Node build would pull in TypeScript and dozens of template engines.
      'vue/compiler-sfc': '@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js',
      // Its main build is UMD, whose requires a bundler cannot see.
      'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
    },
  })
  for (const binary of BINARIES) copyFileSync(join(modules, binary), join(outdir, 'lib', binary.replace(/.*\//, '')))
  for (const file of readdirSync(join(outdir, 'lib'))) chmodSync(join(outdir, 'lib', file), 0o644)

  const bundled = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs))
  const paths = [...bundled.map((path) => resolve(root, path)), ...BINARIES.map((path) => join(modules, path))]
  writeFileSync(join(outdir, 'licenses.txt'), licenceNotices(paths))
  writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }\n')
}
