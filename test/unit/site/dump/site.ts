export const TEXT = `It's "Café" Żółć 📚; (a),\r\n-- b /* c */ # d \\ 100%`;

export const SITE = {
  options: {
    blogname: 'Crème & Co',
    stylesheet: 'plain',
    active_plugins: ['shop/shop.php'],
    shop: { text: TEXT, sizes: [1, 2] },
    theme_mods_plain: { nav_menu_locations: { primary: 7 } },
  },
  posts: [
    { id: 2, title: 'About', content: TEXT, meta: { colour: 'green' } },
    { id: 3, title: 'Team', parent: 2 },
    { id: 4, title: 'Hello', type: 'post', terms: [6] },
    {
      id: 8,
      type: 'nav_menu_item',
      terms: [7],
      meta: { _menu_item_type: 'post_type', _menu_item_object: 'page', _menu_item_object_id: 3 },
    },
  ],
  terms: [
    { id: 5, name: 'News' },
    { id: 6, name: 'Local', parent: 5 },
    { id: 7, name: 'Main', taxonomy: 'nav_menu' },
  ],
  tables: { shop_items: [{ id: 1, name: TEXT }] },
};
