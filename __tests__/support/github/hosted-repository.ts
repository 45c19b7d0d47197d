import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gitIn } from '../git.ts'
import { scratchFolder } from '../project.ts'

export const REPOSITORY = 'acme/shop'

const CONFIG = `[core]
  bare = true
[http]
  receivepack = true
[uploadpack]
  allowAnySHA1InWant = true
  allowFilter = true
[receive]
  autogc = false
`
/** The server sets REFUSAL for a push that a rule is to stop. */
const PRE_RECEIVE = '#!/bin/sh\n[ -z "$REFUSAL" ] || { printf "%s\\n" "$REFUSAL" >&2; exit 1; }\n'

const asBytes = (content) =>
  Buffer.from(
    typeof content === 'string' || Buffer.isBuffer(content) ? content : `${JSON.stringify(content, null, 2)}\n`,
  )
const data = (bytes) => [`data ${bytes.length}\n`, bytes, '\n']

/** The bare repository behind the stand-in, with what people do to it and what tests read from it. */
export function hostedRepository() {
  const projectRoot = scratchFolder()
  const folder = join(projectRoot, REPOSITORY)
  mkdirSync(join(folder, 'hooks'), { recursive: true })
  const git = gitIn(folder)
  git('init -q --bare --template= -b main')
  writeFileSync(join(folder, 'config'), CONFIG)
  writeFileSync(join(folder, 'hooks/pre-receive'), PRE_RECEIVE, { mode: 0o755 })
  let clock = 1_700_000_000

  const refs = () =>
    new Map(
      git(['for-each-ref', '--format=%(refname) %(objectname)'])
        .split('\n')
        .map((line) => line.split(' ')),
    )
  const tip = (branch) => refs().get(`refs/heads/${branch}`)
  const read = (ref, path) => git(['cat-file', 'blob', `${ref}:${path}`], { raw: true }).toString()

  /** Commits files to a branch, which starts from main if it is new. Null deletes; `modes` sets a file's mode. */
  function push(
    branch,
    files,
    { from = tip(branch) ?? tip('main'), author = 'developer', message = 'Change files', modes = {} } = {},
  ) {
    const stream = [
      `commit ${branch.startsWith('refs/') ? branch : `refs/heads/${branch}`}\nmark :1\n`,
      `committer ${author} <${author}@example.test> ${clock++} +0000\n`,
      ...data(Buffer.from(message)),
      from ? `from ${from}\n` : '',
      ...Object.entries(files).flatMap(([path, content]) => {
        const name = JSON.stringify(path)
        if (content === null) return [`D ${name}\n`]
        if (modes[path] === '160000') return [`M 160000 ${content} ${name}\n`]
        return [`M ${modes[path] ?? '100644'} inline ${name}\n`, ...data(asBytes(content))]
      }),
      '\nget-mark :1\n',
    ]
    return git('fast-import --quiet --force', { input: Buffer.concat(stream.map((part) => Buffer.from(part))) })
  }

  /** A commit of the two merged, on no branch. */
  function merged(ours, theirs, parents = [ours, theirs]) {
    const tree = git(['merge-tree', '--write-tree', ours, theirs])
    return git(['commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent]), '-m', 'Merge'])
  }

  return {
    projectRoot,
    folder,
    git,
    refs,
    tip,
    read,
    push,
    merged,
    json: (ref, path) => JSON.parse(read(ref, path)),
    setBranch: (branch, id) => git(['update-ref', ...(id ? [] : ['-d']), `refs/heads/${branch}`, ...(id ? [id] : [])]),
    branches: () => [...refs().keys()].flatMap((ref) => /^refs\/heads\/(.+)/.exec(ref)?.[1] ?? []),
    parents: (ref) => git(['log', '-1', '--format=%P', ref, '--']).split(' '),
    /** The paths that differ between two commits. */
    changed: (from, to) => git(['diff', '--name-only', '-z', from, to, '--']).split('\0').filter(Boolean),
    contains: (ref, id) => git(['rev-list', ref, '--']).split('\n').includes(id),
  }
}
