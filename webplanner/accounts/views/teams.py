"""A team's members and invitations, and moving between teams."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from webplanner.accounts import access
from webplanner.accounts.access import TeamRequest, any_role_required, owned_or_404, owner_required
from webplanner.accounts.addresses import full_address
from webplanner.accounts.forms import InvitationForm, RoleForm, TeamForm
from webplanner.accounts.models import Invitation, Membership, Role, Team

LAST_OWNER = _("A team needs an owner. Make someone else an owner first.")
ROLE_CHANGED = {
    Role.OWNER.value: _("The role of %(name)s is now owner."),
    Role.PLANNER.value: _("The role of %(name)s is now planner."),
    Role.VIEWER.value: _("The role of %(name)s is now viewer."),
}


@any_role_required
def team(request: TeamRequest, **shown: Any) -> HttpResponse:
    is_owner = request.membership.role == Role.OWNER
    invitations = Invitation.open().filter(team=request.team).order_by("-created_at")
    context = {
        "is_owner": is_owner,
        "roles": Role.choices,
        "members": request.team.memberships.select_related("user"),
        "other_teams": request.user.memberships.exclude(team=request.team).select_related("team"),
        "name_form": TeamForm(initial={"name": request.team.name}),
        "invitations": [
            (invitation, full_address(request, invitation.get_absolute_url()))
            for invitation in (invitations if is_owner else [])
        ],
    }
    return render(request, "accounts/team.html", context | shown)


@owner_required
@require_POST
def rename(request: TeamRequest) -> HttpResponse:
    form = TeamForm(request.POST, instance=Team.objects.get(id=request.team.id))
    if not form.is_valid():
        return team(request, name_form=form)
    form.save()
    messages.success(request, _("The team’s name is saved."))
    return redirect("accounts:team")


@owner_required
@require_POST
def invite(request: TeamRequest) -> HttpResponse:
    form = InvitationForm(request.POST)
    if form.is_valid():
        Invitation.objects.create(team=request.team, role=form.cleaned_data["role"])
        messages.success(request, _("The link is ready below. Send it to the person you invite."))
    else:
        messages.error(request, _("Invite someone as a planner or as a viewer."))
    return redirect("accounts:team")


@owner_required
@require_POST
def withdraw(request: TeamRequest, id: UUID) -> HttpResponse:
    owned_or_404(request, Invitation, id).delete()
    messages.success(request, _("That link no longer works."))
    return redirect("accounts:team")


@owner_required
@require_POST
@transaction.atomic
def set_role(request: TeamRequest, id: UUID) -> HttpResponse:
    member = owned_or_404(request, Membership, id)
    form = RoleForm(request.POST)
    if not form.is_valid():
        messages.error(request, _("Choose owner, planner or viewer."))
    elif form.cleaned_data["role"] != Role.OWNER and _is_last_owner(member):
        messages.error(request, LAST_OWNER)
    else:
        member.role = form.cleaned_data["role"]
        member.save()
        messages.success(request, ROLE_CHANGED[member.role] % {"name": member.user})
    return redirect("accounts:team")


@any_role_required
@require_POST
@transaction.atomic
def remove(request: TeamRequest, id: UUID) -> HttpResponse:
    """Owners remove anyone; the others only themselves."""
    member = owned_or_404(request, Membership, id)
    if request.membership.role != Role.OWNER and member != request.membership:
        raise PermissionDenied(access.OWNERS_ONLY)
    if _is_last_owner(member):
        messages.error(request, LAST_OWNER)
    else:
        member.delete()
        messages.success(
            request,
            _("%(name)s is no longer in %(team)s.")
            % {"name": member.user, "team": request.team.name},
        )
    return redirect("accounts:team")


def _is_last_owner(member: Membership) -> bool:
    owners = Membership.objects.select_for_update().filter(team=member.team_id, role=Role.OWNER)
    return list(owners) == [member]


@login_required
def new_team(request: TeamRequest) -> HttpResponse:
    form = TeamForm(request.POST or None)
    if form.is_valid():
        founded = Team.found(request.user, form.cleaned_data["name"])
        access.switch_team(request, founded.memberships.get())
        return redirect("accounts:team")
    return render(request, "accounts/new_team.html", {"form": form})


@any_role_required
@require_POST
def switch(request: TeamRequest, id: UUID) -> HttpResponse:
    access.switch_team(request, get_object_or_404(request.user.memberships, team=id))
    messages.success(request, _("You are now working in %(team)s.") % {"team": request.team.name})
    return redirect("/")
