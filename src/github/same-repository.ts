/** A repository as an event or a reply names it. Either field may be missing. */
export interface RepositoryName {
  id?: number
  full_name?: string
}

/** Undefined if the two have no field in common to tell by. */
export function isSameRepository(left: RepositoryName, right: RepositoryName): boolean | undefined {
  if (left.id !== undefined && right.id !== undefined) return left.id === right.id
  if (left.full_name === undefined || right.full_name === undefined) return undefined
  return left.full_name.toLowerCase() === right.full_name.toLowerCase()
}
