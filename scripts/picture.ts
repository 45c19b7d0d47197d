import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundle } from './bundle/bundle.ts'
import { saveScreenshot } from './picture/screenshot.ts'
import { SUMMARY_FILE, summaryOfPullRequest } from './picture/summary.ts'

const scratch = mkdtempSync(join(tmpdir(), 'g11n-sync-picture-'))
try {
  const dist = join(scratch, 'dist')
  await bundle(dist)
  const summary = summaryOfPullRequest(dist, scratch)
  // The README has room for the verdict and the findings.
  const [top = ''] = summary.split('\n### Messages')
  saveScreenshot(top, 'docs/images/summary.png', scratch)
  writeFileSync(SUMMARY_FILE, summary)
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
