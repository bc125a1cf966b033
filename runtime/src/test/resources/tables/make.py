"""Writes the workbooks and arrays of this folder. The stations are (2, 0), (0, 1.5), (-2, 0.25), (0.5, -1), (1, 1)."""
import datetime, re, zipfile
import numpy as np, openpyxl, scipy.io

P = np.array([[2, 0], [0, 1.5], [-2, 0.25], [0.5, -1], [1, 1]])
STATIONS = [["name", "x (mm)", "y (mm)"]] + [[f"S{i + 1}", *(1000 * p).tolist()] for i, p in enumerate(P)]
ENTRIES = [["source", "receiver", "f (kHz)", "re", "im"],
           [1, 1, 20, 1.5, -0.25], [2, 1, 20, -2, 0], [1, 2, 20, 0, 3], [2, 2, 20, 0.004, 1]]


def book(name, sheets, change=lambda sheet: None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    change(workbook.worksheets[0])
    workbook.save(name)


def put(address, value):
    return lambda sheet: sheet.__setitem__(address, value)


def with_saved_value(name, value, kind):
    """openpyxl does not calculate, so this adds the value that a spreadsheet would have saved."""
    with zipfile.ZipFile(name) as old:
        parts = {part: old.read(part).decode() for part in old.namelist()}
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as new:
        for part, text in parts.items():
            new.writestr(part, re.sub(r'<c r="(\w+)"><f>(.*?)</f><v ?(/>|></v>)', rf'<c r="\1" t="{kind}"><f>\2</f><v>{value}</v>', text))


def millimetres(sheet):
    for row in sheet["A2:B6"]:
        for cell in row:
            cell.number_format = '0.0" mm"'


book("bench.xlsx", {"Notes": [["Plate", 7]], "Array": [["Array A"], []] + [[None, *row] for row in STATIONS]
                    + [[None, "Total", "=SUM(C4:C8)", "=SUM(D4:D8)"]], "Scan": ENTRIES, "Empty": []})
book("two-arrays.xlsx", {"Old": STATIONS[:4], "New": STATIONS})
book("unit-in-format.xlsx", {"A": [["x", "y"]] + [row[1:] for row in STATIONS[1:]]}, millimetres)
book("error.xlsx", {"A": STATIONS}, put("B2", "#DIV/0!"))
book("date.xlsx", {"A": STATIONS}, put("C3", datetime.date(2026, 5, 1)))
book("gap.xlsx", {"A": STATIONS}, put("C4", None))
for name in "formula", "formula-unsaved", "formula-failed":
    book(name + ".xlsx", {"A": STATIONS}, put("B4", "=-B2"))
with_saved_value("formula.xlsx", -2000, "n")
with_saved_value("formula-failed.xlsx", "#REF!", "e")
book("matrix.xlsx", {"A": [[], [None, "1.5-0.25i", -2], [None, "3i", "0.004+1i"]]})
book("dead-sensor.xlsx", {"A": [["1+i", None, "2+i"], [], ["3+i", None, "4+i"]]})
book("traces.xlsx", {"A": [["time (us)", "rx1 (nm)", "rx2 (µm)"]] + [[i / 2, 1000 * (i % 3), i % 3] for i in range(20)]})
np.save("rows.npy", P)
np.save("columns.npy", P.T)
np.save("complex.npy", P @ [1, 1j])
np.save("tilted.npy", np.c_[P, P[:, 0]])
np.savez("polar.npz", r_mm=1000 * np.hypot(*P.T), theta_deg=np.degrees(np.arctan2(P[:, 1], P[:, 0])), gain=np.ones(5))
np.savez("two.npz", before=P[:3], after=P)
scipy.io.savemat("struct.mat", {"array": {"Y_cm": 100 * P[:, 1], "X_cm": 100 * P[:, 0]}, "note": "A"})
