import type { Node } from '@babel/types'

const isNode = (value: unknown): value is Node => typeof (value as Node | null | undefined)?.type === 'string'

/**
 * Visits a node and all below it, parents first. If `visit` returns false, what is below that node is skipped.
 * It keeps a stack of its own, because a long chain of `+` is a very deep tree.
 */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => unknown): void {
  const nodes = [root]
  const parents: Node[] = []
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    if (visit(node, parents.pop()) === false) continue
    for (const child of childrenOf(node).reverse()) {
      nodes.push(child)
      parents.push(node)
    }
  }
}

const byStart = (left: Node, right: Node): number => (left.start ?? 0) - (right.start ?? 0)

/** In the order of the text. */
function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  for (const value of Object.values(node)) {
    if (typeof value !== 'object') continue
    if (isNode(value)) children.push(value)
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item)
  }
  // They nearly always are in order, and sorting would cost more than the rest of the walk.
  const isInOrder = children.every((child, index) => index === 0 || byStart(children[index - 1] as Node, child) <= 0)
  return isInOrder ? children : children.sort(byStart)
}
