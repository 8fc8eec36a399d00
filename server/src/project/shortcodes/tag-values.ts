import { sourcedOf, type Value } from '../../php';
import type { Location } from '../../text/location';
import { locate } from '../../text/sourced-text';

/** A tag that PHP names without brackets, other than to register it. */
export interface Mention {
  readonly tag: string;
  /** The tag where it is written out, else the argument. */
  readonly location: Location;
  /** The function that it is handed to, or the hook whose callback compares it. */
  readonly by: string;
}

/** Of a value that is a tag or a list of tags. `written` is the expression that has the value. */
export function tagsIn(value: Value | undefined, written: Location, by: string): Mention[] {
  return (value?.kind === 'array' ? value.values() : [value]).flatMap((each) => {
    const tag = sourcedOf(each);
    return tag?.text ? { tag: tag.text, location: locate(tag) ?? written, by } : [];
  });
}
