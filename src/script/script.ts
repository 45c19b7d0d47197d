import type { Comment, Function as FunctionNode, Identifier, JSXIdentifier, Node, Program } from '@babel/types'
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
  nodes(): readonly Node[]
  parentOf(node: Node): Node | undefined
  /** Every identifier with this spelling, whatever it stands for. */
  spelled(name: string): readonly Name[]
  imported(specifier: string): Script | undefined
  /** Set where the script is read as it is during one call of a function, whose parameters are then known. */
  frame?: Frame
}

/** One call of one of the project's own functions. */
export interface Frame {
  callee: FunctionNode
  /** The script of the function, as it is outside this call. */
  outside: Script
  arguments: Located[]
  /** The number of calls that lead here, this one included. */
  depth: number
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
    return { nodes: [...parents.keys()], parents, names }
  })
  return {
    ...parsed,
    nodes: () => index().nodes,
    parentOf: (node) => index().parents.get(node),
    spelled: (name) => index().names.get(name) ?? [],
    imported: (specifier) => load?.(specifier, parsed.path),
  }
}

/**
 * Gives a function that computes something of a node once. It answers `unknown` for a node that depends on itself, and
 * beyond `mostLevels` of nested questions.
 */
export function oncePerNode<T>(compute: (node: Node, script: Script) => T, unknown: T, mostLevels: number) {
  const answersByScript = new WeakMap<Script, Map<Node, T>>()
  let levels = 0
  return (node: Node, script: Script): T => {
    const answers = answersByScript.get(script) ?? new Map<Node, T>()
    answersByScript.set(script, answers)
    if (!answers.has(node) && levels < mostLevels) {
      answers.set(node, unknown)
      levels++
      try {
        answers.set(node, compute(node, script))
      } finally {
        levels--
      }
    }
    return answers.get(node) ?? unknown
  }
}
