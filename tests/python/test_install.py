"""Installs the build in a scratch root, and checks what arrives."""

import glob
import os
import re
import subprocess
import unittest

from support import Case


class Installation(Case):
    def tool(self, *words):
        run = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
        return run.stdout + run.stderr

    def installed(self, pattern):
        (found,) = glob.glob(f"{self.folder}/root/**/{pattern}", recursive=True)
        return found

    def test_everything_validates_and_does_the_main_job(self):
        self.tool("meson", "install", "-C", os.environ["BT_BUILD_DIR"], "--no-rebuild", "--destdir", self.path("root"))
        self.assertEqual(self.tool("desktop-file-validate", self.installed("*.desktop")), "")
        self.tool("appstreamcli", "validate", "--no-net", self.installed("*.metainfo.xml"))
        self.tool("mandoc", "-T", "lint", "-W", "warning", self.installed("batten.1"))
        self.tool("update-mime-database", self.installed("share/mime"))
        with open(self.installed("mime/globs2"), encoding="utf-8") as globs:
            self.assertIn("application/x-batten:*.batten", globs.read())
        self.installed("apps/org.batten.Batten.svg")

        batten = self.installed("bin/batten")
        self.tool(batten, "fair", self.installed("cargo-rough.csv"), "--fix-blunders", "-o", "ship.batten")
        self.tool(batten, "check", "ship.batten")
        self.tool(batten, "plot", "ship.batten", "-o", "lines.pdf")
        self.assertIn("batten-gtk 0.", self.tool(self.installed("bin/batten-gtk"), "--version"))

        def completions(*words):
            script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _batten "$1"; echo "${COMPREPLY[@]}"'
            return self.tool("bash", "-c", script, self.installed("completions/batten"), batten, *words).split()

        self.assertEqual(completions("fa"), ["fair"])
        self.assertEqual(completions("fair", "--tol"), ["--tolerance"])
        with open(self.installed("batten.1"), encoding="utf-8") as page:
            self.assertEqual([line.split()[2] for line in page if line.startswith(".It Cm")], completions(""))
        self.check_manual(os.path.join(os.path.dirname(batten), "../share/batten/manual"))

    def check_manual(self, folder):
        """Every link and picture leads somewhere, and tables are no longer Markdown."""
        pages = {}
        for path in glob.glob(f"{folder}/**/*.html", recursive=True):
            with open(path, encoding="utf-8") as page:
                pages[os.path.normpath(path)] = page.read()
        self.assertIn("<table>", pages[os.path.normpath(f"{folder}/docs/first-fairing.html")])
        for path, text in pages.items():
            for name, place in re.findall(r'(?:href|src)="([^"#:]*)(?:#([^"]*))?"', text):
                target = os.path.normpath(os.path.join(os.path.dirname(path), name)) if name else path
                self.assertTrue(os.path.isfile(target), f"{path}: {name}")
                self.assertTrue(not place or f'id="{place}"' in pages[target], f"{path}: {name}#{place}")


if __name__ == "__main__":
    unittest.main()
