"""Bring the catalogs up to date with the marked texts: `python tests/languages/update.py [NEW_LANGUAGE]`."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))

from translations import PACKAGES, ROOT, catalog_file, updated, write_catalog

from upfit.core import known_languages

if __name__ == "__main__":
    for language in dict.fromkeys([*known_languages()[1:], *sys.argv[1:]]):
        for package in PACKAGES:
            write_catalog(package, catalog := updated(package, language))
            if count := sum(not (entry.string and all(entry.string)) for entry in catalog if entry.id):
                print(f"{catalog_file(package, language).relative_to(ROOT)}: {count} to translate")
