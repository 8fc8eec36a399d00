/** The files as the client would leave them, by name. */
export function writtenBy(p, { files, edits }) {
  const changes = {};
  for (const { uri, edit } of edits) (changes[uri] ??= []).push(edit);
  return { ...p.applyEdit({ changes }), ...Object.fromEntries(files.map(({ uri, text }) => [p.nameOf(uri), text])) };
}
