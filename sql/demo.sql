-- Imports orders and a tariff from CSV files, checks the tariff, and prices each order by it.
-- From the project's folder:  sqlite3 -bail < sql/demo.sql
.load build/formula
.mode column

-- A row is a rule. Its cells are criteria for the four inputs, and the first rule that fits wins.
CREATE VIRTUAL TABLE tariff USING decision_table(
  rule OUTPUT, sku TEXT, qty INTEGER, price NUMBER, ordered DATE, total FORMULA);

-- The files may be saved by any spreadsheet in any country. The table of orders is created.
SELECT json_extract(formula_import('tariff', readfile('sql/tariff.csv')), '$.rows') AS rules,
       json_extract(formula_import('orders', readfile('sql/orders.csv')), '$.rows') AS orders;

.print
.print What the tariff has missed:
SELECT kind, message FROM decision_check('tariff');

-- A cell such as "n/a" is imported as text. Such an order is not looked up, but it is still listed.
CREATE VIEW checked AS
SELECT rowid AS position, *, CASE
    WHEN compare(qty, '>=1') IS NOT 1 OR qty <> round(qty) THEN 'qty is no count: ' || quote(qty)
    WHEN compare(price, '>=0') IS NOT 1 THEN 'price is no amount: ' || quote(price)
    WHEN ordered IS NULL OR date(ordered) IS NOT ordered THEN 'ordered is no day: ' || quote(ordered)
    WHEN sku IS NULL THEN 'sku is empty'
  END AS fault
FROM orders;

CREATE TABLE invoice AS
SELECT position, customer, sku, total, coalesce(rule, number) AS rule,
       CASE WHEN fault IS NOT NULL THEN fault
            WHEN number IS NULL THEN 'no rule fits'
            WHEN total IS NULL THEN 'its rule has no total'
       END AS fault
FROM checked LEFT JOIN (
  SELECT o.position, t.rowid AS number, t.rule, t.total
  FROM checked AS o JOIN tariff(o.sku, o.qty, o.price, o.ordered) AS t
  WHERE o.fault IS NULL
) USING (position);

.print
.print Each order, with its exact total and the rule that fired:
SELECT customer, sku, CASE WHEN fault IS NULL THEN printf('%.2f', total) END AS total,
       coalesce('NOT PRICED: ' || fault, rule) AS rule
FROM invoice ORDER BY position;

.print
.print Customers that begin with A or deal in food, with an article like AB-1234:
SELECT customer, sku FROM orders
WHERE wildmatch(customer, 'A*,*Foods*') AND wildmatch(sku, 'AB-####');

.print
.print Orders from February 2031 on, of one or two pieces or of more than thirty:
SELECT customer, ordered FROM orders
WHERE compare(ordered, '>=2031-02-01') AND compare(qty, '1,2,31..');

.print
.print The articles that were ordered in February, and those of them that are on a list:
SELECT group_set(sku) AS ordered, set_intersect(group_set(sku), '["AB-12","AB-1001","XK-77"]') AS listed
FROM orders WHERE compare(orders.ordered, '2031-02-01..2031-02-28');

-- An order without a price must not pass for a success.
SELECT eval('error([message])', 'message', printf('order %d is not priced: %s', position, fault))
FROM invoice WHERE fault IS NOT NULL;
