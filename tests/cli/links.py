"""Usage: links.py PAGE...: each relative link of the pages leads to a file and a heading."""
import re
import sys
from pathlib import Path


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> list[str]:
    broken = []
    for link in re.findall(r'(?:\]\(|src=")([^)" ]+)[)"]', prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        leads = target.exists() and (not anchor or anchor in anchors(target))
        if "://" not in link and not leads:
            broken.append(f"{page}: {link}")
    return broken


if __name__ == "__main__":
    sys.exit("\n".join(link for name in sys.argv[1:] for link in broken_links(Path(name))) or None)
