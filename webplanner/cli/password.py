"""`webplanner password`: the way back in for someone who has lost theirs."""

import click

from webplanner.cli.startup import start_django


@click.command()
@click.argument("name")
@click.option("--administrator", is_flag=True, help="Also let NAME reset others' passwords.")
def password(name: str, administrator: bool) -> None:
    """Set a new password for the user NAME, and sign them out everywhere."""
    start_django()
    from django.contrib.auth.password_validation import validate_password
    from django.core.exceptions import ValidationError

    from webplanner.accounts import rate_limit
    from webplanner.accounts.models import User

    user = User.objects.filter(username=name).first()
    if user is None:
        raise click.BadParameter(f"There is no user called {name}.", param_hint="NAME")
    chosen = click.prompt("New password", hide_input=True, confirmation_prompt=True)
    try:
        validate_password(chosen, user)
    except ValidationError as error:
        raise click.ClickException(" ".join(error.messages)) from None
    user.set_password(chosen)
    user.is_superuser |= administrator
    user.save()
    rate_limit.forgive(name)
    click.echo(f"The password of {name} is changed.")
