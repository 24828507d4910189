-- Prices an invoice from a package, a tariff, and a discount table that calls another.
-- From the project's folder:  sqlite3 < sql/invoice.sql
.load build/formula
.mode column

-- Each rule is written once, as a row. See docs/packages.md.
CREATE VIRTUAL TABLE billing USING formula_package;
INSERT INTO billing(name, formula, private) VALUES
  ('cents', 'amount[] -> round(amount[], 2)', 1),
  ('rate', '0.19', 1),
  ('vat', 'net[] -> cents(net[] * rate())', 0),
  ('line', '(price[], qty[], off[] = 0) -> cents(price[] * qty[] * (1 - off[]))', 0);

CREATE VIRTUAL TABLE tariff USING decision_table(
  country TEXT, kg NUMBER, fee FORMULA, callable = yes);
INSERT INTO tariff VALUES
  ('DE', '<=2', '4.50'), ('DE', '..30', '6.90 + 0.25 * [kg]'), (NULL, '..30', '14 + 0.80 * [kg]');

CREATE VIRTUAL TABLE loyalty USING decision_table(years NUMBER, bonus OUTPUT, callable = yes);
INSERT INTO loyalty VALUES ('>=10', 0.05), ('>=3', 0.02), (NULL, 0);

CREATE VIRTUAL TABLE discount USING decision_table(
  article TEXT, qty INTEGER, years NUMBER, off FORMULA, callable = yes);
INSERT INTO discount VALUES
  ('GIFT-*', NULL,   NULL, '0'),
  (NULL,     '>=12', NULL, '0.10 + loyalty.bonus([years])'),
  (NULL,     NULL,   NULL, 'loyalty.bonus([years])');

CREATE TABLE customer(country TEXT, years INTEGER);
INSERT INTO customer VALUES ('DE', 4);
CREATE TABLE item(article TEXT, price REAL, qty INTEGER, kg REAL);
INSERT INTO item VALUES
  ('AB-1001', 19.99, 12, 0.4), ('XK-77', 149.50, 1, 3.2), ('GIFT-50', 50, 2, 0);

CREATE VIEW line AS
SELECT article, price, qty, kg * qty AS kg,
  eval('billing.line([price], [qty], discount.off([article], [qty], [years]))',
       'article', article, 'price', price, 'qty', qty, 'years', years) AS net
FROM item, customer;

CREATE VIEW invoice AS
SELECT goods, shipping, eval('billing.vat([net])', 'net', goods + shipping) AS vat,
  eval_exact('[net] + billing.vat([net])', 'net', goods + shipping) AS total
FROM (
  SELECT round(sum(net), 2) AS goods,
    eval('tariff.fee([country], [kg])', 'country', country, 'kg', sum(kg)) AS shipping
  FROM line, customer);

SELECT article, price, qty, net FROM line;
.print
SELECT * FROM invoice;

-- A new rate is one UPDATE.
UPDATE billing SET formula = '0.07' WHERE name = 'rate';
.print
SELECT * FROM invoice;
