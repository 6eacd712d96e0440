import html
import re


def words(response, status=200):
    """The text of a page's main part, on one line."""
    assert response.status_code == status
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text.partition("<main")[2])).split())


def marks(response):
    """What the queue's form would send for each installation, by tag."""
    found = map(html.unescape, re.findall(r'name="seen" value="([^"]+)"', response.text))
    return {mark.split("/", 2)[2]: mark for mark in found}


def next_page(response):
    found = re.search(r'rel="next" href="([^"]+)"', response.text)
    return found and html.unescape(found[1])
