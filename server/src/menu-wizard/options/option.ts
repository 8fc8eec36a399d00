export type Group = 'Menu' | 'Filter' | 'Inclusions' | 'Exclusions' | 'Conditions' | 'Title' | 'Markup' | 'Other';

/** One attribute of a wizard shortcode. */
export interface Option {
  readonly name: string;
  readonly label: string;
  readonly group: Group;
  /** How its value is written. A `list` holds several words. */
  readonly type: 'switch' | 'choice' | 'list' | 'ids' | 'tag' | 'text';
  readonly summary: string;
  /** The value that applies when it is left out, where an empty one means something else. */
  readonly usual?: string;
  /** Where the plugin does not do what its manual says. */
  readonly erratum?: string;
}

type Row = readonly [
  name: string,
  label: string,
  type: Option['type'],
  summary: string,
  more?: Pick<Option, 'usual' | 'erratum'>,
];

export function group(name: Group, rows: readonly Row[]): Option[] {
  return rows.map(([attribute, label, type, summary, more]) => ({
    name: attribute,
    label,
    group: name,
    type,
    summary,
    ...more,
  }));
}
