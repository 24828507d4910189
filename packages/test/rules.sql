/* A small database with each kind of thing that users store. questions.sql asks it. */
CREATE TABLE sale(
    sku, price, qty,
    total AS (eval_pure('round([price] * [qty] * 1.19, 2)', 'price', price, 'qty', qty)) STORED,
    CHECK (compare(qty, '1..1000')));
CREATE INDEX sale_by_total ON sale(total);
CREATE INDEX sale_by_sku ON sale(eval_pure('upper([sku])', 'sku', sku));
CREATE INDEX sale_by_unit ON sale(eval_pure('[total] / [qty]', 'total', total, 'qty', qty));
INSERT INTO sale(sku, price, qty)
SELECT 'äb-' || value, value / 8.0, 1 + value % 7 FROM json_each(eval('{1..500}'));

CREATE VIRTUAL TABLE tariff USING decision_table(
    country TEXT, postcode TEXT, weight NUMBER, fee FORMULA, carrier OUTPUT);
INSERT INTO tariff VALUES
    ('DE,AT', '1*', '<=2', '4.50', 'post'),
    ('<>DE', NULL, '(2..30]', '8.90 + 0.4 * [weight]', 'freight');

CREATE VIRTUAL TABLE tax USING formula_package;
INSERT INTO tax(name, formula) VALUES
    ('rate', '0.19'),
    ('gross', '(net[]) -> round(net[] * (1 + rate()), 2)');
