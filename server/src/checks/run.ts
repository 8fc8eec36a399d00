import type { Severity } from '../project/config';
import { checkableDumpUris } from '../project/dump-files';
import { suspectsByPost } from '../project/links/suspects';
import type { FileKind, Project, SourceFile } from '../project/project';
import { isSwitchedOff } from '../registry/unit';
import { documentUriOf, isPostUri } from '../site/post-uri';
import { comparePositions, locationKey } from '../text/location';
import { CATALOGUE } from './catalogue';
import type { Check, CheckOptions, Finding } from './check';
import { comesOfHalfTypedCode } from './half-typed';
import { isSuppressed } from './suppression';

export interface Problem extends Finding {
  readonly id: string;
  readonly severity: Severity;
}

/** Told when a check itself fails. The others still run. */
export type OnFault = (check: Check, file: SourceFile, error: unknown) => void;

const KINDS: readonly FileKind[] = ['config', 'php', 'content', 'site', 'data'];

export function checkableFiles(project: Project): SourceFile[] {
  const { files, site } = project;
  const linking = site.database ? [...suspectsByPost(project).keys()].map(documentUriOf) : [];
  const inDump = [...new Set([...checkableDumpUris(site), ...linking])].flatMap((uri) => files.get(uri) ?? []);
  return [...KINDS.flatMap((kind) => files.ofKind(kind)), ...inDump.filter((file) => !file.open)];
}

/** One file's problems in reading order, after `signpost.json` and ignore comments have had their say. */
export function checkFile(project: Project, file: SourceFile, onFault: OnFault, options?: CheckOptions): Problem[] {
  return inReadingOrder(CATALOGUE.flatMap((check) => runCheck(check, project, file, onFault, options)));
}

export function runCheck(
  check: Check,
  project: Project,
  file: SourceFile,
  onFault: OnFault,
  { hints = true }: CheckOptions = {},
): Problem[] {
  const configured = project.config.checks[check.id];
  if (configured === 'off' || !check.appliesTo.includes(file.kind)) return [];
  if (!isReported(project, file)) return [];
  if (!hints && (configured ?? check.severity) === 'hint') return [];
  // Code that runs more than once, in a loop or for several subclasses, would say the same thing each time.
  const problems = new Map<string, Problem>();
  try {
    for (const finding of check.run(project, file, { hints: hints || configured !== undefined })) {
      if (isSuppressed(file, finding.range.start.line, check.id) || comesOfHalfTypedCode(project, file, finding))
        continue;
      const key = `${locationKey({ uri: '', range: finding.range })} ${finding.message}`;
      problems.set(key, { ...finding, id: check.id, severity: configured ?? finding.severity ?? check.severity });
    }
  } catch (error) {
    onFault(check, file, error);
  }
  return [...problems.values()].filter(({ severity }) => hints || severity !== 'hint');
}

/** Not inactive code, nor what `report` leaves out. A post or a widget goes with the file that holds it. */
export function isReported({ config, layout, site }: Project, { uri, kind }: SourceFile): boolean {
  if (kind === 'config') return true;
  if (isPostUri(uri)) return site.sources.length === 0 || site.sources.some(config.reports);
  return config.reports(uri) && (site.sources.includes(uri) || !isSwitchedOff(layout, layout.unitOf(uri)));
}

export function inReadingOrder(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => comparePositions(a.range.start, b.range.start));
}

/** The page and heading under `docs/diagnostics` that explain a diagnostic. */
export function docsSectionOf(id: string): { page: string; anchor: string } {
  return { page: `${id.split('/')[0]}.md`, anchor: id.replace('/', '') };
}
