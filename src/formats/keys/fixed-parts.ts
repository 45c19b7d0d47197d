import type { FixedPart } from '../../model/catalog.ts'
import type { Container } from './tree.ts'

/** A fallback is not among them, since an edit overrides it. */
export function fixedPartsOf({ members }: Container, prefix = ''): FixedPart[] {
  return members.flatMap((member) => {
    if (member.isFallback) return []
    // A key that starts with a null character was made up from an offset, which differs between versions of the file.
    const key = member.key.startsWith('\0') ? prefix : prefix + member.key
    if (member.kind === 'container') return fixedPartsOf(member.container, `${key}.`)
    if (member.kind === 'text') return member.isFixed ? [{ key, content: member.text }] : []
    return member.content === '' ? [] : [{ key, content: member.content }]
  })
}
