import type { SourceVersion } from '../model/record.ts'
import { flattenedForm } from './flatten.ts'

/** Loaded on demand: most runs hash nothing, and the module slows the start. */
const createHash = (algorithm: string) => process.getBuiltinModule('node:crypto').createHash(algorithm)

/** Stands for a source text of which nothing is known but that it was another than today's. */
export const UNKNOWN_SOURCE: SourceVersion = 'sha256:0000000000000000'

export const isHash = (version: SourceVersion): boolean => version.length === 23 && /^sha256:[\da-f]+$/.test(version)

/** Of the flattened form, so that turning `flatten` on or off changes no hash. */
export const hashOf = (version: SourceVersion): string =>
  isHash(version) ? version : `sha256:${createHash('sha256').update(flattenedForm(version)).digest('hex').slice(0, 16)}`

export function isExactly(version: SourceVersion | undefined, text: string): boolean {
  return version === text || (version !== undefined && isHash(version) && hashOf(text) === version)
}

/** Flattening changes how a message is written, not what it says. */
export function saysTheSame(version: SourceVersion, text: string): boolean {
  return isExactly(version, text) || flattenedForm(version) === flattenedForm(text)
}

export const readableSource = (version: SourceVersion | undefined): string | undefined =>
  version === undefined || isHash(version) ? undefined : version
