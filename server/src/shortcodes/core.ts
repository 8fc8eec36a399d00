import type { Signature } from './signature';

type Row = readonly [name: string, description: string, fallback?: string, values?: readonly string[]];

const FLAG = ['true', 'false'];
const PRELOAD = ['none', 'metadata', 'auto'];

function signature(summary: string, rows: readonly Row[], rest?: Partial<Signature>): Signature {
  const attributes = rows.map(([name, description, fallback, values = []]) => ({
    name,
    description,
    default: fallback,
    values,
    locations: [],
  }));
  return { summary, attributes, others: 'filtered', encloses: false, ...rest };
}

const ATTACHMENTS: readonly Row[] = [
  ['ids', 'Attachment ids, separated by commas, in the order to show them.'],
  ['id', 'The post whose attachments to show, if not the current one.'],
  ['include', 'Attachment ids to show, sorted by orderby.', ''],
  ['exclude', 'Attachment ids to leave out.', ''],
  ['order', 'The direction of sorting.', 'ASC', ['ASC', 'DESC']],
  ['orderby', 'What to sort by.', 'menu_order ID', ['menu_order', 'title', 'post_date', 'ID', 'rand', 'post__in']],
];

function player(medium: string, preload: string, formats: readonly string[]): Row[] {
  return [
    ['src', `The URL of the file. Without one, the first ${medium} attached to the post.`, ''],
    ['loop', 'Starts again at the end.', '', FLAG],
    ['autoplay', 'Plays as soon as it can.', '', FLAG],
    ['muted', 'Starts without sound.', 'false', FLAG],
    ['preload', 'How much the browser loads ahead.', preload, PRELOAD],
    ['class', 'The class of the element.', `wp-${medium}-shortcode`],
    ...formats.map((format): Row => [format, `The URL of a .${format} source.`, '']),
  ];
}

const CAPTION = signature(
  'Wraps an image with a caption.',
  [
    ['id', 'The id of the wrapper.', ''],
    ['caption_id', 'The id of the caption.', ''],
    ['align', 'The class that aligns it.', 'alignnone', ['alignnone', 'alignleft', 'aligncenter', 'alignright']],
    ['width', 'In pixels. Without it there is no caption.', ''],
    ['caption', 'The text, if it does not follow the image.', ''],
    ['class', 'Further classes of the wrapper.', ''],
  ],
  { encloses: true },
);

/** WordPress's own, in the order in which it registers them. */
export const CORE_SHORTCODES: ReadonlyMap<string, Signature> = new Map([
  ['wp_caption', CAPTION],
  ['caption', CAPTION],
  [
    'gallery',
    signature('Shows images in a grid.', [
      ...ATTACHMENTS,
      ['columns', 'Images in a row.', '3'],
      ['size', 'A registered image size.', 'thumbnail', ['thumbnail', 'medium', 'medium_large', 'large', 'full']],
      ['link', 'Where an image leads, if not to its attachment page.', '', ['file', 'none']],
      ['itemtag', 'The element around each item: figure in an HTML5 theme, else dl.'],
      ['icontag', 'The element around each image: div in an HTML5 theme, else dt.'],
      ['captiontag', 'The element around each caption: figcaption in an HTML5 theme, else dd.'],
    ]),
  ],
  [
    'playlist',
    signature('Plays several audio or video attachments in turn.', [
      ['type', 'The kind of attachments.', 'audio', ['audio', 'video']],
      ...ATTACHMENTS,
      ['style', 'The colours of the player.', 'light', ['light', 'dark']],
      ['tracklist', 'Shows the list of tracks.', 'true', FLAG],
      ['tracknumbers', 'Numbers the tracks.', 'true', FLAG],
      ['images', 'Shows featured images.', 'true', FLAG],
      ['artists', 'Shows the names of artists.', 'true', FLAG],
    ]),
  ],
  [
    'audio',
    signature('Plays an audio file.', [
      ...player('audio', 'none', ['mp3', 'ogg', 'flac', 'm4a', 'wav']),
      ['style', 'The style attribute of the element.', 'width: 100%;'],
    ]),
  ],
  [
    'video',
    signature('Plays a video file, or one from YouTube or Vimeo.', [
      ...player('video', 'metadata', ['mp4', 'm4v', 'webm', 'ogv', 'flv']),
      ['poster', 'The URL of the image shown before it plays.', ''],
      ['width', 'In pixels.', '640'],
      ['height', 'In pixels.', '360'],
    ]),
  ],
  [
    'embed',
    signature(
      'Embeds the URL that it encloses.',
      [
        ['width', 'The greatest width, in pixels.'],
        ['height', 'The greatest height, in pixels.'],
        ['src', 'The URL, if it encloses none.'],
      ],
      { encloses: true, others: 'unknown' },
    ),
  ],
]);
