import { piecesOfChosen, templateNamed } from '../../../project/templates/lookup';
import { isBlockTheme } from '../../../project/templates/theme';
import { templateNamesOf } from '../../../project/urls/templates';
import type { Link, RouteAnswer, TemplateCandidate } from '../../../protocol';
import type { Facts } from './facts';
import { nameCallback } from './wording';

function namesOf({ routing, queried, contentAssumed, template }: Facts): readonly string[] {
  if (template?.names) return template.names;
  const is404 = queried.kind === 'not-found' && !contentAssumed && !queried.is.has('feed');
  return is404 && queried.is.has('embed') ? ['embed.php'] : templateNamesOf(queried, is404, routing);
}

export function templatesOf(facts: Facts): TemplateCandidate[] {
  return namesOf(facts).map((name) => {
    const { label, location, block } = templateNamed(facts.project, name) ?? {};
    const isBlock = label ? block !== undefined : isBlockTheme(facts.project);
    return {
      name: isBlock ? `templates/${name.replace(/\.php$/, '.html')}` : name,
      file: label && location ? { label, location } : undefined,
    };
  });
}

export function shownTemplateOf({ project, template, queried, doubts }: Facts): RouteAnswer['madeOf'] {
  const whole = template && piecesOfChosen(project, template, queried.post);
  return whole && { ...whole, certain: template.id !== undefined && doubts.length === 0 };
}

/** The callbacks that may choose another, less those already known to take this request. */
export function templateFiltersOf({ virtualPages, template }: Facts): Link[] {
  return (template?.open ?? [])
    .filter(({ by }) => !virtualPages.some((page) => page.hook === by.hook && page.handler.label === by.label))
    .map(({ by, location }) => ({ label: `${nameCallback(by.label)} on ${by.hook}`, location }));
}
