import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundle } from '../../scripts/bundle/bundle.ts'

/** Tests run a fresh bundle, far from any node_modules. CI checks that the committed dist/ has the same bytes. */
export default async function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'g11n-sync-tests-'))
  const modules = await bundle(join(folder, 'dist'))
  writeFileSync(join(folder, 'modules.json'), JSON.stringify(modules))
  process.env.G11N_SYNC_TEST_FOLDER = folder
  return () => rmSync(folder, { recursive: true, force: true })
}
