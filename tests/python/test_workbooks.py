"""Imports workbooks that other libraries have written."""

import datetime
import os
import struct
import unittest
import zipfile

import openpyxl
import xlwt
import xlwt.CompoundDoc

from support import Case, batten, json_of, warnings_of

HEADINGS = ["x (m)", "WL 0 m", "WL 1 m", "WL 2 m"]
ROWS = [[0, None, "-", 1.2], [10, 1.5, 3.1, 3.75], [20, 2.5, "4,2", 4.85], [30, None, 0.4, 0.9]]
BREADTHS = [[None, None, 1.2], [1.5, 3.1, 3.75], [2.5, 4.2, 4.85], [None, 0.4, 0.9]]

EIGHTHS = [
    ["x (ft)", "WL 0 ft", "WL 1 ft", "WL 2 ft"],
    [0, "0-8-3", "1-0-2", "2-0-1"],
    [10, "1-3-4", "2-6-4", "2-9-5"],
    [20, "1-7-2", "2-8-3", "3-0-6"],
    [30, "0-2-0", "0-9-1", "2-0-0"],
]


def xlsx_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def xls_of(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Offsets", cell_overwrite_ok=True)
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            style = "d/m/yy" if isinstance(value, datetime.date) else "0.00 m"
            sheet.write(r, c, value, xlwt.easyxf(num_format_str=style))
    return book, sheet


def ods_row(row, attributes=""):
    def cell(value):
        if isinstance(value, datetime.date):
            return f'<table:table-cell office:value-type="date" office:date-value="{value}"><text:p>1.2.03</text:p></table:table-cell>'
        if isinstance(value, (int, float)):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        if value and value.startswith("<"):
            return value
        return f"<table:table-cell><text:p>{value or ''}</text:p></table:table-cell>"

    return f"<table:table-row {attributes}>{''.join(map(cell, row))}</table:table-row>"


def with_c3(value):
    """The ship's table with another value in place of its 3.1."""
    return [HEADINGS, ROWS[0], [10, 1.5, value, 3.75], *ROWS[2:]]


def record(kind, layout="", *fields, tail=b""):
    body = struct.pack("<" + layout, *fields) + tail
    return struct.pack("<HH", kind, len(body)) + body


def biff5_cells(rows):
    cells = b""
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            if isinstance(value, str):
                cells += record(0x204, "4H", r, c, 0, len(value), tail=value.encode())
            elif value is not None:
                cells += record(0x27E, "3Hi", r, c, 0, round(100 * value) << 2 | 3)
    return cells


class Workbooks(Case):
    def assert_is_the_ship(self, name, *options):
        table = json_of("offsets", self.path(name), *options)
        self.assertEqual((table["stations"], table["waterlines"]), ([0, 10, 20, 30], [0, 1, 2]))
        self.assertEqual(table["half_breadths"], BREADTHS)

    def test_xlsx_with_a_cover_sheet_and_merged_headings(self):
        book = openpyxl.Workbook()
        book.active.append(["General particulars"])
        sheet = book.create_sheet("型值表")
        for row in [[], [None, None, "Half-breadths (m)"]] + [[None] + row for row in [HEADINGS] + ROWS]:
            sheet.append(row)
        sheet.merge_cells("C2:E2")
        book.save(self.path("SHIP.XLSX"))
        self.assert_is_the_ship("SHIP.XLSX")
        self.assert_is_the_ship("SHIP.XLSX", "--sheet", "2")
        self.assertIn("型值表", batten("offsets", self.path("SHIP.XLSX"), "--sheet", "Lines", status=2))

    def test_a_formula_with_no_stored_value_is_named(self):
        book = openpyxl.Workbook()
        for row in [HEADINGS] + ROWS:
            book.active.append(row)
        book.active["C3"] = "=B3*2"
        book.save(self.path("ship.xlsx"))
        self.assertIn("C3", batten("export", self.path("ship.xlsx"), "-o", self.path("no/such.csv"), status=2))

    def test_xls(self):
        book = xlwt.Workbook()
        sheet = book.add_sheet("Offsets")
        for r, row in enumerate([HEADINGS] + ROWS):
            for c, value in enumerate(row):
                sheet.write(r + 2, c + 1, value)
        book.save(self.path("ship.xls"))
        self.assert_is_the_ship("ship.xls")

    def write_ods(self, rows, styles=""):
        names = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text"))
        with zipfile.ZipFile(self.path("ship.ods"), "w", zipfile.ZIP_DEFLATED) as book:
            book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
            book.writestr(
                "content.xml",
                f'<office:document-content {names}>{styles}<office:body><office:spreadsheet><table:table table:name="A">'
                f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>",
            )

    def test_ods_with_its_padding_of_repeated_cells(self):
        def cell(value):
            if isinstance(value, (int, float)):
                return f'<table:table-cell office:value-type="float" office:value="{value}"><text:p>#</text:p></table:table-cell>'
            return f"<table:table-cell><text:p>{value or ''}</text:p></table:table-cell>"

        pad = '<table:table-cell table:number-columns-repeated="16000"/>'
        rows = [f"<table:table-row>{''.join(map(cell, row))}{pad}</table:table-row>" for row in [HEADINGS] + ROWS]
        self.write_ods("".join(rows) + f'<table:table-row table:number-rows-repeated="1048000">{pad}</table:table-row>')
        self.assert_is_the_ship("ship.ods")

    def test_a_workbook_that_unpacks_past_the_limit_is_refused(self):
        self.write_ods(" " * 100_000_001)
        self.assertIn("limit", batten("offsets", self.path("ship.ods"), status=2))

    def notes(self, name, *options):
        return warnings_of("offsets", self.path(name), *options)

    def save_all(self, rows):
        xlsx_of(rows).save(self.path("ship.xlsx"))
        xls_of(rows)[0].save(self.path("ship.xls"))
        self.write_ods("".join(map(ods_row, rows)))
        return ["ship.xlsx", "ship.xls", "ship.ods"]

    def save_changed(self, book, changes):
        """Saves an XLSX with these replacements in the names and contents of its parts."""
        book.save(self.path("first.xlsx"))
        with zipfile.ZipFile(self.path("first.xlsx")) as old:
            text = "\f".join(f"{name}\f{old.read(name).decode()}" for name in old.namelist())
        for before, after in changes:
            self.assertIn(before, text)
            text = text.replace(before, after)
        parts = text.split("\f")
        with zipfile.ZipFile(self.path("ship.xlsx"), "w") as new:
            for name, contents in zip(parts[::2], parts[1::2]):
                new.writestr(name, contents)

    def assert_c3_is_named(self, name, cause):
        self.assertRegex(self.notes(name), cause + ".*: C3 of")
        self.assertIsNone(json_of("offsets", self.path(name))["half_breadths"][1][1])

    def test_xls_with_stored_results_an_empty_string_or_an_error(self):
        folder = os.path.join(os.path.dirname(__file__), "workbooks")
        for name, value in [("formula-gnumeric", 4.2), ("empty-string", 4.2), ("err-div", None)]:
            row = json_of("offsets", f"{folder}/{name}.xls")["half_breadths"][2]
            self.assertEqual(row, [2.5, value, 4.85, 5], name)
        self.assertRegex(warnings_of("offsets", f"{folder}/err-div.xls"), "error.*C4")

    def test_xls_formulas_with_each_kind_of_stored_result(self):
        def formula(layout, result):
            return record(0x06, f"3H{layout}HIH", 2, 2, 0, result, 0, 0, 3, tail=b"\x1e\x01\x00")

        text = formula("Q", 0xFFFF << 48)
        shared = record(0x4BC, "2H2B2H", 2, 2, 2, 2, 0, 0)
        for c3 in formula("d", 3.1), formula("d", 3.1) + shared, text + shared + record(0x207, "H", 3, tail=b"3.1"):
            self.write_biff5(b"", biff5_cells(with_c3(None)) + c3)
            self.assert_is_the_ship("ship.xls")

    def test_xls_with_empty_shared_strings(self):
        for place in range(3):
            book = xlwt.Workbook()
            sheet = book.add_sheet("Offsets")
            for r, row in enumerate(with_c3("3.1")):
                if r == 2 * place:
                    sheet.row(r).set_cell_text(4, "")
                for c, value in enumerate(row):
                    sheet.write(r, c, value)
            book.save(self.path("ship.xls"))
            self.assert_is_the_ship("ship.xls")

    def test_errors_are_named(self):
        xlsx_of(with_c3("#REF!")).save(self.path("ship.xlsx"))
        self.assert_c3_is_named("ship.xlsx", "error")
        book, sheet = xls_of(with_c3(None))
        sheet.row(2).set_cell_error(2, 0x0F)
        book.save(self.path("ship.xls"))
        self.assert_c3_is_named("ship.xls", "error")
        for more, shown in [('table:formula="of:=1/0"', "#DIV/0!"), ('table:formula="of:=A"', "Err:502"), ('calcext:value-type="error"', "")]:
            cell = f'<table:table-cell office:value-type="float" office:value="0" {more}><text:p>{shown}</text:p></table:table-cell>'
            self.write_ods("".join(map(ods_row, with_c3(cell))))
            self.assert_c3_is_named("ship.ods", "error")

    def test_formulas_that_were_never_calculated_are_named(self):
        xls_of(with_c3(xlwt.Formula("B3*2")))[0].save(self.path("ship.xls"))
        self.assert_c3_is_named("ship.xls", "no stored result")
        self.write_ods("".join(map(ods_row, with_c3('<table:table-cell table:formula="of:=[.B3]*2"/>'))))
        self.assert_c3_is_named("ship.ods", "no stored result")
        self.save_changed(xlsx_of(with_c3(3.1)), [("<v>3.1</v>", "<f>B3*2</f><v>0</v>")])
        self.assert_c3_is_named("ship.xlsx", "no stored result")
        xlsx_of([HEADINGS] + [["=1+1"] * 4] * 4).save(self.path("ship.xlsx"))
        self.assertIn("no stored result", batten("offsets", self.path("ship.xlsx"), status=2))

    def test_each_way_to_store_a_value_in_xlsx(self):
        for kind, contents in [
            ("n", "<f>B3+1.6</f><v>3.1</v>"),
            ("str", "<f>TEXT(B3)</f><v>3.1</v>"),
            ("inlineStr", "<v>3.1</v><is><t>3.1</t></is>"),
            ("inlineStr", "<is><t>3.1</t></is><v>3.1</v>"),
            ("inlineStr", "<f>B3+1.6</f><v>3.1</v><is><r><t>3.</t></r><r><t>1</t></r></is>"),
            ("inlineStr", "<is><r><t>3</t></r><r><t>_x002E_1_x000D_</t></r><rPh><t>7</t></rPh></is>"),
        ]:
            self.save_changed(xlsx_of(with_c3(3.1)), [('t="n"><v>3.1</v>', f't="{kind}">{contents}')])
            self.assert_is_the_ship("ship.xlsx")

    def test_escapes_in_headings(self):
        for heading in "WL_x000D_\n1 m", "WL_x0020_1 m", "WL 1 m_x000d__x000a_", "WL_x0009__x0031_ m":
            self.save_changed(xlsx_of(with_c3(3.1)), [("WL 1 m", heading)])
            self.assert_is_the_ship("ship.xlsx")

    def test_parts_are_found_through_relationships(self):
        moves = [("xl/", "book/"), ("workbook.xml", "main.xml"), ('"/book/worksheets/sheet1', '"../book/./worksheets/a%20b')]
        self.save_changed(xlsx_of(with_c3(3.1)), moves + [("worksheets/sheet1", "worksheets/a b")])
        self.assert_is_the_ship("ship.xlsx")

    def test_dates_become_feet_inches_eighths_again_in_any_order(self):
        typed = json_of("offsets", self.path(self.save_all(EIGHTHS)[0]))["half_breadths"]
        self.assertAlmostEqual(typed[1][1], 30.5 * 0.0254)
        for order in [(2, 0, 1), (2, 1, 0), (0, 1, 2)]:
            rows = [list(row) for row in EIGHTHS]
            for r, c in [(2, 1), (2, 2), (2, 3), (3, 1), (3, 2)]:
                year, month, day = (int(rows[r][c].split("-")[k]) for k in order)
                rows[r][c] = datetime.date(2000 + year, month, day)
            for name in self.save_all(rows):
                self.assertEqual(json_of("offsets", self.path(name))["half_breadths"], typed, (name, order))
                self.assertRegex(self.notes(name), "dates, read as.*B3, C3, D3, B4, C4")
        book = xlsx_of(rows)
        book.epoch = datetime.datetime(1904, 1, 1)
        book.save(self.path("ship.xlsx"))
        self.assertEqual(json_of("offsets", self.path("ship.xlsx"))["half_breadths"], typed)

    def test_any_other_date_is_named(self):
        for name in self.save_all(with_c3(datetime.date(2004, 3, 1))):
            self.assert_c3_is_named(name, "dates, not read")

    def test_hidden_rows_and_columns_are_read_and_named(self):
        book = xlsx_of(with_c3(3.1))
        book.active.row_dimensions[3].hidden = book.active.column_dimensions["C"].hidden = True
        book.save(self.path("ship.xlsx"))
        old, sheet = xls_of(with_c3(3.1))
        sheet.row(2).hidden = sheet.col(2).hidden = 1
        old.save(self.path("ship.xls"))
        hidden = 'table:visibility="collapse"'
        columns = f'<table:table-column table:number-columns-repeated="2"/><table:table-column {hidden}/>'
        self.write_ods(columns + "".join(ods_row(row, hidden * (r == 2)) for r, row in enumerate(with_c3(3.1))))
        for name in ["ship.xlsx", "ship.xls", "ship.ods"]:
            self.assert_is_the_ship(name)
            self.assertRegex(self.notes(name), "hidden rows.*: 3 of.*\n.*hidden columns.*: C of")

    def test_a_hidden_sheet_is_read_only_when_named(self):
        book = xlsx_of(with_c3(3.1))
        book.create_sheet("Old", 0).sheet_state = "veryHidden"
        old, sheet = xls_of(with_c3(2))
        sheet.name, sheet.visibility = "Old", 1
        sheet = old.add_sheet("New")
        for r, (row, stale) in enumerate(zip(with_c3(3.1), with_c3(2))):
            book["Old"].append(stale)
            for c, value in enumerate(row):
                sheet.write(r, c, value)
        book.save(self.path("ship.xlsx"))
        old.save(self.path("ship.xls"))
        self.write_ods(
            '</table:table><table:table table:name="Old" table:style-name="h">' + "".join(map(ods_row, with_c3(2)))
            + '</table:table><table:table table:name="New">' + "".join(map(ods_row, with_c3(3.1))),
            '<style:style style:name="h"><style:table-properties table:display="false"/></style:style>',
        )
        for name in ["ship.xlsx", "ship.xls", "ship.ods"]:
            self.assert_is_the_ship(name)
            self.assertIn("hidden sheet 'Old'", self.notes(name))
            self.assertEqual(json_of("offsets", self.path(name), "--sheet", "Old")["half_breadths"][1][1], 2)

    def test_a_drawing_in_an_ods_cell_is_no_part_of_it(self):
        cell = "<table:table-cell><draw:frame><text:p>7</text:p></draw:frame><text:p>3.1</text:p></table:table-cell>"
        self.write_ods("".join(map(ods_row, with_c3(cell))))
        self.assert_is_the_ship("ship.ods")

    def test_xls_strings_that_continue_over_records(self):
        book = xlwt.Workbook()
        notes, sheet = book.add_sheet("Notes"), book.add_sheet("Offsets")
        for r in range(40):
            notes.write(r, 0, "é型"[r % 2] * (900 + r))
        for r, row in enumerate(with_c3("3.1")):
            for c, value in enumerate(row):
                sheet.write(r, c, value)
        book.save(self.path("ship.xls"))
        self.assert_is_the_ship("ship.xls")

    def write_biff5(self, book_records, sheet_records):
        head = record(0x809, "HH", 0x500, 5) + book_records
        listed = record(0x85, "IHB", len(head) + 19, 0, 4, tail="Киль".encode("cp1251"))
        stream = head + listed + record(0x0A) + record(0x809, "HH", 0x500, 16) + sheet_records + record(0x0A)
        xlwt.CompoundDoc.XlsDoc().save(self.path("ship.xls"), stream)

    def test_xls_of_excel_5_with_a_chart(self):
        cells = biff5_cells(with_c3(None))
        cells += record(0x06, "3HQ", 2, 2, 0, 0xFFFF << 48) + record(0x207, "H", 3, tail=b"3.1")
        chart = record(0x809, "HH", 0x500, 32) + record(0x203, "3Hd", 2, 1, 0, 9) + record(0x0A)
        self.write_biff5(record(0x42, "H", 1251), cells + chart)
        self.assert_is_the_ship("ship.xls", "--sheet", "Киль")

    def test_xls_that_is_locked_or_cut_short(self):
        self.write_biff5(record(0x2F, "HH", 1, 2), b"")
        self.assertIn("password", batten("offsets", self.path("ship.xls"), status=2))
        for size in [100, 600, 5000]:
            xls_of(with_c3(3.1))[0].save(self.path("ship.xls"))
            os.truncate(self.path("ship.xls"), size)
            self.assertIn("cut short", batten("offsets", self.path("ship.xls"), status=2))


if __name__ == "__main__":
    unittest.main()
