import type { Project } from '../../project/project';
import { exampleRequestOf } from '../../project/routers/routes';
import { chosenTemplate, handlerEntry, templateEntry } from '../../project/routers/templates';
import type { VirtualPage } from '../../project/routers/virtual-pages';
import type { HandlerEntry, TemplateEntry } from '../../protocol';
import type { Dispatch, Handler, Route } from '../../routers/route';
import { callbackName } from '../../text/callback-name';
import { commandLink, escapeMarkdown, inlineCode, sourceLink } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { hoverOnRule } from '../rewrite/hover';
import { routeAt, virtualPagesAt } from './at-cursor';

const CHAINS_SHOWN = 5;

const WHEN: Record<Dispatch['kind'], string> = {
  segments: 'It is tried on `init`, before WordPress parses the request.',
  'fast-route': "It is tried on `do_parse_request`, and takes the place of WordPress's rules.",
  rules: 'It becomes a rewrite rule.',
};

const ROLES: Record<Handler['role'], string> = {
  handler: 'Handler',
  title: 'Title',
  access: 'Access',
  active: 'Active when',
  id: 'Id',
  before: 'Before',
  after: 'After',
  template: 'Template from',
};

/** On a route or a virtual page. Where that is a rewrite rule too, the rule's hover follows. */
export function hoverOnRoute(cursor: Cursor): MarkdownHover | undefined {
  const found = routeAt(cursor);
  const pages = found ? [] : virtualPagesAt(cursor).slice(0, CHAINS_SHOWN);
  const range = found?.range ?? pages[0]?.range;
  if (!range) return undefined;
  const own = found ? describeRoute(cursor.project, found.route) : pages.map(({ page }) => describePage(page));
  const rule = hoverOnRule(cursor);
  return { markdown: [...own, ...(rule ? ['---', rule.markdown] : [])].join('\n\n'), range };
}

function describeRoute(project: Project, route: Route): string[] {
  const { library, methods, pattern, parameters, handlers, redirect, dispatch, inert } = route;
  const example = exampleRequestOf(project, route);
  const origin =
    dispatch.kind === 'fast-route' ? [dispatch.scheme, dispatch.host].filter((part) => part !== undefined) : [];
  const facts = [
    parameters.length > 0 && `Parameters: ${parameters.map(inlineCode).join(', ')}`,
    origin.length > 0 && `Only on: ${origin.map(inlineCode).join(', ')}`,
    ...handlers.map(
      ({ role, method, callback }) =>
        `${ROLES[role]}${method ? ` (${escapeMarkdown(method)})` : ''}: ${handlerLink(handlerEntry(callback))}`,
    ),
    redirect &&
      `Redirects${redirect.to ? ` to ${inlineCode(redirect.to)}` : ''}${redirect.status ? ` with ${redirect.status}` : ''}`,
    describeTemplates(project, route),
  ];
  const sentences = [
    inert ? `It never answers. ${escapeMarkdown(inert)}` : WHEN[dispatch.kind],
    ...route.notes.map(escapeMarkdown),
    !route.certain && !inert && 'It depends on something that could not be worked out.',
  ];
  return [
    `**${escapeMarkdown(library.name)} route** ${inlineCode(`${methods.join('|')} ${pattern.text}`)}`,
    facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n'),
    sentences.filter(Boolean).join(' '),
    example ? `Try ${commandLink(`${example.method} ${example.url}`, 'signpost.testUrl', example)}` : '',
  ].filter(Boolean);
}

function describeTemplates(project: Project, { templates }: Route): string | undefined {
  const chosen = chosenTemplate(project, templates);
  if (templates.length === 0) return undefined;
  const order = templates.map((template) => inlineCode(templateEntry(project, template).path)).join(', ');
  if (chosen && templates.length === 1) return `Template: ${templateLink(chosen)}`;
  return `Template: ${chosen?.location ? `${templateLink(chosen)}, ` : ''}the first to exist of ${order}`;
}

function describePage({ path, url, vars, hook, handler, template }: VirtualPage): string {
  const links = [
    url ? commandLink(path, 'signpost.testUrl', { url }) : inlineCode(path),
    vars.map(inlineCode).join(', '),
    `${handlerLink(handler)} on ${inlineCode(hook)}`,
    template && templateLink(template),
  ];
  return `**Virtual page** ${links.filter(Boolean).join(' → ')}`;
}

function handlerLink({ label, location }: HandlerEntry): string {
  return sourceLink(location, callbackName(label));
}

function templateLink({ path, location }: TemplateEntry): string {
  return location ? sourceLink(location, path) : inlineCode(path);
}
