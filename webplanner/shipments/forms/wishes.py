"""Groups kept together or apart, asked for in words."""

from collections.abc import Collection
from typing import Any

from django import forms
from django.utils.translation import gettext

from webplanner.lib.properties import Json
from webplanner.lib.rules import RULE_KINDS

APART = ("apart_on_pallets", "apart_in_vehicles")
BLANK_ROWS = 2
GROUPS_NAMED = 10
"""In the message about an unknown one."""


class NamesField(forms.CharField):
    """A list of names, one on each line."""

    widget = forms.Textarea(attrs={"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        names = [line.strip() for line in super().clean(value).splitlines() if line.strip()]
        for place, name in enumerate(names):
            if name in names[:place]:
                message = gettext("“%(name)s” is listed twice. Keep one, or rename it.")
                raise forms.ValidationError(message % {"name": name})
        return names


class Wishes:
    """Adds to a form the groups to keep together, and a row for each pair to keep apart."""

    RULES = ("together", *APART)

    def __init__(self, form: forms.BaseForm, rules: Json, kind: str) -> None:
        self.form, self.stored = form, rules
        pairs = [(first, second, rule) for rule in APART for first, second in rules.get(rule, ())]
        usual = _places_in(kind)[0]
        self.count = len(pairs) + BLANK_ROWS
        while f"apart-{self.count}-first" in form.data:  # The page was made before a later save.
            self.count += 1
        form.fields["together"] = NamesField(
            label=gettext("Or keep only these groups together"),
            help_text=gettext("One on each line."),
            required=False,
            initial=rules.get("together"),
            widget=forms.Textarea(attrs={"rows": 2}),
        )
        places = zip(APART, (gettext("On one pallet"), gettext("In one vehicle")), strict=True)
        choices = list(places)
        for index in range(self.count):
            first, second, rule = pairs[index] if index < len(pairs) else ("", "", usual)
            fields = (
                _group_field(gettext("Never put this group"), first),
                _group_field(gettext("With this group"), second),
                forms.ChoiceField(
                    label=gettext("Where"), choices=choices, required=False, initial=rule
                ),
            )
            form.fields.update(zip(_names(index), fields, strict=True))

    def rows(self) -> list[list[forms.BoundField]]:
        return [[self.form[name] for name in _names(index)] for index in range(self.count)]

    def in_use(self) -> bool:
        fields = [self.form["together"], *(field for row in self.rows() for field in row[:2])]
        return any(field.value() or field.errors for field in fields)

    def cleaned(self, groups: Collection[str], kind: str) -> Json:
        """As fields of `Rules`. A misspelt group would silently drop a rule, so it is refused."""
        values = self.form.cleaned_data
        spelling = {group.casefold(): group for group in groups} | {g: g for g in groups}
        before = {*self.stored.get("together", ())}
        before.update(
            group for rule in APART for pair in self.stored.get(rule, ()) for group in pair
        )

        def known(field: str, name: str) -> str:
            found = spelling.get(name) or spelling.get(name.casefold())
            if not found and name not in before:
                self.form.add_error(field, _unknown(name, groups))
            return found or name

        rules: Json = {"together": [known("together", name) for name in values.get("together", ())]}
        for index in range(self.count):
            *sides, where = _names(index)
            pair = [known(side, values[side]) if values.get(side) else "" for side in sides]
            if not any(pair):
                continue
            places = _places_in(kind)
            rule = values[where] if values.get(where) in places else places[-1]
            if not all(pair):
                self.form.add_error(sides[pair.index("")], gettext("Name this group too."))
            elif pair[0] == pair[1]:
                self.form.add_error(sides[1], gettext("Name two different groups."))
            elif pair not in rules.get(rule, ()):
                rules.setdefault(rule, []).append(pair)
        return rules


def _places_in(kind: str) -> list[str]:
    """The rules that can keep groups apart in this kind. With only one, the page does not ask."""
    return [rule for rule in APART if kind in RULE_KINDS[rule]]


def _names(index: int) -> tuple[str, str, str]:
    return f"apart-{index}-first", f"apart-{index}-second", f"apart-{index}-where"


def _group_field(label: str, initial: str) -> forms.CharField:
    widget = forms.TextInput(attrs={"list": "groups", "autocomplete": "off"})
    return forms.CharField(
        label=label, max_length=200, required=False, initial=initial, widget=widget
    )


def _unknown(name: str, groups: Collection[str]) -> str:
    if not groups:
        return gettext("None of the goods has a group yet. Give them one first.")
    message = gettext("None of the goods is in the group “%(name)s”. Their groups are %(groups)s.")
    return message % {"name": name, "groups": ", ".join(sorted(groups)[:GROUPS_NAMED])}
