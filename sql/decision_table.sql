-- Shipping fees from a decision table. Each cell is a criterion, and the first row that fits wins.
-- From the project's folder:  sqlite3 < sql/decision_table.sql
.load build/formula
.mode column

CREATE TABLE tariff(rank INTEGER PRIMARY KEY, country TEXT, weight TEXT, article TEXT, fee REAL);
INSERT INTO tariff VALUES
  (1, '*',        '*',     'GIFT-*',    0.0),
  (2, '<>DE',     '*',     'BAT-####', 39.0),
  (3, 'DE',       '<=2',   '*',         4.5),
  (4, 'DE',       '2..30', '*',         8.9),
  (5, 'AT,CH,FR', '..10',  '*',        14.0),
  (6, '*',        '<=30',  '*',        29.0);

CREATE TABLE parcel(id INTEGER PRIMARY KEY, country TEXT, weight REAL, article TEXT);
INSERT INTO parcel VALUES
  (1, 'DE', 2, 'AB-1001'), (2, 'DE', 2.4, 'BAT-2040'), (3, 'FR', 2.4, 'BAT-2040'),
  (4, 'CH', 9, 'AB-3300'), (5, 'CH', 12, 'AB-3300'), (6, 'NO', 0.1, 'GIFT-50'),
  (7, 'DE', 45, 'XK-77');

-- The rows of an ordinary table are tried one by one. A parcel that none fits has the fee NULL.
.nullvalue none
SELECT parcel.*, (
  SELECT fee FROM tariff
  WHERE compare(parcel.country, tariff.country) AND compare(parcel.weight, tariff.weight)
    AND compare(parcel.article, tariff.article)
  ORDER BY rank LIMIT 1) AS fee
FROM parcel ORDER BY id;

-- A decision_table checks each rule as it is written, and finds the hit through an index. An empty
-- cell accepts anything, and a fee may be a formula. See docs/decisions.md.
CREATE VIRTUAL TABLE shipping USING decision_table(
  country TEXT, weight NUMBER, article TEXT, fee FORMULA);
INSERT INTO shipping(rowid, country, weight, article, fee)
SELECT rank, nullif(country, '*'), nullif(weight, '*'), nullif(article, '*'), fee FROM tariff;
INSERT INTO shipping(weight, fee) VALUES ('>30', '29 + 1.10 * ([weight] - 30)');

.print
SELECT parcel.*, shipping.rowid AS rule, shipping.fee
FROM parcel LEFT JOIN shipping(parcel.country, parcel.weight, parcel.article) ORDER BY id;
