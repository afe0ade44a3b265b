"""Settings. The environment chooses between the embedded installation and a division server."""

import hashlib
import os
from datetime import timedelta
from pathlib import Path
from typing import Any

import dj_database_url
import django_stubs_ext
import pylopdf_fonts_hi

from lineclear.catalogues import compiled
from lineclear.keys import secret
from lineclear.limits import MAX_REQUEST_BYTES

django_stubs_ext.monkeypatch()

_PACKAGE = Path(__file__).resolve().parent
# The wheel carries templates and static files inside this package; a checkout has them beside it.
ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

DATA_DIR = Path(os.environ.get("LINECLEAR_DATA_DIR") or "~/.local/share/lineclear").expanduser().resolve()
try:
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    SECRET_KEY = secret(DATA_DIR, "sessions")
    NUMBER_SHEET_KEY = secret(DATA_DIR, "number-sheets").encode()
    LOCALE_PATHS = compiled(ASSETS / "locale", DATA_DIR / "translations")
except OSError as error:
    raise SystemExit(f"The data folder {DATA_DIR} cannot be used: {error.strerror}.") from None

DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *os.environ.get("LINECLEAR_HOSTS", "").replace(",", " ").split()]
REDIS_URL = os.environ.get("REDIS_URL", "")
#: Keeps apart installations that share one Redis.
REDIS_PREFIX = f"lineclear:{hashlib.sha256(NUMBER_SHEET_KEY).hexdigest()[:12]}:"
#: The addresses whose X-Forwarded-For and X-Forwarded-Proto are believed.
TRUSTED_PROXIES = os.environ.get("LINECLEAR_PROXIES", "127.0.0.1,::1")

# Everything but a browser on this very machine must come through TLS. See lineclear.middleware.
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 86400
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
DATA_UPLOAD_MAX_MEMORY_SIZE = MAX_REQUEST_BYTES
DATA_UPLOAD_MAX_NUMBER_FILES = 5


def _database() -> dict[str, Any]:
    if not (url := os.environ.get("DATABASE_URL")):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "lineclear.sqlite3",
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 20,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA recursive_triggers=ON",
            },
        }
    if not url.startswith(("postgres://", "postgresql://")):
        raise SystemExit("DATABASE_URL must begin with postgresql://, or be unset for the embedded database.")
    config: dict[str, Any] = dict(dj_database_url.parse(url, conn_health_checks=True))
    config["OPTIONS"] = {
        "pool": {"min_size": 1, "max_size": 10, "timeout": 3, "reconnect_timeout": 2},
        "connect_timeout": 3,
        # As tables grow, PostgreSQL would start to compile searches to machine code: a second spent to save nothing.
        "options": "-c jit=off -c lock_timeout=10s",
        **config.get("OPTIONS", {}),
    }
    return config


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "stations",
    "registers",
    "operations",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]

MIDDLEWARE = [
    "lineclear.middleware.RequestLog",
    "lineclear.middleware.PlainOnLoopback",
    "django.middleware.security.SecurityMiddleware",
    "lineclear.middleware.ContentSecurityPolicy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "stations.language.ChosenLanguage",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "stations.gate.DenyByDefault",
]

ROOT_URLCONF = "lineclear.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "operations.templatetags.lineclear"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "stations.navigation.frame",
            ],
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", pylopdf_fonts_hi.sans_path().parent)]
WHITENOISE_USE_FINDERS = True

AUTH_USER_MODEL = "stations.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
SESSION_COOKIE_AGE = 16 * 3600

# A lock-out is for one name from one address, so that a stranger elsewhere cannot lock an SM out of the desk.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
AXES_USERNAME_CALLABLE = "stations.credentials.attempted_username"
AXES_VERBOSE = False

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("hi", "हिन्दी")]
TIME_ZONE = "Asia/Kolkata"
USE_TZ = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "operations.api.access.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["operations.api.access.Gate"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["operations.api.access.JsonParser"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "operations.api.access.AlwaysJson",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "operations.api.problems.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Line Clear",
    "DESCRIPTION": "Train working and statutory registers for block stations.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "POSTPROCESSING_HOOKS": ["operations.api.schema.describe_actions"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "lineclear.logs.JsonFormatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "lineclear.requests": {"level": "INFO" if os.environ.get("LINECLEAR_LOG_REQUESTS") else "WARNING"},
    },
}
