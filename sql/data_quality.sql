-- Reports the cells of a CSV file that do not fit their column's criterion.
-- From the project's folder:  sqlite3 < sql/data_quality.sql
.load build/formula
.mode column
.import --csv sql/deliveries.csv delivery

CREATE TABLE expectation(name TEXT PRIMARY KEY, criterion TEXT);
INSERT INTO expectation VALUES
  ('sku',       'AB-####,XK-####,ZZ-####'),
  ('zip',       '#####'),
  ('qty',       '1..999'),
  ('delivered', '2031-01-01..2031-12-31'),
  ('email',     '?*@?*.?*,""');

-- json_each turns each row into a row for each cell.
CREATE VIEW cell AS
SELECT delivery.rowid AS record, key AS name, value
FROM delivery, json_each(json_object('sku', sku, 'zip', zip, 'qty', qty, 'delivered', delivered,
                                     'email', email));

SELECT name, count(*) AS faults, group_set(record) AS records, group_set(value) AS found
FROM cell JOIN expectation USING (name)
WHERE compare(value, criterion) IS NOT TRUE
GROUP BY name ORDER BY faults DESC, name;
