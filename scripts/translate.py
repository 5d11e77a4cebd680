"""Tidy the Japanese catalogues, and print the entries that they still lack.

usage: python scripts/translate.py [AREA...]
Fill the entries in, add them anywhere in locale/ja/AREA.po, and run it again.
"""

import sys
from pathlib import Path

from confweb.languages.po_files import AREAS, Translations, blank_entries

areas = sys.argv[1:] or list(AREAS)
if not set(areas) <= set(AREAS):
    sys.exit(f"{__doc__}The areas are: {', '.join(AREAS)}")

japanese = Translations(Path(__file__).resolve().parent.parent, "ja")
faults = 0
for area in areas:
    japanese.tidy(area)
    lists = {"Missing from": japanese.missing, "Placeholders differ in": japanese.mismatched}
    for heading, find in lists.items():
        if phrases := find(area):
            print(f"# {heading} locale/ja/{area}.po\n", *blank_entries(phrases), sep="\n")
            faults += len(phrases)
sys.exit(bool(faults))
