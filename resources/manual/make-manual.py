"""Usage: make-manual.py CMARK SOURCE FOLDER DEPFILE. Writes README.md and docs/ as HTML in FOLDER."""

import html
import re
import shutil
import subprocess
import sys
from pathlib import Path

PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<link rel="stylesheet" href="{root}manual.css">
<nav><a href="{root}README.html#manual">Batten manual</a></nav>
<main>
{body}</main>
</html>
"""


def plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def with_anchor(heading: re.Match[str]) -> str:
    """Names a heading as the links in the Markdown do."""
    name = re.sub(r"[^\w -]", "", plain(heading[2]).lower()).replace(" ", "-")
    return f'<h{heading[1]} id="{name}">{heading[2]}</h{heading[1]}>'


def convert(cmark: str, page: Path, root: str) -> str:
    body = subprocess.check_output([cmark, "--extension", "table", page], encoding="utf-8")
    title = html.escape(plain(body.partition("\n")[0]))
    body = re.sub(r"<h(\d)>(.*)</h\d>", with_anchor, body)
    body = re.sub(r'(href="[^":#]*)\.md\b', r"\1.html", body)
    return PAGE.format(title=title, root=root, body=body)


def main() -> None:
    cmark = sys.argv[1]
    source, folder, depfile = map(Path, sys.argv[2:])
    pages = [source / "README.md", *source.glob("docs/*.md")]
    linked = [source / "LICENSE", *source.glob("docs/pictures/*"), *source.glob("resources/sql/*")]
    style = Path(__file__).with_name("manual.css")
    shutil.rmtree(folder, ignore_errors=True)
    for path in pages + linked:
        copy = folder / path.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        if path in pages:
            text = convert(cmark, path, "" if path.parent == source else "../")
            copy.with_suffix(".html").write_text(text, encoding="utf-8")
        else:
            shutil.copyfile(path, copy)
    shutil.copyfile(style, folder / style.name)
    inputs = " ".join(str(path).replace(" ", "\\ ") for path in [*pages, *linked, style, source / "docs"])
    depfile.write_text(f"{folder}: {inputs}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
