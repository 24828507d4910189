-- A generated column, an expression index and a CHECK, in a schema that SQLite does not trust.
-- Every connection that uses such a table has to load the extension first.
-- From the project's folder:  sqlite3 < sql/schema.sql
.load build/formula
.mode column
PRAGMA trusted_schema = OFF;

CREATE TABLE item(
  sku   TEXT CHECK (wildmatch(sku, '^^-####')),
  price REAL,
  qty   INTEGER CHECK (compare(qty, '1..999')),
  tags  TEXT,
  total REAL AS (eval_pure('[price] * [qty] * ([qty] >= 100 ? 0.75 : 1)', 'price', price, 'qty', qty)),
  -- A text column goes in as tags || '', which is text even while a json_array() is being inserted.
  -- The bare column would be a set then and text later, and an index on it would be corrupt.
  first_tag TEXT AS (eval_pure('json([tags]){0}', 'tags', tags || ''))
);

CREATE INDEX item_by_first_tag ON item(first_tag);

-- Sorted and without duplicates, the same tags are the same text.
CREATE INDEX item_by_tags ON item(set_sort(set_distinct(tags)));

-- OR IGNORE skips the last two rows, each of which fails a CHECK.
INSERT OR IGNORE INTO item VALUES
  ('AB-1001', 12.5, 3,   '["steel","new"]'),
  ('AB-2040', 8.5,  102, json_array('new', 'steel', 'new')),
  ('XK-7700', 95,   2,   '["steel"]'),
  ('AB-12',   310,  1,   '["new","steel"]'),
  ('ZZ-0001', 4.25, 0,   '["new","steel"]');

-- INDEXED BY is here only to prove that the index serves the query.
SELECT sku, total, first_tag FROM item INDEXED BY item_by_tags
WHERE set_sort(set_distinct(tags)) = '["new","steel"]' ORDER BY sku;
