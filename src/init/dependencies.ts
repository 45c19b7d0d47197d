import { posix } from 'node:path'
import { parse as parseJson } from 'jsonc-parser'
import type { Repository } from './repository.ts'
import { isAside, packagesAround } from './repository.ts'

export interface Dependency {
  name: string
  /** The lowest major version that its range allows. Undefined for a range such as `workspace:*`. */
  major: number | undefined
  /** The package.json that names it. */
  file: string
  /** The package leaves installing it to the app that uses the package. */
  isPeer: boolean
}

/** What a package installs comes before what it only tolerates. */
const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies']

/**
 * The first of these packages that the code in `folder` depends on, looking in its own package.json and then in those
 * around it. `names` are in order of precedence.
 */
export function findDependency(
  repository: Repository,
  folder: string,
  names: readonly string[],
): Dependency | undefined {
  const manifests = packagesAround(repository, folder).map((home) => posix.join(home, 'package.json'))
  return firstIn(repository, manifests, names)
}

/** The same over every package of the repository, for catalogs that are a package of their own. */
export function findDependencyAnywhere(repository: Repository, names: readonly string[]): Dependency | undefined {
  const manifests = [...repository.files].filter((path) => posix.basename(path) === 'package.json' && !isAside(path))
  return firstIn(repository, manifests, names)
}

function firstIn(repository: Repository, manifests: readonly string[], names: readonly string[]) {
  for (const file of manifests) {
    const manifest = Object(parseJson(repository.text(file)))
    for (const name of names) {
      const ranges = SECTIONS.map((section) => Object(manifest[section])[name])
      const range = ranges.find((one) => typeof one === 'string')
      if (range === undefined) continue
      const major = /^(?:npm:.+@)?[\^~>=v\s]*(\d+)/.exec(range)?.[1]
      return { name, file, major: major === undefined ? undefined : Number(major), isPeer: ranges.at(-1) !== undefined }
    }
  }
  return undefined
}
