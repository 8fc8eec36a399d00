// What a `block.json` says of a block.

export interface AttributeType {
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
}

export interface BlockMetadata {
  readonly name: string;
  readonly title?: string;
  readonly description?: string;
  /** Those that stand in the block's comment, and not in its HTML. */
  readonly attributes: Readonly<Record<string, AttributeType>>;
  /** Whether PHP renders it. */
  readonly isDynamic: boolean;
  /** The file that does so, from the folder of the `block.json`. */
  readonly render?: string;
}

type Fields = Readonly<Record<string, unknown>>;

const TEXT = { type: 'string' };
const OBJECT = { type: 'object' };
const ALIGNMENTS = ['left', 'center', 'right', 'wide', 'full'];
const STYLE_SUPPORTS = ['color', 'typography', 'spacing', 'dimensions', 'background', 'shadow', '__experimentalBorder'];

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export function blockMetadataOf(json: unknown): BlockMetadata | undefined {
  const { name, title, description, attributes, supports, render } = fieldsOf(json);
  if (typeof name !== 'string' || !name) return undefined;
  return {
    name,
    title: textOf(title),
    description: textOf(description),
    attributes: { ...declaredAttributes(attributes), ...supportedAttributes(fieldsOf(supports)) },
    isDynamic: typeof render === 'string',
    render: textOf(render)?.replace(/^file:/, ''),
  };
}

function declaredAttributes(declared: unknown): Record<string, AttributeType> {
  const inComment = Object.entries(fieldsOf(declared)).filter(([, schema]) => !fieldsOf(schema).source);
  return Object.fromEntries(
    inComment.map(([name, schema]) => {
      const { type, enum: values, default: initial } = fieldsOf(schema);
      const types = [type].flat().filter((each) => typeof each === 'string');
      return [
        name,
        { type: types.join(' | ') || undefined, enum: Array.isArray(values) ? values : undefined, default: initial },
      ];
    }),
  );
}

/** The attributes that WordPress adds for what a block `supports`. */
function supportedAttributes(supports: Fields): Record<string, AttributeType> {
  const { align, anchor, ariaLabel, color, customClassName, layout, typography } = supports;
  const hasColour = (name: string) => Boolean(color) && fieldsOf(color)[name] !== false;
  const added: Record<string, unknown> = {
    align: align && { ...TEXT, enum: Array.isArray(align) ? align : ALIGNMENTS },
    anchor: anchor && TEXT,
    ariaLabel: ariaLabel && TEXT,
    backgroundColor: hasColour('background') && TEXT,
    className: customClassName !== false && TEXT,
    fontSize: fieldsOf(typography).fontSize && TEXT,
    gradient: fieldsOf(color).gradients && TEXT,
    layout: layout && OBJECT,
    style: STYLE_SUPPORTS.some((name) => supports[name]) && OBJECT,
    textColor: hasColour('text') && TEXT,
  };
  return Object.fromEntries(Object.entries(added).filter(([, type]) => type)) as Record<string, AttributeType>;
}
