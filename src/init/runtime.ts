import { posix } from 'node:path'
import type { Project } from '../settings/project.ts'
import type { Choices } from './choices.ts'
import type { Dependency } from './dependencies.ts'
import { findDependency, findDependencyAnywhere } from './dependencies.ts'
import type { Repository } from './repository.ts'

type Syntax = Project['syntax']

/** The libraries that show ICU messages, each with the syntax that its major versions read. An app's own come first. */
const RUNTIMES: Record<string, (major: number) => Syntax> = {
  'react-intl': (major) => (major < 3 ? 'legacy' : major < 4 ? 'no-tags' : 'icu'),
  'next-intl': () => 'icu',
  'use-intl': () => 'icu',
  'gatsby-plugin-intl': () => 'icu',
  'gatsby-plugin-react-intl': () => 'icu',
  '@umijs/max': () => 'no-tags',
  '@umijs/plugin-locale': () => 'no-tags',
  // Before it moved to FormatJS, this was another library, built on the first intl-messageformat.
  'vue-intl': (major) => (major < 5 ? 'legacy' : 'icu'),
  '@vintl/vintl': () => 'icu',
  'ember-intl': (major) => (major < 5 ? 'legacy' : 'no-tags'),
  'svelte-i18n': () => 'no-tags',
  'react-intl-universal': () => 'no-tags',
  '@lingui/core': () => 'no-tags',
  '@lingui/react': () => 'no-tags',
  'i18next-icu': () => 'no-tags',
  '@formatjs/intl': () => 'icu',
  'intl-messageformat': (major) => (major < 6 ? 'legacy' : major < 8 ? 'no-tags' : 'icu'),
  '@internationalized/message': () => 'icu',
  '@messageformat/core': () => 'no-tags',
  messageformat: () => 'no-tags',
  'format-message': () => 'no-tags',
}

/** The library that shows the messages of the code in `folder`. */
export function findRuntime(repository: Repository, folder: string): Dependency | undefined {
  const names = Object.keys(RUNTIMES)
  return findDependency(repository, folder, names) ?? findDependencyAnywhere(repository, names)
}

export function chooseSyntax(repository: Repository, folder: string): Choices {
  const runtime = findRuntime(repository, folder)
  const syntax = runtime && RUNTIMES[runtime.name]?.(runtime.major ?? Number.POSITIVE_INFINITY)
  if (!runtime || !syntax || syntax === 'icu') return {}
  const library = [runtime.name, runtime.major].filter((part) => part !== undefined).join(' ')
  return { syntax: { value: syntax, why: `that is how ${library}, in ${runtime.file}, reads messages` } }
}

/** A package that leaves the runtime to the app that uses it is a library, whose translations that app needs. */
export function isLibrary(repository: Repository, home: string): boolean {
  const runtime = findDependency(repository, home, Object.keys(RUNTIMES))
  return runtime?.isPeer === true && posix.dirname(runtime.file) === home
}
