import type { MessageNames } from '../formatjs/names.ts'
import { componentName, withoutMarkupComments } from './markup.ts'
import { blankOut, type ScriptPart } from './parts.ts'

const OTHER_BLOCK = /<(script|style)\b[\s\S]*?(?:<\/\1>|$)/g
const OPENING_TAG = /<([A-Za-z][\w-]*)((?:\s+[^\s"'<>=/]+(?:="[^"]*"|='[^']*')?){1,100})\s*\/?>/g
const ATTRIBUTE = /([^\s=]+)(?:=("[^"]*"|'[^']*'))?/g
const FIELD = /^(:|v-bind:)?(id|defaultMessage|default-message|description)$/

/** The message components in the template of a Vue file, each as a tag of JSX. FormatJS's walker passes over them. */
export function messageTagsIn(text: string, names: MessageNames): ScriptPart[] {
  const template = withoutMarkupComments(text.replace(OTHER_BLOCK, blankOut))
  return [...template.matchAll(OPENING_TAG)].flatMap(({ 1: tag = '', 2: attributes = '', index }) => {
    const name = componentName(tag)
    if (!names.kindOf(name, 'tag')) return []
    return { source: `<${name.padEnd(tag.length)}${attributes.replace(ATTRIBUTE, asJsx)}/>`, offset: index }
  })
}

/** An attribute of the same length, so that every offset stays. Those that are no part of a descriptor are blanked. */
function asJsx(attribute: string, name: string, quoted?: string): string {
  const [, binding, field] = FIELD.exec(name) ?? []
  if (!field || !quoted) return blankOut(attribute)
  const value = binding ? `{${quoted.slice(1, -1)}}` : quoted
  return `${field.replace('-m', 'M')}=${value}`.padStart(attribute.length)
}
