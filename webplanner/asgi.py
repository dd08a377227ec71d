import os
import warnings

from channels.routing import ProtocolTypeRouter, URLRouter
from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "webplanner.settings")
pages = get_asgi_application()

from webplanner.plans.sockets import routes  # noqa: E402 (models need Django to be set up)

# WhiteNoise reads files synchronously. They are small, and Django's remark comes with each one.
warnings.filterwarnings("ignore", "StreamingHttpResponse must consume synchronous iterators")

application = ProtocolTypeRouter({"http": pages, "websocket": URLRouter(routes)})
