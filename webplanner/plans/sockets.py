"""The websockets that stream a run's progress. They only send; nothing received is acted on."""

from functools import partial
from typing import Any
from urllib.parse import urlsplit
from uuid import UUID

from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings
from django.http import parse_cookie
from django.urls import path, re_path

from webplanner.plans import guest_events
from webplanner.plans.feed import Watcher, feed, read
from webplanner.plans.passes import LinkPass, Pass, SessionPass, TokenPass
from webplanner.plans.sharing import live_links


class RunSocket(AsyncWebsocketConsumer):
    """Refuses everyone; each subclass says whom it admits."""

    channel_layer_alias = "none"  # the feed listens for all sockets, and outlives a lost Redis
    watcher: Watcher | None = None

    def admission(self, **route: Any) -> Pass | None:
        return None

    async def connect(self) -> None:
        admission = await read(self._checked_admission)
        if admission is None:
            await self.close()
            return
        await self.accept()
        self.watcher = Watcher(admission, partial(self.pass_on, admission.run_id), self.close)
        feed.add(self.watcher)

    async def pass_on(self, run_id: UUID, text: str) -> None:
        await self.send(text)

    async def disconnect(self, code: int) -> None:
        if self.watcher:
            feed.discard(self.watcher)

    def header(self, name: str) -> str:
        return dict(self.scope["headers"]).get(name.encode(), b"").decode("latin-1")

    def _checked_admission(self) -> Pass | None:
        if not self._from_own_page():
            return None
        admission = self.admission(**self.scope["url_route"]["kwargs"])
        return admission if admission and admission.holds() else None

    def _from_own_page(self) -> bool:
        """Browsers always name the page's origin; scripts need not."""
        origin = self.header("origin").lower()
        try:
            same_host = urlsplit(origin).netloc == self.header("host").lower() != ""
        except ValueError:
            return False
        return not origin or same_host or origin == settings.PUBLIC_URL.lower()


class TeamSocket(RunSocket):
    def admission(self, **route: Any) -> Pass | None:
        run_id: UUID = route["id"]
        scheme, _, secret = self.header("authorization").partition(" ")
        if scheme.lower() == "bearer":
            return TokenPass(run_id, secret.strip())
        session_key = parse_cookie(self.header("cookie")).get(settings.SESSION_COOKIE_NAME, "")
        return SessionPass(run_id, session_key) if session_key.isalnum() else None


class SharedSocket(RunSocket):
    def admission(self, **route: Any) -> Pass | None:
        link = live_links().filter(key=route["key"]).first()
        return LinkPass(link.run_id, link.key) if link else None

    async def pass_on(self, run_id: UUID, text: str) -> None:
        if guest_events.is_priced_layout(text):
            text = await read(partial(guest_events.layout_without_prices, run_id, text))
        await self.send(guest_events.without_price_series(text))


routes = [
    path("ws/plans/<uuid:id>/", TeamSocket.as_asgi()),
    path("ws/shared/<slug:key>/", SharedSocket.as_asgi()),
    re_path("", RunSocket.as_asgi()),
]
