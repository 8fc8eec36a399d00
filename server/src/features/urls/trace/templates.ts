import type { Project } from '../../../project/project';
import type { Link, TemplateCandidate } from '../../../protocol';
import type { Unit } from '../../../registry/unit';
import { NOT_FOUND_TEMPLATES, templateHierarchy } from '../../../rewrite/query/templates';
import { startOfLine } from '../../../text/location';
import { URI, Utils } from 'vscode-uri';
import type { Facts } from './facts';
import { nameCallback } from './wording';

/** The child theme, then its parent. */
export function activeThemes({ layout }: Project): Unit[] {
  return layout.units.filter(({ kind, active }) => kind === 'theme' && active);
}

export function templatesOf({ project, routing, queried, contentAssumed }: Facts): TemplateCandidate[] {
  const isFound = queried.kind !== 'not-found' || contentAssumed;
  const names =
    isFound || queried.is.has('feed')
      ? templateHierarchy(queried, routing.settings)
      : notFoundNames(queried.is.has('embed'));
  const themes = activeThemes(project);
  const fileOf = (theme: Unit, path: string): Link | undefined => {
    const file = project.files.get(Utils.joinPath(URI.parse(theme.root), path).toString());
    return file && { label: `${theme.slug}/${path}`, location: startOfLine(file.uri, 0) };
  };
  const hasBlocks = themes.some((theme) => fileOf(theme, 'templates/index.html'));
  return names.map((name) => {
    // Of one name, a child theme's file wins over its parent's, and within a theme a block template over PHP.
    const paths = [`templates/${name.replace(/\.php$/, '.html')}`, name];
    const file = themes.flatMap((theme) => paths.flatMap((path) => fileOf(theme, path) ?? []))[0];
    const isBlock = file ? file.label.endsWith('.html') : hasBlocks;
    return { name: isBlock ? paths[0]! : name, file };
  });
}

function notFoundNames(isEmbed: boolean): string[] {
  return isEmbed ? ['embed.php'] : NOT_FOUND_TEMPLATES;
}

/** The callbacks that get a say in the choice, less those already known to take this request. */
export function templateFiltersOf({ project, virtualPages }: Facts, templates: readonly TemplateCandidate[]): Link[] {
  const kinds = new Set(
    templates.map(({ name }) => /(\w+)(?:-.*)?\.\w+$/.exec(name.replace('front-page', 'frontpage'))?.[1]),
  );
  const concerns = (hook: string) =>
    hook === 'template_include' || kinds.has(/^(\w+)_template(?:_hierarchy)?$/.exec(hook)?.[1] ?? '');
  return project.registry.hooks
    .filter(({ hook }) => templates.length > 0 && concerns(hook.text))
    .filter(
      ({ hook, callback }) =>
        !virtualPages.some((page) => page.hook === hook.text && page.handler.label === callback.label),
    )
    .map(({ hook, callback }) => ({
      label: `${nameCallback(callback.label)} on ${hook.text}`,
      location: callback.declaration ?? callback.location,
    }));
}
