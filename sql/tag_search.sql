-- Searches posts by tags that are stored as JSON arrays.
-- From the project's folder:  sqlite3 < sql/tag_search.sql
.load build/formula
.mode column

CREATE TABLE post(title TEXT PRIMARY KEY, author TEXT, tags TEXT);
INSERT INTO post VALUES
  ('Covering indexes', 'db-team',   '["sql","index","speed"]'),
  ('Window frames',    'db-team',   '["sql","draft"]'),
  ('Reading a plan',   'db-team',   '["speed","sql"]'),
  ('Profiling',        'core-team', '["lang:c","speed"]'),
  ('Test tables',      'core-team', '["lang:tcl","testing"]');

.print With both sql and speed:
SELECT title FROM post WHERE set_subset('["sql","speed"]', tags) ORDER BY title;

.print
.print With sql or testing, but no draft:
SELECT title FROM post
WHERE set_overlaps(tags, '["sql","testing"]') AND NOT set_contains(tags, 'draft') ORDER BY title;

.print
.print Most like the post on covering indexes:
SELECT other.title, set_intersect(post.tags, other.tags) AS shared
FROM post JOIN post AS other ON other.title <> post.title AND set_overlaps(post.tags, other.tags)
WHERE post.title = 'Covering indexes' ORDER BY set_size(shared) DESC, other.title;

.print
.print The languages of each author, and the tags on all of their posts:
SELECT author, set_sort(set_filter(group_set_union(tags), 'lang:*')) AS languages,
       group_set_intersect(tags) AS always
FROM post GROUP BY author ORDER BY author;
