import { type ASTv1, preprocess, traverse } from '@glimmer/syntax'
import { HELPERS } from '../formatjs/names.ts'
import type { HelperCall } from './parts.ts'

export function findHelperCalls(template: string, offset = 0): HelperCall[] {
  const calls: HelperCall[] = []
  function visit({ path, params, loc }: ASTv1.MustacheStatement | ASTv1.SubExpression): void {
    if (path.type !== 'PathExpression' || !HELPERS.includes(path.original)) return
    const [defaultMessage, description] = params.map((param) =>
      param.type === 'StringLiteral' ? param.value.trim().replace(/\s+/g, ' ') : undefined,
    )
    const start = offset + (loc.getStart().offset ?? 0)
    calls.push({ defaultMessage, description, start, end: offset + (loc.getEnd().offset ?? 0) })
  }
  traverse(preprocess(template), { MustacheStatement: visit, SubExpression: visit })
  return calls
}
