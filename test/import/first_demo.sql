-- Prices a CSV file by formulas that are kept in a table, and filters it with wildcards.
-- From the project's folder:  sqlite3 < sql/demo.sql
.load build/formula
.mode column

-- Every imported column is TEXT. A formula reads such a cell as the number or date that it spells.
.import --csv sql/orders.csv orders

CREATE TABLE plan(name TEXT PRIMARY KEY, formula TEXT);
INSERT INTO plan VALUES
  ('list',    '[price] * [qty]'),
  ('volume',  '[price] * [qty] * ([qty] >= 100 ? 0.85 : 1)'),
  ('weekend', 'round([price] * [qty] * (weekday([ordered]) = 6, 7 ? 0.9 : 1), 2)');

.print Each order, priced by its plan:
SELECT customer, plan, eval(formula, 'price', price, 'qty', qty, 'ordered', ordered) AS total
FROM orders JOIN plan ON plan.name = orders.plan
ORDER BY id;

.print
.print Customers that begin with A or deal in food, with an article like AB-1234:
SELECT customer, sku FROM orders
WHERE wildmatch(customer, 'A*,*Foods*') AND wildmatch(sku, 'AB-####');

.print
.print Orders from February 2031 on, of one or two pieces or of more than thirty:
SELECT customer, qty, ordered FROM orders
WHERE compare(ordered, '>=2031-02-01') AND compare(qty, '1,2,31..');
