import { extname } from 'node:path'
import type { CatalogFormat } from './format.ts'
import { jsonFormat } from './json/json-format.ts'
import { orJson } from './json/misnamed.ts'

const json = async () => jsonFormat
const yaml = async () => (await import('./yaml/yaml-format.ts')).yamlFormat
const script = async () => (await import('./module/module-format.ts')).moduleFormat
const po = async () => (await import('./po/po-format.ts')).poFormat
const properties = async () => (await import('./properties/properties-format.ts')).propertiesFormat

/** By file extension. JSON is always at hand; any other format is loaded when a file first needs it. */
const FORMATS: Record<string, () => Promise<CatalogFormat>> = {
  '.json': json,
  '.jsonc': json,
  '.arb': json,
  '.yml': yaml,
  '.yaml': yaml,
  '.js': script,
  '.jsx': script,
  '.mjs': script,
  '.cjs': script,
  '.ts': script,
  '.tsx': script,
  '.mts': script,
  '.cts': script,
  '.po': po,
  '.pot': po,
  '.properties': properties,
}

/** The extensions that name a format, each with its dot. */
export const CATALOG_EXTENSIONS: readonly string[] = Object.keys(FORMATS)

/** A file whose extension names no format is read as JSON. */
export async function formatFor(path: string): Promise<CatalogFormat> {
  const format = (await FORMATS[extname(path).toLowerCase()]?.()) ?? jsonFormat
  return format === jsonFormat ? format : orJson(format)
}
