import { messageOf, UserError } from '../../base/user-error';
import type { SiteSource } from '../source';
import { SNAPSHOT_FORMAT, SNAPSHOT_VERSION, snapshotSchema } from './format';
import { placesIn } from './places';
import { sourceOfSnapshot } from './to-source';

/** Throws a `UserError` that says why a text is not a snapshot that this version can read. */
export function readSnapshot(text: string, uri: string): SiteSource {
  const json = parseJson(text);
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (format !== SNAPSHOT_FORMAT) throw new UserError(`it lacks "format": "${SNAPSHOT_FORMAT}"`);
  if (typeof version === 'number' && version > SNAPSHOT_VERSION) {
    throw new UserError(
      `it is a version ${version} snapshot, and this Signpost reads up to version ${SNAPSHOT_VERSION}. Update Signpost, or pull the site again`,
    );
  }
  const { data, error } = snapshotSchema.safeParse(json);
  if (data) return sourceOfSnapshot(data, uri, placesIn(text, uri));
  const [issue] = error.issues;
  throw new UserError(
    `${issue?.path.join('.')} is wrong${issue?.code === 'invalid_type' ? ` (it should be of type ${issue.expected})` : ''}. Pull the site again`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`it is not valid JSON (${messageOf(error)}). Pull the site again`);
  }
}
