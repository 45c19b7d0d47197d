import { flattenLikeOlderTools, flattenLikePlugins } from '../../icu/flatten-like-tools.ts'
import type { Description, Instability, OtherId } from '../../model/message.ts'
import type { Project } from '../../settings/project.ts'
import { byCodeUnit } from '../../text/collections.ts'
import { generateId, type ScriptContext, type WrittenMessage } from './run-core.ts'

/** Why today's build plugins give a message without an id another one than the extractor, if they do. */
export function instabilityOf(
  { defaultMessage: text = '', description }: WrittenMessage,
  extractedText: string | undefined,
  { project }: ScriptContext,
): Instability | undefined {
  if (typeof description === 'object') return 'object-description'
  if (spacedLikePlugins(text, project) !== text) return 'spaces'
  return project.flatten && flattenLikePlugins(text) !== extractedText ? 'flatten' : undefined
}

/** The ids that FormatJS's other tools generate for a message. A test holds them to those of the real tools. */
export function otherIdsOf(
  { defaultMessage: text = '', description }: WrittenMessage,
  extracted: WrittenMessage & { id: string },
  context: ScriptContext,
): OtherId[] {
  const ofDescription: OtherText = {
    defaultMessage: extracted.defaultMessage ?? '',
    cause: description === '' ? 'empty-description' : 'object-description',
    mayReplace: true,
  }
  const others = new Map<string, OtherId>()
  for (const other of [ofDescription, ...otherTexts(text, context.project)]) {
    const { defaultMessage } = other
    const ids = [
      generateId({ defaultMessage, description }, context),
      ...otherEndings(description).map((ending) => generateId({ defaultMessage: defaultMessage + ending }, context)),
    ]
    for (const id of ids) if (id !== extracted.id && !others.has(id)) others.set(id, { ...other, id, description })
  }
  return [...others.values()]
}

type OtherText = Omit<OtherId, 'id' | 'description'>

/** The extractor collapses the spaces of a single string, but not those of strings joined with `+`. */
function spacedLikePlugins(text: string, project: Project): string {
  if (project['preserve-whitespace']) return text
  return text.replace(/\p{White_Space}+/gu, ' ').replace(/^ | $/g, '')
}

function otherTexts(written: string, project: Project): OtherText[] {
  const { flatten } = project
  const text = spacedLikePlugins(written, project)
  // An id from the other side of `flatten` is never taken over, or changing the setting would do nothing.
  // @formatjs/unplugin flattens unless it is told not to, and the SWC plugin does not even when it is told to.
  const flattened = [flattenLikePlugins(text), flattenLikeOlderTools(text)].map(
    (defaultMessage): OtherText => ({ defaultMessage, cause: 'flatten', mayReplace: flatten }),
  )
  if (!flatten) return [{ defaultMessage: text, cause: 'spaces', mayReplace: true }, ...flattened]
  return [...flattened, { defaultMessage: text, cause: 'flatten', mayReplace: false, onlyWith: '@swc/plugin-formatjs' }]
}

/** The tools hash `text#description`, and differ in what they append for a description that is empty or an object. */
function otherEndings(description: Description | undefined): string[] {
  // Babel's plugin turns an object into a string, SWC's sorts its keys, and unplugin leaves it out.
  if (typeof description === 'object') return ['#[object Object]', `#${sortedJson(description)}`, '']
  return description === '' ? ['#'] : []
}

/** As Rust writes it, with a whole number as `1.0`. */
function sortedJson(description: object): string {
  const fields = Object.entries(description)
    .sort(([left], [right]) => byCodeUnit(left, right))
    .map(([key, value]) => `${JSON.stringify(key)}:${Number.isInteger(value) ? `${value}.0` : JSON.stringify(value)}`)
  return `{${fields.join()}}`
}
