from webplanner.accounts.models import ApiToken, Membership, User

PASSWORD = "pallets all the way"


def member(team, name, role):
    user = User.objects.create_user(name, password=PASSWORD)
    Membership.objects.create(team=team, user=user, role=role)
    return user


def bearer(user):
    """Headers with a new API token for the user's first team."""
    return {"Authorization": f"Bearer {ApiToken.issue(user.memberships.first(), 'Tests')}"}
