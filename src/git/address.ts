/** The repository that a run belongs to. */
export interface Home {
  serverUrl: string
  /** `owner/name`. */
  repository: string
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/
const SCP_LIKE = /^(?:[^@/]+@)?([^:/\\]{2,}):(?!\/\/)/

/** Undefined for a folder. */
export function networkAddress(url: string): URL | undefined {
  const spelt = url.replace(SCP_LIKE, 'ssh://$1/')
  const address = URL.canParse(spelt) ? new URL(spelt) : undefined
  return address?.hostname ? address : undefined
}

/**
 * Where to fetch and push. That is `origin` if it is on this machine. Any other origin is the server's repository, which
 * only takes the token over HTTP, or a mirror, which must not get it.
 */
export function remoteUrl(origin: string | undefined, { serverUrl, repository }: Home): string {
  const onServer = `${serverUrl}/${repository}`
  if (!origin) return onServer
  const address = networkAddress(origin)
  if (!address) return origin
  // Rebuilt, so that a password in it is neither used nor made an argument.
  return /^https?:$/.test(address.protocol) && LOOPBACK.test(address.hostname)
    ? address.origin + address.pathname
    : onServer
}

/** An origin on another host is taken for a mirror. */
export function isAnotherRepository(origin: string | undefined, { serverUrl, repository }: Home): boolean {
  const address = networkAddress(origin ?? '')
  const server = networkAddress(serverUrl)
  if (!address || address.hostname !== server?.hostname) return false
  const name = /^\/+([^/]+\/[^/]+?)(?:\.git)?\/?$/.exec(address.pathname.toLowerCase())?.[1]
  const isSameService = address.protocol === 'ssh:' || address.port === server.port
  return isSameService && name !== undefined && name !== repository.toLowerCase()
}
