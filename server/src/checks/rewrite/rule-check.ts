import type { Project } from '../../project/project';
import { type WrittenRule, writtenRulesIn } from '../../project/rewrite/written-rules';
import { type Location, locationKey } from '../../text/location';
import type { Check, CheckOptions, Finding } from '../check';

/** A finding in whichever file holds the text at fault, which need not be the one that uses it. */
export interface Fault extends Omit<Finding, 'range'> {
  readonly location: Location;
}

type Description = Pick<Check, 'id' | 'severity' | 'summary' | 'slow'> & Partial<Pick<Check, 'appliesTo' | 'slow'>>;

/** Code in a loop or a helper runs many times, so each place is reported once. */
export function phpCheck(
  description: Description,
  find: (project: Project, uri: string, options: CheckOptions) => Iterable<Fault>,
): Check {
  return {
    appliesTo: ['php'],
    ...description,
    *run(project, { uri }, options = {}) {
      const reported = new Set<string>();
      for (const { location, ...finding } of find(project, uri, options)) {
        if (location.uri !== uri || reported.has(locationKey(location))) continue;
        reported.add(locationKey(location));
        yield { ...finding, range: location.range };
      }
    },
  };
}

export function ruleCheck(
  description: Description,
  find: (rule: WrittenRule, project: Project) => Iterable<Fault>,
): Check {
  return phpCheck(description, (project, uri) => eachRule(project, uri, find));
}

export function eachRule(
  project: Project,
  uri: string,
  find: (rule: WrittenRule, project: Project) => Iterable<Fault>,
): Fault[] {
  return writtenRulesIn(project, uri).flatMap((rule) => [...find(rule, project)]);
}
