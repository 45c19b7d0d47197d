import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { marked } from 'marked'

const WIDTH = 900

const STYLE = `
  body { margin: 0; padding: 4px 20px 18px; border: 1px solid #d4d8de; background: white; color: #20242a }
  body { font: 13px/1.5 'DejaVu Sans', sans-serif }
  h2, h3, p, pre, table { margin: 10px 0 0 }
  h2 { padding: 4px 0 6px; border-bottom: 1px solid #d4d8de; font-size: 18px }
  code { padding: 1px 4px; border-radius: 4px; background: #eff1f4; font: 12px 'DejaVu Sans Mono', monospace }
  pre { padding: 8px; border-radius: 4px; background: #eff1f4 }
  table { width: 100%; border-collapse: collapse }
  th, td { padding: 5px 12px; border: 1px solid #d4d8de }`

/** A screenshot is as high as the window, so the page first has to tell how high it is. */
const TELL_HEIGHT = '<script>document.body.dataset.height = document.body.offsetHeight</script>'

function chromium(scratch: string, ...args: string[]): string {
  const flags = [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--no-first-run',
    '--hide-scrollbars',
    `--user-data-dir=${join(scratch, 'profile')}`,
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]
  return execFileSync(process.env.CHROMIUM ?? 'chromium', [...flags, ...args], { encoding: 'utf8', stdio: 'pipe' })
}

/** Renders the Markdown and saves it as a PNG. It needs `chromium` on the PATH, or a browser's path in CHROMIUM. */
export function saveScreenshot(markdown: string, file: string, scratch: string): void {
  const page = join(scratch, 'page.html')
  const body = marked.parse(markdown, { async: false })
  writeFileSync(page, `<!doctype html><meta charset="utf-8"><style>${STYLE}</style><body>${body}${TELL_HEIGHT}`)
  const url = pathToFileURL(page).href

  const height = /data-height="(\d+)"/.exec(chromium(scratch, `--window-size=${WIDTH},600`, '--dump-dom', url))?.[1]
  if (!height) throw new Error('Chromium did not render the page.')
  chromium(scratch, `--window-size=${WIDTH},${height}`, `--screenshot=${resolve(file)}`, url)
}
