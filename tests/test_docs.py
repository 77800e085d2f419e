"""The manual's examples run, and give what it says."""

import doctest
import re
import shlex

import pytest
from helpers import ROOT, python

from condxl.functions.reference import cell_text
from condxl.properties import shipped_fluids
from condxl.workbook.single_formula import evaluate_formula

PAGES = {
    path.name: path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *(ROOT / "docs").glob("*.md"))
}


@pytest.mark.parametrize(
    ("formula", "shown"), re.findall(r"^\| `(=.*?)` \| (.*?) \|", "\n".join(PAGES.values()), re.M)
)
def test_formulas_in_tables(formula, shown):
    assert cell_text(evaluate_formula(formula).values[0][0], 5) == shown


def test_python_example():
    outcome = doctest.testfile(str(ROOT / "docs" / "using.md"), False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed


def test_the_readmes_commands(tmp_path):
    commands = re.findall(r"^condxl (.*)$", PAGES["README.md"], re.M)
    assert commands
    for command in commands:
        done = python("-m", "condxl", *shlex.split(command), cwd=tmp_path)
        assert done.returncode == 0, done.stderr


def test_the_list_of_fluids():
    listed = re.search(r"with a table:\n\n(.*?)\.\n", PAGES["fluids.md"], re.S)[1]
    assert re.split(r",\s", listed) == list(shipped_fluids())
