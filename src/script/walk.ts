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

/** In the order of the text. */
function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value)
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item)
  }
  return children.length < 2 ? children : children.sort((left, right) => (left.start ?? 0) - (right.start ?? 0))
}
