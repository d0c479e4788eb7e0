"""Usage: pseudo-language.py FOLDER. Makes a fresh template, and from it the catalogue of a language
called xx, which is English with a mark on every vowel."""
import re
import subprocess
import sys
from pathlib import Path

MARKED = str.maketrans("aeiouyAEIOUY", "àèìòùỳÀÈÌÒÙỲ")
KEPT = re.compile(r"(%[-+.*\d]*[lz]*[a-z%]|\\.|--[a-z][a-z-]*)")

folder = Path(sys.argv[1])
template = folder / "batten.pot"
subprocess.run([Path(__file__).parents[2] / "po/make-template", template], check=True)
english = subprocess.check_output(["msgen", "--no-wrap", template], encoding="utf-8")

lines = ['msgid ""', r'msgstr "Content-Type: text/plain; charset=UTF-8\n"',
         r'"Plural-Forms: nplurals=2; plural=n != 1;\n"', ""]
translating = False
for line in english.split("\n\n", 1)[1].splitlines():
    translating = line.startswith("msgstr") or (translating and line.startswith('"'))
    if translating:
        parts = KEPT.split(line)
        parts[::2] = [part.translate(MARKED) for part in parts[::2]]
        line = "".join(parts)
    lines.append(line)

catalogue = folder / "xx/LC_MESSAGES/batten.mo"
catalogue.parent.mkdir(parents=True)
subprocess.run(["msgfmt", "--check-format", "-o", catalogue, "-"], input="\n".join(lines),
               encoding="utf-8", check=True)
