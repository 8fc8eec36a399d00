import { piecesOfChosen, templateNamed } from '../../../project/templates/lookup';
import { isBlockTheme } from '../../../project/templates/theme';
import { hierarchyFiltersOf, templateNamesOf } from '../../../project/urls/templates';
import type { Link, RouteAnswer, TemplateCandidate } from '../../../protocol';
import type { Facts } from './facts';
import { nameCallback } from './wording';

function namesOf({ routing, queried, contentAssumed }: Facts): string[] {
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

/** The callbacks that get a say in the choice, less those already known to take this request or to leave it alone. */
export function templateFiltersOf(facts: Facts): Link[] {
  const { project, virtualPages, template } = facts;
  const names = namesOf(facts);
  const isOpen = names.length > 0 && template?.id === undefined;
  const last = isOpen
    ? project.registry.hooks.filter(({ hook, dormant }) => hook.text === 'template_include' && !dormant)
    : [];
  return [...hierarchyFiltersOf(project, names), ...last]
    .filter(
      ({ hook, callback }) =>
        !virtualPages.some((page) => page.hook === hook.text && page.handler.label === callback.label),
    )
    .map(({ hook, callback }) => ({
      label: `${nameCallback(callback.label)} on ${hook.text}`,
      location: callback.declaration ?? callback.location,
    }));
}
