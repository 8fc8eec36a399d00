import { phpString } from './php-string';

export interface ShortcodePlan {
  /** Plain ASCII, like `className`. */
  readonly callback: string;
  readonly className: string;
  readonly tag: string;
  readonly defaults: readonly (readonly [name: string, value: string])[];
  readonly enclosing: boolean;
}

export function shortcodeCode({ callback, className, tag, defaults, enclosing }: ShortcodePlan): string {
  const parameters = enclosing ? "( $atts, $content = '' )" : defaults.length > 0 ? '( $atts )' : '()';
  const lines = [
    ...attributeLines(tag, defaults),
    '// A shortcode returns its output. What it prints lands above the content.',
    `$html = '<div class="${className}">';`,
    ...defaults.map(([name]) => `$html .= '<p>' . esc_html( $atts[${phpString(name)}] ) . '</p>';`),
    ...(enclosing ? ['$html .= do_shortcode( $content );'] : []),
    ...(enclosing || defaults.length > 0 ? [] : [`$html .= esc_html( ${phpString(tag)} );`]),
    "return $html . '</div>';",
  ];
  return `function ${callback}${parameters} {
${lines.map((line) => line && `\t${line}`).join('\n')}
}
add_shortcode( ${phpString(tag)}, '${callback}' );
`;
}

function attributeLines(tag: string, defaults: ShortcodePlan['defaults']): string[] {
  if (defaults.length === 0) return [];
  const width = Math.max(...defaults.map(([name]) => phpString(name).length));
  return [
    '$atts = shortcode_atts(',
    '\tarray(',
    ...defaults.map(([name, value]) => `\t\t${phpString(name).padEnd(width)} => ${phpString(value)},`),
    '\t),',
    '\t$atts,',
    `\t${phpString(tag)}`,
    ');',
    '',
  ];
}
