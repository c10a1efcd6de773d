"""Makes the workbooks of this folder. It needs openpyxl, XlsxWriter and LibreOffice (soffice)."""
import datetime
import os
import subprocess
import tempfile

import openpyxl
import xlsxwriter

LONG_NAME = "Markups of all customers for 2027"  # 33 characters, where Excel allows 31
# customer, markup, number format. The rate of Bolt is merged with the cell below it.
RATES = [
    ("Bäckerei Öhl", 0.125, "0.0%"),
    ('Smith, "Bob" Ltd', -0.07, "0.0%;(0.0%)"),
    ("Bolt", 15, '0"%"'),
    ("Bolt West", None, "General"),
    (7000000001, 7.5, "General"),
    ("Total", 4, "General"),
]
ODD = {"formula": ("=10+5", "General"), "date": (datetime.date(2026, 5, 12), "d-mmm"), "true": (True, "General")}


def with_openpyxl(path, title, rows):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = title
    sheet.append(["Markup"])
    sheet.append(["Customer Name", "Markup"])
    for customer, rate, shown in rows:
        sheet.append([customer, rate])
        sheet.cell(sheet.max_row, 2).number_format = shown
    if rows is RATES:
        sheet.merge_cells("B5:B6")
    book.save(path)


def with_xlsxwriter(path, rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Rates")
        sheet.write_row(0, 0, ["Markup"])
        sheet.write_row(1, 0, ["Customer Name", "Markup"])
        if rows is RATES:
            sheet.merge_range("B5:B6", "")
        for n, (customer, rate, shown) in enumerate(rows, 2):
            sheet.write(n, 0, customer)
            sheet.write(n, 1, rate, book.add_format({"num_format": shown}))


def with_libreoffice(name, rows):
    with tempfile.TemporaryDirectory() as scratch:
        source = os.path.join(scratch, name)
        with_openpyxl(source, "Rates", rows)
        subprocess.run(["soffice", f"-env:UserInstallation=file://{scratch}/profile", "--headless", "--convert-to", "xlsx", source], check=True)


with_openpyxl("openpyxl.xlsx", LONG_NAME, RATES)
with_xlsxwriter("xlsxwriter.xlsx", RATES)
with_libreoffice("libreoffice.xlsx", RATES)
with_openpyxl("openpyxl-formula.xlsx", "Rates", [("Acme", *ODD["formula"])])
with_xlsxwriter("xlsxwriter-formula.xlsx", [("Acme", *ODD["formula"])])
for kind, cell in ODD.items():
    with_libreoffice(f"libreoffice-{kind}.xlsx", [("Acme", *cell)])
