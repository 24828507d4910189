/* One row from the database of rules.sql: 7.5, post, 4.5, 12.5, ok. */
SELECT eval('[price] * [qty]', 'price', 2.5, 'qty', 3) AS total, carrier, fee,
    eval('tax.gross(10.5)') AS gross, (SELECT * FROM pragma_integrity_check) AS integrity
FROM tariff('DE', '10115', 1.5)
