import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Project } from '../../project/project';
import { htmlOfCallback } from '../../project/shortcodes/html';
import { ATTRIBUTES_HOOK } from '../../project/shortcodes/mentions';
import { signatureOf } from '../../project/shortcodes/signature';
import type { ShortcodeRegistration } from '../../registry/registry';
import type { Unescaped } from '../../registry/shortcode-callbacks/html';
import type { Context } from '../../registry/shortcode-callbacks/html/context';
import type { Layout, Unit } from '../../registry/unit';
import { locationKey } from '../../text/location';
import type { Check, Finding } from '../check';
import { wrapInCall } from '../fixing/calls';
import { fixOf } from '../fixing/edit';

const PLACES: Readonly<
  Record<Context, { readonly name: string; readonly escapers: readonly string[]; readonly advice?: string }>
> = {
  text: { name: 'the HTML', escapers: ['esc_html', 'wp_kses_post'] },
  attribute: { name: 'an HTML attribute', escapers: ['esc_attr'] },
  url: { name: 'a URL', escapers: ['esc_url'] },
  unquoted: { name: 'an unquoted HTML attribute', escapers: [], advice: 'Put it in quotes, through esc_attr().' },
  other: { name: 'a tag, a script or a style', escapers: [], advice: 'Cast it, or allow only a list of values.' },
};

type Found = Unescaped & { readonly tag: string };

/** One tag for each callback: a callback of fifty tags has the same faults for all. */
const callbacksByUnit = derived((registrations: readonly ShortcodeRegistration[], layout: Layout) => {
  const declared = registrations.filter(({ callback }) => callback?.declaration);
  const alike = groupBy(declared, ({ callback }) => `${locationKey(callback!.declaration!)} ${callback!.className}`);
  return groupBy(
    Array.from(alike.values(), ([first]) => first!),
    ({ callback }) => layout.unitOf(callback!.declaration!.uri),
  );
});

/** By file, since a callback's HTML may be made in a template or a helper. */
const foundIn = derived((project: Project, unit: Unit) => {
  const registrations = callbacksByUnit(project.registry.shortcodes, project.layout).get(unit) ?? [];
  const found = registrations.flatMap((registration): Found[] => {
    const tag = registration.tag.text;
    // A filter of the attributes may be what escapes them.
    if (project.code.filesMentioning(ATTRIBUTES_HOOK + tag).length > 0) return [];
    return htmlOfCallback(project, registration).unescaped.map((each) => ({ ...each, tag }));
  });
  return groupBy(found, ({ location }) => location.uri);
});

export const unescapedAttribute: Check = {
  id: 'shortcode/unescaped-attribute',
  severity: 'warning',
  summary: 'An attribute that reaches the HTML with no escaping that fits its place.',
  appliesTo: ['php'],
  slow: true,
  run(project, { uri }) {
    const unit = project.layout.unitOf(uri);
    const byPlace = groupBy((unit && foundIn(project, unit).get(uri)) ?? [], ({ location }) => locationKey(location));
    return Array.from(byPlace.values(), (found) => findingOn(project, found));
  },
};

function findingOn(project: Project, found: readonly Found[]): Finding {
  const { tag, name, context, by, location } = found[0]!;
  const isMarkup = context === 'text' && found.some((each) => defaultsToMarkup(project, each));
  const escapers = isMarkup ? ['wp_kses_post'] : PLACES[context].escapers;
  const { name: place, advice = `Escape it with ${escapers[0]}().` } = PLACES[context];
  const how = by ? `through ${by}(), which is not enough there` : 'unescaped';
  const fitsAll = found.every((each) => each.context === context);
  return {
    range: location.range,
    message: `The attribute “${name}” of [${tag}] reaches ${place} ${how}, so anyone who can write a post can add a script to the page. ${advice}`,
    fixes: (fitsAll ? escapers : []).flatMap((escaper) =>
      fixOf(`Escape with ${escaper}()`, wrapInCall(project, location, escaper)),
    ),
  };
}

/** As `'before' => '<li>'` does, which `esc_html()` would show as text. */
function defaultsToMarkup(project: Project, { tag, name }: Found): boolean {
  return signatureOf(project, tag).attributes.some((each) => each.name === name && each.default?.includes('<'));
}
