import v8 from 'node:v8';
import { RegistryReader } from '../../../server/src/registry/reader';
import { summarise } from '../../../server/src/registry/watched-names';

const ROOT = 'file:///site';
export const uriOf = (name) => `${ROOT}/${name}`;

/** Each top folder is a plugin whose main file is `main.php`. */
function layoutOf(names) {
  const slugs = [...new Set(names.map((name) => name.split('/')[0]))].sort();
  const units = slugs.map((slug) => ({
    kind: 'plugin',
    slug,
    name: slug,
    root: uriOf(slug),
    entries: [uriOf(`${slug}/main.php`)],
    active: true,
    headers: {},
  }));
  return { units, unitOf: (uri) => units.find(({ root }) => uri.startsWith(`${root}/`)) };
}

/** A reader on files that are held in memory. `saved` is what an earlier one's `save` gave. */
export function workspaceOf(initial, options = { permalink_structure: '/%postname%/' }, saved) {
  const files = new Map();
  const reads = [];
  const reader = new RegistryReader({ text: (uri) => (reads.push(uri), files.get(uri)) });
  const environment = { layout: layoutOf(Object.keys(initial)), options };
  const write = (name, text) => {
    if (text === undefined) {
      files.delete(uriOf(name));
      reader.setFile(uriOf(name), undefined);
    } else {
      files.set(uriOf(name), text);
      reader.setFile(uriOf(name), { summary: summarise(text), stamp: text });
    }
  };
  if (saved) reader.restore(...v8.deserialize(saved));
  for (const [name, text] of Object.entries(initial)) write(name, text);
  const read = () => reader.read(environment);
  const confirmed = async () => {
    const registry = await read();
    return reader.isDraft ? reader.confirm(new AbortController().signal).then(confirmed) : registry;
  };
  const save = () => v8.serialize([reader.save(), reader.files]);
  return { save, reader, code: reader.code, reads, write, environment, read, confirmed };
}

/** What the function `main` of some PHP returns, as far as it can be worked out. */
export function resultOf(source, args) {
  const { code } = workspaceOf({ 'p/main.php': `<?php ${source}` });
  return code.run(code.findFunction('main'), { args }).value;
}
