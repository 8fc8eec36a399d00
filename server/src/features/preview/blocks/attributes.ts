// The panel's attribute fields, for the first block of some markup.
import { attempt } from '../../../base/attempt';
import type { Block } from '../../../blocks/markup';
import type { BlockMetadata } from '../../../blocks/metadata';
import { blockOpener } from '../../../blocks/serialise';
import type { Preview, PreviewParams } from '../../../protocol';

type Schemas = BlockMetadata['attributes'];

/** Those that the block declares, then the others that are written. */
export function fieldsOf({ attributes }: Block, schemas: Schemas): Preview['attributes'] {
  return [...new Set([...Object.keys(schemas), ...Object.keys(attributes)])].map((name) => ({
    name,
    value: asField(attributes[name]),
    default: asField(schemas[name]?.default),
  }));
}

/** A field holds a text as it is, and any other type as JSON. `misfits` are the fields that WordPress will not take. */
export function withFields(
  content: string,
  block: Block,
  schemas: Schemas,
  fields: PreviewParams['attributes'] = {},
): { content: string; misfits: string[] } {
  if (Object.keys(fields).length === 0) return { content, misfits: [] };
  const attributes = new Map(Object.entries(block.attributes));
  const misfits = [];
  for (const [name, typed] of Object.entries(fields)) {
    if (typed === null) {
      attributes.delete(name);
      continue;
    }
    const { type = typeof (block.attributes[name] ?? ''), enum: allowed } = schemas[name] ?? {};
    const value = type.includes('string') ? typed : (attempt(() => JSON.parse(typed) as unknown) ?? typed);
    attributes.set(name, value);
    if (allowed && !allowed.includes(value)) misfits.push(`“${name}” takes one of ${allowed.map(asField).join(', ')}.`);
    else if (typeof value === 'string' && !type.includes('string'))
      misfits.push(`“${name}” takes JSON of the type ${type}.`);
  }
  const { start, end } = block.opener;
  const opener = blockOpener(block.name, Object.fromEntries(attributes), content.slice(start, end).endsWith('/-->'));
  return { content: content.slice(0, start) + opener + content.slice(end), misfits };
}

function asField(value: unknown): string | undefined {
  return value === undefined || typeof value === 'string' ? value : JSON.stringify(value);
}
