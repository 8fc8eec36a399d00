import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { bool, type Call, NULL, textOf } from '../../php';
import { CORE_SHORTCODES } from '../../shortcodes/core';
import { type SourcedText, unsourced } from '../../text/sourced-text';
import { FactKind } from '../boot/fact';
import type { Recogniser, Run } from '../recogniser';
import type { Callback, Details, Registration } from '../registration';
import { standingOf } from '../standing';

export interface ShortcodeRegistration extends Registration {
  readonly kind: 'add' | 'remove';
  readonly tag: SourcedText;
  readonly callback?: Callback;
}

export const SHORTCODE = new FactKind<Details<ShortcodeRegistration>>('shortcode');

const BRIEF = 'It is removed again.';
const RESTORES_THE_TABLE = /(?:\$|\[\s*['"])shortcode_tags(?:['"]\s*\])?\s*=\s*\$/;

/** Whether each tag is registered. Null stands for perhaps. */
const registered = (): Map<string, boolean | null> => new Map([...CORE_SHORTCODES.keys()].map((tag) => [tag, true]));

function mark(run: Run, tag: string, exists: boolean): void {
  const tags = run.note(registered);
  const isSettled = run.machine.certain || tags.get(tag) === exists;
  if (!run.circumstances.dormant) run.machine.put(tags, tag, isSettled ? exists : null);
}

/** Whether the function that makes a call goes on to put the whole table of tags back as it was. */
function isUndone({ frame, file, node }: Call): boolean {
  const end = frame.function?.node.end;
  return end !== undefined && RESTORES_THE_TABLE.test(file.text.slice(node.end, end));
}

/** A tag that is removed again is there only in between. Code that perhaps adds one and then removes it leaves none. */
function withoutRemoved(all: readonly ShortcodeRegistration[]): ShortcodeRegistration[] {
  const removals = groupBy(
    all.flatMap((each, at) => (each.kind === 'remove' ? { ...each, at } : [])),
    ({ tag }) => tag.text,
  );
  return all.map((added, at) => {
    const undoes = (removal: ShortcodeRegistration & { at: number }) =>
      removal.at > at &&
      (standingOf(removal).standing === 'certain' ||
        (!added.certain && !removal.dormant && removal.location.uri === added.location.uri));
    return added.kind === 'add' && !added.dormant && removals.get(added.tag.text)?.some(undoes)
      ? removed(added)
      : added;
  });
}

const removed = derived((added: ShortcodeRegistration) => ({
  ...added,
  certain: false,
  dormant: true,
  conditional: true,
  reason: BRIEF,
}));

export const shortcodes: Recogniser<{ readonly shortcodes: readonly ShortcodeRegistration[] }> = {
  triggers: ['add_shortcode', 'remove_shortcode'],
  watches: `do_shortcode apply_shortcodes has_shortcode shortcode_exists shortcode_atts shortcode_atts_*
    wc_post_content_has_shortcode pre_do_shortcode_tag post_gallery do_shortcode_tag get_shortcode_regex
    shortcode_tags no_texturize_shortcodes strip_shortcodes_tagnames`.split(/\s+/),
  lists: (facts) => ({ shortcodes: withoutRemoved(facts.registrations(SHORTCODE)) }),
  functions: {
    add_shortcode: (call, run) =>
      run.eachName(call, 'shortcode', call.argument(0, 'tag'), (tag) => {
        const callback = run.callback(call.argument(1, 'callback') ?? NULL, call.locationOf(1, 'callback'));
        run.under(isUndone(call) ? { dormant: BRIEF } : {}, () => {
          run.record(call, SHORTCODE, { kind: 'add', tag: tag.sourced, callback });
          mark(run, tag.text, true);
        });
      }),
    remove_shortcode: (call, run) => {
      const tag = call.argument(0, 'tag');
      if (tag?.kind !== 'string') return;
      run.record(call, SHORTCODE, { kind: 'remove', tag: tag.sourced });
      mark(run, tag.text, false);
    },
    remove_all_shortcodes: (call, run) => {
      if (!run.machine.certain) return;
      run.asked.add('*');
      for (const tag of run.note(registered).keys()) {
        run.record(call, SHORTCODE, { kind: 'remove', tag: unsourced(tag) });
        mark(run, tag, false);
      }
    },
    shortcode_exists: (call, run) => {
      const tag = textOf(call.argument(0, 'tag'));
      if (tag !== undefined) run.asked.add(tag);
      const exists = tag !== undefined && run.machine.loadsFiles ? run.note(registered).get(tag) : null;
      return run.machine.assume(bool(exists === null ? undefined : exists === true));
    },
  },
};
