import type { OtherId } from '../model/message.ts'
import { Lines } from '../text/lines.ts'
import type { FoundInFile, FoundMessage, MessageFinder, SourceFile } from './finder.ts'

const spansLines = ({ defaultMessage, description }: FoundMessage) =>
  JSON.stringify([defaultMessage, description]).includes('\\n')

/**
 * Finds the messages of a file whose line ends were turned into LF. The app's build reads `textOnDisk`, so a message
 * to which that gives another id is marked as unstable.
 */
export async function findMarkingLineEnds(
  finder: MessageFinder,
  file: SourceFile,
  textOnDisk: string,
): Promise<FoundInFile> {
  const found = await finder.find(file)
  if (textOnDisk === file.text || !found.messages.some(spansLines)) return found

  const inBuild = await finder.find({ ...file, text: textOnDisk, lines: new Lines(textOnDisk) })
  const messages = found.messages.map((message, index) => withIdInBuild(message, inBuild.messages[index] ?? message))
  return { ...found, messages }
}

/** In a repository that has CRLF committed, every build asks for that id, so a catalog that has it keeps it. */
function withIdInBuild(message: FoundMessage, { id, defaultMessage = '', description }: FoundMessage): FoundMessage {
  if (id === message.id) return message
  const inBuild: OtherId = { id, defaultMessage, description, cause: 'line-ends', mayReplace: true }
  return { ...message, unstable: 'line-ends', otherIds: () => [inBuild, ...(message.otherIds?.() ?? [])] }
}
