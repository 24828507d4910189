-- The benchmark's million rows. A multiplicative hash of the id stands in for randomness, so every
-- run has the same data.
CREATE TABLE t(
  id INTEGER PRIMARY KEY, price REAL, qty INT, disc REAL,
  name TEXT, sku TEXT, tags TEXT, doc TEXT, rule TEXT
);
WITH RECURSIVE
  counter(id) AS (VALUES (1) UNION ALL SELECT id + 1 FROM counter LIMIT 1000000),
  seeded AS (SELECT id, id * 2654435761 % 4294967291 AS r FROM counter)
INSERT INTO t
SELECT
  id,
  r % 100000 / 100.0 + 0.01,
  1 + r % 17,
  r % 30 / 100.0,
  printf('%s%serson %-7s Company %d',
    char(unicode('A') + r % 26),
    char(unicode('a') + r / 26 % 26, unicode('a') + r / 676 % 26),
    CASE r / 7 % 4 WHEN 0 THEN 'Steel' WHEN 1 THEN 'Marine' WHEN 2 THEN 'Foods' ELSE 'Trading' END,
    r % 1000),
  printf('%s-%04d-%s',
    char(unicode('A') + r / 5 % 26, unicode('A') + r / 131 % 26), r % 10000,
    char(unicode('A') + r % 3)),
  printf('["t%d","t%d","t%d","t%d","t%d"]',
    r % 50, r / 50 % 50, r / 2500 % 50, r / 7 % 50, r / 11 % 50),
  printf('{"id":%d,"region":"%s","note":"order %d","qty":%d,"price":%s}',
    id, CASE r % 3 WHEN 0 THEN 'EU' WHEN 1 THEN 'US' ELSE 'AP' END, r, 1 + r % 17,
    r % 100000 / 100.0),
  printf('[price] * [qty] * (1 - [disc]) + %d', r % 100)
FROM seeded;

-- The same rows as a CSV file leaves them, all TEXT, and as the numbers p, q and d.
CREATE TABLE c AS
SELECT
  id, printf('%.2f', price) AS price, '' || qty AS qty, printf('%.2f', disc) AS disc, name, sku,
  date('2030-01-01', printf('+%d days', id * 7 % 900)) AS day,
  date('2030-03-01', printf('+%d days', id * 11 % 900)) AS due,
  substr('DEFRATCHUSGBITES', 1 + id * 31 % 8 * 2, 2) AS country,
  round(price, 2) AS p, qty AS q, disc AS d
FROM t;
