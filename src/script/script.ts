import type { Comment, Identifier, JSXIdentifier, Node, Program } from '@babel/types'
import { append, once } from '../text/collections.ts'
import { walk } from './walk.ts'

export type Name = Identifier | JSXIdentifier

/** Gives the script that `specifier` names in the file at `importer`, if it can be had. */
export type ImportLoader = (specifier: string, importer: string) => Script | undefined

/** A parsed file. The offsets of its nodes are into `text`. */
export interface Script {
  path: string
  text: string
  program: Program
  comments: Comment[]
  /** All of them, parents first. This is quicker than a walk once anything has been looked up. */
  nodes(): Iterable<Node>
  parentOf(node: Node): Node | undefined
  /** Every identifier with this spelling, whatever it stands for. */
  spelled(name: string): readonly Name[]
  imported(specifier: string): Script | undefined
}

/** A node, and the script that it is in. */
export interface Located {
  node: Node
  script: Script
}

export function scriptOf(parsed: Pick<Script, 'path' | 'text' | 'program' | 'comments'>, load?: ImportLoader): Script {
  const index = once(() => {
    const parents = new Map<Node, Node | undefined>()
    const names = new Map<string, Name[]>()
    walk(parsed.program, (node, parent) => {
      parents.set(node, parent)
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') append(names, node.name, node)
    })
    return { parents, names }
  })
  return {
    ...parsed,
    nodes: () => index().parents.keys(),
    parentOf: (node) => index().parents.get(node),
    spelled: (name) => index().names.get(name) ?? [],
    imported: (specifier) => load?.(specifier, parsed.path),
  }
}
