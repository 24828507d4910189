-- A table of rules that refuses a faulty formula, and says what is wrong with it.
-- From the project's folder:  sqlite3 < sql/checked_rules.sql
.load build/formula
.mode column

CREATE TABLE rule(name TEXT PRIMARY KEY, condition TEXT NOT NULL);

-- Leave out the WHERE to refuse a formula for a warning too.
CREATE VIEW rule_fault AS
SELECT name, printf('rule %Q, line %d, column %d: %s', name, json_extract(value, '$.line'),
                    json_extract(value, '$.column'), json_extract(value, '$.message')) AS fault
FROM rule, json_each(formula_check(condition, '["price","qty"]'))
WHERE json_extract(value, '$.severity') = 'error';

-- Before SQLite 3.47, RAISE takes only a fixed message. A formula's error() takes any.
CREATE TRIGGER rule_inserted AFTER INSERT ON rule BEGIN
  SELECT formula_eval('error([fault])', 'fault', fault) FROM rule_fault WHERE name = new.name;
END;
CREATE TRIGGER rule_updated AFTER UPDATE ON rule BEGIN
  SELECT formula_eval('error([fault])', 'fault', fault) FROM rule_fault WHERE name = new.name;
END;

INSERT INTO rule VALUES ('bulk', '[qty] >= 100'), ('large', '[price] * [qty] > 500');

.print These two statements fail, and change nothing:
INSERT INTO rule VALUES ('single', '[qty] = 1'), ('cheap', '[prize] < 5');
UPDATE rule SET condition = '([qty] >= 50' WHERE name = 'bulk';

.print
SELECT name, condition, eval(condition, 'price', 80, 'qty', 10) AS holds FROM rule ORDER BY name;
