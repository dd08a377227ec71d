"""Sending a page's form as a browser would, with only some fields changed."""

import re
from html import unescape

from django import forms

from tests.support.tables import posted


def send_back(client, address, expect=302, **changes):
    sent = {"action": "save"}
    for field in client.get(address).context["form"]:
        value = field.value()
        if table := getattr(field.field, "table", None):
            sent[field.name] = posted(table, value or [])
        elif isinstance(field.field, forms.BooleanField):
            sent |= {field.name: "on"} if value else {}
        elif value is not None:
            sent[field.name] = value
    response = client.post(address, sent | changes)
    assert response.status_code == expect, response.context and response.context["form"].errors
    return response


def token_of(page):
    (token,) = re.findall(
        r'<form[^>]*>(?:(?!</form>).)*?name="opened_as" value="([^"]+)"', page.text, re.S
    )
    return unescape(token)
