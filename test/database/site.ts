import { dump } from '../support/dump';

export const AWKWARD = `It's "quoted", \\ slashed; (bracketed),\r\n-- dashed /* starred */ #hashed \0 \x1a 100% a_b é € ’`;

/** All of it is in latin1, so that it can be dumped in that too. */
export const SITE = {
  prefix: 'sh_',
  options: { blogname: 'Café', settings: { text: AWKWARD, list: [1, 'é'] }, api_secret: 'canary-secret' },
  posts: [
    { id: 2, title: 'About', content: AWKWARD, meta: { colour: 'green' }, terms: [3] },
    { id: 4, title: 'Old', type: 'revision', content: 'canary-revision' },
  ],
  terms: [{ id: 3, name: 'News' }],
  tables: { users: [{ ID: 2, user_login: 'reader', user_email: 'canary@example.org', user_pass: 'canary-hash' }] },
};

/** A plugin's table with the kinds of column that tools write in ways of their own, and code that is not to be run. */
const EXTRAS = `
  CREATE TABLE sh_readings (
    id int NOT NULL AUTO_INCREMENT PRIMARY KEY, label varchar(20) NOT NULL DEFAULT 'it''s, (new)', amount decimal(6,2),
    picture blob, kind enum('a,b','c') DEFAULT 'c', taken timestamp NULL DEFAULT current_timestamp(),
    UNIQUE KEY by_label (label(10), kind)
  ) DEFAULT CHARSET=utf8mb4;
  INSERT INTO sh_readings VALUES (1, 'first', -1.5, X'00ff27805c0a', 'a,b', NULL), (2, '', NULL, '', 'c', NULL);
  CREATE TABLE sh_visit_log (id int, what text); INSERT INTO sh_visit_log VALUES (1, 'canary-log');
  CREATE VIEW sh_titles AS SELECT post_title FROM sh_posts;
  DELIMITER //
  CREATE TRIGGER counted AFTER DELETE ON sh_readings FOR EACH ROW BEGIN
    INSERT INTO sh_terms VALUES (8, 'From a trigger', 'trigger', 0);
  END//
  CREATE PROCEDURE seed() BEGIN
    SELECT 1;
    INSERT INTO sh_terms VALUES (9, 'From a routine', 'routine', 0);
  END//
`;

export const SET_UP = `CREATE DATABASE shop; USE shop;\n${dump(SITE)}${EXTRAS}`;
