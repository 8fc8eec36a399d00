import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type * as z from 'zod/mini';
import { derived } from '../../base/derived';
import { CATALOGUE } from '../../checks/catalogue';
import type { InputProblem, SourceFile } from '../../project/project';
import { nearest } from '../../text/nearest';
import { CONFIG_VERSION, type ConfigData, configSchema } from './config-schema';

type Path = readonly PropertyKey[];

export interface ConfigFile {
  /** All that is valid in it: one wrong key does not cost the others. */
  readonly data: ConfigData;
  readonly problems: readonly InputProblem[];
  /** Why none of it can be relied on. */
  readonly unreadable?: InputProblem;
  /** A problem on the value of a key, or on this item of it where it is a list. */
  problemWith(key: keyof ConfigData, item: string, message: string): InputProblem;
}

export const readConfigFile = derived((file: SourceFile): ConfigFile => {
  const errors: ParseError[] = [];
  const tree = parseTree(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const nodeAt = (path: Path) => tree && findNodeAtLocation(tree, path as (string | number)[]);
  const problemOn = (span: Pick<Node, 'offset' | 'length'> | undefined, message: string): InputProblem => {
    const { offset, length } = span ?? { offset: 0, length: 0 };
    return {
      code: 'config/invalid',
      message,
      location: { uri: file.uri, range: file.lines.rangeOf(offset, offset + length) },
    };
  };
  const problemAt = (path: Path, message: string) => problemOn(nodeAt(path), message);
  const problemWith: ConfigFile['problemWith'] = (key, item, message) =>
    problemOn(nodeAt([key])?.children?.find((child) => child.value === item) ?? nodeAt([key]), message);
  const refuse = (problem: InputProblem, data: ConfigData = {}) => ({
    data,
    problems: [problem],
    unreadable: problem,
    problemWith,
  });

  const value: unknown = tree ? structuredClone(getNodeValue(tree)) : {};
  if (!isRecord(value)) return refuse(problemOn(tree, 'signpost.json must hold one JSON object.'));
  if (typeof value.version === 'number' && value.version > CONFIG_VERSION) {
    const message = `This file has format version ${value.version}, and this Signpost reads up to ${CONFIG_VERSION}. Update Signpost.`;
    return refuse(problemAt(['version'], message));
  }

  const problems: InputProblem[] = [];
  const dropUnknown = (path: Path, what: string, known: readonly string[]) => {
    const name = String(path.at(-1));
    const meant = nearest(name, known);
    const message = `"${name}" is not ${what}, and is ignored.${meant ? ` Did you mean "${meant}"?` : ''}`;
    problems.push(problemOn(nodeAt(path)?.parent?.children?.[0], message));
    drop(value, path);
  };

  const ids = CATALOGUE.map(({ id }) => id);
  for (const id of isRecord(value.checks) ? Object.keys(value.checks) : []) {
    if (!ids.includes(id)) dropUnknown(['checks', id], 'the id of a diagnostic', ids);
  }
  // Last first, so that dropping an item of a list does not move the next one.
  for (const issue of configSchema.safeParse(value).error?.issues.toReversed() ?? []) {
    if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys) dropUnknown([key], 'a key of signpost.json', Object.keys(configSchema.shape));
    } else {
      problems.push(problemAt(issue.path, `"${issue.path.join('.')}" is ignored: ${expectation(issue)}.`));
      drop(value, issue.path);
    }
  }

  const data = value as ConfigData;
  const [error] = errors;
  if (!error) return { data, problems, problemWith };
  const cause = printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return refuse(problemOn(error, `signpost.json is not valid JSON: ${cause}.`), data);
});

function expectation(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_value')
    return `expected ${issue.values.map((value) => JSON.stringify(value)).join(', or ')}`;
  if (issue.code === 'too_small') return 'it is empty';
  if (issue.code !== 'invalid_type') return issue.message;
  return `expected ${{ array: 'a list', string: 'a string' }[issue.expected as string] ?? 'an object'}`;
}

function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function drop(holder: unknown, [key, ...rest]: Path): void {
  if (key === undefined) return;
  if (Array.isArray(holder)) holder.splice(Number(key), 1);
  else if (isRecord(holder) && rest.length > 0) drop(holder[key], rest);
  else if (isRecord(holder)) delete holder[key];
}
