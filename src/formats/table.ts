import { extname } from 'node:path'
import type { CatalogFormat } from './format.ts'
import { jsonFormat } from './json/json-format.ts'

const json = async () => jsonFormat

/** By file extension. JSON is always at hand; any other format is loaded when a file first needs it. */
const FORMATS: Record<string, () => Promise<CatalogFormat>> = {
  '.json': json,
  '.jsonc': json,
  '.arb': json,
}

/** The extensions that name a format, each with its dot. */
export const CATALOG_EXTENSIONS: readonly string[] = Object.keys(FORMATS)

/** A file whose extension names no format is read as JSON. */
export async function formatFor(path: string): Promise<CatalogFormat> {
  return (await FORMATS[extname(path).toLowerCase()]?.()) ?? jsonFormat
}
