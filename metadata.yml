# Made by `make docs` from schema/, metadata.py and queries.yml in kb/store. Edit those.
title: Texas natural gas tariffs
description: Rates read from public filings. Each figure cites its document, page and words.
databases:
  tariffs:
    queries:
      rates_in_a_place:
        title: What are today's rates in a town?
        description: Monthly and per-unit prices and taxes of the tariffs that serve a place, without other towns'
          own prices. Rows of one component are alternatives, and one that is included in another is no further
          charge.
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
        hide_sql: true
      bills_in_a_place:
        title: What is a month's bill in a town?
        description: 'The bill under each tariff that serves a place, from bill_total(), which is empty unless the
          bill is complete. Left blank: 50 Ccf today, under the first 200 tariffs.'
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
        hide_sql: true
      bills_by_month:
        title: How has a tariff's bill moved with the cost of gas?
        description: 'One usage, billed by bill_total() on each date that has a purchased gas adjustment. Left blank:
          50 Ccf, under the first tariff that has any.'
        sql: |
          select tariff_id, effective_date as date, customer,
            bill_total(tariff_id, coalesce(nullif(:usage, ''), 50), coalesce(nullif(:unit, ''), 'ccf'),
              effective_date, json_object('customer', customer_no, 'class', :class)) as total,
            amount, per, document_id, page, quote, corrected
          from pga_history
          where tariff_id = coalesce(nullif(trim(:tariff), ''),
            (select min(tariff_id) from filings f where exists (select 1 from pga_rates where filing_id = f.id)))
          order by effective_date desc, customer_no
        hide_sql: true
      lines_of_a_bill:
        title: What are the lines of a bill?
        description: 'Each line of bill_json() as a row, and then what the bill lacks. Left blank: 50 Ccf today,
          under the first tariff.'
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
        hide_sql: true
      customer_charges_ranked:
        title: Who has the highest monthly customer charge?
        description: Today's customer charges, highest first. Give a class, such as residential, to compare like
          with like.
        sql: |
          select amount, tariff_id, company, title, customer_class, area, places, document_id, page, quote, corrected,
            place
          from current_rates
          where kind = 'customer_charge' and per = 'month' and included_in is null
            and coalesce(customer_class, title, '') like '%' || :class || '%'
          order by amount desc, tariff_id
        hide_sql: true
      delivery_prices_ranked:
        title: Who charges most per Mcf?
        description: Today's volumetric prices on one scale, highest first. Prices per therm or MMBtu are left out,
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
        hide_sql: true
      gas_cost_by_month:
        title: How has each company's cost of gas moved?
        description: The lowest, mean and highest purchased gas adjustment of each month, in dollars per Mcf. Each
          component of a rate book's cost of gas has its own row.
        sql: |
          select company, substr(effective_date, 1, 7) as month, min(per_mcf) as lowest,
            round(avg(per_mcf), 4) as mean, max(per_mcf) as highest, count(distinct tariff_id) as tariffs,
            max(corrected) as corrected, component
          from pga_history
          where per_mcf is not null and effective_date is not null
            and coalesce(company, '') like '%' || :company || '%'
          group by company, month, component
          order by company, month desc
        hide_sql: true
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
        hide_sql: true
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
        hide_sql: true
      riders_in_force:
        title: Which surcharges and taxes are billed today?
        description: Each price of a rider or tax, with the number of tariffs that carry it and of towns that it
          names.
        sql: |
          select company, kind, name, amount, per, effective_from, effective_to, count(distinct tariff_id) as tariffs,
            min(tariff_id) as tariff_id, document_id, page, quote, corrected,
            nullif(count(distinct place), 0) as towns, included_in
          from current_rates
          where kind in ('surcharge', 'tax')
          group by company, kind, name, amount, per, effective_from, effective_to, corrected, included_in
          order by company, name
        hide_sql: true
      riders_of_a_tariff:
        title: Which riders apply to a tariff, and why?
        description: 'Each rider of the filing in force, with the words that decided it. Left blank: the riders
          of all tariffs that the documents leave unsettled.'
        sql: |
          select f.tariff_id, r.code, r.name, r.applies, r.customer_class, r.area, f.document_id, r.page, r.quote,
            r.corrected
          from filings_in_force f join tariff_riders r on r.filing_id = f.filing_id
          where f.is_current and (f.tariff_id = trim(:tariff) or (:tariff = '' and r.applies = 'unknown'))
          order by f.tariff_id, r.applies desc, r.id
        hide_sql: true
      facts_of_a_town:
        title: What do the filings say of a town?
        description: Its pressure base, weather station and population, which pick among a tariff's prices. A row
          with no place is what the filing says of all the towns that it doesn't list.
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
        hide_sql: true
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
        hide_sql: true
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
        hide_sql: true
      contracts_by_term:
        title: When do contracts run out?
        description: Contract filings in force today, by the end of their term.
        sql: |
          select f.contract_term_date, v.tariff_id, v.company, f.contract_comment, f.original_contract_date,
            f.amendment_date, v.document_id, f.first_page as page, f.corrected
          from filings_in_force v join filings f on f.id = v.filing_id
          where v.is_current and v.form = 'gsd2'
          order by f.contract_term_date is null, f.contract_term_date, v.tariff_id
        hide_sql: true
      amounts_of_a_tariff:
        title: What became of every amount in a tariff?
        description: Each sum and percentage in the schedules, and what it was read as. Unread ones come first.
        sql: |
          select f.tariff_id, a.role, a.value, a.is_percent, s.code as schedule, f.document_id, a.page, a.quote,
            a.customer_class, a.area, a.place
          from filings f join amounts a on a.filing_id = f.id join filing_schedules s on s.id = a.schedule_id
          where f.tariff_id = trim(:tariff) or (:tariff = '' and a.role = 'unread')
          order by a.role != 'unread', f.tariff_id, f.print_order desc, a.id
        hide_sql: true
    tables:
      current_rates:
        description: A price that holds today, as printed, before any escalator. Riders that don't apply are left
          out.
        facets:
        - company
        - kind
        - per
        - customer_class
        columns:
          tariff_id: The tariff.
          company: The company's name in its latest print.
          title: The title in its latest print, else its type of service or description.
          kind: 'What the price is for: customer_charge, volumetric, minimum_bill, demand, surcharge, tax, late_fee,
            discount, service_fee, deposit, base_gas_cost.'
          name: What the filing calls it.
          amount: 'Dollars as filed, or a percentage. A credit is negative. NULL: at actual cost.'
          per: 'What the figure is per: month, day, year, once, hour, foot, ccf, mcf, therm, mmbtu, percent.'
          per_mcf: The price per Mcf. NULL unless it was filed per Ccf or Mcf.
          block_from: The month's usage above which it holds, in the unit of per.
          block_to: 'The month''s usage up to which it holds. NULL: no limit.'
          block_unit: The unit of the block, where per is not a unit of gas.
          customer_class: 'The classes served, joined by commas. NULL: all.'
          area: 'inside or outside the city limits. NULL: both.'
          months: 'The months in which it holds (11,12,1). NULL: all year.'
          meter_size: The size of meter that it is for.
          variant: The name of one among alternative rates that nothing else tells apart.
          meter_from: The first of a customer's meters that a fixed charge is for.
          meter_to: The last of a customer's meters that a fixed charge is for.
          paid: 'When paid, where gross and net prices are printed: early, on-time, late.'
          condition: A condition that a bill can't know, in the filing's words.
          effective_from: The first day on which it holds, if it has its own.
          effective_to: The last day on which it holds, if it has its own.
          places: The places that the filing serves.
          filing_id: The filing that states it.
          charge_id: Identifies the row. The same documents always give the same ids.
          document: The file's name.
          document_id: The document.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
          component: The bill line that it prices. Alternatives and a ladder's blocks share it.
          place: 'The town that it holds for. NULL: any town without a price of its own.'
          pressure_base: 'The pressure base that it holds for, in psia. NULL: any.'
          population_from: The least population of the towns that it holds for.
          population_to: The greatest population of the towns that it holds for.
          included_in: The component, or gas_cost, that already holds it. Never add it again.
          untaxed: Whether the filing exempts it from taxes and franchise fees.
      current_contract_prices:
        description: A delivery point's charge in the contract filing that is in force today.
        facets:
        - company
        - per
        columns:
          tariff_id: The tariff.
          company: The company's name in its latest print.
          title: The title in its latest print, else its type of service or description.
          point_no: The Commission's number for the point.
          amount: The current charge, in dollars as filed.
          per: 'The unit of gas that the amount is per: ccf, mcf, therm, mmbtu.'
          per_mcf: The price per Mcf. NULL unless it was filed per Ccf or Mcf.
          effective_date: The first day on which the amount holds.
          filing_id: The filing that states it.
          document: The file's name.
          document_id: The document.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
      pga_history:
        description: 'A purchased gas adjustment, merged across reports: for each month, the later print wins.'
        facets:
        - company
        columns:
          tariff_id: The tariff.
          company: The company's name in its latest print.
          title: The title in its latest print, else its type of service or description.
          customer_no: The Commission's number for the customer.
          customer: The customer's name. NULL if withheld.
          places: The places that the filing serves.
          effective_date: The first day on which the amount holds.
          amount: The cost of gas, in dollars as filed.
          per: 'The unit of gas that the amount is per: ccf, mcf, therm, mmbtu.'
          per_mcf: The price per Mcf. NULL unless it was filed per Ccf or Mcf.
          filing_id: The filing that states it.
          pga_rate_id: Identifies the row. The same documents always give the same ids.
          document: The file's name.
          document_id: The document.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
          component: Its name in a rate book. Costs of different components add up.
          customer_class: 'The classes served, joined by commas. NULL: all.'
          months: 'The months in which it holds (11,12,1). NULL: all year.'
      filings_in_force:
        description: A filing, and the days on which bills of its tariff use it.
        facets:
        - company
        - form
        - is_current
        columns:
          tariff_id: The tariff.
          company: The company's name in its latest print.
          title: The title in its latest print, else its type of service or description.
          in_force_from: 'The first day. NULL: the filing states no start.'
          in_force_to: 'The last day. NULL: no end is known.'
          is_current: Whether today is one of those days.
          form: 'The kind of document: gsd1, gsd2, exhibit, rate_book.'
          effective_date: The date on which the tariff took effect.
          amendment_date: The date of the latest amendment.
          places: The places that the filing serves.
          filing_id: The filing in force.
          document: The file's name.
          document_id: The document.
          report_date: The date on which the report says that it was printed.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
      schedules:
        description: A titled passage of a filing, with its text.
        facets:
        - section
        - kind
        fts_table: texts_fts
        fts_pk: text_id
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          text_id: Its wording.
          page: The page on which it starts.
          last_page: The page on which it ends.
          section: 'The part of the form: rate_schedule, rate_component and so on.'
          code: Its id or number as printed.
          title: Its title.
          text: The wording, without page headers.
          kind: 'What kind of sheet it is: base, summary, rider, gas_cost, weather, tax, fees, rules, example, other.'
          effective_date: The sheet's own date, where it has one apart from the filing's.
      surcharges:
        description: 'A rider or pass-through fee: a charge of kind surcharge.'
        facets:
        - per
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          schedule_id: The schedule that states it.
          kind: 'What the price is for: customer_charge, volumetric, minimum_bill, demand, surcharge, tax, late_fee,
            discount, service_fee, deposit, base_gas_cost.'
          name: What the filing calls it.
          amount: 'Dollars as filed, or a percentage. A credit is negative. NULL: at actual cost.'
          amount_exact: amount as text, with the decimals that were printed (1.60).
          per: 'What the figure is per: month, day, year, once, hour, foot, ccf, mcf, therm, mmbtu, percent.'
          block_from: The month's usage above which it holds, in the unit of per.
          block_to: 'The month''s usage up to which it holds. NULL: no limit.'
          block_unit: The unit of the block, where per is not a unit of gas.
          customer_class: 'The classes served, joined by commas. NULL: all.'
          area: 'inside or outside the city limits. NULL: both.'
          months: 'The months in which it holds (11,12,1). NULL: all year.'
          effective_from: The first day on which it holds, if it has its own.
          effective_to: The last day on which it holds, if it has its own.
          meter_size: The size of meter that it is for.
          variant: The name of one among alternative rates that nothing else tells apart.
          meter_from: The first of a customer's meters that a fixed charge is for.
          meter_to: The last of a customer's meters that a fixed charge is for.
          paid: 'When paid, where gross and net prices are printed: early, on-time, late.'
          basis: 'What a percentage is taken of: bill, base, gas_cost, volumetric, usage, customer_charge, base_rates,
            with_taxes.'
          condition: A condition that a bill can't know, in the filing's words.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
          component: The bill line that it prices. Alternatives and a ladder's blocks share it.
          place: 'The town that it holds for. NULL: any town without a price of its own.'
          pressure_base: 'The pressure base that it holds for, in psia. NULL: any.'
          pressure_base_exact: pressure_base as text, with the decimals that were printed (1.60).
          included_in: The component, or gas_cost, that already holds it. Never add it again.
          evidence: The headings and the rule by which it was read as this price.
          population_from: The least population of the towns that it holds for.
          population_to: The greatest population of the towns that it holds for.
          untaxed: Whether the filing exempts it from taxes and franchise fees.
      pages_without_tariff:
        description: A page that belongs to no filing. Search finds these by their own text.
        fts_table: pages_fts
        fts_pk: id
        columns:
          id: Identifies the row. The same documents always give the same ids.
          document_id: The document.
          number: The page's number in the document, from 1.
          text: The page's text. Tabs part the cells of a line.
      documents:
        description: A file that was ingested.
        label_column: name
        columns:
          id: Identifies the row. The same documents always give the same ids.
          name: The file's name.
          sha256: The SHA-256 hash of the file's bytes.
          parser_version: The version of the parser that read it.
          source: The URL that the file was downloaded from, if any.
          path: Where the original was on the machine that read it, for page images.
          page_count: The number of pages.
          report_date: The date on which the report says that it was printed.
      pages:
        description: A page's text as read, with markup and preparers' details removed.
        facets:
        - method
        columns:
          id: Identifies the row. The same documents always give the same ids.
          document_id: The document.
          in_tariff: Whether the page is among those of a filing.
          number: The page's number in the document, from 1.
          method: 'How the page was read: text, pdf, ocr, html, docx.'
          text: The page's text. Tabs part the cells of a line.
      companies:
        description: A utility.
        label_column: name
        columns:
          id: The Commission's company id, else a number made from the name.
          name: The company's name in its latest print.
          rrc_coid: The Commission's company id (COID).
      tariffs:
        description: A tariff through time.
        label_column: id
        facets:
        - company_id
        columns:
          id: The Commission's tariff number, else the company and schedule.
          company_id: The company, by the latest print that names one.
          rrc_tariff_no: The Commission's tariff number.
          title: The title in its latest print, else its type of service or description.
      filings:
        description: A tariff as one document states it.
        label_column: tariff_id
        facets:
        - company_id
        - form
        - tariff_code
        - status
        fts_table: filings_fts
        fts_pk: id
        columns:
          id: Identifies the row. The same documents always give the same ids.
          document_id: The document.
          company_id: The company that the filing names.
          print_order: Its place among the tariff's filings, from 1 for the oldest print.
          tariff_id: The tariff.
          form: 'The kind of document: gsd1, gsd2, exhibit, rate_book.'
          company_name: The company's name as printed here.
          rrc_coid: The Commission's company id as printed here.
          rrc_tariff_no: The Commission's tariff number as printed here.
          title: The tariff's title in this filing.
          tariff_code: The Commission's code for the kind of tariff, such as DS.
          description: The header's description of the tariff.
          status: The header's status code, such as A.
          operator_no: The Commission's operator number, with its leading zeros.
          effective_date: The date on which the tariff took effect.
          supersedes_date: The date of the sheet that this one replaces.
          original_contract_date: The date of the original contract.
          initial_service_date: The date on which service began.
          contract_term_date: The date on which the contract's term ends.
          contract_comment: The header's comment on the contract.
          amendment_date: The date of the latest amendment.
          received_date: The date on which the Commission received the filing.
          inactive_date: The last day on which the tariff was in force.
          gas_consumed: The header's GAS CONSUMED flag.
          bills_rendered: The header's BILLS RENDERED flag.
          is_new: Whether the reasons for filing call it a new filing.
          docket_no: The docket number among the reasons for filing.
          ordinance_no: The city ordinance among the reasons for filing.
          amendment_reason: The explanation of an amendment.
          other_reason: Any other reason for filing.
          first_page: The filing's first page in the document.
          last_page: The filing's last page in the document.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
      periods:
        description: A stretch of days on which one filing of a tariff is the one in force.
        columns:
          tariff_id: The tariff.
          number: The period's place in the tariff's life, from 1.
          filing_id: The filing in force.
          in_force_from: 'The first day. NULL: the filing states no start.'
          in_force_to: 'The last day. NULL: no end is known.'
      texts:
        description: A schedule's wording, stored once however many tariffs repeat it.
        hidden: true
        columns:
          id: A number made from the text.
          text: The wording, without page headers.
      filing_schedules:
        description: A titled passage of a filing. schedules adds its text.
        label_column: code
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          text_id: Its wording.
          page: The page on which it starts.
          last_page: The page on which it ends.
          section: 'The part of the form: rate_schedule, rate_component and so on.'
          code: Its id or number as printed.
          title: Its title.
          kind: 'What kind of sheet it is: base, summary, rider, gas_cost, weather, tax, fees, rules, example, other.'
          effective_date: The sheet's own date, where it has one apart from the filing's.
      charges:
        description: A price, once however often the filing restates it.
        facets:
        - kind
        - per
        - customer_class
        - area
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          schedule_id: The schedule that states it.
          kind: 'What the price is for: customer_charge, volumetric, minimum_bill, demand, surcharge, tax, late_fee,
            discount, service_fee, deposit, base_gas_cost.'
          name: What the filing calls it.
          amount: 'Dollars as filed, or a percentage. A credit is negative. NULL: at actual cost.'
          amount_exact: amount as text, with the decimals that were printed (1.60).
          per: 'What the figure is per: month, day, year, once, hour, foot, ccf, mcf, therm, mmbtu, percent.'
          block_from: The month's usage above which it holds, in the unit of per.
          block_to: 'The month''s usage up to which it holds. NULL: no limit.'
          block_unit: The unit of the block, where per is not a unit of gas.
          customer_class: 'The classes served, joined by commas. NULL: all.'
          area: 'inside or outside the city limits. NULL: both.'
          months: 'The months in which it holds (11,12,1). NULL: all year.'
          effective_from: The first day on which it holds, if it has its own.
          effective_to: The last day on which it holds, if it has its own.
          meter_size: The size of meter that it is for.
          variant: The name of one among alternative rates that nothing else tells apart.
          meter_from: The first of a customer's meters that a fixed charge is for.
          meter_to: The last of a customer's meters that a fixed charge is for.
          paid: 'When paid, where gross and net prices are printed: early, on-time, late.'
          basis: 'What a percentage is taken of: bill, base, gas_cost, volumetric, usage, customer_charge, base_rates,
            with_taxes.'
          condition: A condition that a bill can't know, in the filing's words.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
          component: The bill line that it prices. Alternatives and a ladder's blocks share it.
          place: 'The town that it holds for. NULL: any town without a price of its own.'
          pressure_base: 'The pressure base that it holds for, in psia. NULL: any.'
          pressure_base_exact: pressure_base as text, with the decimals that were printed (1.60).
          included_in: The component, or gas_cost, that already holds it. Never add it again.
          evidence: The headings and the rule by which it was read as this price.
          population_from: The least population of the towns that it holds for.
          population_to: The greatest population of the towns that it holds for.
          untaxed: Whether the filing exempts it from taxes and franchise fees.
      amounts:
        description: A sum of money or a percentage in a schedule, and what became of it.
        facets:
        - role
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          schedule_id: The schedule that states it.
          value: Dollars, or a percentage.
          value_exact: value as text, with the decimals that were printed (1.60).
          is_percent: Whether the value is a percentage.
          role: 'What it was read as: charge, restated, part_of_total, total, rounding_step, threshold, limit, example,
            old_price, proposed, change, formula_constant, gas_cost_figure, term, background, unread, other_schedule,
            aside.'
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          customer_class: The classes that its headings name, joined by commas.
          area: inside or outside the city limits, if its headings say.
          place: The town that its headings name.
      terms:
        description: A provision that bears on a bill but is no price.
        facets:
        - kind
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          schedule_id: The schedule that states it.
          kind: 'What it provides: gas_cost, unpriced_rider, open_ended, index_price, fuel_retention, lost_gas_cap,
            escalator, heat_content.'
          name: What the filing calls it.
          value: A percentage; Btu per cubic foot for heat content; dollars added to an index price.
          value_exact: value as text, with the decimals that were printed (1.60).
          per: 'What the figure is per: month, day, year, once, hour, foot, ccf, mcf, therm, mmbtu, percent.'
          months: 'The months in which it holds (11,12,1). NULL: all year.'
          effective_from: The first day on which it holds, if it has its own.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
      formulas:
        description: An adjustment formula.
        label_column: name
        facets:
        - kind
        - evaluable
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          schedule_id: The schedule that states it.
          name: What the filing calls it.
          kind: 'What it gives: gas_cost, weather_factor, weather_rate or other.'
          expression: The formula in the names of its variables, or else as printed.
          evaluable: Whether it was read well enough for a bill to use it.
          per: 'What the figure is per: month, day, year, once, hour, foot, ccf, mcf, therm, mmbtu, percent.'
          decimals: The number of decimals to which its result is rounded.
          months: 'The months in which it holds (11,12,1). NULL: all year.'
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
      formula_variables:
        description: A name in a formula.
        label_column: name
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          formula_id: The formula.
          name: The name in the expression, and for bill --set.
          label: The name as printed.
          description: The filing's definition.
          expression: 'Its value or its own formula. NULL: an input, or given in a table.'
          stands_for: 'What the bill itself gives it: volumetric_rate or usage.'
      formula_values:
        description: A variable's value for a month, such as normal degree days.
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          variable_id: The variable.
          month: The month, from 1 for January.
          value: The value in that month.
          value_exact: value as text, with the decimals that were printed (1.60).
      formula_constants:
        description: A variable's value by weather station, class or month.
        facets:
        - station
        - customer_class
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          variable_id: The variable.
          station: 'The weather station that it holds for. NULL: all.'
          customer_class: 'The classes served, joined by commas. NULL: all.'
          months: 'The months in which it holds (11,12,1). NULL: all year.'
          value: The value for those customers.
          value_exact: value as text, with the decimals that were printed (1.60).
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
      tariff_riders:
        description: Whether a rider applies to a filing, with the deciding words.
        facets:
        - applies
        - code
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          schedule_id: The rider's own text, if the filing has it.
          code: The rider's id or number as printed.
          name: What the document calls it.
          applies: yes, no, or unknown where the document doesn't settle it.
          customer_class: 'The classes served, joined by commas. NULL: all.'
          area: 'inside or outside the city limits. NULL: both.'
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
      place_facts:
        description: A fact about a town that picks among a filing's prices.
        facets:
        - name
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          place: 'The town. NULL: all other towns.'
          name: pressure_base (in psia), station (for weather) or population.
          value: The fact as plain text, such as 14.65.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
      customers:
        description: 'A customer of a filing: in a GSD-1, usually a town or its environs.'
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          customer_no: The Commission's number for the customer.
          name: The customer's name. NULL if withheld.
          confidential: Whether the filing marks it confidential.
          place: The town that its name gives.
          area: inside or outside that town's limits, if its name says.
      pga_rates:
        description: A cost of gas as one filing prints it. A rate book's is for no customer.
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          customer_no: The Commission's number for the customer.
          amount: The cost of gas, in dollars as filed.
          amount_exact: amount as text, with the decimals that were printed (1.60).
          per: 'The unit of gas that the amount is per: ccf, mcf, therm, mmbtu.'
          effective_date: The first day on which the amount holds.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
          component: Its name in a rate book. Costs of different components add up.
          customer_class: 'The classes served, joined by commas. NULL: all.'
          months: 'The months in which it holds (11,12,1). NULL: all year.'
      delivery_points:
        description: A contract's delivery point and its current charge.
        facets:
        - type
        - per
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          point_no: The Commission's number for the point.
          type: The point's type code, such as D.
          amount: The current charge, in dollars as filed.
          amount_exact: amount as text, with the decimals that were printed (1.60).
          per: 'The unit of gas that the amount is per: ccf, mcf, therm, mmbtu.'
          effective_date: The first day on which the amount holds.
          confidential: Whether the filing marks it confidential.
          description: The point's description.
          customer_no: The Commission's number for the customer.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
          corrected: Whether a correction changed or added it. corrected_values has what was read.
      services:
        description: A type of service given under a filing.
        facets:
        - code
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          code: The Commission's code for it, such as A.
          description: The service in words.
          other_description: The filer's own description of a service of another type.
      service_areas:
        description: A place served, by the filing's narrowest statement.
        facets:
        - place
        - area
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          place: The name of the town, county or other place.
          area: 'inside or outside the city limits. NULL: not stated.'
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
      citations:
        description: An authority that a filing cites.
        facets:
        - kind
        - reference
        columns:
          id: Identifies the row. The same documents always give the same ids.
          filing_id: The filing that states it.
          kind: docket, tac (Texas Administrative Code), statute or ordinance.
          reference: Its number, such as 16 TAC 7.315.
          page: The page of the document that it was read from.
          quote: The words that it was read from, as they stand on that page.
      findings:
        description: Something to look at, in our reading or in the filing.
        facets:
        - severity
        - rule
        - origin
        - dismissed
        columns:
          id: Identifies the row. The same documents always give the same ids.
          document_id: The document.
          filing_id: The filing. NULL if it concerns the document.
          raised_by: 'parser, or the check: audit, history or peers.'
          rule: The kind of finding, such as unread-amount.
          severity: 'How much it matters: error, warning, info.'
          origin: 'Whose fault it is: our reading or the filing.'
          message: What is wrong, in plain words.
          page: The page that it concerns.
          quote: The words that it concerns.
          dismissed: Whether a correction dismissed or settled it.
          dismissal_reason: That correction's reason.
      corrections:
        description: An entry of the corrections file, once for each tariff that it names.
        label_column: reason
        facets:
        - action
        - subject
        columns:
          id: Identifies the row, in the order of the file.
          number: The entry's place in the file, from 1.
          action: change, add, reject or dismiss.
          subject: charge, header, pga, point, term, rider or finding.
          tariff: The id of the tariff that it names, which may not be stored.
          reason: Why the correction was made.
          entry: The whole entry, as JSON.
          problem: 'What kept it from applying, such as no match. NULL: it is applied.'
      corrected_values:
        description: A value that a correction set, and the value as read.
        columns:
          correction_id: The correction.
          filing_id: The filing that was corrected.
          table_name: 'The row''s table: filings for a header value.'
          row_id: The row's id. A rejected row is no longer in its table.
          field: The column.
          as_read: 'The value as read. NULL: none was read.'
          value: 'The corrected value. NULL: the value or its row was rejected.'
      _sqlite_migrations:
        hidden: true
      _pending:
        hidden: true
