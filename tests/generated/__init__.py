"""Invented utilities with known bills, printed in many layouts. Every name and figure here is invented.

utility, drawing   a tariff's structure, and a seeded draw of one
arithmetic         its bills, worked out with nothing from the product
wording/           the structure as sheets of paragraphs and tables
printing/          the sheets as text, HTML, Word, PDF or a GSD-1 report
cases              a seed and a layout as a file with its labelled bills
"""
