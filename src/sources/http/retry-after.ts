/** The pause that a reply asks for, in seconds. Undefined if it asks for none. */
export function secondsAskedFor(headers: Headers): number | undefined {
  const milliseconds = headers.get('retry-after-ms') ?? ''
  if (/^\d+(\.\d+)?$/.test(milliseconds)) return Math.ceil(Number(milliseconds)) / 1000
  const asked = headers.get('retry-after') ?? ''
  if (/^\d+(\.\d+)?$/.test(asked)) return Number(asked)
  const until = Date.parse(asked)
  return until ? Math.max(0, Math.ceil((until - Date.now()) / 1000)) : undefined
}
