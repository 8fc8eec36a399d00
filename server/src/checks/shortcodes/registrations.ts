import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { addsIn, alwaysRuns, declarationOf } from '../../project/shortcodes/known';
import type { ShortcodeRegistration } from '../../registry/registry';
import { isValidTag } from '../../shortcodes';
import { callbackName } from '../../text/callback-name';
import { contains, type Location, locationKey } from '../../text/location';
import { shortLocation } from '../../text/markdown';
import type { Check } from '../check';
import { fixOf } from '../fixing/edit';
import { stringEdit } from '../fixing/strings';

/** The tag where it is written in the call's own file, else the call. */
function placeOf(registration: ShortcodeRegistration): Location {
  const written = declarationOf(registration);
  return written.uri === registration.location.uri ? written : registration.location;
}

export const invalidName: Check = {
  id: 'shortcode/invalid-name',
  severity: 'error',
  summary: 'A tag that add_shortcode refuses.',
  appliesTo: ['php'],
  *run(project, file) {
    for (const registration of addsIn(project, file.uri)) {
      const { text } = registration.tag;
      if (isValidTag(text)) continue;
      const location = placeOf(registration);
      const valid = [...text]
        .map((character) => (isValidTag(character) ? character : ' '))
        .join('')
        .trim()
        .replace(/ +/g, '_');
      const refused = [...text].find((character) => !isValidTag(character));
      const isLiteral =
        location !== registration.location && contains(registration.location.range, location.range.start);
      yield {
        range: location.range,
        message: text.trim()
          ? `WordPress refuses the tag "${text}", which has ${refused! > ' ' ? `"${refused}"` : 'white space'} in it, and registers nothing. A tag has no spaces and none of & / < > [ ] =.`
          : 'WordPress refuses an empty tag, and registers nothing.',
        fixes: valid && isLiteral ? fixOf(`Change to "${valid}"`, stringEdit(project, location, valid)) : [],
      };
    }
  },
};

interface Clash {
  readonly winner: ShortcodeRegistration;
  readonly losers: readonly ShortcodeRegistration[];
}

const clashesOf = derived((registrations: readonly ShortcodeRegistration[]) =>
  [...groupBy(registrations, ({ tag }) => tag.text).values()].flatMap((sameTag): Clash[] => {
    const removal = sameTag.findLastIndex(({ kind }) => kind === 'remove');
    const standing = sameTag.slice(removal + 1).filter(alwaysRuns);
    const winner = standing.pop();
    if (!winner || !isValidTag(winner.tag.text)) return [];
    const losers = standing.filter((loser) => differInCallback(loser, winner));
    return losers.length > 0 ? [{ winner, losers }] : [];
  }),
);

function differInCallback({ callback: a }: ShortcodeRegistration, { callback: b }: ShortcodeRegistration): boolean {
  if (!a || !b) return false;
  if (a.declaration && b.declaration) return locationKey(a.declaration) !== locationKey(b.declaration);
  return a.label.toLowerCase() !== b.label.toLowerCase();
}

export const duplicate: Check = {
  id: 'shortcode/duplicate',
  severity: 'warning',
  summary: 'One tag with two callbacks, of which only the last runs.',
  appliesTo: ['php'],
  *run({ registry, layout }, file) {
    for (const { winner, losers } of clashesOf(registry.shortcodes)) {
      const tag = winner.tag.text;
      const message =
        `[${tag}] is registered more than once: ${describe(winner)} wins, being the last, over ${losers.map(describe).join(' and ')}. ` +
        `Rename one, or call remove_shortcode( '${tag}' ) first if that is meant.`;
      if (winner.location.uri === file.uri) {
        const related = losers.map((loser) => ({ location: placeOf(loser), message: 'This one loses' }));
        yield { range: placeOf(winner).range, message, related };
      }
      // The author of a loser may never open the other plugin.
      if (layout.unitOf(file.uri) === layout.unitOf(winner.location.uri)) continue;
      for (const loser of losers.filter(({ location }) => location.uri === file.uri)) {
        yield {
          range: placeOf(loser).range,
          message,
          related: [{ location: placeOf(winner), message: 'This one wins' }],
        };
      }
    }
  },
};

function describe({ callback, location }: ShortcodeRegistration): string {
  return `${callbackName(callback!.label)} (${shortLocation(location)})`;
}
