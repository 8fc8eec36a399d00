import { parse, type ParseError } from 'jsonc-parser';
import type { Severity } from '../project/config';
import type { InputProblem, SourceFile } from '../project/project';
import { PLUGIN_ADAPTERS } from '../registry/plugin-data';
import type { Check } from './check';

/** The workspace finds these while it reads; here they become diagnostics like any other. */
function inputCheck(id: InputProblem['code'], severity: Severity, summary: string): Check {
  return {
    id,
    severity,
    summary,
    appliesTo: ['php', 'content', 'site', 'data', 'config'],
    run: (project, file) =>
      [...project.problems, ...(id === 'input/damaged' ? brokenData(file) : [])]
        .filter(({ code, location }) => code === id && location.uri === file.uri)
        .map(({ message, location }) => ({ range: location.range, message })),
  };
}

/** A plugin passes over such a file without a word, and a merge often leaves one. */
function brokenData({ kind, uri, text, lines }: SourceFile): InputProblem[] {
  const adapter = kind === 'data' && uri.endsWith('.json') && PLUGIN_ADAPTERS.find(({ files }) => files?.test(uri));
  const errors: ParseError[] = [];
  if (adapter) parse(text, errors, { disallowComments: true });
  if (!adapter || !errors[0]) return [];
  const { offset, length } = errors[0];
  const message = `This is not valid JSON, so ${adapter.name} passes over the file, and so does Signpost.`;
  return [{ code: 'input/damaged', message, location: { uri, range: lines.rangeOf(offset, offset + length) } }];
}

export const inputChecks: readonly Check[] = [
  inputCheck('config/invalid', 'warning', 'A key or value in signpost.json that Signpost cannot use.'),
  inputCheck('input/damaged', 'warning', 'A dump, export or snapshot that could be read only in part, or not at all.'),
  inputCheck('input/skipped', 'information', 'A file that is unreadable or past one of the limits, and was left out.'),
  inputCheck(
    'input/several-sites',
    'information',
    'A dump or export that is not the site in use, or has other sites too.',
  ),
];
