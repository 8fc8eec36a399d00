import * as z from 'zod/mini';
import { CATALOGUE } from '../../checks/catalogue';
import { configSchema, LEVELS } from './config-schema';

/** For an editor's completion and hovers in `signpost.json`. The build writes it out. */
export function configJsonSchema(): object {
  const schema = z.toJSONSchema(configSchema, { target: 'draft-7' });
  const checks = Object.fromEntries(
    CATALOGUE.map(({ id, severity, summary }) => [id, { description: summary, enum: LEVELS, default: severity }]),
  );
  return {
    ...schema,
    title: 'Signpost for WordPress',
    allowTrailingCommas: true,
    // The server reports a wrong key itself, with the nearest right one.
    additionalProperties: true,
    properties: { ...schema.properties, checks: { ...(schema.properties?.checks as object), properties: checks } },
  };
}
