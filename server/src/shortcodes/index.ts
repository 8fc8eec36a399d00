export { attributeValues, parseAttributes } from './attributes';
export { findShortcodes } from './find';
export { replaceShortcodes, type Render } from './replace';
export type { Attribute, Shortcode, Span, Tags } from './shortcode';
export { bracketedNames, isValidTag } from './tag-name';
