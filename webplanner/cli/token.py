"""`webplanner token`: a key to the API."""

import click

from webplanner.cli.startup import start_django


@click.command()
@click.argument("name")
@click.option("--team", help="Which of the user's teams it acts in. Default: their first.")
def token(name: str, team: str | None) -> None:
    """Print a new API token for the user NAME, creating the user if need be."""
    start_django()
    from django.core.exceptions import ValidationError
    from django.db import transaction

    from webplanner.accounts.models import ApiToken, Team, User

    name = User.normalize_username(name)
    try:
        User._meta.get_field("username").clean(name, None)
    except ValidationError as error:
        raise click.BadParameter(" ".join(error.messages), param_hint="NAME") from None
    with transaction.atomic():
        user = User.objects.filter(username=name).first() or User.objects.create_user(name)
        if not user.memberships.exists():
            Team.found(user, team or "")
        membership = user.memberships.filter(**{"team__name": team} if team else {}).first()
        if membership is None:
            teams = ", ".join(user.memberships.values_list("team__name", flat=True))
            raise click.BadParameter(f"{name} is in these teams: {teams}", param_hint="--team")
        secret = ApiToken.issue(membership, "Command line")
    click.echo(secret)
