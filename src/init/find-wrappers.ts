import type * as t from '@babel/types'
import { BUILT_IN_NAMES } from '../extract/formatjs/names.ts'
import { constantString } from '../script/evaluate.ts'
import type { Call } from '../script/nodes.ts'
import { isCall, keyOf, nameOf, unwrap } from '../script/nodes.ts'
import type { Script } from '../script/script.ts'
import { walk } from '../script/walk.ts'
import { byCodeUnit, groupBy } from '../text/collections.ts'
import type { Choices } from './choices.ts'
import { listIn } from './choices.ts'
import type { Reference } from './match.ts'
import type { Code } from './read-code.ts'
import type { Repository } from './repository.ts'
import { filesQuoting, scriptOrNone } from './source-clues.ts'

type NameSetting = 'additional-component-names' | 'additional-function-names' | 'additional-collection-names'

/** One use of a function or component that may be a wrapper around FormatJS's own. */
interface Use {
  setting: NameSetting
  name: string
  /** The id. For a collection it is the prefix with the first key, which is an id or the start of some.  */
  id: string | undefined
  defaultMessage: string | undefined
}

/** A wrapper that matters shows in the first files already. */
const MOST_FILES = 400
/** A longer script is a bundle, in which the names are no longer the project's own. */
const LONGEST_FILE = 500_000
/** A component such as `<Input id="email">` may have the id of a message by chance, but not this often. */
const LEAST_BARE_IDS = 3

/**
 * The project's own functions and components through which it declares messages that the catalog has and the extractor
 * misses, one setting in each item. These are guesses: the caller keeps those that a trial bears out.
 */
export function findWrappers(repository: Repository, sources: readonly string[], code: Code, reference: Reference) {
  const missing = [...reference.ids].filter((id) => !code.messages.has(id))
  const missingIds = new Set(missing)
  const missingTexts = new Set(missing.flatMap((id) => reference.texts?.get(id) || []))
  const missingStarts = new Set(missing.flatMap((id) => [...id.matchAll(/\./g)].map(({ index }) => id.slice(0, index))))

  const files = filesQuoting(repository, sources, [...missingIds, ...missingTexts])
  const uses = files.slice(0, MOST_FILES).flatMap((path) => usesIn(repository, path))

  function isFound({ setting, id = '', defaultMessage = '' }: Use): boolean {
    if (setting === 'additional-collection-names' && missingStarts.has(id)) return true
    return missingIds.has(id) || (id === '' && missingTexts.has(defaultMessage))
  }

  function isWrapper(same: readonly Use[]): boolean {
    const found = same.filter(isFound)
    const strangers = same.filter(
      (use) => !isFound(use) && !reference.ids.has(use.id ?? '') && use.defaultMessage === undefined,
    )
    if (found.some((use) => use.defaultMessage !== undefined)) return found.length >= strangers.length
    const least = same[0]?.setting === 'additional-collection-names' ? 1 : LEAST_BARE_IDS
    return found.length >= least && found.length > 2 * strangers.length
  }

  return [...groupBy(uses, ({ setting }) => setting)].flatMap(([setting, ofSetting]): Choices[] => {
    const names = [...groupBy(ofSetting, ({ name }) => name)]
      .filter(([, same]) => isWrapper(same))
      .map(([name]) => name)
    if (names.length === 0) return []
    const value = [...new Set([...listIn(code.choices[setting]), ...names.sort(byCodeUnit)])]
    return [{ [setting]: { value, why: `messages of ${reference.path} are declared through these` } }]
  })
}

function usesIn(repository: Repository, path: string): Use[] {
  const text = /\.[cm]?[jt]sx?$/.test(path) ? repository.text(path) : undefined
  const script = text && text.length <= LONGEST_FILE ? scriptOrNone(text, path) : undefined
  const uses: Use[] = []
  if (!script) return uses
  walk(script.program, (node) => {
    const use = node.type === 'JSXOpeningElement' ? componentUse(node, script) : isCall(node) && callUse(node, script)
    const saysSomething = use && (use.id ?? use.defaultMessage) !== undefined
    if (saysSomething && !BUILT_IN_NAMES.includes(use.name)) uses.push(use)
  })
  return uses
}

function componentUse({ name, attributes }: t.JSXOpeningElement, script: Script): Use | undefined {
  if (name.type !== 'JSXIdentifier' || !/^[A-Z]/.test(name.name)) return undefined
  function attribute(wanted: string): string | undefined {
    const found = attributes.find((one) => one.type === 'JSXAttribute' && one.name.name === wanted)
    return found?.type === 'JSXAttribute' && found.value ? constantString(found.value, script) : undefined
  }
  const setting = 'additional-component-names'
  return { setting, name: name.name, id: attribute('id'), defaultMessage: attribute('defaultMessage') }
}

function callUse({ callee, arguments: [first, second] }: Call, script: Script): Use | undefined {
  const name = nameOf(callee)
  if (!name || !first) return undefined
  // name('prefix', { key: 'Text' })
  const [firstEntry] = second ? propertiesIn(second) : []
  const prefix = firstEntry && constantString(first, script)
  if (firstEntry && prefix) {
    return {
      setting: 'additional-collection-names',
      name,
      id: `${prefix}.${keyOf(firstEntry)}`,
      defaultMessage: undefined,
    }
  }
  // name({ id, defaultMessage })
  const descriptor = descriptorIn(first, script)
  if ((descriptor.id ?? descriptor.defaultMessage) !== undefined) {
    return { setting: 'additional-function-names', name, ...descriptor }
  }
  // name({ key: { id, defaultMessage } })
  const inner = propertiesIn(first).map(({ value }) => descriptorIn(value, script))
  const member = inner.find(({ defaultMessage }) => defaultMessage !== undefined)
  return member && { setting: 'additional-collection-names', name, ...member }
}

function propertiesIn(node: t.Node): t.ObjectProperty[] {
  const object = unwrap(node)
  return object.type === 'ObjectExpression' ? object.properties.filter((one) => one.type === 'ObjectProperty') : []
}

function descriptorIn(node: t.Node, script: Script): Pick<Use, 'id' | 'defaultMessage'> {
  function property(wanted: string): string | undefined {
    const found = propertiesIn(node).find((one) => keyOf(one) === wanted)
    return found && constantString(found.value, script)
  }
  return { id: property('id'), defaultMessage: property('defaultMessage') }
}
