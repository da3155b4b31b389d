-- Database format 1, as released. Never edit this file.

CREATE TABLE documents (
  id INTEGER,
  name TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  parser_version INTEGER NOT NULL,
  source TEXT,
  path TEXT,
  page_count INTEGER,
  report_date TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX documents_by_sha256 ON documents (sha256);

CREATE TABLE pages (
  id INTEGER,
  document_id INTEGER NOT NULL REFERENCES documents(id) ON DELETE CASCADE,
  in_tariff INTEGER NOT NULL,
  number INTEGER,
  method TEXT,
  text TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX pages_by_document_id_number ON pages (document_id, number);

CREATE TABLE companies (
  id INTEGER,
  name TEXT,
  rrc_coid INTEGER,
  PRIMARY KEY (id)
);

CREATE TABLE tariffs (
  id TEXT NOT NULL,
  company_id INTEGER REFERENCES companies(id) ON DELETE CASCADE,
  rrc_tariff_no INTEGER,
  title TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX tariffs_by_company_id ON tariffs (company_id);

CREATE TABLE filings (
  id INTEGER,
  document_id INTEGER NOT NULL REFERENCES documents(id) ON DELETE CASCADE,
  company_id INTEGER REFERENCES companies(id) ON DELETE CASCADE,
  print_order INTEGER,
  tariff_id TEXT NOT NULL REFERENCES tariffs(id) ON DELETE CASCADE,
  form TEXT,
  company_name TEXT,
  rrc_coid INTEGER,
  rrc_tariff_no INTEGER,
  title TEXT,
  tariff_code TEXT,
  description TEXT,
  status TEXT,
  operator_no TEXT,
  effective_date TEXT,
  supersedes_date TEXT,
  original_contract_date TEXT,
  initial_service_date TEXT,
  contract_term_date TEXT,
  contract_comment TEXT,
  amendment_date TEXT,
  received_date TEXT,
  inactive_date TEXT,
  gas_consumed INTEGER,
  bills_rendered INTEGER,
  is_new INTEGER,
  docket_no TEXT,
  ordinance_no TEXT,
  amendment_reason TEXT,
  other_reason TEXT,
  first_page INTEGER,
  last_page INTEGER,
  corrected INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (id)
);

CREATE INDEX filings_by_tariff_id_print_order ON filings (tariff_id, print_order);

CREATE INDEX filings_by_document_id ON filings (document_id);

CREATE INDEX filings_by_company_id ON filings (company_id);

CREATE TABLE periods (
  tariff_id TEXT NOT NULL REFERENCES tariffs(id) ON DELETE CASCADE,
  number INTEGER NOT NULL,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  in_force_from TEXT,
  in_force_to TEXT,
  PRIMARY KEY (tariff_id, number)
);

CREATE INDEX periods_by_filing_id ON periods (filing_id);

CREATE TABLE texts (
  id INTEGER,
  text TEXT NOT NULL,
  PRIMARY KEY (id)
);

CREATE TABLE filing_schedules (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  text_id INTEGER NOT NULL REFERENCES texts(id) ON DELETE CASCADE,
  page INTEGER NOT NULL,
  last_page INTEGER NOT NULL,
  section TEXT,
  code TEXT,
  title TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX filing_schedules_by_filing_id ON filing_schedules (filing_id);

CREATE INDEX filing_schedules_by_text_id ON filing_schedules (text_id);

CREATE TABLE charges (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  schedule_id INTEGER NOT NULL REFERENCES filing_schedules(id) ON DELETE CASCADE,
  kind TEXT,
  name TEXT,
  amount REAL,
  amount_exact TEXT,
  per TEXT,
  block_from REAL,
  block_to REAL,
  block_unit TEXT,
  customer_class TEXT,
  area TEXT,
  months TEXT,
  effective_from TEXT,
  effective_to TEXT,
  meter_size TEXT,
  variant TEXT,
  meter_from INTEGER,
  meter_to INTEGER,
  paid TEXT,
  basis TEXT,
  condition TEXT,
  page INTEGER,
  quote TEXT,
  corrected INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (id)
);

CREATE INDEX charges_by_filing_id_kind ON charges (filing_id, kind);

CREATE INDEX charges_by_schedule_id ON charges (schedule_id);

CREATE TABLE amounts (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  schedule_id INTEGER NOT NULL REFERENCES filing_schedules(id) ON DELETE CASCADE,
  value REAL,
  value_exact TEXT,
  is_percent INTEGER,
  role TEXT,
  page INTEGER,
  quote TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX amounts_by_filing_id ON amounts (filing_id);

CREATE INDEX amounts_by_schedule_id ON amounts (schedule_id);

CREATE TABLE terms (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  schedule_id INTEGER NOT NULL REFERENCES filing_schedules(id) ON DELETE CASCADE,
  kind TEXT,
  name TEXT,
  value REAL,
  value_exact TEXT,
  per TEXT,
  months TEXT,
  effective_from TEXT,
  page INTEGER,
  quote TEXT,
  corrected INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (id)
);

CREATE INDEX terms_by_filing_id ON terms (filing_id);

CREATE INDEX terms_by_schedule_id ON terms (schedule_id);

CREATE TABLE formulas (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  schedule_id INTEGER NOT NULL REFERENCES filing_schedules(id) ON DELETE CASCADE,
  name TEXT,
  kind TEXT,
  expression TEXT,
  evaluable INTEGER,
  per TEXT,
  decimals INTEGER,
  months TEXT,
  page INTEGER,
  quote TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX formulas_by_filing_id ON formulas (filing_id);

CREATE INDEX formulas_by_schedule_id ON formulas (schedule_id);

CREATE TABLE formula_variables (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  formula_id INTEGER NOT NULL REFERENCES formulas(id) ON DELETE CASCADE,
  name TEXT,
  label TEXT,
  description TEXT,
  expression TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX formula_variables_by_filing_id ON formula_variables (filing_id);

CREATE INDEX formula_variables_by_formula_id ON formula_variables (formula_id);

CREATE TABLE formula_values (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  variable_id INTEGER NOT NULL REFERENCES formula_variables(id) ON DELETE CASCADE,
  month INTEGER,
  value REAL,
  value_exact TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX formula_values_by_filing_id ON formula_values (filing_id);

CREATE INDEX formula_values_by_variable_id ON formula_values (variable_id);

CREATE TABLE customers (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  customer_no INTEGER,
  name TEXT,
  confidential INTEGER,
  PRIMARY KEY (id)
);

CREATE INDEX customers_by_filing_id_customer_no ON customers (filing_id, customer_no);

CREATE TABLE pga_rates (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  customer_no INTEGER,
  amount REAL,
  amount_exact TEXT,
  per TEXT,
  effective_date TEXT,
  page INTEGER,
  quote TEXT,
  corrected INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (id)
);

CREATE INDEX pga_rates_by_filing_id_customer_no_effective_date ON pga_rates (filing_id, customer_no, effective_date);

CREATE TABLE delivery_points (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  point_no INTEGER,
  type TEXT,
  amount REAL,
  amount_exact TEXT,
  per TEXT,
  effective_date TEXT,
  confidential INTEGER,
  description TEXT,
  customer_no INTEGER,
  page INTEGER,
  quote TEXT,
  corrected INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (id)
);

CREATE INDEX delivery_points_by_filing_id ON delivery_points (filing_id);

CREATE TABLE services (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  code TEXT,
  description TEXT,
  other_description TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX services_by_filing_id ON services (filing_id);

CREATE TABLE service_areas (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  place TEXT,
  area TEXT,
  page INTEGER,
  quote TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX service_areas_by_place ON service_areas (place);

CREATE INDEX service_areas_by_filing_id ON service_areas (filing_id);

CREATE TABLE citations (
  id INTEGER,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  kind TEXT,
  reference TEXT,
  page INTEGER,
  quote TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX citations_by_reference ON citations (reference);

CREATE INDEX citations_by_filing_id ON citations (filing_id);

CREATE TABLE findings (
  id INTEGER,
  document_id INTEGER NOT NULL REFERENCES documents(id) ON DELETE CASCADE,
  filing_id INTEGER REFERENCES filings(id) ON DELETE CASCADE,
  raised_by TEXT NOT NULL,
  rule TEXT,
  severity TEXT,
  origin TEXT,
  message TEXT,
  page INTEGER,
  quote TEXT,
  dismissed INTEGER NOT NULL DEFAULT 0,
  dismissal_reason TEXT DEFAULT NULL,
  PRIMARY KEY (id)
);

CREATE INDEX findings_by_rule ON findings (rule);

CREATE INDEX findings_by_document_id_rule ON findings (document_id, rule);

CREATE INDEX findings_by_filing_id ON findings (filing_id);

CREATE TABLE corrections (
  id INTEGER,
  number INTEGER NOT NULL,
  action TEXT NOT NULL,
  subject TEXT NOT NULL,
  tariff TEXT,
  reason TEXT NOT NULL,
  entry TEXT NOT NULL,
  problem TEXT,
  PRIMARY KEY (id)
);

CREATE INDEX corrections_by_tariff ON corrections (tariff);

CREATE TABLE corrected_values (
  correction_id INTEGER NOT NULL REFERENCES corrections(id) ON DELETE CASCADE,
  filing_id INTEGER NOT NULL REFERENCES filings(id) ON DELETE CASCADE,
  table_name TEXT NOT NULL,
  row_id INTEGER NOT NULL,
  field TEXT NOT NULL,
  as_read TEXT,
  value TEXT,
  PRIMARY KEY (table_name, row_id, field)
);

CREATE INDEX corrected_values_by_correction_id ON corrected_values (correction_id);

CREATE INDEX corrected_values_by_filing_id ON corrected_values (filing_id);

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
  x.corrected AS corrected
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
  AND coalesce(later.effective_to, date('now', 'localtime')) >= date('now', 'localtime') AND later.kind IS x.kind AND later.name IS x.name AND later.per IS x.per AND later.block_from IS x.block_from AND later.block_to IS x.block_to AND later.block_unit IS x.block_unit AND later.customer_class IS x.customer_class AND later.area IS x.area AND later.months IS x.months AND later.meter_size IS x.meter_size AND later.variant IS x.variant AND later.meter_from IS x.meter_from AND later.meter_to IS x.meter_to AND later.paid IS x.paid
);

CREATE VIEW current_contract_prices AS SELECT
  f.tariff_id AS tariff_id,
  co.name AS company,
  t.title AS title,
  x.point_no AS point_no,
  x.amount AS amount,
  x.per AS per,
  CASE x.per WHEN 'mcf' THEN x.amount WHEN 'ccf' THEN round(x.amount * 10, 10) END AS per_mcf,
  x.effective_date AS effective_date,
  x.filing_id AS filing_id,
  d.name AS document,
  f.document_id AS document_id,
  x.page AS page,
  x.quote AS quote,
  x.corrected AS corrected
FROM periods p JOIN filings f ON f.id = p.filing_id
JOIN delivery_points x ON x.filing_id = f.id
LEFT JOIN tariffs t ON t.id = f.tariff_id
LEFT JOIN companies co ON co.id = t.company_id
LEFT JOIN documents d ON d.id = f.document_id
WHERE coalesce(p.in_force_from, '') <= date('now', 'localtime') AND coalesce(p.in_force_to, date('now', 'localtime')) >= date('now', 'localtime');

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
  x.corrected AS corrected
FROM filings f JOIN pga_rates x ON x.filing_id = f.id
LEFT JOIN tariffs t ON t.id = f.tariff_id
LEFT JOIN companies co ON co.id = t.company_id
LEFT JOIN documents d ON d.id = f.document_id
WHERE NOT EXISTS (
  SELECT 1 FROM filings later CROSS JOIN pga_rates y ON y.filing_id = later.id
  WHERE later.tariff_id = f.tariff_id AND later.print_order > f.print_order
  AND y.customer_no IS x.customer_no
  AND substr(y.effective_date, 1, 7) IS substr(x.effective_date, 1, 7)
);

CREATE VIEW filings_in_force AS SELECT
  f.tariff_id AS tariff_id,
  co.name AS company,
  t.title AS title,
  p.in_force_from AS in_force_from,
  p.in_force_to AS in_force_to,
  coalesce(p.in_force_from, '') <= date('now', 'localtime') AND coalesce(p.in_force_to, date('now', 'localtime')) >= date('now', 'localtime') AS is_current,
  f.form AS form,
  f.effective_date AS effective_date,
  f.amendment_date AS amendment_date,
  (SELECT group_concat(place, ', ') FROM (SELECT DISTINCT place FROM service_areas WHERE filing_id = f.id ORDER BY place)) AS places,
  p.filing_id AS filing_id,
  d.name AS document,
  f.document_id AS document_id,
  d.report_date AS report_date,
  f.corrected AS corrected
FROM periods p JOIN filings f ON f.id = p.filing_id
LEFT JOIN tariffs t ON t.id = f.tariff_id
LEFT JOIN companies co ON co.id = t.company_id
LEFT JOIN documents d ON d.id = f.document_id;

CREATE VIEW schedules AS SELECT
  s.id AS id,
  s.filing_id AS filing_id,
  s.text_id AS text_id,
  s.page AS page,
  s.last_page AS last_page,
  s.section AS section,
  s.code AS code,
  s.title AS title,
  t.text AS text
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
  x.corrected AS corrected
FROM charges x WHERE x.kind = 'surcharge';

CREATE VIEW pages_without_tariff AS SELECT
  p.id AS id,
  p.document_id AS document_id,
  p.number AS number,
  p.text AS text
FROM pages p WHERE NOT p.in_tariff;

create virtual table texts_fts using fts5(text, content="texts", content_rowid=id, tokenize='porter unicode61 remove_diacritics 2');

create virtual table pages_fts using fts5(text, content="pages_without_tariff", content_rowid=id, tokenize='porter unicode61 remove_diacritics 2');

create virtual table filings_fts using fts5(tariff, title, company, details, tokenize='porter unicode61 remove_diacritics 2');

create table _pending (work text primary key);
