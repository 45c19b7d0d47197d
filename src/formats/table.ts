import { extname } from 'node:path'
import type { CatalogFormat } from './format.ts'
import { jsonFormat } from './json/json-format.ts'

/** By file extension. JSON is always at hand; any other format is loaded when a file first needs it. */
const FORMATS: Record<string, () => Promise<CatalogFormat>> = {
  '.json': async () => jsonFormat,
}

/** A file whose extension names no format is read as JSON, as `.arb` and `.jsonc` files are. */
export async function formatFor(path: string): Promise<CatalogFormat> {
  return (await FORMATS[extname(path).toLowerCase()]?.()) ?? jsonFormat
}
