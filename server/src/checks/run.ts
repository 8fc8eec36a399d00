import type { Severity } from '../project/config';
import type { FileKind, Project, SourceFile } from '../project/project';
import { comparePositions, locationKey } from '../text/location';
import { CATALOGUE } from './catalogue';
import type { Check, Finding } from './check';
import { isSuppressed } from './suppression';

export interface Problem extends Finding {
  readonly id: string;
  readonly severity: Severity;
}

/** Told when a check itself fails. The others still run. */
export type OnFault = (check: Check, file: SourceFile, error: unknown) => void;

const KINDS: readonly FileKind[] = ['config', 'php', 'content', 'site'];

export function checkableFiles(project: Project): SourceFile[] {
  return KINDS.flatMap((kind) => project.files.ofKind(kind));
}

/** One file's problems in reading order, after `signpost.json` and ignore comments have had their say. */
export function checkFile(project: Project, file: SourceFile, onFault: OnFault, { hints = true } = {}): Problem[] {
  // Code that runs more than once, in a loop or for several subclasses, would say the same thing each time.
  const problems = new Map<string, Problem>();
  for (const check of CATALOGUE) {
    const configured = project.config.checks[check.id];
    if (configured === 'off' || !check.appliesTo.includes(file.kind)) continue;
    if (!hints && (configured ?? check.severity) === 'hint') continue;
    try {
      for (const finding of check.run(project, file)) {
        if (isSuppressed(file, finding.range.start.line, check.id)) continue;
        const key = `${check.id} ${locationKey({ uri: '', range: finding.range })} ${finding.message}`;
        problems.set(key, { ...finding, id: check.id, severity: configured ?? finding.severity ?? check.severity });
      }
    } catch (error) {
      onFault(check, file, error);
    }
  }
  return [...problems.values()]
    .filter(({ severity }) => hints || severity !== 'hint')
    .sort((a, b) => comparePositions(a.range.start, b.range.start));
}

/** The page and heading under `docs/diagnostics` that explain a diagnostic. */
export function docsSectionOf(id: string): { page: string; anchor: string } {
  return { page: `${id.split('/')[0]}.md`, anchor: id.replace('/', '') };
}
