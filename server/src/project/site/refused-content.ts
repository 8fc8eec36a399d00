import type { Project } from '../project';

/** Why the sample site stands in, where the workspace has content that could not be read. */
export function refusedContent({ site, problems, files }: Project): string | undefined {
  const refusal = site.kind === 'sample' && problems.find(({ code }) => code === 'input/damaged');
  return refusal ? `${files.displayPath(refusal.location.uri)}: ${refusal.message}` : undefined;
}
