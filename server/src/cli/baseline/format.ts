// The baseline file: the findings that a site had when it took up checking.
import fs from 'node:fs';
import * as z from 'zod/mini';
import { messageOf, UserError } from '../../base/user-error';
import { decodeText } from '../../text/decode';
import { json } from '../terminal';

const FORMAT = 'signpost-baseline';
const VERSION = 1;

const entrySchema = z.object({
  /** From the site's root. For a dump, the post, widget or row, which outlives the dump's name. */
  file: z.string(),
  code: z.string(),
  message: z.string(),
  /** Digests of the marked text and of its line. They hold no line number, and nothing of a private value. */
  marked: z.string(),
  line: z.string(),
});
const headSchema = z.object({ format: z.literal(FORMAT), version: z.int() });
const bodySchema = z.object({ findings: z.array(entrySchema) });

export type Entry = z.infer<typeof entrySchema>;

export function readBaseline(path: string): Entry[] {
  const refusal = (cause: string) => new UserError(`Cannot read the baseline ${path}: ${cause}.`);
  if (!fs.existsSync(path)) throw refusal('there is no such file. Make it with --write-baseline');
  let data: unknown;
  try {
    data = JSON.parse(decodeText(fs.readFileSync(path)));
  } catch (error) {
    throw refusal(error instanceof SyntaxError ? 'it is not valid JSON' : messageOf(error));
  }
  const head = headSchema.safeParse(data).data;
  if (!head) throw refusal('it is not a baseline of Signpost');
  if (head.version > VERSION)
    throw refusal(`it has format version ${head.version}, and this Signpost reads up to ${VERSION}. Update Signpost`);
  const body = bodySchema.safeParse(data);
  if (!body.success) throw refusal(`"${body.error.issues[0]!.path.join('.')}" is missing or damaged`);
  return body.data.findings;
}

/** Only an earlier baseline is written over, be it damaged by a merge. */
export function assertReplaceable(path: string): void {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats || (stats.isFile() && (stats.size === 0 || decodeText(fs.readFileSync(path)).includes(`"${FORMAT}"`))))
    return;
  throw new UserError(`${path} exists and is not a baseline, so it is left as it is. Choose another name.`);
}

/** Sorted by content, so that moving code changes nothing in it. */
export function writeBaseline(path: string, entries: readonly Entry[]): void {
  const keyOf = (entry: Entry) => Object.values(entry).join('\0');
  const findings = entries.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  try {
    fs.writeFileSync(path, `${json({ format: FORMAT, version: VERSION, findings })}\n`);
  } catch (error) {
    const cause = (error as { code?: string }).code === 'ENOENT' ? 'its folder does not exist' : messageOf(error);
    throw new UserError(`Cannot write the baseline ${path}: ${cause}.`);
  }
}
