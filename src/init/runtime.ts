import { posix } from 'node:path'
import { TYPE } from '@formatjs/icu-messageformat-parser'
import { outlineOf } from '../icu/outline.ts'
import type { Project } from '../settings/project.ts'
import { count } from '../text/words.ts'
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

/** The app's own texts show whether it passes `ignoreTag`: with tags on, it could not have shipped so many that do not parse. */
export function chooseSyntaxByTexts(texts: readonly string[]): Choices {
  const outlines = texts.filter((text) => text.includes('<')).map((text) => outlineOf(text, 'icu'))
  const withTags = outlines.filter(({ uses }) => uses.some(({ type }) => type === TYPE.tag)).length
  const broken = outlines.filter(({ error, text }) => error && !outlineOf(text, 'no-tags').error).length
  if (broken <= Math.max(3, withTags)) return {}
  const why = `${count(broken, 'source text')} parse only if tags are text, as they are with ignoreTag`
  return { syntax: { value: 'no-tags', why } }
}

/** A package that leaves the runtime to the app that uses it is a library, whose translations that app needs. */
export function isLibrary(repository: Repository, home: string): boolean {
  const runtime = findDependency(repository, home, Object.keys(RUNTIMES))
  return runtime?.isPeer === true && posix.dirname(runtime.file) === home
}
