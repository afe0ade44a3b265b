"""The ASGI application."""

import os
import warnings

from django.core.asgi import get_asgi_application
from django.urls import reverse

from lineclear import heap
from lineclear.limits import Limits

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lineclear.settings")
# WhiteNoise hands over small static files as plain iterators, which Django reads whole and warns about.
warnings.filterwarnings("ignore", "StreamingHttpResponse must consume synchronous iterators")

application = Limits(get_asgi_application())
# Load every page now, and not while the first station master waits.
reverse("home")
heap.settle()
