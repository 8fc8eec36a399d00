// What could not be worked out, and what callbacks do, in words.
import { groupBy } from '../../../base/collections';
import type { Project } from '../../../project/project';
import { setAsideIn } from '../../../project/urls/outcome';
import type { Doubt } from '../../../project/urls/reply';
import type { Remark } from '../../../protocol';
import type { Effect } from '../../../registry/request-callbacks/stage';
import { bearingOf } from '../../../rewrite/query/changes';
import { pathOfUrl } from '../../../site/permalinks';
import type { Facts } from './facts';
import { nameHooked } from './wording';

const UNKNOWN = 'could not be worked out';

/** Only what could change the answer to this request. */
export function unknownsOf({ doubts }: Facts): Remark[] {
  return distinct(doubts.flatMap((doubt) => remarkOn(doubt) ?? []));
}

/** What callbacks certainly do that bears on the answer. */
export function effectsOf({ effects, routing, project }: Facts): Remark[] {
  const bears = (effect: Effect) =>
    effect.kind === 'var'
      ? bearingOf(effect.name, routing.registered) !== undefined
      : effect.kind !== 'conditional' || effect.name === '404';
  const byCallback = groupBy(effects.filter(bears), ({ by }) => by);
  const done = [...byCallback].map(([by, own]) => ({
    message: sentence(`${nameHooked(by)} ${inWords(own.map((effect) => deedOf(effect, true)))}`),
    location: own[0]!.location,
  }));
  return [...done, ...assumptionsOf(project)];
}

function assumptionsOf(project: Project): Remark[] {
  const names = new Set(
    [...setAsideIn(project).values()].map(({ location }) => project.layout.unitOf(location.uri)!.name),
  );
  const message = `Some callbacks of ${inWords([...names])} cannot be followed for any URL, and are taken to leave this one alone.`;
  return names.size > 0 ? [{ message }] : [];
}

function remarkOn(doubt: Doubt): Remark | undefined {
  switch (doubt.kind) {
    case 'rule':
      return { message: `Whether the site has the winning rule ${UNKNOWN}.`, location: doubt.rule.location };
    case 'target':
      return { message: `A part of the winning rule’s target ${UNKNOWN}.`, location: doubt.rule.location };
    case 'var':
      return {
        message: `Whether ${doubt.queryVar.name} is a public query var ${UNKNOWN}.`,
        location: doubt.queryVar.location,
      };
    case 'route':
      return { message: `Whether the site has this route ${UNKNOWN}.`, location: doubt.location };
    case 'gap':
      return { message: doubt.gap.reason, location: doubt.gap.location };
    case 'unresolved': {
      const { kind, known, reason, location } = doubt.unresolved;
      return {
        message: `An unresolved ${kind.replace('-', ' ')}${known ? `, ${known},` : ''} may take this URL. ${reason}`,
        location,
      };
    }
    case 'absent-plugin':
      return {
        message: `The plugin ${doubt.file} is active, and may take this URL, but the workspace lacks its code.`,
      };
    case 'request-filter':
      return { message: 'A callback on request could not be followed to the end, and may change the vars.' };
    case 'callback':
      return {
        message: sentence(`${nameHooked(doubt.effect.by)} ${deedOf(doubt.effect, doubt.effect.certain)}`),
        location: doubt.effect.location,
      };
    case 'removal':
      return { message: `${doubt.callback} may be taken off template_redirect.`, location: doubt.location };
    case 'template':
      return {
        message: `The template ${doubt.label} may redirect or set the status itself.`,
        location: doubt.location,
      };
    case 'stored-redirect':
      return doubt.stored
        ? {
            message: `${doubt.plugin} has a redirect for this URL that depends on ${doubt.stored.dependsOn}.`,
            location: doubt.stored.location,
          }
        : { message: `${doubt.plugin} keeps its redirects in the database, and the workspace has no dump.` };
    case 'option':
      return { message: `It depends on the option ${doubt.name}, which signpost.json can give.` };
    case 'content':
      return undefined;
  }
}

function deedOf(effect: Effect, isCertain: boolean): string {
  const does = (verb: string) => (isCertain ? `${verb}s` : `may ${verb}`);
  switch (effect.kind) {
    case 'redirect':
      if (effect.to !== undefined) return `${does('redirect')} to ${pathOfUrl(effect.to)}`;
      return isCertain ? `redirects to a URL that ${UNKNOWN}` : 'may redirect';
    case 'status':
      return `${does('send')} ${effect.status === undefined ? `a status that ${UNKNOWN}` : `the status ${effect.status}`}`;
    case 'exit':
      return `${does('end')} the request`;
    case 'var': {
      const { name, value } = effect;
      if (value === undefined) return `may change ${name === '*' ? 'the query vars' : name}`;
      if (value === null) return `${does('unset')} ${name}`;
      return `${does('set')} ${name}${/query$/.test(name) ? '' : ` to ${JSON.stringify(value)}`}`;
    }
    case 'conditional':
      return effect.holds === undefined
        ? `may change is_${effect.name}()`
        : `${does('make')} is_${effect.name}() ${effect.holds}`;
    case 'return':
      if (effect.value === undefined) return 'may change what it filters';
      return `${does('return')} ${typeof effect.value === 'string' ? effect.value.replace(/^\/.*\/(?=[^/]+\.php$)/, '') : JSON.stringify(effect.value)}`;
    case 'unhook':
      return `${does('remove')} ${effect.callback}`;
    case 'unfollowed':
      return 'could not be followed to the end';
  }
}

function inWords(deeds: readonly string[]): string {
  return deeds.length > 1 ? `${deeds.slice(0, -1).join(', ')} and ${deeds.at(-1)}` : deeds[0]!;
}

/** A callback's name keeps its case. */
function sentence(text: string): string {
  return `${text.replace(/^an /, 'An ')}.`;
}

function distinct(remarks: readonly Remark[]): Remark[] {
  return [...groupBy(remarks, ({ message }) => message).values()].map(([first]) => first!);
}
