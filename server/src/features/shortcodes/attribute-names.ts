import type { Project } from '../../project/project';
import { censusOf, filesNaming } from '../../project/shortcodes/census';
import { knownShortcodes } from '../../project/shortcodes/known';
import { signatureOf } from '../../project/shortcodes/signature';
import { locationIn, useAt, usesIn } from '../../project/shortcodes/uses';
import { parseAttributes } from '../../shortcodes';
import { contains, type Location } from '../../text/location';
import type { Cursor } from '../feature';
import type { NameKind } from '../names/name-kind';

/** An attribute's name is its tag, a space, and its own: `gallery ids`. */
export const attributeNames: NameKind = {
  label: 'shortcode attribute',
  nameAt: (cursor) => inContent(cursor) ?? inCallback(cursor),
  declarations: (project, name) =>
    name
      ? locationsInCode(project, name)
          .slice(0, 1)
          .map((location) => ({ name, location }))
      : [],
  uses: (project, name) => [...locationsInCode(project, name).slice(1), ...locationsInContent(project, name)],
  renameObstacle(_project, name) {
    const [tag, attribute] = name.split(' ');
    return (
      `The attribute "${attribute}" of [${tag}] cannot be renamed: PHP passes attributes on in arrays, variables and filters, ` +
      'where not every use can be seen. Find All References lists those that can.'
    );
  },
};

function inContent({ project, file, position }: Cursor): ReturnType<NameKind['nameAt']> {
  const use = useAt(project, file, position);
  if (!use) return undefined;
  const { tag, passage, shortcode, offset } = use;
  const attribute = parseAttributes(passage.text, shortcode.attributeSpan).find(
    ({ nameSpan }) => nameSpan && nameSpan.start <= offset && offset <= nameSpan.end,
  );
  const range = attribute && locationIn(passage, attribute.nameSpan!)?.range;
  return range && { name: `${tag} ${attribute.name}`, range };
}

function inCallback({ project, file, position }: Cursor): ReturnType<NameKind['nameAt']> {
  const php = file.kind === 'php' ? project.code.file(file.uri) : undefined;
  if (php?.pathAt(php.offsetAt(position)).at(-1)?.kind !== 'string') return undefined;
  for (const { tag, registration } of knownShortcodes(project).values()) {
    if (registration?.callback?.declaration?.uri !== file.uri) continue;
    for (const { name, locations } of signatureOf(project, tag).attributes) {
      const here = locations.find(({ uri, range }) => uri === file.uri && contains(range, position));
      if (here) return { name: `${tag} ${name.toLowerCase()}`, range: here.range };
    }
  }
  return undefined;
}

function locationsInCode(project: Project, qualified: string): readonly Location[] {
  const [tag = '', attribute] = qualified.split(' ');
  return signatureOf(project, tag).attributes.find(({ name }) => name.toLowerCase() === attribute)?.locations ?? [];
}

function locationsInContent(project: Project, qualified: string): Location[] {
  const [tag = '', attribute = ''] = qualified.split(' ');
  const locations: Location[] = [];
  for (const file of filesNaming(project, tag)) {
    if (!censusOf(project, file).registered.get(tag)?.attributes.has(attribute)) continue;
    for (const { passage, shortcode } of usesIn(project, file, new Set([tag]))) {
      for (const { name, nameSpan } of parseAttributes(passage.text, shortcode.attributeSpan)) {
        const location = name === attribute && nameSpan && locationIn(passage, nameSpan);
        if (location) locations.push(location);
      }
    }
  }
  return locations;
}
