-- Database format 2: sheet kinds, rider links, towns and components. Once released, never edit this file.

DROP VIEW current_rates;
DROP VIEW pga_history;
DROP VIEW schedules;
DROP VIEW surcharges;

ALTER TABLE filing_schedules ADD COLUMN kind TEXT;
ALTER TABLE filing_schedules ADD COLUMN effective_date TEXT;

ALTER TABLE charges ADD COLUMN component TEXT;
ALTER TABLE charges ADD COLUMN place TEXT;
ALTER TABLE charges ADD COLUMN pressure_base REAL;
ALTER TABLE charges ADD COLUMN pressure_base_exact TEXT;
ALTER TABLE charges ADD COLUMN included_in TEXT;
ALTER TABLE charges ADD COLUMN evidence TEXT;
ALTER TABLE charges ADD COLUMN population_from INTEGER;
ALTER TABLE charges ADD COLUMN population_to INTEGER;
ALTER TABLE charges ADD COLUMN untaxed INTEGER NOT NULL DEFAULT 0;

ALTER TABLE amounts ADD COLUMN customer_class TEXT;
ALTER TABLE amounts ADD COLUMN area TEXT;
ALTER TABLE amounts ADD COLUMN place TEXT;

ALTER TABLE formula_variables ADD COLUMN stands_for TEXT;

CREATE TABLE formula_constants (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  variable_id INTEGER NOT NULL REFERENCES formula_variables(id) ON DELETE CASCADE,
  station TEXT,
  customer_class TEXT,
  months TEXT,
  value REAL,
  value_exact TEXT,
  page INTEGER,
  quote TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX formula_constants_by_filing_id ON formula_constants (filing_id);

CREATE INDEX formula_constants_by_variable_id ON formula_constants (variable_id);

CREATE TABLE tariff_riders (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  schedule_id INTEGER REFERENCES filing_schedules(id) ON DELETE CASCADE,
  code TEXT,
  name TEXT,
  applies TEXT,
  customer_class TEXT,
  area TEXT,
  page INTEGER,
  quote TEXT,
  corrected INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (id)
);

CREATE INDEX tariff_riders_by_filing_id ON tariff_riders (filing_id);

CREATE INDEX tariff_riders_by_schedule_id ON tariff_riders (schedule_id);

CREATE TABLE place_facts (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  place TEXT,
  name TEXT,
  value TEXT,
  page INTEGER,
  quote TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX place_facts_by_filing_id ON place_facts (filing_id);

ALTER TABLE customers ADD COLUMN place TEXT;
ALTER TABLE customers ADD COLUMN area TEXT;

ALTER TABLE pga_rates ADD COLUMN component TEXT;
ALTER TABLE pga_rates ADD COLUMN customer_class TEXT;
ALTER TABLE pga_rates ADD COLUMN months TEXT;

CREATE VIEW current_rates AS SELECT
  f.tariff_id AS tariff_id,
  co.name AS company,
  t.title AS title,
  x.kind AS kind,
  x.name AS name,
  x.amount AS amount,
  x.per AS per,
  CASE x.per WHEN 'mcf' THEN x.amount WHEN 'ccf' THEN round(x.amount * 10, 10) END AS per_mcf,
  x.block_from AS block_from,
  x.block_to AS block_to,
  x.block_unit AS block_unit,
  x.customer_class AS customer_class,
  x.area AS area,
  x.months AS months,
  x.meter_size AS meter_size,
  x.variant AS variant,
  x.meter_from AS meter_from,
  x.meter_to AS meter_to,
  x.paid AS paid,
  x.condition AS condition,
  x.effective_from AS effective_from,
  x.effective_to AS effective_to,
  (SELECT group_concat(place, ', ') FROM (SELECT DISTINCT place FROM service_areas WHERE filing_id = f.id ORDER BY place)) AS places,
  x.filing_id AS filing_id,
  x.id AS charge_id,
  d.name AS document,
  f.document_id AS document_id,
  x.page AS page,
  x.quote AS quote,
  x.corrected AS corrected,
  x.component AS component,
  x.place AS place,
  x.pressure_base AS pressure_base,
  x.population_from AS population_from,
  x.population_to AS population_to,
  x.included_in AS included_in,
  x.untaxed AS untaxed
FROM periods p JOIN filings f ON f.id = p.filing_id
JOIN charges x ON x.filing_id = f.id
LEFT JOIN tariffs t ON t.id = f.tariff_id
LEFT JOIN companies co ON co.id = t.company_id
LEFT JOIN documents d ON d.id = f.document_id
WHERE coalesce(p.in_force_from, '') <= date('now', 'localtime') AND coalesce(p.in_force_to, date('now', 'localtime')) >= date('now', 'localtime')
AND coalesce(x.effective_from, '') <= date('now', 'localtime') AND coalesce(x.effective_to, date('now', 'localtime')) >= date('now', 'localtime')
AND NOT EXISTS (
  SELECT 1 FROM charges later WHERE later.filing_id = x.filing_id AND later.schedule_id = x.schedule_id
  AND later.effective_from > coalesce(x.effective_from, '') AND later.effective_from <= date('now', 'localtime')
  AND coalesce(later.effective_to, date('now', 'localtime')) >= date('now', 'localtime') AND later.kind IS x.kind AND later.name IS x.name AND later.per IS x.per AND later.block_from IS x.block_from AND later.block_to IS x.block_to AND later.block_unit IS x.block_unit AND later.customer_class IS x.customer_class AND later.area IS x.area AND later.months IS x.months AND later.meter_size IS x.meter_size AND later.variant IS x.variant AND later.meter_from IS x.meter_from AND later.meter_to IS x.meter_to AND later.paid IS x.paid AND later.place IS x.place AND later.pressure_base IS x.pressure_base AND later.population_from IS x.population_from AND later.population_to IS x.population_to
)
AND x.schedule_id NOT IN (
  SELECT schedule_id FROM tariff_riders WHERE filing_id = x.filing_id AND schedule_id IS NOT NULL
  GROUP BY schedule_id HAVING min(applies = 'no')
);

CREATE VIEW pga_history AS SELECT
  f.tariff_id AS tariff_id,
  co.name AS company,
  t.title AS title,
  x.customer_no AS customer_no,
  (SELECT name FROM customers WHERE filing_id = f.id AND customer_no = x.customer_no) AS customer,
  (SELECT group_concat(place, ', ') FROM (SELECT DISTINCT place FROM service_areas WHERE filing_id = f.id ORDER BY place)) AS places,
  x.effective_date AS effective_date,
  x.amount AS amount,
  x.per AS per,
  CASE x.per WHEN 'mcf' THEN x.amount WHEN 'ccf' THEN round(x.amount * 10, 10) END AS per_mcf,
  x.filing_id AS filing_id,
  x.id AS pga_rate_id,
  d.name AS document,
  f.document_id AS document_id,
  x.page AS page,
  x.quote AS quote,
  x.corrected AS corrected,
  x.component AS component,
  x.customer_class AS customer_class,
  x.months AS months
FROM filings f JOIN pga_rates x ON x.filing_id = f.id
LEFT JOIN tariffs t ON t.id = f.tariff_id
LEFT JOIN companies co ON co.id = t.company_id
LEFT JOIN documents d ON d.id = f.document_id
WHERE NOT EXISTS (
  SELECT 1 FROM filings later CROSS JOIN pga_rates y ON y.filing_id = later.id
  WHERE later.tariff_id = f.tariff_id AND later.print_order > f.print_order
  AND y.customer_no IS x.customer_no
  AND y.component IS x.component AND y.customer_class IS x.customer_class AND y.months IS x.months
  AND substr(y.effective_date, 1, 7) IS substr(x.effective_date, 1, 7)
);

CREATE VIEW schedules AS SELECT
  s.id AS id,
  s.filing_id AS filing_id,
  s.text_id AS text_id,
  s.page AS page,
  s.last_page AS last_page,
  s.section AS section,
  s.code AS code,
  s.title AS title,
  t.text AS text,
  s.kind AS kind,
  s.effective_date AS effective_date
FROM filing_schedules s LEFT JOIN texts t ON t.id = s.text_id;

CREATE VIEW surcharges AS SELECT
  x.id AS id,
  x.filing_id AS filing_id,
  x.schedule_id AS schedule_id,
  x.kind AS kind,
  x.name AS name,
  x.amount AS amount,
  x.amount_exact AS amount_exact,
  x.per AS per,
  x.block_from AS block_from,
  x.block_to AS block_to,
  x.block_unit AS block_unit,
  x.customer_class AS customer_class,
  x.area AS area,
  x.months AS months,
  x.effective_from AS effective_from,
  x.effective_to AS effective_to,
  x.meter_size AS meter_size,
  x.variant AS variant,
  x.meter_from AS meter_from,
  x.meter_to AS meter_to,
  x.paid AS paid,
  x.basis AS basis,
  x.condition AS condition,
  x.page AS page,
  x.quote AS quote,
  x.corrected AS corrected,
  x.component AS component,
  x.place AS place,
  x.pressure_base AS pressure_base,
  x.pressure_base_exact AS pressure_base_exact,
  x.included_in AS included_in,
  x.evidence AS evidence,
  x.population_from AS population_from,
  x.population_to AS population_to,
  x.untaxed AS untaxed
FROM charges x WHERE x.kind = 'surcharge';
