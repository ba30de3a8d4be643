import pytest

from corrigenda import check


@pytest.fixture
def checked(tmp_path):
    """Check a table given as text."""

    def check_text(text, function, **options):
        path = tmp_path / "table.txt"
        path.write_text(text, encoding="utf-8")
        return check(path, function, **options)

    return check_text


@pytest.fixture
def verdicts(checked):
    return lambda *arguments, **options: [
        cell.verdict.value for cell in checked(*arguments, **options).cells
    ]
