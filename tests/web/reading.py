"""A page as its user meets it: the words on it, and the values that its forms would send."""

from html.parser import HTMLParser

from werkzeug.datastructures import MultiDict


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.fields = MultiDict()
        self.marked = set()  # the fields shown as at fault
        self._words = []
        self._control = None
        self.feed(response.text)

    @property
    def text(self):
        return " ".join(" ".join(self._words).split())

    def filled(self, **values):
        """The form's data, with these typed in."""
        data = self.fields.copy()
        for name, value in values.items():
            data[name] = value
        return data

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        name = attributes.get("name")
        if attributes.get("aria-invalid"):
            self.marked.add(name)
        if tag == "input" and (attributes.get("type") not in ("checkbox", "radio") or "checked" in attributes):
            self.fields.add(name, attributes.get("value", ""))
        elif tag in ("select", "textarea"):
            self._control = tag, name
            if tag == "textarea":
                self.fields[name] = ""
        elif tag == "option" and (self._control[1] not in self.fields or "selected" in attributes):
            self.fields[self._control[1]] = attributes["value"]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._control = None

    def handle_data(self, data):
        if self._control is None:
            self._words.append(data)
        elif self._control[0] == "textarea":
            self.fields[self._control[1]] = data
