import { groupBy } from '../../text/collections.ts'
import { firstArgumentTokens } from './call-tokens.ts'
import type { ScriptDescriptor, ScriptMessages } from './extract-script.ts'
import type { MessageNames } from './names.ts'

/** A property, an attribute or a constant, but not a type. */
const TEXT_KEY = /(?<!\.)\bdefaultMessage['"]?\]?\s*(?::(?!\s*string\b)|=(?!=))/g
/** Not one with an object, which is the name of an entry or something that the extractor reads. */
const DESCRIPTION_KEY = /\bdescription(?:['"]?\]?\s*:(?!\s*\{)|\s*=|(?<=[{,\n]\s*description)\s*[,}])/g
const ID_KEY = /[{,]\s*['"]?id['"]?\s*:/g
const COLLECTION = /^[\w$.]*defineMessages\b/
const ENTITY = /&#?\w+;/
/** What follows a name in nearly every call: a descriptor, or a reference to one. */
const PLAIN_ARGUMENT = /\(\s*(?:\{|[\w$.]+\s*[,)])/y
const OBJECT_IN_SPREAD = /\{\s*\.\.\.[^{}]{0,500}\{\s*['"]?id\b/

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0

/** Whether a script gives a name to a message function or component, or calls a collection that FormatJS does not know. */
export function hasOwnNames(script: string, names: MessageNames): boolean {
  return names.renamed.test(script) || names.collections.some((name) => script.includes(name))
}

/**
 * Whether a script may hold more than FormatJS's extractor found in it. Parsing takes many times as long as extracting,
 * so this looks for anything that the result does not account for. A false alarm costs only time.
 */
export function mayHoldMore(script: string, found: ScriptMessages, names: MessageNames): boolean {
  const { descriptors, skipped, isRefused } = found
  if (isRefused || skipped.length > 0) return true
  if (countOf(TEXT_KEY, script) > descriptors.filter(({ defaultMessage }) => defaultMessage !== undefined).length) {
    return true
  }
  for (const ofOneCall of groupBy(descriptors, ({ start }) => start).values()) {
    if (isPartlyRead(script.slice(ofOneCall[0].start, ofOneCall[0].end), ofOneCall)) return true
  }
  return [...script.matchAll(names.used)].some((use) => isUnusual(script, use, found, names))
}

function isPartlyRead(call: string, descriptors: ScriptDescriptor[]): boolean {
  const described = descriptors.filter(({ description }) => typeof description === 'string')
  if (countOf(DESCRIPTION_KEY, call) > described.length) return true
  if (COLLECTION.test(call)) return countOf(ID_KEY, call) > descriptors.length
  return call.startsWith('<') && ENTITY.test(call)
}

/** Finds the forms that can hide an id without a text, which the count of texts does not notice. */
function isUnusual(script: string, use: RegExpExecArray, found: ScriptMessages, names: MessageNames): boolean {
  const { 1: called, 2: tag, index } = use
  const end = index + use[0].length
  if (tag) return tag.includes('.') || OBJECT_IN_SPREAD.test(script.slice(end, end + 1000))
  if (names.kindOf(called, 'call') === 'collections') {
    return !found.descriptors.some((descriptor) => descriptor.start <= index && index < descriptor.end)
  }
  PLAIN_ARGUMENT.lastIndex = end
  if (PLAIN_ARGUMENT.test(script)) return false
  // From the bracket on, because the quote that ends a quoted name would start a string.
  for (const { value } of firstArgumentTokens(script, script.indexOf('(', end))) if (value === '{') return true
  return false
}
