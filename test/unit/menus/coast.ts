// The site that most of these tests share. An item's id is its page's id plus 100.
import { Parser } from 'htmlparser2';
import { type PostSpec, type SiteSpec, wxr } from '../../support/wxr';

const PAGES: [id: number, title: string, parent: number][] = [
  [1, 'Boats', 0],
  [2, 'Sail', 1],
  [3, 'Dinghy', 2],
  [4, 'Yacht', 2],
  [5, 'Motor', 1],
  [6, 'Tug', 5],
  [7, 'Docks', 0],
  [8, 'East', 7],
  [9, 'Fish &amp; Chips', 0],
];

export const AT = {
  boats: '/boats/',
  sail: '/boats/sail/',
  dinghy: '/boats/sail/dinghy/',
  motor: '/boats/motor/',
  docks: '/docks/',
  chips: '/chips/',
  unlisted: '/unlisted/',
  news: '/storm/',
};

export const WHOLE = 'Boats(Sail(Dinghy Yacht) Motor(Tug)) Docks(East) Fish & Chips';

/** `content` gives posts their content, by id. */
export function coast(content: Record<number, string> = {}): SiteSpec {
  const posts: PostSpec[] = [
    ...PAGES.map(([id, title, parent]) => ({ id, title, parent, ...(id === 9 && { slug: 'chips' }) })),
    { id: 10, title: 'Unlisted' },
    { id: 11, title: 'Storm', type: 'post', date: '2024-06-01 08:00:00', terms: { category: ['news'] } },
  ];
  return {
    posts: posts.map((post) => ({ ...post, content: content[post.id] })),
    terms: [{ id: 20, slug: 'news', name: 'News' }],
    menus: [
      {
        id: 30,
        slug: 'main',
        name: 'Main',
        items: PAGES.map(([id, , parent]) => ({ id: id + 100, post: id, parent: parent && parent + 100 })),
      },
      {
        id: 31,
        slug: 'small-print',
        name: 'Small Print',
        items: [
          { id: 201, term: 20 },
          { id: 202, post: 7, title: 'First' },
          { id: 203, post: 7, title: 'Second' },
          { id: 204, url: '#', title: 'Heading' },
          { id: 205, post: 99, title: 'Gone' },
          { id: 206, post: 8, parent: 205 },
        ],
      },
      { id: 32, slug: 'bare', name: 'Bare', items: [] },
    ],
  };
}

export const SITE = { 'site.xml': wxr(coast()) };

/** A menu's HTML as `Title: A(B C) D`. */
export function shape(html: string) {
  let text = '';
  const parser = new Parser({
    onopentag: (name, { class: classes }) => (text += name === 'li' ? ' ' : classes === 'sub-menu' ? '(' : ''),
    ontext: (part) => (text += part.replace(/[\n\t]/g, '')),
    onclosetag: (name) => (text += /^h\d$/.test(name) ? ':' : /^[uo]l$/.test(name) ? ')' : ''),
  });
  parser.end(html);
  return text.replaceAll('( ', '(').replace(/\)$/, '').trim();
}

export const THEME = {
  'style.css': '/* Theme Name: Coast */',
  'functions.php': `<?php
add_action( 'after_setup_theme', function () {
	register_nav_menus( array( 'main' => 'Top bar', 'legal' => __( 'Small Print' ), 'social' => 'Icons' ) );
} );`,
};
