-- What record.tcl has the release write into shop.db. Some rows of each table keep their results in
-- later releases, and some rest on a result that was wrong.
PRAGMA page_size = 512;

CREATE TABLE rule(id INTEGER PRIMARY KEY, formula TEXT CHECK (formula_check(formula) = '[]'));
INSERT INTO rule(formula) VALUES
  ('[price] * [qty] * ([qty] >= 10 ? 0.9 : 1)'),
  ('round([price] * 0.9, 2)'),
  ('[qty] >= "100"'),
  ('[sku] = ''AB-####'',''X*'' & [qty] = 1..20'),
  ('date([due]) + 30'),
  ('s[] = 0; for all({1..[qty]}, i[]) s[] += i[]; s[]'),
  ('concat(upper([sku]), ": ", format([price] * [qty], "#,##0.00"))'),
  ('each(json([tags]), t[] -> length(t[]))');

CREATE TABLE band(id INTEGER PRIMARY KEY, criterion TEXT);
INSERT INTO band(criterion) VALUES
  ('1..5,9'), ('<=2'), ('10..'), ('<>AB-*,X*'), ('=+paris'), ('>=2031-02-01'), ('"a,b",true'),
  ('>5 and <9'), ('=>5'), ('>=01/02/2035');

CREATE TABLE sale(
  id INTEGER PRIMARY KEY, price REAL, rate REAL,
  total REAL AS (eval_pure('round([p] * [r], 2)', 'p', price, 'r', rate)) STORED,
  label TEXT AS (eval_pure('format([p] * [r], "0.00")', 'p', price, 'r', rate))
);
CREATE INDEX sale_by_offer ON sale(eval_pure('round([p] * 0.9, 2)', 'p', price));
CREATE INDEX sale_by_total ON sale(total);
CREATE INDEX sale_by_label ON sale(label);
INSERT INTO sale(price, rate) VALUES (12.5, 0.8), (1.65, 0.9), (117.9, 0.25), (NULL, 1), (95, 1.19);

CREATE TABLE refund(
  id INTEGER PRIMARY KEY, paid TEXT, fee TEXT,
  due AS (eval_pure('[a] - [b]', 'a', paid, 'b', fee)) STORED
);
CREATE INDEX refund_by_due ON refund(eval_pure('[a] - [b]', 'a', paid, 'b', fee));
INSERT INTO refund(paid, fee) VALUES ('20', '2.50'), ('12,50', '2,50'), ('7.25', '0');

CREATE TABLE parcel(id INTEGER PRIMARY KEY, weight TEXT CHECK (NOT compare(weight, '<=0')));
CREATE INDEX light_parcel ON parcel(weight) WHERE compare(weight, '<=2');
INSERT INTO parcel(weight) VALUES ('1.5'), ('.5'), ('30'), ('-.5'), ('n/a'), ('1e-05');

CREATE TABLE street(id INTEGER PRIMARY KEY, name TEXT CHECK (wildmatch(name, '^*')));
CREATE INDEX street_by_kind ON street(wildmatch(name, '*STRASSE', '+'));
CREATE UNIQUE INDEX street_once ON street(eval_pure('upper([n])', 'n', name));
INSERT INTO street(name) VALUES ('Hauptstraße'), ('Ringstrasse'), ('Ringstraße'), ('Rue Émile');

CREATE TABLE post(
  id INTEGER PRIMARY KEY, tags TEXT CHECK (set_size(tags) <= 5),
  small TEXT AS (set_filter(tags, '<1')) STORED
);
CREATE INDEX post_by_tags ON post(set_sort(set_distinct(tags)));
CREATE INDEX new_post ON post(id) WHERE set_contains(tags, 'new');
INSERT INTO post(tags) VALUES
  ('["steel","new"]'), ('["new","steel","new"]'), ('[0.25,".5",3,[1],{"a":null}]'), ('[]'), (NULL);

VACUUM;

-- What the release suite asks of the file: every stored text and every expression of the schema, a
-- row at a time, so that one correction or error hides no other change.
CREATE TEMP TABLE asked(source TEXT, columns TEXT);
INSERT INTO asked VALUES
  ('rule', 'formula_check(formula)'),
  ('rule', 'eval(formula, ''{"price":1.65,"qty":12,"sku":"AB-1001","due":"2031-01-14","tags":"[\"new\"]"}'')'),
  ('band', 'set_filter(''[1,7,12,"AB-1","Paris","2031-03-01","a,b",true]'', criterion)'),
  ('sale', 'total, label, eval_pure(''round([p] * [r], 2)'', ''p'', price, ''r'', rate)'),
  ('sale', 'eval_pure(''round([p] * 0.9, 2)'', ''p'', price)'),
  ('refund', 'due, eval_pure(''[a] - [b]'', ''a'', paid, ''b'', fee)'),
  ('parcel', 'compare(weight, ''<=0''), compare(weight, ''<=2'')'),
  ('street', 'wildmatch(name, ''^*''), wildmatch(name, ''*STRASSE'', ''+'')'),
  ('street', 'eval_pure(''upper([n])'', ''n'', name)'),
  ('post', 'small, set_filter(tags, ''<1'')'),
  ('post', 'set_size(tags), set_sort(set_distinct(tags)), set_contains(tags, ''new'')');

CREATE TEMP VIEW question AS
WITH row(source, id) AS (
  SELECT 'rule', id FROM rule UNION ALL SELECT 'band', id FROM band UNION ALL
  SELECT 'sale', id FROM sale UNION ALL SELECT 'refund', id FROM refund UNION ALL
  SELECT 'parcel', id FROM parcel UNION ALL SELECT 'street', id FROM street UNION ALL
  SELECT 'post', id FROM post)
SELECT printf('SELECT %s FROM %s WHERE id = %d', columns, source, id) AS statement
FROM asked JOIN row USING (source) ORDER BY asked.rowid, id;
