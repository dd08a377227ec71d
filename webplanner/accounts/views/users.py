"""The administrator's list of users. A reset is a link, so only its user learns the password."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.tokens import default_token_generator
from django.contrib.auth.views import PasswordResetConfirmView
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from webplanner.accounts import rate_limit
from webplanner.accounts.access import TeamRequest, administrator_required
from webplanner.accounts.addresses import full_address
from webplanner.accounts.forms import NewPasswordForm
from webplanner.accounts.models import User

PAGE_SIZE = 100


@administrator_required
def users(request: TeamRequest, **shown: Any) -> HttpResponse:
    everyone = User.objects.order_by("username").prefetch_related("memberships__team")
    page = Paginator(everyone, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "accounts/users.html", {"page": page} | shown)


@administrator_required
@require_POST
@never_cache
def offer_reset(request: TeamRequest, id: int) -> HttpResponse:
    user = get_object_or_404(User, id=id)
    parts = [urlsafe_base64_encode(str(user.id).encode()), default_token_generator.make_token(user)]
    link = full_address(request, reverse("accounts:reset", args=parts))
    return users(request, reset_for=user, reset_link=link)


class ResetPassword(PasswordResetConfirmView):
    form_class = NewPasswordForm
    template_name = "accounts/reset.html"
    post_reset_login = True
    success_url = "/"

    def form_valid(self, form: Any) -> HttpResponse:
        rate_limit.forgive(form.user.username)
        messages.success(self.request, _("Your password is changed."))
        return super().form_valid(form)
