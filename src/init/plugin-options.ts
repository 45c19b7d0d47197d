import { posix } from 'node:path'
import type * as t from '@babel/types'
import { bindingOf } from '../script/bindings.ts'
import { constantString } from '../script/evaluate.ts'
import { isCall, keyOf, startOf } from '../script/nodes.ts'
import { resolve } from '../script/resolve.ts'
import type { Script } from '../script/script.ts'
import { walk } from '../script/walk.ts'
import { SETTINGS } from '../settings/table.ts'
import type { Choice, Choices } from './choices.ts'
import type { Repository } from './repository.ts'
import { packagesAround } from './repository.ts'
import { scriptOrNone } from './source-clues.ts'

const BUILD_CONFIG =
  /^(\.(babel|swc|eslint)rc|package\.json|[\w.-]*(babel|vite|webpack|next|nuxt|astro|rollup|rolldown|rspack|rsbuild|craco|eslint)[\w.-]*config)/

const SETTING_OF_OPTION = {
  idInterpolationPattern: 'id-interpolation-pattern',
  additionalFunctionNames: 'additional-function-names',
  additionalComponentNames: 'additional-component-names',
  preserveWhitespace: 'preserve-whitespace',
  flatten: 'flatten',
} as const

/** Other plugins have options of these names too. */
const AMBIGUOUS = ['flatten', 'preserveWhitespace']
const PLUGIN_NAME = /formatjs|react-intl/i

type OptionName = keyof typeof SETTING_OF_OPTION

/** The settings that FormatJS's compiler plugins are given in the build's config files, one in each item. */
export function pluginOptions(repository: Repository, folders: readonly string[]): Choices[] {
  const homes = new Set(folders.flatMap((folder) => packagesAround(repository, folder)))
  const configs = [...repository.files].filter(
    (path) => homes.has(posix.dirname(path)) && BUILD_CONFIG.test(posix.basename(path)),
  )
  return configs.flatMap((path) => {
    const script = PLUGIN_NAME.test(repository.text(path)) ? parseConfig(repository, path) : undefined
    return script ? choicesIn(script, path) : []
  })
}

/** JSON is an expression of JavaScript, so one parser reads every kind of config. */
function parseConfig(repository: Repository, path: string): Script | undefined {
  const isScript = /\.[cm]?[jt]s$/.test(path)
  return isScript
    ? scriptOrNone(repository.text(path), path)
    : scriptOrNone(`(${repository.text(path)}\n)`, `${path}.js`)
}

function choicesIn(script: Script, path: string): Choices[] {
  const options = new Map<OptionName, Choice['value']>()
  const strings = new Set<string>()
  walk(script.program, (node) => {
    if (node.type === 'StringLiteral') strings.add(node.value)
    const name = node.type === 'ObjectProperty' ? keyOf(node) : undefined
    if (node.type !== 'ObjectProperty' || !name || !Object.hasOwn(SETTING_OF_OPTION, name)) return
    if (AMBIGUOUS.includes(name) && !isGivenToPlugin(script.parentOf(node), script)) return
    const value = literalOf(node.value, script)
    if (value !== undefined) options.set(name as OptionName, value)
  })

  // The SWC plugin takes `flatten` and does nothing with it. Unplugin flattens unless it is told not to.
  if (strings.has('@swc/plugin-formatjs') && !path.endsWith('package.json')) options.delete('flatten')
  const choices = [...options]
    .filter(([name, value]) => value !== false && value !== SETTINGS.get(SETTING_OF_OPTION[name])?.default)
    .map(([name, value]): Choices => ({ [SETTING_OF_OPTION[name]]: { value, why: `as in ${path}` } }))
  const usesUnplugin = [...strings].some((text) => text.startsWith('@formatjs/unplugin'))
  if (usesUnplugin && !options.has('flatten') && !path.endsWith('package.json')) {
    choices.push({ flatten: { value: true, why: `@formatjs/unplugin, in ${path}, flattens by default` } })
  }
  return choices
}

/** As in `formatjs(options)`, `['formatjs', options]` or `{ loader: 'formatjs', options }`, or beside a telling option. */
function isGivenToPlugin(options: t.Node | undefined, script: Script): boolean {
  if (options?.type !== 'ObjectExpression') return false
  const keys = options.properties.flatMap((one) => (one.type === 'ObjectProperty' ? (keyOf(one) ?? []) : []))
  if (keys.some((key) => Object.hasOwn(SETTING_OF_OPTION, key) && !AMBIGUOUS.includes(key))) return true
  const parent = script.parentOf(options)
  const owner = parent?.type === 'ObjectProperty' ? script.parentOf(parent) : parent
  const importedFrom =
    isCall(owner) && owner.callee.type === 'Identifier' ? bindingOf(owner.callee, script)?.imported?.from : undefined
  const before = owner && owner.type !== 'VariableDeclarator' ? script.text.slice(startOf(owner), startOf(options)) : ''
  return PLUGIN_NAME.test(importedFrom ?? before)
}

function literalOf(node: t.Node, script: Script): Choice['value'] | undefined {
  const [value] = resolve(node, script)
  if (value?.node.type === 'BooleanLiteral') return value.node.value
  if (value?.node.type !== 'ArrayExpression') return constantString(node, script)
  const items = value.node.elements.flatMap((item) => (item && constantString(item, script)) ?? [])
  return items.length > 0 ? items : undefined
}
