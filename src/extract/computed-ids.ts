/** What is known of an id that the code puts together: `*` stands for each computed part. */
export interface ComputedId {
  pattern: string
  offset: number
}

const TEMPLATE = /`((?:[^`$\\\n]|\$(?!\{)){0,200})\$\{([^`]{0,300})`?/g
/** Found from its end, which is much rarer than its start. */
const CONCATENATION = /(['"])\s*(?:\+|\.concat\()(?<=\1([^'"\n]{1,200})\1\s*(?:\+|\.concat\())/g
const JOINED_LIST = /\[\s*(['"])([\w.-]{1,200})\1\s*,[^[\]]{1,200}\]\s*\.join\(\s*['"]([._:/-])['"]/g

/** Within the value of an `id`, or the first argument of what may be a translating function. */
const ID_PROPERTY = /(?:\bid|Id|ID)['"]?\s*(?::|=(?![=>]))(?:[^;,\n]|\n[ \t]*[?:`'"/(])*\s*$/
const TRANSLATING_CALL = /(?:(?<![\w$])\$?(?:t|tr|_|__|i18n|msg)|[Tt]ranslate\w*|[Ll]ocali[sz]e\w*|Message)\(\s*$/
const IN_HTML_TAG = /<[a-z][\w-]*\s[^<>]*\bid=[^<>]*$/
/** Anywhere else, only a start such as `status.` is taken for part of an id. */
const NAMESPACE = /^[\w$\x80-\uffff-]+[._:/-]\S*$/

export function findComputedIds(text: string): ComputedId[] {
  const found: ComputedId[] = []
  function isInIdPosition(offset: number): boolean {
    const before = text.slice(Math.max(0, offset - 200), offset)
    return TRANSLATING_CALL.test(before) || (ID_PROPERTY.test(before) && !IN_HTML_TAG.test(before))
  }
  function addPrefix(prefix: string, offset: number): void {
    if (NAMESPACE.test(prefix) || isInIdPosition(offset)) found.push({ pattern: `${prefix}*`, offset })
  }

  for (const { 1: head = '', 2: rest = '', index } of text.matchAll(TEMPLATE)) {
    if (head) addPrefix(head, index)
    else {
      const pattern = `\${${rest}`.replace(/\$\{[^}]*\}?/g, '*')
      if (/[^\W_]/.test(pattern) && isInIdPosition(index)) found.push({ pattern, offset: index })
    }
  }
  for (const { 2: prefix = '', index } of text.matchAll(CONCATENATION)) addPrefix(prefix, index - prefix.length - 1)
  for (const { 2: first, 3: separator, index } of text.includes('.join(') ? text.matchAll(JOINED_LIST) : [])
    addPrefix(`${first}${separator}`, index)
  return found
}
