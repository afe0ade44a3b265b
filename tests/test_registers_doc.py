"""docs/registers.md lists exactly the registers on the shelf.

To print the rows: ``python manage.py shell -v 0 -c "from tests.test_registers_doc import *; print(table())"``
"""

from pathlib import Path

from registers.shelf import GROUPS, SHELF

DOC = Path(__file__).parent.parent / "docs" / "registers.md"


def written():
    return [line for line in DOC.read_text(encoding="utf-8").splitlines() if "| `registers/" in line]


def table():
    """A register with no general rule keeps the station's rule that the page already cites for it."""
    cited = {row.split("/")[-2]: row.split("|")[2].strip() for row in written()}
    shelved = sorted(SHELF.values(), key=lambda each: (GROUPS.index(each.group), each.title.english))
    return "\n".join(
        f"| {each.title.english} | {each.rule or cited.get(each.name, '–')} | `registers/{each.name}/` |"
        for each in shelved
    )


def test_the_table_is_the_shelf():
    assert written() == table().splitlines()
