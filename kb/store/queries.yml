# Datasette's canned queries. A parameter that is left empty filters nothing.
rates_in_a_place:
  title: What are today's rates in a town?
  description: >-
    Monthly and per-unit prices and taxes of the tariffs that serve a place, without other towns' own prices.
    Rows of one component are alternatives, and one that is included in another is no further charge.
  sql: |
    select tariff_id, company, title, places, kind, name, amount, per, per_mcf, block_from, block_to,
      customer_class, area, document_id, page, quote, corrected,
      component, place, pressure_base, population_from, population_to, included_in
    from current_rates r
    where kind in ('customer_charge', 'minimum_bill', 'volumetric', 'surcharge', 'tax')
      and (:place = '' or (
        filing_id in (select filing_id from service_areas where place like trim(:place))
        and iif(place is not null, place like trim(:place), not exists (
          select 1 from charges own
          where own.filing_id = r.filing_id and own.component = r.component and own.place like trim(:place)
            and coalesce(own.customer_class = r.customer_class, 1) and coalesce(own.area = r.area, 1)
        ))
      ))
    order by company, tariff_id, charge_id
bills_in_a_place:
  title: What is a month's bill in a town?
  description: >-
    The bill under each tariff that serves a place, from bill_total(), which is empty unless the bill is
    complete. Left blank: 50 Ccf today, under the first 200 tariffs.
  sql: |
    with asked as (
      select coalesce(nullif(:usage, ''), 50) as usage, coalesce(nullif(:unit, ''), 'ccf') as unit,
        coalesce(nullif(:date, ''), date('now', 'localtime')) as day, json_object('class', :class) as options
    ), in_force as (
      select tariff_id, company, title, places from filings_in_force, asked
      where day between coalesce(in_force_from, day) and coalesce(in_force_to, day)
        and (:place = '' or filing_id in (select filing_id from service_areas where place like trim(:place)))
      order by tariff_id limit iif(:place = '', 200, -1)
    )
    select bill_total(tariff_id, usage, unit, day, options) as total, in_force.*,
      json_extract(bill_json(tariff_id, usage, unit, day, options), '$.missing[0].message') as missing
    from in_force, asked
    order by total is null, total, tariff_id
bills_by_month:
  title: How has a tariff's bill moved with the cost of gas?
  description: >-
    One usage, billed by bill_total() on each date that has a purchased gas adjustment. Left blank: 50 Ccf,
    under the first tariff that has any.
  sql: |
    select tariff_id, effective_date as date, customer,
      bill_total(tariff_id, coalesce(nullif(:usage, ''), 50), coalesce(nullif(:unit, ''), 'ccf'),
        effective_date, json_object('customer', customer_no, 'class', :class)) as total,
      amount, per, document_id, page, quote, corrected
    from pga_history
    where tariff_id = coalesce(nullif(trim(:tariff), ''),
      (select min(tariff_id) from filings f where exists (select 1 from pga_rates where filing_id = f.id)))
    order by effective_date desc, customer_no
lines_of_a_bill:
  title: What are the lines of a bill?
  description: >-
    Each line of bill_json() as a row, and then what the bill lacks. Left blank: 50 Ccf today, under the
    first tariff.
  sql: |
    with bill as materialized (
      select bill_json(coalesce(nullif(:tariff, ''), (select min(id) from tariffs)),
        coalesce(nullif(:usage, ''), 50), coalesce(nullif(:unit, ''), 'ccf'),
        coalesce(nullif(:date, ''), date('now', 'localtime')), json_object('class', :class)) as json
    )
    select json_extract(bill.json, '$.tariff') as tariff_id,
      coalesce(json_extract(value, '$.kind'), 'missing') as kind,
      coalesce(json_extract(value, '$.name'), json_extract(value, '$.message')) as name,
      json_extract(value, '$.quantity') as quantity, json_extract(value, '$.unit') as unit,
      json_extract(value, '$.rate') as rate, json_extract(value, '$.amount') as amount,
      json_extract(value, '$.source.document_id') as document_id, json_extract(value, '$.source.page') as page,
      json_extract(value, '$.source.quote') as quote, json_extract(value, '$.corrected') as corrected
    from bill, (
      select value from bill, json_each(bill.json, '$.lines')
      union all select value from bill, json_each(bill.json, '$.missing')
    )
customer_charges_ranked:
  title: Who has the highest monthly customer charge?
  description: Today's customer charges, highest first. Give a class, such as residential, to compare like with like.
  sql: |
    select amount, tariff_id, company, title, customer_class, area, places, document_id, page, quote, corrected,
      place
    from current_rates
    where kind = 'customer_charge' and per = 'month' and included_in is null
      and coalesce(customer_class, title, '') like '%' || :class || '%'
    order by amount desc, tariff_id
delivery_prices_ranked:
  title: Who charges most per Mcf?
  description: >-
    Today's volumetric prices on one scale, highest first. Prices per therm or MMBtu are left out,
    and a price with a base gas cost includes that much gas.
  sql: |
    select per_mcf, tariff_id, company, title, amount, per, block_from, block_to, customer_class,
      (select max(amount) from charges b where b.filing_id = r.filing_id and b.kind = 'base_gas_cost')
        as base_gas_cost,
      document_id, page, quote, corrected, component, place, pressure_base
    from current_rates r
    where kind = 'volumetric' and per_mcf is not null and included_in is null
      and coalesce(customer_class, title, '') like '%' || :class || '%'
    order by per_mcf desc, tariff_id
gas_cost_by_month:
  title: How has each company's cost of gas moved?
  description: >-
    The lowest, mean and highest purchased gas adjustment of each month, in dollars per Mcf. Each component
    of a rate book's cost of gas has its own row.
  sql: |
    select company, substr(effective_date, 1, 7) as month, min(per_mcf) as lowest,
      round(avg(per_mcf), 4) as mean, max(per_mcf) as highest, count(distinct tariff_id) as tariffs,
      max(corrected) as corrected, component
    from pga_history
    where per_mcf is not null and effective_date is not null
      and coalesce(company, '') like '%' || :company || '%'
    group by company, month, component
    order by company, month desc
gas_cost_jumps:
  title: When did the cost of gas jump?
  description: Purchased gas adjustments that differ from the one before by a fifth or more, largest first.
  sql: |
    with steps as (
      select tariff_id, company, customer, effective_date, per_mcf, document_id, page, quote, corrected,
        component, lag(per_mcf) over (
          partition by tariff_id, customer_no, component, customer_class, months order by effective_date
        ) as previous
      from pga_history where per_mcf is not null and effective_date is not null
    )
    select round(100 * (per_mcf - previous) / abs(previous), 1) as percent, tariff_id, company, customer,
      effective_date, previous, per_mcf, document_id, page, quote, corrected, component
    from steps
    where abs(per_mcf - previous) >= abs(previous) / 5 and previous != 0
    order by abs(percent) desc, tariff_id
rate_changes:
  title: Which rates changed from one filing to the next?
  description: Customer charges and volumetric prices beside those of the filing that was in force before.
  sql: |
    select p.tariff_id, p.in_force_from as changed_on, new.kind, new.name, new.customer_class,
      old.amount as old_amount, new.amount as new_amount, new.per,
      round(100 * (new.amount - old.amount) / old.amount, 1) as percent, f.document_id, new.page, new.quote,
      new.corrected or old.corrected as corrected, new.place, new.pressure_base
    from periods p
    cross join periods before on before.tariff_id = p.tariff_id and before.number = p.number - 1
    join filings f on f.id = p.filing_id
    join charges new on new.filing_id = p.filing_id and new.kind in ('customer_charge', 'volumetric')
    join charges old on old.filing_id = before.filing_id and old.kind = new.kind and old.per is new.per
      and (old.block_from, old.customer_class, old.area, old.months, old.meter_size, old.variant, old.paid)
      is (new.block_from, new.customer_class, new.area, new.months, new.meter_size, new.variant, new.paid)
      and (old.meter_from, old.place, old.pressure_base, old.population_from, old.included_in)
      is (new.meter_from, new.place, new.pressure_base, new.population_from, new.included_in)
      and coalesce(old.component = new.component, 1)
    where old.amount != new.amount and not exists (
      select 1 from charges kept
      where kept.filing_id = before.filing_id and kept.kind = new.kind and kept.amount = new.amount
        and kept.customer_class is new.customer_class and kept.block_from is new.block_from
        and kept.place is new.place and kept.pressure_base is new.pressure_base
    )
    order by changed_on desc, p.tariff_id
riders_in_force:
  title: Which surcharges and taxes are billed today?
  description: Each price of a rider or tax, with the number of tariffs that carry it and of towns that it names.
  sql: |
    select company, kind, name, amount, per, effective_from, effective_to, count(distinct tariff_id) as tariffs,
      min(tariff_id) as tariff_id, document_id, page, quote, corrected,
      nullif(count(distinct place), 0) as towns, included_in
    from current_rates
    where kind in ('surcharge', 'tax')
    group by company, kind, name, amount, per, effective_from, effective_to, corrected, included_in
    order by company, name
riders_of_a_tariff:
  title: Which riders apply to a tariff, and why?
  description: >-
    Each rider of the filing in force, with the words that decided it. Left blank: the riders of all tariffs
    that the documents leave unsettled.
  sql: |
    select f.tariff_id, r.code, r.name, r.applies, r.customer_class, r.area, f.document_id, r.page, r.quote,
      r.corrected
    from filings_in_force f join tariff_riders r on r.filing_id = f.filing_id
    where f.is_current and (f.tariff_id = trim(:tariff) or (:tariff = '' and r.applies = 'unknown'))
    order by f.tariff_id, r.applies desc, r.id
facts_of_a_town:
  title: What do the filings say of a town?
  description: >-
    Its pressure base, weather station and population, which pick among a tariff's prices. A row with no
    place is what the filing says of all the towns that it doesn't list.
  sql: |
    select x.place, x.name, x.value, f.company, count(distinct f.tariff_id) as tariffs,
      min(f.tariff_id) as tariff_id, f.document_id, x.page, x.quote
    from filings_in_force f join place_facts x on x.filing_id = f.filing_id
    where f.is_current and (:place = '' or x.place like trim(:place) or (
      x.place is null and x.filing_id in (select filing_id from service_areas where place like trim(:place))
      and not exists (
        select 1 from place_facts own
        where own.filing_id = x.filing_id and own.name = x.name and own.place like trim(:place)
      )
    ))
    group by f.company, x.place, x.name, x.value
    order by f.company, x.place, x.name
service_fees:
  title: What do reconnections and other services cost?
  description: Fees and deposits by company. Give a word, such as reconnect, to compare one service.
  sql: |
    select name, amount, per, company, count(distinct tariff_id) as tariffs, min(tariff_id) as tariff_id,
      document_id, page, quote, corrected
    from current_rates
    where kind in ('service_fee', 'deposit') and name like '%' || :word || '%'
    group by company, name, amount, per, corrected
    order by amount desc, company
tariffs_by_docket:
  title: Which tariffs come from a docket or ordinance?
  description: Filings that cite a docket, ordinance, statute or rule. Give its number, or part of it.
  sql: |
    select cited.kind, cited.reference, f.tariff_id, f.company_name as company, f.title, f.effective_date,
      f.document_id, coalesce(min(cited.page), f.first_page) as page
    from (
      select filing_id, kind, reference, page from citations
      union all select id, 'docket', docket_no, null from filings where docket_no is not null
    ) cited join filings f on f.id = cited.filing_id
    where cited.reference like '%' || trim(:number) || '%'
    group by cited.kind, cited.reference, f.id
    order by cited.kind, cited.reference, f.tariff_id
contracts_by_term:
  title: When do contracts run out?
  description: Contract filings in force today, by the end of their term.
  sql: |
    select f.contract_term_date, v.tariff_id, v.company, f.contract_comment, f.original_contract_date,
      f.amendment_date, v.document_id, f.first_page as page, f.corrected
    from filings_in_force v join filings f on f.id = v.filing_id
    where v.is_current and v.form = 'gsd2'
    order by f.contract_term_date is null, f.contract_term_date, v.tariff_id
amounts_of_a_tariff:
  title: What became of every amount in a tariff?
  description: Each sum and percentage in the schedules, and what it was read as. Unread ones come first.
  sql: |
    select f.tariff_id, a.role, a.value, a.is_percent, s.code as schedule, f.document_id, a.page, a.quote,
      a.customer_class, a.area, a.place
    from filings f join amounts a on a.filing_id = f.id join filing_schedules s on s.id = a.schedule_id
    where f.tariff_id = trim(:tariff) or (:tariff = '' and a.role = 'unread')
    order by a.role != 'unread', f.tariff_id, f.print_order desc, a.id
